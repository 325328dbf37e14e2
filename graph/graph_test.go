package graph_test

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/graph/simple"

	"github.com/nonclash/nonclash/graph"
)

func TestGraphAgreesWithAMatrix(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 100 {
		n := 1 + rng.IntN(60)
		var b graph.Builder
		for v := range n {
			b.AddVertex(strconv.Itoa(v))
		}
		var adjacent [61][61]bool
		for range rng.IntN(n * n) {
			u, v := rng.IntN(n), rng.IntN(n)
			b.AddEdge(strconv.Itoa(u), strconv.Itoa(v))
			adjacent[u][v], adjacent[v][u] = u != v, u != v
		}
		g, degrees := b.Build(), 0
		for u := range int32(n) {
			var want []int32
			for v := range int32(n) {
				if adjacent[u][v] {
					want = append(want, v)
				}
			}
			if v, _ := g.Vertex(g.Name(u)); v != u || !slices.Equal(g.Neighbors(u), want) {
				t.Fatalf("vertex %d is found as %d with the neighbours %v, want %v", u, v, g.Neighbors(u), want)
			}
			degrees += len(want)
		}
		if g.Vertices() != n || g.Edges() != degrees/2 {
			t.Fatalf("%d vertices and %d edges, want %d and %d", g.Vertices(), g.Edges(), n, degrees/2)
		}
	}
}

// This graph is large enough for several blocks, and has both short lists and long ones.
func TestLargeGraphAgreesWithSorting(t *testing.T) {
	const n = 70_000
	rng := rand.New(rand.NewPCG(2, 2))
	want := make([][]int32, n)
	var ends []int32
	for range 60_000 {
		u, v := rng.Int32N(n)>>rng.IntN(17), n-1-rng.Int32N(n)>>rng.IntN(17)
		if ends = append(ends, u, v); u != v {
			want[u], want[v] = append(want[u], v), append(want[v], u)
		}
	}
	g, err := graph.New(make([]string, n), ends)
	if err != nil {
		t.Fatal(err)
	}
	for v, list := range want {
		if slices.Sort(list); !slices.Equal(g.Neighbors(int32(v)), slices.Compact(list)) {
			t.Fatalf("vertex %d has the wrong neighbours", v)
		}
	}
}

func TestNewRefusesBadEnds(t *testing.T) {
	for _, ends := range [][]int32{{0}, {0, 2}, {-1, 0}} {
		if _, err := graph.New([]string{"a", "b"}, ends); err == nil {
			t.Errorf("%v was accepted", ends)
		}
	}
}

type town struct {
	simple.Node
	name string
}

func (t town) String() string { return t.name }

func TestFromGonum(t *testing.T) {
	for second, want := range map[string][]string{"Ely": {"Ayr", "Ely", "9"}, "Ayr": {"-4", "7", "9"}} {
		source := simple.NewDirectedGraph()
		source.AddNode(simple.Node(9))
		source.SetEdge(simple.Edge{F: town{7, second}, T: town{-4, "Ayr"}})
		g := graph.FromGonum(source)
		if names := []string{g.Name(0), g.Name(1), g.Name(2)}; !slices.Equal(names, want) || g.Edges() != 1 || g.Neighbors(0)[0] != 1 {
			t.Errorf("got %v with %d edges, want %v", names, g.Edges(), want)
		}
	}
}
