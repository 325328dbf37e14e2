package hitting

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/nonclash/nonclash/internal/base/work"
)

// A weighting is a local search for long runs, after Gao, Yao, Weise and Li's row weighting. It keeps one
// element fewer than the best solution. Each step drops the least missed element, and adds the best one of
// a random open set. Sets that stay open grow heavier.
//
// Shrink has the same idea, but reads all sets in each step. This keeps a score for every element, which
// makes it dearer to set up and far cheaper to run.
type weighting struct {
	best []int32
	work work.Units

	members []constraint // by set
	meets   [][]int32    // by element
	random  *rand.Rand
	steps   int64

	chosen         []int32
	added, dropped int32 // last; neither is undone at once

	// For each element.
	score   []int64 // if chosen, the weight that it alone meets; otherwise the open weight that it would
	changed []int64 // the step at which it last came or went

	// For each set.
	weights  []int64
	hits     []int32
	sole     []int32 // the exclusive or of its chosen elements
	position []int32 // in open
	open     []int32
}

// Estimates of work.
const (
	stepWork  = 40 // of a step, besides its loops
	scoreWork = 2  // of reading or changing a score
	hitWork   = 4  // of counting a hit
)

const none = -1

// newWeighting starts from a greedy solution. The first constraints must be the sets.
func newWeighting(in *instance, constraints []constraint) *weighting {
	sets := len(in.sets)
	w := &weighting{
		members:  constraints[:sets],
		meets:    make([][]int32, in.width),
		random:   rand.New(rand.NewPCG(uint64(sets), uint64(in.width))),
		added:    none,
		dropped:  none,
		score:    make([]int64, in.width),
		changed:  make([]int64, in.width),
		weights:  slices.Repeat([]int64{1}, sets),
		hits:     make([]int32, sets),
		sole:     make([]int32, sets),
		position: make([]int32, sets),
	}
	for v, column := range in.meets {
		w.meets[v] = column.AppendTo(make([]int32, 0, column.Count()))
	}
	for set := range int32(sets) {
		w.reopen(set)
	}
	for len(w.open) > 0 {
		w.add(w.bestFor(w.open[0]))
	}
	w.best = slices.Clone(w.chosen)
	return w
}

// run goes on for about the budget, and returns the work done.
func (w *weighting) run(ctx context.Context, budget work.Units) work.Units {
	start := w.work
	watch := lookout{ctx: ctx, next: start + workPerLook}
	for w.work-start < budget && len(w.best) > 1 && !watch.cancelled(w.work) {
		w.step()
	}
	return max(w.work-start, budget)
}

// adopt takes a better solution that was found elsewhere.
func (w *weighting) adopt(solution []int32) { w.best = slices.Clone(solution) }

func (w *weighting) step() {
	w.steps++
	w.work += stepWork
	if len(w.chosen) >= len(w.best)-1 {
		w.dropLeastMissed()
	}
	if len(w.open) > 0 && len(w.chosen) < len(w.best)-1 {
		w.add(w.bestFor(w.open[w.random.IntN(len(w.open))]))
		w.weighOpenSets()
	}
	if len(w.open) == 0 && len(w.chosen) < len(w.best) {
		w.best = append(w.best[:0], w.chosen...)
	}
}

func (w *weighting) dropLeastMissed() {
	least := none
	for i, v := range w.chosen {
		if v != w.added && (least == none || w.isMissedLess(v, w.chosen[least])) {
			least = i
		}
	}
	w.work += scoreWork * work.Units(len(w.chosen))
	w.drop(max(least, 0))
}

// isMissedLess and gainsMore give a tie to the element that has been left alone for longer.
func (w *weighting) isMissedLess(u, v int32) bool {
	return w.score[u] < w.score[v] || w.score[u] == w.score[v] && w.changed[u] < w.changed[v]
}

func (w *weighting) gainsMore(u, v int32) bool {
	return w.score[u] > w.score[v] || w.score[u] == w.score[v] && w.changed[u] < w.changed[v]
}

// bestFor returns the element of an open set that meets the most open weight.
func (w *weighting) bestFor(set int32) int32 {
	elements := w.members[set].elements
	best := elements[0]
	for _, v := range elements[1:] {
		if v != w.dropped && (best == w.dropped || w.gainsMore(v, best)) {
			best = v
		}
	}
	w.work += scoreWork * work.Units(len(elements))
	return best
}

func (w *weighting) add(v int32) {
	gain := w.score[v]
	for _, set := range w.meets[v] {
		switch w.hits[set] {
		case 0:
			w.close(set)
		case 1:
			w.score[w.sole[set]] -= w.weights[set]
		}
		w.hits[set]++
		w.sole[set] ^= v
	}
	w.work += hitWork * work.Units(len(w.meets[v]))
	w.score[v] = gain
	w.chosen = append(w.chosen, v)
	w.added, w.changed[v] = v, w.steps
}

func (w *weighting) drop(at int) {
	v, last := w.chosen[at], len(w.chosen)-1
	w.chosen[at] = w.chosen[last]
	w.chosen = w.chosen[:last]
	w.score[v] = 0
	for _, set := range w.meets[v] {
		w.hits[set]--
		w.sole[set] ^= v
		switch w.hits[set] {
		case 0:
			w.reopen(set)
		case 1:
			w.score[w.sole[set]] += w.weights[set]
		}
	}
	w.work += hitWork * work.Units(len(w.meets[v]))
	w.dropped, w.changed[v] = v, w.steps
}

func (w *weighting) reopen(set int32) {
	w.position[set] = int32(len(w.open))
	w.open = append(w.open, set)
	w.addToScores(set, w.weights[set])
}

func (w *weighting) close(set int32) {
	at, moved := w.position[set], w.open[len(w.open)-1]
	w.open[at], w.position[moved] = moved, at
	w.open = w.open[:len(w.open)-1]
	w.addToScores(set, -w.weights[set])
}

func (w *weighting) weighOpenSets() {
	for _, set := range w.open {
		w.weights[set]++
		w.addToScores(set, 1)
	}
}

func (w *weighting) addToScores(set int32, change int64) {
	elements := w.members[set].elements
	for _, v := range elements {
		w.score[v] += change
	}
	w.work += work.Units(hitWork + len(elements))
}
