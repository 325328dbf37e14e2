package naming_test

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/words/naming"
)

func TestEqualSetsAreThoseThatAComparisonOfAllPairsFinds(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for count := range 200 {
		sets := make([]concept.Set, count)
		for i := range sets {
			sets[i].Name = strconv.Itoa(i)
			for v := range int32(7) {
				if rng.IntN(2) == 0 {
					sets[i].Members = append(sets[i].Members, v)
				}
			}
		}
		first, distinct := naming.FirstEqual(sets)
		groupOf, groups := naming.EqualNames(sets)
		for i, set := range sets {
			var want []string
			for _, other := range sets {
				if slices.Equal(set.Members, other.Members) {
					want = append(want, other.Name)
				}
			}
			got := []string{set.Name}
			if groupOf[i] != naming.NoGroup {
				got = groups[groupOf[i]]
			}
			if !slices.Equal(got, want) || sets[first[i]].Name != want[0] {
				t.Fatalf("set %d of %d: first %d and names %v, want %v", i, count, first[i], got, want)
			}
			if want[0] == set.Name {
				distinct--
			}
		}
		if distinct != 0 {
			t.Fatalf("the count of %d sets is off by %d", count, distinct)
		}
	}
}
