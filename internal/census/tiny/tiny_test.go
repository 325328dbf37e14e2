package tiny

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/engine/reference/brute"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/measure"
)

func rounds(n int) int {
	if testing.Short() {
		return n / 10
	}
	return n
}

func mask(elements []int32) (set uint64) {
	for _, v := range elements {
		set |= 1 << v
	}
	return set
}

func adjacency(g *graph.Graph) []uint64 {
	adjacent := make([]uint64, g.Vertices())
	for v := range adjacent {
		adjacent[v] = mask(g.Neighbors(int32(v)))
	}
	return adjacent
}

func (s *Solver) loadClass(class *concept.Class) {
	var sets []uint64
	for _, c := range testclass.Must(brute.Concepts(context.Background(), class)) {
		sets = append(sets, mask(c.Members))
	}
	s.load(class.Elements(), sets)
}

// check asks on both sides of the value.
func check(t *testing.T, s *Solver, m measure.Measure, value int) {
	t.Helper()
	for k := range value + 2 {
		want := No
		if k >= value {
			want = Yes
		}
		if got := s.AtMost(m, k); got != want {
			t.Fatalf("%s of %b is %d, but at most %d gives %d", m, s.rows, value, k, got)
		}
	}
}

func TestAgreesWithBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	var s Solver
	for range rounds(1500) {
		class := testclass.Random(rng, 5)
		s.loadClass(class)
		check(t, &s, measure.NCTDPlus, brute.Dimension(class, false))
		check(t, &s, measure.NCTD, brute.Dimension(class, true))
	}
}

func TestAgreesWithGeneralEngines(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	var s Solver
	for range rounds(500) {
		g := testclass.RandomGraph(rng, 4+rng.IntN(8), 0.15+0.7*rng.Float64())
		least, most := 0, concept.Unbounded
		if rng.IntN(3) == 0 {
			least = rng.IntN(3)
			most = least + rng.IntN(2)
		}
		s.LoadBalls(adjacency(g), least, most)
		class := testclass.Must(concept.BallsOfRadii(g, least, most))
		for _, r := range testclass.Must(measure.Compute(t.Context(), class, measure.All(), measure.Options{Threads: 1})) {
			if r.Lower != r.Upper || r.Concepts != len(s.rows) {
				t.Fatalf("%d concepts, but the general engine gives %+v", len(s.rows), r)
			}
			check(t, &s, r.Measure, r.Lower)
		}
	}
}

// Local search finds most maps, which would hide a complete search that wrongly says no.
func TestSearchAloneAgreesWithBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	var s Solver
	for round := range rounds(2000) {
		class, signed := testclass.RandomSets(rng, 3+rng.IntN(9), 3+rng.IntN(3), 0.6), round%2 == 0
		s.loadClass(class)
		s.signs, s.weights = s.elements*uint64(one(signed)), make([]uint16, len(s.rows)*len(s.rows))
		value := brute.Dimension(class, signed)
		for s.k = 1; s.k <= value; s.k++ {
			s.work = budget
			if got := s.search(int(budget)); got == Unknown || (got == Yes) != (s.k == value) || got == Yes && !s.mapIsValid() {
				t.Fatalf("%b (signed %t) has value %d, but the search at %d gives %d", s.rows, signed, value, s.k, got)
			}
		}
	}
}

func TestUsesAllSixtyFourElements(t *testing.T) {
	var s Solver
	if !s.LoadBalls(adjacency(testclass.Graph(64, func(_, v int) bool { return v == 63 })), 0, concept.Unbounded) {
		t.Fatal("the star is refused")
	}
	check(t, &s, measure.NCTDPlus, 2)
	check(t, &s, measure.VCD, 2)
	if s.LoadBalls(adjacency(testclass.Cycle(64)), 0, concept.Unbounded) {
		t.Error("the cycle's 2049 balls are taken")
	}
}

func TestGivesUpRatherThanGuess(t *testing.T) {
	var s Solver
	s.loadClass(testclass.Powerset(7))
	if got := s.AtMost(measure.NCTD, 3); got != Unknown {
		t.Errorf("a question that needs a counting argument gives %d", got)
	}
}

func TestAllocatesNothing(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	graphs := make([][]uint64, 200)
	for i := range graphs {
		graphs[i] = adjacency(testclass.RandomGraph(rng, 9, 0.5))
	}
	var s Solver
	if allocations := testing.AllocsPerRun(1, func() {
		for _, adjacent := range graphs {
			s.LoadBalls(adjacent, 0, concept.Unbounded)
			for m := range measure.VCD + 1 {
				s.AtMost(m, 2)
				s.AtMost(m, 3)
			}
		}
	}); allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
}
