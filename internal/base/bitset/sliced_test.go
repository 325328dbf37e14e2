package bitset_test

import (
	"math/rand/v2"
	"testing"

	"github.com/nonclash/nonclash/internal/base/bitset"
)

func TestSlicedCountersAgreeWithPlainOnes(t *testing.T) {
	const limit = 1 << 5
	var planes [5]uint64
	var counters [64]uint64
	rng := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		lanes, value := rng.Uint64(), rng.Uint64N(limit)
		overflow := bitset.AddSliced(planes[:], lanes, value)
		for i := range counters {
			sum := counters[i] + value*(lanes>>i&1)
			counters[i] = sum % limit
			got := (overflow >> i & 1) * limit
			for p, plane := range planes {
				got += (plane >> i & 1) << p
			}
			if got != sum {
				t.Fatalf("counter %d with its carry is %d, want %d", i, got, sum)
			}
		}
	}
}
