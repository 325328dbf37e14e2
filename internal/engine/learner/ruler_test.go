package learner

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
)

func TestRulerAgreesWithPlainSearch(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	const n = 1500
	// Three hubs reach parts of a sparse graph, and leave the last vertices alone.
	g := testclass.Graph(n, func(u, v int) bool {
		if min(u, v) < 3 && max(u, v) < 1200 {
			return max(u, v) > 2 && rng.IntN(2) == 0
		}
		return rng.IntN(n) == 0
	})
	for _, largest := range []int32{1, 3, concept.Unbounded} {
		checkRuler(t, g, largest)
	}
}

func checkRuler(t *testing.T, g *graph.Graph, largest int32) {
	n := int32(g.Vertices())
	h := findHubs(g, largest)
	if len(h.vertices) != 3 {
		t.Fatalf("the hubs are %v", h.vertices)
	}
	r, class := newRuler(h), concept.AllBalls(g)
	for source := int32(0); source < n; source += 1 + source/8 {
		r.place(source)
		for _, radius := range []int32{1, 0, 4, 2, concept.Unbounded, 3} {
			radius = min(radius, largest)
			members := class.Members(concept.ID{Index: source, Radius: radius})
			for v := range n {
				if _, want := slices.BinarySearch(members, v); r.reaches(v, radius) != want {
					t.Fatalf("%d within %d of %d: want %v", v, radius, source, want)
				}
			}
		}
	}
}
