// Package local builds teaching maps and makes them smaller. It proves nothing.
package local

import (
	"context"
	"math/bits"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/parallel"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine/hitting"
	"github.com/nonclash/nonclash/internal/engine/teachset"
)

// Every concept gets a quick attempt, and the few that resist it a thorough one.
func quick() teachset.Effort    { return teachset.Effort{Rounds: 12, Swaps: 12} }
func thorough() teachset.Effort { return teachset.Effort{Rounds: 60, Swaps: 60, Work: 4 << 20} }

const (
	// Fewer concepts than this are taught before a second goroutine would wake up.
	parallelFrom = 1500
	batchSize    = 512
	fullPatience = 40
)

// A Greedy teaches the concepts smallest first, each by examples that exclude its rivals: the
// earlier concepts whose own examples fit it. No concept lies inside an earlier one, so such
// examples always exist, and the map has no clash.
type Greedy struct {
	// K is the size to aim for. A concept that resists gets more examples.
	K int
	// Enough, if above K, is a size that is good enough once the easy steps are done.
	Enough  int
	Threads int
	// Resists is told of such a concept, with the best examples found, and returns the size to aim
	// for from then on.
	Resists func(c int32, examples []int32) int

	space    space.Space
	teaching [][]int32
	crowded  []bool // the concept's guess fitted an earlier one, so the next needs more care
	workers  []*greedyWorker
	// patience is spent on concepts that resist and regained on those that give way, so that
	// a class in which most resist is left to local search.
	patience int
}

type greedyWorker struct {
	*teachset.Search
	guess, store []int32
	_            [64]byte // keeps workers off each other's cache line
}

// Run returns a map with no clash and no empty teaching set but that of the empty concept.
func (g *Greedy) Run(ctx context.Context, s space.Space) ([][]int32, error) {
	m := s.Concepts()
	g.space, g.teaching, g.patience = s, make([][]int32, m), fullPatience
	g.workers, g.crowded = make([]*greedyWorker, g.Threads), make([]bool, m)
	proposed := make([][]int32, batchSize)
	for first := 0; first < m; {
		batch := proposed[:min(batchSize, m-first)]
		clear(batch)
		// Within a batch the concepts are taught side by side, each taking the others for rivals.
		if g.Threads > 1 && m >= parallelFrom {
			err := parallel.For(ctx, g.Threads, len(batch), 16, func(worker, from, to int) {
				w := g.worker(worker)
				for i := from; i < to; i++ {
					if c := int32(first + i); g.try(ctx, w, c) {
						batch[i] = g.keep(w, c)
					}
				}
			})
			if err != nil {
				return nil, err
			}
			copy(g.teaching[first:], batch)
		}
		for range batch {
			if g.teaching[first] == nil {
				if err := ctx.Err(); err != nil {
					return nil, err
				}
				g.teaching[first] = g.insist(ctx, int32(first))
			}
			first++
		}
	}
	return g.teaching, nil
}

func (g *Greedy) worker(number int) *greedyWorker {
	if g.workers[number] == nil {
		g.workers[number] = &greedyWorker{Search: teachset.NewSearch(g.space)}
	}
	return g.workers[number]
}

func (g *Greedy) try(ctx context.Context, w *greedyWorker, c int32) bool {
	w.guess = g.guess(c, w.guess[:0])
	g.crowded[c] = w.Start(c, g.teaching, w.guess) > 0
	// Dropping the wrong example would let in a flood of holders, and distances know better.
	if geometry, ok := g.space.(space.Geometry); ok && len(w.Best) > g.K {
		w.guess = geometry.Thin(c, append(w.guess[:0], w.Best...), g.K)
		w.Start(c, g.teaching, w.guess)
	}
	if g.patience <= 0 && len(w.Best) > max(g.K, g.Enough)+4 {
		return false
	}
	return w.Reach(ctx, max(g.K, g.Enough), quick()) == hitting.Found
}

func (g *Greedy) insist(ctx context.Context, c int32) []int32 {
	w := g.worker(0)
	if g.try(ctx, w, c) {
		return g.keep(w, c)
	}
	for k := -1; k != g.K; {
		k = g.K
		if g.patience > 0 && w.Reach(ctx, max(k, g.Enough), thorough()) == hitting.Found {
			g.patience = min(g.patience+1, fullPatience)
			break
		}
		if g.Resists != nil {
			g.K = g.Resists(c, w.Best)
		}
		if g.K == k {
			g.patience -= 2
		}
	}
	return g.keep(w, c)
}

// ample returns the number of examples to give a concept unasked. A large K is due to a few
// concepts, and would only slow the others.
func (g *Greedy) ample() int { return min(g.K, 20) }

// guess returns promising examples of c: those of the next smaller ball around its centre,
// moved outward, or else its rarest elements.
func (g *Greedy) guess(c int32, examples []int32) []int32 {
	geometry, ok := g.space.(space.Geometry)
	if !ok {
		return g.space.Pad(c, examples, max(g.ample()/2, 1))
	}
	for inner := geometry.Inner(c); inner >= 0; inner = geometry.Inner(inner) {
		if g.teaching[inner] != nil {
			examples = append(examples, g.teaching[inner]...)
			geometry.Outward(c, examples)
			slices.Sort(examples)
			examples = slices.Compact(examples)
			if g.crowded[inner] {
				examples = geometry.Thin(c, examples, g.K-1)
				examples = geometry.Spread(c, examples, min(g.K, len(examples)+g.ample()))
			}
			return examples
		}
	}
	return geometry.Spread(c, examples, min(g.K, 2))
}

// keep copies the worker's best examples into its store. Padding them is free, and makes the
// concept a rival of fewer later ones.
func (g *Greedy) keep(w *greedyWorker, c int32) []int32 {
	if _, geometric := g.space.(space.Geometry); !geometric {
		w.Best = g.space.Pad(c, w.Best, g.ample())
	}
	if len(w.store) <= len(w.Best) {
		w.store = make([]int32, len(w.Best)+min(8192, g.K*g.space.Concepts())+1)
	}
	examples := w.store[:len(w.Best):len(w.Best)]
	w.store = w.store[copy(examples, w.Best):]
	return examples
}

// Fill appends the first elements of row that examples lacks, until it has k.
func Fill(examples []int32, row bitset.Set, k int) []int32 {
	given := examples
	for i, w := range row {
		for ; w != 0; w &= w - 1 {
			if len(examples) >= k {
				return examples
			}
			if v := int32(i<<6 + bits.TrailingZeros64(w)); !slices.Contains(given, v) {
				examples = append(examples, v)
			}
		}
	}
	return examples
}
