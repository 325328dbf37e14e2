package walk

import (
	"math/rand/v2"
	"slices"
	"testing"
)

type lists [][]int32

func (l lists) Vertices() int             { return len(l) }
func (l lists) Neighbors(v int32) []int32 { return l[v] }

const apart = 1 << 20

// randomGraph returns a graph with its distances by Floyd and Warshall.
func randomGraph(seed uint64) (lists, [][]int32) {
	rng := rand.New(rand.NewPCG(seed, 0))
	n := 1 + rng.IntN(14)
	density := rng.Float64() / 2
	g := make(lists, n)
	distance := make([][]int32, n)
	for u := range int32(n) {
		distance[u] = slices.Repeat([]int32{apart}, n)
		distance[u][u] = 0
		for v := range u {
			if rng.Float64() < density {
				g[u], g[v] = append(g[u], v), append(g[v], u)
				distance[u][v], distance[v][u] = 1, 1
			}
		}
	}
	for via := range n {
		for u := range n {
			for v := range n {
				distance[u][v] = min(distance[u][v], distance[u][via]+distance[via][v])
			}
		}
	}
	return g, distance
}

func TestSearchesAndBallsAgreeWithAllPairsDistances(t *testing.T) {
	for seed := range uint64(200) {
		g, distance := randomGraph(seed)
		search := New(g)
		for u := range int32(len(g)) {
			search.Run(u, 0)
			for v, got := range search.Distance {
				if want := min(distance[u][v], distance[0][v]); got != want && (got >= 0 || want < apart) {
					t.Fatalf("seed %d: vertex %d is at %d from 0 and %d, not %d", seed, v, want, u, got)
				}
			}
			outward := slices.Collect(search.Outward(u))
			if !slices.IsSortedFunc(outward, func(v, w int32) int { return int(distance[u][v] - distance[u][w]) }) {
				t.Fatalf("seed %d: %v does not lead outward", seed, outward)
			}
			search.Start(u)
			for radius := range int32(4) {
				ball := Ball(g, u, radius)
				for v := range int32(len(g)) {
					want := distance[u][v] <= radius
					if search.Reaches(v, radius) != want || slices.Contains(ball, v) != want {
						t.Fatalf("seed %d: wrong about %d in the ball of radius %d around %d", seed, v, radius, u)
					}
				}
			}
		}
	}
}

func TestComponentsAndForestsAgreeWithAllPairsDistances(t *testing.T) {
	for seed := range uint64(200) {
		g, distance := randomGraph(seed)
		forest := NewForest(len(g))
		for u, neighbors := range g {
			for _, v := range neighbors {
				forest.Join(int32(u), v)
			}
		}
		components := Split(g, nil)
		if len(components.Vertices) != len(g) {
			t.Fatalf("seed %d: the components hold %d of %d vertices", seed, len(components.Vertices), len(g))
		}
		for i := range components.Len() {
			component := components.At(i)
			u := component[0]
			for v := range int32(len(g)) {
				want := distance[u][v] < apart
				if slices.Contains(component, v) != want || (forest.Root(u) == forest.Root(v)) != want {
					t.Fatalf("seed %d: wrong about whether %d and %d are connected", seed, u, v)
				}
			}
			if forest.Size(u) != len(component) {
				t.Fatalf("seed %d: got the size %d, want %d", seed, forest.Size(u), len(component))
			}
		}
	}
}

func TestASeparatorSplitsAPath(t *testing.T) {
	components := Split(lists{{1}, {0, 2}, {1, 3}, {2}}, []int32{1})
	if components.Len() != 2 || !slices.Equal(components.At(1), []int32{2, 3}) {
		t.Errorf("got %+v", components)
	}
}
