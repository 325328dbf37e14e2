package portfolio_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine/portfolio"
	"github.com/nonclash/nonclash/internal/engine/reference/brute"
	"github.com/nonclash/nonclash/internal/engine/trim"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/proof"
)

func TestEveryStorageGivesTheTablesDimension(t *testing.T) {
	seeds := uint64(400)
	if testing.Short() {
		seeds = 40
	}
	kinds := map[proof.Kind]int{}
	for seed := range seeds {
		rng := rand.New(rand.NewPCG(seed, 7))
		class := testclass.Random(rng, 9)
		if seed%10 < 2 {
			n := 40 + rng.IntN(60)
			g := testclass.RandomGraph(rng, n, (1+2*rng.Float64())/float64(n))
			class = testclass.Must(concept.BallsOfRadii(g, 0, 1+rng.IntN(3)))
		}
		options := portfolio.Options{Signed: seed%2 == 1, Threads: 1, Storage: space.AsTable}
		want := testclass.Must(portfolio.Solve(t.Context(), class, options)).Upper
		for _, options.Storage = range []space.Storage{space.AsLists, space.AsLayers} {
			out := testclass.Must(portfolio.Solve(t.Context(), class, options))
			checkOutcome(t, class, options.Signed, out, want)
			if out.Lower != out.Upper {
				t.Fatalf("seed %d: got %d to %d", seed, out.Lower, out.Upper)
			}
			trimmed := testclass.Must(trim.Map(t.Context(), out.Index, out.Map, work.Unlimited))
			if err := brute.Check(class, options.Signed, trimmed); err != nil || trimmed.Dimension() > want {
				t.Fatalf("seed %d: the trimmed map has dimension %d, or: %v", seed, trimmed.Dimension(), err)
			}
			if options.Storage == space.AsLists {
				kinds[out.Certificate.Kind]++
			}
		}
	}
	if !testing.Short() && (kinds[proof.Matching] == 0 || kinds[proof.Refutation] == 0) {
		t.Errorf("windows were hardly used: %v", kinds)
	}
}

// Warmuth's class needs two examples, which no nested bound shows. It hides among thousands of easy
// concepts, so only a window that local search has aimed can prove that.
func TestAWindowFindsTheHardPlaceInALargeClass(t *testing.T) {
	const easy = 3000
	hard := testclass.Warmuth().Sets()
	class := testclass.Sets(easy+len(hard), easy+6, func(set, element int) bool {
		if set < easy {
			return element == 5+set || element == 6+set
		}
		return slices.Contains(hard[set-easy].Members, int32(element)) || element == 5
	})
	out := testclass.Must(portfolio.Solve(t.Context(), class, portfolio.Options{Storage: space.AsLists}))
	checkOutcome(t, class, false, out, 2)
	if out.Lower != 2 || len(out.Certificate.Concepts) > easy/4 {
		t.Errorf("the bound %d rests on %d concepts", out.Lower, len(out.Certificate.Concepts))
	}
}
