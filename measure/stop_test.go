package measure

import (
	"math/rand/v2"
	"testing"

	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
)

// No search could finish this class, so each must keep looking at its context.
func TestHardClassStopsWithBounds(t *testing.T) {
	const concepts = 1000
	class := testclass.RandomSets(rand.New(rand.NewPCG(3, 3)), concepts, 300, 0.5)
	listed := testclass.Must(newTable(t.Context(), class, 0))
	for m, looks := range map[Measure]int{TD: 10 * concepts, RTD: 10 * concepts, VCD: 100} {
		r := Result{Measure: m}
		if err := r.search(testenv.NewCountdown(t.Context(), looks), listed, func(int, int) {}); err != nil {
			t.Fatal(err)
		}
		if r.Lower < 1 || r.Lower >= r.Upper {
			t.Errorf("%s is %d to %d", m, r.Lower, r.Upper)
		}
	}
}
