package intern_test

import (
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/nonclash/nonclash/internal/base/intern"
)

// Large numerals start out in the hash table and move to the array as the table grows.
func TestTableAgreesWithAMap(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	var table intern.Table
	want := map[string]int32{}
	for range 50_000 {
		name := []string{"", "", "0", "v"}[rng.IntN(4)] + strconv.Itoa(rng.IntN(300)<<rng.IntN(54))
		number, known := want[name]
		if v, ok := table.Find(name); ok != known || ok && v != number {
			t.Fatalf("Find(%s) = %d, %v; want %d, %v", name, v, ok, number, known)
		}
		if !known {
			want[name] = int32(len(want))
		}
		if v := table.Add(name); v != want[name] || table.Names()[v] != name {
			t.Fatalf("Add(%s) = %d, want %d", name, v, want[name])
		}
	}
}
