// Package integrity computes the vertex integrity of a graph: the least, over all sets X of
// vertices, of |X| plus the size of the largest component that is left without X.
//
// Let f(c) be the fewest deletions that leave components of at most c vertices. The integrity
// is the least c + f(c). Solve keeps a lower bound on each f(c) and always tests the one that
// promises most, so the first test that succeeds is optimal and the bounds are true throughout.
package integrity

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/base/walk"
)

// A Witness is a separator with the size of the largest component that it leaves.
type Witness struct {
	Separator []int32
	Largest   int
}

// Value returns the upper bound on the integrity that the witness shows.
func (w Witness) Value() int { return len(w.Separator) + w.Largest }

// Solve returns a lower bound on the vertex integrity of g, and a witness with its separator in
// increasing order. The two meet unless the context ends first.
func Solve(ctx context.Context, g *graph.Graph) (lower int, best Witness) {
	lower = degeneracyBound(g) // first, so that it does not come after a limit
	return improve(ctx, g, lower, guess(ctx, g))
}

// improve proves the witness optimal, or finds one that is.
func improve(ctx context.Context, g *graph.Graph, lower int, best Witness) (int, Witness) {
	need := make([]int, best.Value()) // need[c] ≤ f(c)
	for limit := range need {
		need[limit] = max(lower-limit, 0)
	}
	s := newSearch(ctx, g)
	for lower < best.Value() {
		// Of equal promises take the largest limit: its failure also bounds the smaller ones.
		limit := 1
		for c := 2; c < len(need); c++ {
			if c+need[c] <= limit+need[limit] {
				limit = c
			}
		}
		lower = min(limit+need[limit], best.Value())
		if lower == best.Value() {
			break
		}
		separator, least := s.separate(limit, need[limit])
		if least <= need[limit] {
			best = witnessOf(g, separator)
			break
		}
		if ctx.Err() != nil {
			break // the test was cut short, so its failure proves nothing
		}
		for c := 1; c <= limit; c++ {
			need[c] = max(need[c], least)
		}
	}
	slices.Sort(best.Separator)
	return lower, best
}

// guess returns the best greedy witness over limits that grow by an eighth, polished.
func guess(ctx context.Context, g *graph.Graph) Witness {
	cutter, best := NewCutter(g), witnessOf(g, nil)
	try := func(limit int) {
		if w := cutter.Cut(limit); w.Value() < best.Value() {
			best = w
		}
	}
	// A coarse pass comes first, so that an early stop still has a fair witness.
	for limit := 1; limit < best.Value() && ctx.Err() == nil; limit *= 4 {
		try(limit)
	}
	for limit := 2; limit < best.Value() && ctx.Err() == nil; limit += 1 + limit/8 {
		try(limit)
	}
	return cutter.polish(ctx, best)
}

func witnessOf(g *graph.Graph, separator []int32) Witness {
	w := Witness{Separator: separator}
	components := walk.Split(g, separator)
	for i := range components.Len() {
		w.Largest = max(w.Largest, len(components.At(i)))
	}
	return w
}

// degeneracyBound returns the largest d + 1 for which some subgraph has least degree d. Such
// a subgraph has a vertex outside the separator, or at least d + 1 inside it, and that
// vertex's neighbours lie in the separator or in its component.
func degeneracyBound(g *graph.Graph) int {
	degree := make([]int, g.Vertices())
	left := make([]int32, g.Vertices())
	for v := range left {
		left[v], degree[v] = int32(v), len(g.Neighbors(int32(v)))
	}
	d := 0
	for ; len(left) > 0; d++ {
		var peeled []int32
		for _, v := range left {
			if degree[v] <= d {
				peeled = append(peeled, v)
			}
		}
		for i := 0; i < len(peeled); i++ {
			for _, u := range g.Neighbors(peeled[i]) {
				degree[u]--
				if degree[u] == d {
					peeled = append(peeled, u)
				}
			}
		}
		left = slices.DeleteFunc(left, func(v int32) bool { return degree[v] <= d })
	}
	return d
}
