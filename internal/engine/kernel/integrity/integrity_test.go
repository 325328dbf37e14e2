package integrity

import (
	"math/bits"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
)

func build(n int, edges func(add func(u, v int))) *graph.Graph {
	var b graph.Builder
	for v := range n {
		b.AddVertex(strconv.Itoa(v))
	}
	edges(func(u, v int) { b.AddEdge(strconv.Itoa(u), strconv.Itoa(v)) })
	return b.Build()
}

func random(rng *rand.Rand, n int, density float64) *graph.Graph {
	return build(n, func(add func(u, v int)) {
		for u := range n {
			for v := range u {
				if rng.Float64() < density {
					add(u, v)
				}
			}
		}
	})
}

// valueOf follows the definition, on a graph of at most 64 vertices.
func valueOf(g *graph.Graph, separator uint64) int {
	seen, largest := separator, 0
	var flood func(v int32) int
	flood = func(v int32) int {
		if seen>>v&1 != 0 {
			return 0
		}
		seen |= 1 << v
		size := 1
		for _, u := range g.Neighbors(v) {
			size += flood(u)
		}
		return size
	}
	for v := range int32(g.Vertices()) {
		largest = max(largest, flood(v))
	}
	return bits.OnesCount64(separator) + largest
}

func maskOf(vertices []int32) (mask uint64) {
	for _, v := range vertices {
		mask |= 1 << v
	}
	return mask
}

func bruteForce(g *graph.Graph) int {
	best := g.Vertices()
	for separator := range uint64(1) << g.Vertices() {
		if bits.OnesCount64(separator) < best {
			best = min(best, valueOf(g, separator))
		}
	}
	return best
}

func TestAgreesWithBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	rounds := 1000
	if testing.Short() {
		rounds = 200
	}
	for round := range rounds {
		g := random(rng, round%15, 0.1+0.5*rng.Float64()*rng.Float64())
		want := bruteForce(g)
		lower, w := Solve(t.Context(), g)
		if lower != want || w.Value() != want || valueOf(g, maskOf(w.Separator)) != want {
			t.Fatalf("round %d: got %d and %+v, want %d", round, lower, w, want)
		}
		// The greedy witness is mostly optimal at this size, so start the search without it too.
		lower, w = improve(t.Context(), g, degeneracyBound(g), witnessOf(g, nil))
		if lower != want || valueOf(g, maskOf(w.Separator)) != want {
			t.Fatalf("round %d: the search alone got %d and %+v, want %d", round, lower, w, want)
		}
	}
}

func TestBoundsAreTrueWhereverItStops(t *testing.T) {
	g := random(rand.New(rand.NewPCG(3, 4)), 16, 0.3)
	want := bruteForce(g)
	for calls := 0; ; calls++ {
		ctx := testenv.NewCountdown(t.Context(), calls)
		lower, w := Solve(ctx, g)
		if lower > want || w.Value() < want || valueOf(g, maskOf(w.Separator)) != w.Value() {
			t.Fatalf("after %d calls: got %d and %+v, want bounds on %d", calls, lower, w, want)
		}
		if ctx.Left() >= 0 {
			break
		}
	}
}

func TestKnownValues(t *testing.T) {
	for name, test := range map[string]struct {
		g    *graph.Graph
		want int
	}{
		// A path has integrity ⌈2√(n+1)⌉ − 2: s deletions leave s + 1 pieces.
		"path": {build(399, func(add func(u, v int)) {
			for v := range 398 {
				add(v, v+1)
			}
		}), 38},
		"clique": {random(rand.New(rand.NewPCG(0, 0)), 60, 1), 60},
		"two hubs joined by paths": {build(20002, func(add func(u, v int)) {
			for v := 2; v < 20002; v += 2 {
				add(0, v)
				add(v, v+1)
				add(v+1, 1)
			}
		}), 4},
	} {
		if lower, w := Solve(t.Context(), test.g); lower != test.want || w.Value() != test.want {
			t.Errorf("%s: got %d to %d, want %d", name, lower, w.Value(), test.want)
		}
	}
}
