package local

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine/reference/brute"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
)

func TestAPausedPassGivesAHastyMapAndThenItsOwn(t *testing.T) {
	cycle := concept.AllBalls(testclass.Cycle(71))
	for _, storage := range []space.Storage{space.AsTable, space.AsLists, space.AsDistances, space.AsLayers} {
		index := testclass.Must(space.Build(t.Context(), cycle, space.Options{Storage: storage}))
		s := index.Parts[0].Space
		greedy := &Greedy{K: 3, Threads: 2}
		greedy.Start(s)
		if teaching := testclass.Must(greedy.Continue(t.Context(), 1)); teaching != nil {
			t.Fatalf("storage %d: the pass did not pause", storage)
		}
		hasty := testclass.Must(greedy.FinishHastily(t.Context()))
		if err := brute.Check(cycle, false, index.Map([][][]int32{hasty})); err != nil {
			t.Errorf("storage %d: %v", storage, err)
		}
		var resumed [][]int32
		for resumed == nil {
			resumed = testclass.Must(greedy.Continue(t.Context(), 1))
		}
		if whole := testclass.Must((&Greedy{K: 3, Threads: 2}).Run(t.Context(), s)); !reflect.DeepEqual(resumed, whole) {
			t.Errorf("storage %d: pausing changes the map", storage)
		}
	}
}

func TestRepairKnowsItsClashesInASparseSpace(t *testing.T) {
	for seed := range uint64(20) {
		class := testclass.RandomSets(rand.New(rand.NewPCG(seed, 1)), 150, 12, 0.2)
		options := space.Options{Signed: seed%2 == 0, Storage: space.AsLists}
		s := testclass.Must(space.Build(t.Context(), class, options)).Parts[0].Space
		start := testclass.Must((&Greedy{K: 3, Threads: 1}).Run(t.Context(), s))
		k := 1 + int(seed/2%2)
		r := NewRepair(t.Context(), s, start, k, seed)
		r.Run(t.Context(), 20_000_000)
		for c := range int32(s.Concepts()) {
			for d := range c {
				clash := s.Fits(c, r.Teaching[d]) && s.Fits(d, r.Teaching[c])
				valid := s.Fits(c, r.Teaching[c]) && len(r.Teaching[c]) <= k
				if !valid || clash != slices.Contains(r.clashes.of[c], d) {
					t.Fatalf("seed %d: the state is wrong at %d and %d", seed, c, d)
				}
			}
		}
	}
}
