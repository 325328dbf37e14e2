package local

import (
	"context"
	"math"
	"slices"

	"github.com/nonclash/nonclash/internal/base/parallel"
	"github.com/nonclash/nonclash/internal/base/slab"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine/hitting"
	"github.com/nonclash/nonclash/internal/engine/teachset"
)

// A Greedy teaches the concepts smallest first, each by examples that exclude its rivals: the
// earlier concepts whose own examples fit it. No concept lies inside an earlier one, so such
// examples always exist, and the map has no clash.
//
// Every concept gets a quick attempt, and the few that resist it a thorough one.
type Greedy struct {
	// K is the size to aim for. A concept that resists gets more examples.
	K int
	// Enough, if above K, is a size that is good enough once the easy steps are done.
	Enough  int
	Threads int
	// Known has good guesses for a few hard concepts.
	Known map[int32][]int32
	// Resists is told of such a concept, with the best examples found, and returns the size to aim
	// for from then on.
	Resists func(c int32, examples []int32) int

	space    space.Space
	geometry space.Geometry // nil unless the space has one
	teaching [][]int32
	taught   int    // the concepts below it
	crowded  []bool // the concept's guess fitted an earlier one, so the next needs more care
	workers  []*greedyWorker
	// patience is spent on concepts that resist and regained on those that give way. Without any
	// there are no thorough attempts, so that a class in which most resist is left to local search.
	patience int
}

// Where no reason is given, a number was chosen by trial.
func quick() teachset.Effort    { return teachset.Effort{Rounds: 12, Swaps: 12} }
func thorough() teachset.Effort { return teachset.Effort{Rounds: 60, Swaps: 60, Work: 4 << 20} }

const (
	// Fewer concepts than this are taught before a second goroutine would wake up.
	parallelFrom = 1500
	// batchSize concepts are taught side by side, and a goroutine takes chunkSize of them at a time.
	batchSize, chunkSize = 512, 16

	// An easy concept takes at most the work of so many queries for holders.
	easyQueries = 4

	fullPatience = 40
	// A concept that resists costs so much patience, and one that gives way brings back 1.
	resistanceCost = 2
	// Without patience, a concept whose guess needs so many examples too many gets no attempt at all.
	hopelessExcess = 5

	// maxUnasked bounds the examples that a concept gets beyond its needs. A large K is due to a few
	// concepts, and would only slow the others.
	maxUnasked = 20
	// firstGuessSize is the number of examples guessed for the smallest ball around a centre.
	firstGuessSize = 2

	// storeSize is the number of examples for which a worker allocates room at once.
	storeSize = 8192
	cacheLine = 64
)

type greedyWorker struct {
	search *teachset.Search
	guess  []int32
	store  []int32         // room for teaching sets
	_      [cacheLine]byte // keeps workers off each other's cache line
}

// Run returns a map with no clash and no empty teaching set but that of the empty concept.
func (g *Greedy) Run(ctx context.Context, s space.Space) ([][]int32, error) {
	g.Start(s)
	return g.Continue(ctx, work.Unlimited)
}

// Start begins a pass over s.
func (g *Greedy) Start(s space.Space) {
	concepts := s.Concepts()
	g.space = s
	g.geometry, _ = s.(space.Geometry)
	g.teaching = slab.Make[[]int32](concepts)
	g.taught = 0
	g.crowded = make([]bool, concepts)
	g.workers = make([]*greedyWorker, g.Threads)
	g.patience = fullPatience
}

// Continue goes on with the pass, and returns what Run does. It pauses and returns nil once the work
// beyond that of easy concepts passes the budget.
func (g *Greedy) Continue(ctx context.Context, budget work.Units) ([][]int32, error) {
	concepts := len(g.teaching)
	var proposed [][]int32
	if g.Threads > 1 && concepts >= parallelFrom {
		proposed = make([][]int32, batchSize)
	}
	for g.taught < concepts && budget > 0 {
		first, end := g.taught, min(g.taught+batchSize, concepts)
		before := g.work()
		if proposed != nil {
			if err := g.teachSideBySide(ctx, first, proposed[:end-first]); err != nil {
				return nil, err
			}
		}
		if err := g.teachInTurn(ctx, first, end); err != nil {
			return nil, err
		}
		g.taught = end
		easy := batchSize * easyQueries * g.space.QueryWork(int32(end))
		budget -= max(g.work()-before-easy, 0)
	}
	// The last search may have been cut short.
	if err := ctx.Err(); err != nil || g.taught < concepts {
		return nil, err
	}
	return g.teaching, nil
}

func (g *Greedy) work() (total work.Units) {
	for _, w := range g.workers {
		if w != nil {
			total += w.search.TotalWork()
		}
	}
	return total
}

// teachSideBySide gives a batch of concepts their quick attempts. The map changes only afterwards, so
// each takes the earlier ones of the batch for rivals, and the order does not matter.
func (g *Greedy) teachSideBySide(ctx context.Context, first int, proposed [][]int32) error {
	clear(proposed)
	err := parallel.For(ctx, g.Threads, len(proposed), chunkSize, func(worker, from, to int) {
		w := g.worker(worker)
		for i := from; i < to; i++ {
			c := int32(first + i)
			found := g.attemptQuickly(ctx, w, c)
			if found {
				proposed[i] = g.keep(w, c)
			}
		}
	})
	copy(g.teaching[first:], proposed)
	return err
}

// teachInTurn teaches the concepts of a range that have no examples yet.
func (g *Greedy) teachInTurn(ctx context.Context, first, end int) error {
	w := g.worker(0)
	for c := int32(first); c < int32(end); c++ {
		if g.teaching[c] != nil {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		found := g.attemptQuickly(ctx, w, c)
		if !found {
			g.attemptThoroughly(ctx, w, c)
		}
		g.teaching[c] = g.keep(w, c)
	}
	return nil
}

func (g *Greedy) worker(number int) *greedyWorker {
	if g.workers[number] == nil {
		g.workers[number] = &greedyWorker{search: teachset.NewSearch(g.space)}
	}
	return g.workers[number]
}

func (g *Greedy) goodEnough() int { return max(g.K, g.Enough) }

func (g *Greedy) unasked() int { return min(g.K, maxUnasked) }

// hasRoom reports whether balls can afford examples all over. Those then stay where they are as the ball
// grows. On the rim they would fall together, as on a cycle, and be sought again among a flood of holders.
func (g *Greedy) hasRoom() bool { return g.K > maxUnasked }

// attemptQuickly starts the worker's search on c, and reports whether it found few enough examples.
func (g *Greedy) attemptQuickly(ctx context.Context, w *greedyWorker, c int32) bool {
	w.guess = g.guess(c, w.guess[:0])
	w.search.Scatters = g.hasRoom()
	fitted := w.search.Start(ctx, c, g.teaching, w.guess)
	g.crowded[c] = fitted > 0
	// Dropping the wrong example would let in a flood of holders, and distances know better.
	if g.geometry != nil && len(w.search.Best) > g.K {
		w.guess = g.geometry.Thin(c, append(w.guess[:0], w.search.Best...), g.K)
		w.search.Start(ctx, c, g.teaching, w.guess)
	}
	if g.patience <= 0 && len(w.search.Best) >= g.goodEnough()+hopelessExcess {
		return false
	}
	return w.search.Reach(ctx, g.goodEnough(), quick()) == hitting.Found
}

// attemptThoroughly goes on with the search on c, and tries again whenever Resists raises the aim.
func (g *Greedy) attemptThoroughly(ctx context.Context, w *greedyWorker, c int32) {
	for {
		if g.patience > 0 {
			verdict := w.search.Reach(ctx, g.goodEnough(), thorough())
			if verdict == hitting.Found {
				g.patience = min(g.patience+1, fullPatience)
				return
			}
		}
		before := g.K
		if g.Resists != nil {
			g.K = g.Resists(c, w.search.Best)
		}
		if g.K == before {
			g.patience -= resistanceCost
			return
		}
	}
}

// guess appends promising examples of c: those of the next smaller ball around its centre,
// moved outward, or else its rarest elements.
func (g *Greedy) guess(c int32, examples []int32) []int32 {
	if known, isKnown := g.Known[c]; isKnown {
		return append(examples, known...)
	}
	geometry := g.geometry
	if geometry == nil {
		return g.space.Pad(c, examples, max(g.unasked()/2, 1)) // half, to leave room for the search
	}
	inner, steps := geometry.Inner(c), 1
	for inner >= 0 && g.teaching[inner] == nil {
		inner = geometry.Inner(inner)
		steps++
	}
	if inner < 0 {
		return geometry.Spread(c, examples, min(g.K, firstGuessSize))
	}
	examples = append(examples, g.teaching[inner]...)
	if !g.hasRoom() {
		steps = math.MaxInt
	}
	geometry.Outward(c, examples, steps)
	slices.Sort(examples)
	examples = slices.Compact(examples)
	if g.crowded[inner] && !g.hasRoom() {
		examples = geometry.Thin(c, examples, g.K-1)
		examples = geometry.Spread(c, examples, min(g.K, len(examples)+g.unasked()))
	}
	return examples
}

// keep copies the worker's best examples into its store. Padding them is free, and makes the
// concept a rival of fewer later ones. The result is never nil, which marks a concept as untaught.
func (g *Greedy) keep(w *greedyWorker, c int32) []int32 {
	if g.geometry == nil {
		w.search.Best = g.space.Pad(c, w.search.Best, g.unasked())
	}
	size := len(w.search.Best)
	if len(w.store) <= size {
		w.store = make([]int32, size+1+min(storeSize, g.K*g.space.Concepts()))
	}
	examples := w.store[:size:size]
	w.store = w.store[size:]
	copy(examples, w.search.Best)
	return examples
}
