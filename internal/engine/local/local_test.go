package local

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
)

func onlyPart(t *testing.T, class *concept.Class, signed bool) (*space.Part, [][]int32) {
	part := testclass.Must(space.Build(t.Context(), class, space.Options{Signed: signed})).Parts[0]
	return part, testclass.Must((&Greedy{K: 1, Threads: 1}).Run(t.Context(), part.Space))
}

// Hiding the table's type makes the search use queries, as it does on large spaces.
type opaque struct{ space.Space }

func TestRepairKnowsItsClashes(t *testing.T) {
	for seed := range uint64(20) {
		part, start := onlyPart(t, testclass.RandomSets(rand.New(rand.NewPCG(seed, 1)), 90, 8, 0.5), seed%2 == 0)
		for _, s := range []space.Space{part.Space, opaque{part.Space}} {
			r := NewRepair(t.Context(), s, start, 2, seed)
			r.Run(t.Context(), 1_000_000)
			for c := range int32(s.Concepts()) {
				for d := range c {
					clash := s.Fits(c, r.Teaching[d]) && s.Fits(d, r.Teaching[c])
					valid := s.Fits(c, r.Teaching[c]) && len(r.Teaching[c]) <= 2
					if !valid || clash != slices.Contains(r.clashes.of[c], d) {
						t.Fatalf("seed %d: the state is wrong at %d and %d", seed, c, d)
					}
				}
			}
		}
	}
}

func TestRepairReachesKnownValues(t *testing.T) {
	part, start := onlyPart(t, concept.AllBalls(testclass.Cycle(12)), true)
	for _, s := range []space.Space{part.Space, opaque{part.Space}} {
		r := NewRepair(t.Context(), s, start, 2, 1)
		solved := r.Run(t.Context(), 1e9)
		if !solved || part.Check(t.Context(), r.Teaching, nil, 1) != nil {
			t.Errorf("no map of dimension 2 with %T", s)
		}
	}
}

func TestProductPairsTheElementsOfAPowerSet(t *testing.T) {
	part, _ := onlyPart(t, testclass.Powerset(9), true)
	teaching := NewProduct(t.Context(), part.Space, 1).Run(t.Context(), 1e9, 6)
	if err := part.Check(t.Context(), teaching, nil, 1); err != nil || Dimension(teaching) != 5 {
		t.Errorf("dimension %d, %v", Dimension(teaching), err)
	}
}

func TestIndependenceInPairsIsNoProduct(t *testing.T) {
	// The sets of even size: any two elements are independent, but the last follows from the rest.
	even := testclass.Sets(8, 4, func(set, element int) bool {
		return (set|(set^set>>1^set>>2)&1<<3)>>element&1 == 1
	})
	if part, _ := onlyPart(t, even, true); NewProduct(t.Context(), part.Space, 1) != nil {
		t.Error("found factors")
	}
}

func TestSettingUpLooksAtTheContextForEachConceptOrElement(t *testing.T) {
	part, start := onlyPart(t, testclass.Powerset(8), false)
	if NewRepair(testenv.NewCountdown(t.Context(), part.Concepts()), part.Space, start, 4, 1) != nil {
		t.Error("the table of rivals took fewer looks than concepts")
	}
	p := NewProduct(t.Context(), part.Space, 1)
	if p.independentMasks(testenv.NewCountdown(t.Context(), part.Elements()-1)) != nil {
		t.Error("finding factors took fewer looks than elements")
	}
}
