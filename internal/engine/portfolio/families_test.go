package portfolio_test

import (
	"math/bits"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/engine/portfolio"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/proof"
)

// shuffled numbers the vertices at random, so that no search can lean on their order.
func shuffled(vertices []int, joined func(u, v int) bool) *graph.Graph {
	order := rand.New(rand.NewPCG(1, 1)).Perm(len(vertices))
	return testclass.Graph(len(vertices), func(u, v int) bool { return joined(vertices[order[u]], vertices[order[v]]) })
}

func torus(width, height int) *graph.Graph {
	vertices := rand.New(rand.NewPCG(2, 2)).Perm(width * height)
	apart := func(a, b, length int) int { return min((a-b+length)%length, (b-a+length)%length) }
	return shuffled(vertices, func(u, v int) bool {
		return apart(u%width, v%width, width)+apart(u/width, v/width, height) == 1
	})
}

// subsetGraph joins the k-subsets of n that share so many members: none for Kneser's graph, k-1 for Johnson's.
func subsetGraph(n, k, shared int) *graph.Graph {
	var subsets []int
	for subset := range 1 << n {
		if bits.OnesCount(uint(subset)) == k {
			subsets = append(subsets, subset)
		}
	}
	return shuffled(subsets, func(u, v int) bool { return bits.OnesCount(uint(u&v)) == shared })
}

func TestTextbookGraphsClose(t *testing.T) {
	for name, c := range map[string]struct {
		class  *concept.Class
		signed bool
		value  int
		kind   proof.Kind
	}{
		// Two rows of nine need five examples, and the eleven such pairs count each twice.
		"a torus": {concept.AllBalls(torus(9, 11)), false, 28, proof.Nested},
		// HiGHS gives the same for the hitting set.
		"Kneser's graph": {concept.AllBalls(subsetGraph(12, 2, 0)), false, 8, proof.Nested},
		// Only one member of each of the 56 cliques of five teaches inside it, and there are 70 vertices.
		"Johnson's graph, radius 1": {
			testclass.Must(concept.BallsOfRadii(subsetGraph(8, 4, 3), 1, 1)), false, 2, proof.Counting,
		},
		"a cycle with both signs": {concept.AllBalls(torus(50, 1)), true, 2, proof.Matching},
	} {
		t.Run(name, func(t *testing.T) {
			out := testclass.Must(portfolio.Solve(t.Context(), c.class, portfolio.Options{Signed: c.signed, Threads: 2}))
			checkOutcome(t, c.class, c.signed, out, c.value)
			if out.Lower != out.Upper || out.Certificate.Kind != c.kind {
				t.Errorf("got %d to %d by %s", out.Lower, out.Upper, out.Certificate.Kind)
			}
		})
	}
}

// The balls of a grid are hard to tell apart only where they are nearly the whole of it.
func TestASubclassGivesTheBoundOfALargeTable(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	class, options := family("grid 20 20"), portfolio.Options{Signed: true, Threads: 2}
	out := testclass.Must(portfolio.Solve(t.Context(), class, options))
	if err := proof.Check(t.Context(), class, true, out.Certificate); err != nil {
		t.Fatal(err)
	}
	if out.Lower != 3 || out.Upper != 3 || len(out.Certificate.Concepts) > out.Concepts/2 {
		t.Errorf("got %d to %d from %d concepts", out.Lower, out.Upper, len(out.Certificate.Concepts))
	}
	again := testclass.Must(portfolio.Solve(t.Context(), class, options))
	if !reflect.DeepEqual(out.Map, again.Map) || !reflect.DeepEqual(out.Certificate, again.Certificate) {
		t.Error("two runs differ")
	}
}
