package local

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
)

func symmetricSearch(t *testing.T, class *concept.Class, signed bool) (*Symmetric, *space.Part, [][]int32) {
	index := testclass.Must(space.Build(t.Context(), class, space.Options{Signed: signed}))
	part := index.Parts[0]
	start := testclass.Must((&Greedy{K: 1, Threads: 1}).Run(t.Context(), part.Space))
	return NewSymmetric(t.Context(), index, part, 1), part, start
}

func TestSymmetricSearchReachesPublishedValues(t *testing.T) {
	for name, c := range map[string]struct {
		class  *concept.Class
		signed bool
		value  int
	}{
		"a cycle with both signs":      {concept.AllBalls(testclass.Cycle(45)), true, 2},
		"an odd cycle":                 {concept.AllBalls(testclass.Cycle(31)), false, 16},
		"all subsets, with both signs": {testclass.Powerset(6), true, 3},
		"Warmuth's class":              {testclass.Warmuth(), false, 2},
	} {
		s, part, start := symmetricSearch(t, c.class, c.signed)
		teaching := s.Run(t.Context(), 1e10, start, c.value, c.value+1)
		if teaching == nil || Dimension(teaching) > c.value || part.Check(t.Context(), teaching, nil, 1) != nil {
			t.Errorf("%s: no map of dimension %d", name, c.value)
		}
	}
}

func TestAClassWithNoSymmetryGetsNoSearch(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, class := range []*concept.Class{
		testclass.RandomSets(rng, 60, 20, 0.5), concept.AllBalls(testclass.RandomGraph(rng, 40, 0.3)),
	} {
		if s, _, _ := symmetricSearch(t, class, false); s != nil {
			t.Error("it found a symmetry")
		}
	}
}

// The dimension is too small, so each attempt ends with clashes. Reflections leave some concepts free.
func TestLeadersKnowTheClashesOfTheWholeMap(t *testing.T) {
	for k, class := range map[int]*concept.Class{1: concept.AllBalls(testclass.Cycle(24)), 2: testclass.Powerset(7)} {
		s, part, start := symmetricSearch(t, class, true)
		s.drawGroups(t.Context())
		for _, group := range s.groups {
			o := s.action.orbits(group.Group, part.Concepts(), maxCopyCells)
			r := newRepairOfOrbits(t.Context(), part.Space, o, start, k, 1)
			r.Run(t.Context(), 3e6)
			teaching := s.action.wholeMap(group.Group, o, r.Teaching, part.Concepts())
			for leader, c := range o.conceptOf[:o.leaders] {
				listed := map[int32]bool{}
				for _, d := range r.clashes.of[leader] {
					listed[o.concept(d)] = true
				}
				for d := range int32(part.Concepts()) {
					clash := c != d && part.Fits(c, teaching[d]) && part.Fits(d, teaching[c])
					// More may be listed: the copies of a free concept stand for its clashes with other images of c.
					if clash && !listed[d] || len(r.pending) > 0 || !part.Fits(d, teaching[d]) {
						t.Fatalf("order %d: the state is wrong at %d and %d", len(group.Members), c, d)
					}
				}
			}
		}
	}
}

func TestPeeledConceptsFitNoneThatWasLeft(t *testing.T) {
	peeled, left := 0, 0
	for seed := range uint64(30) {
		class := testclass.RandomSets(rand.New(rand.NewPCG(seed, 2)), 300, 12, 0.4)
		part, start := onlyPart(t, class, seed%2 == 0)
		k := 3 + int(seed%3)
		p := NewPeeling(part.Space.(*space.Table), k)
		for finished := false; !finished; {
			finished = p.Run(t.Context(), work.Units(50_000))
		}
		// Any map of the remainder must do, so the greedy one serves.
		teaching, remainder := slices.Clone(p.Teaching), p.Remainder()
		if Dimension(teaching) > k {
			t.Fatalf("seed %d: a concept has more than %d examples", seed, k)
		}
		for _, c := range remainder {
			teaching[c] = start[c]
		}
		if err := part.Check(t.Context(), teaching, nil, 1); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		peeled, left = peeled+len(teaching)-len(remainder), left+len(remainder)
	}
	if peeled < 1000 || left < 100 {
		t.Errorf("%d concepts came off and %d were left", peeled, left)
	}
}
