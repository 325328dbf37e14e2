// Package tutor finds few examples that tell one concept from its rivals.
//
// That is a hitting-set problem over the differences between the concept and each rival.
// Rivals may number hundreds of thousands, so only those that some attempt failed to exclude
// are written down.
package tutor

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine/hitting"
	"github.com/nonclash/nonclash/proof"
)

// sampleSize is the number of rivals written down at once, the largest of those left.
const sampleSize = 6

// costlySearch is the work of one branch and bound that calls for widen.
const costlySearch = 1 << 21

// An Effort bounds an attempt.
type Effort struct {
	Rounds int   // of finding new rivals
	Swaps  int   // of local search in each round
	Work   int64 // in all; with 0 there is no branch and bound, and nothing is proved impossible
}

// A Tutor works on one concept at a time, in one goroutine.
type Tutor struct {
	// Best is the smallest set of examples found that excludes every rival.
	Best []int32
	// Rivals lists the concepts written down. After the verdict Impossible, Cases proves it.
	Rivals []int32
	Cases  []proof.Case

	space   space.Space
	finder  space.Finder
	problem *hitting.Problem

	concept  int32
	teaching [][]int32 // nil when the rivals are the concepts inside

	row, buffer, other  bitset.Set
	trial, holders, top []int32
	sets, before        []int32 // the problem's numbers for top, now and one example ago
}

// New returns a tutor for the concepts of s.
func New(s space.Space) *Tutor {
	t := &Tutor{
		space: s, finder: s.NewFinder(), problem: hitting.NewProblem(s.Elements()),
		buffer: bitset.New(s.Elements()), other: bitset.New(s.Elements()),
	}
	if geometry, ok := s.(space.Geometry); ok {
		t.problem.Choose = func(set int, candidates bitset.Set) int32 {
			return geometry.Farthest(t.concept, t.Rivals[set], candidates)
		}
	}
	return t
}

// Work returns the work done so far, in words read.
func (t *Tutor) Work() int64 { return t.problem.Work }

// Start turns to concept c, and extends the guess to Best. The rivals are the earlier concepts
// whose teaching sets fit c, or are still nil. With no teaching they are the concepts inside c.
// It returns the number of earlier concepts that the guess fits.
func (t *Tutor) Start(c int32, teaching [][]int32, guess []int32) int {
	t.concept, t.teaching, t.row = c, teaching, nil
	t.problem.Reset()
	t.Rivals = t.Rivals[:0]
	t.trial = append(t.trial[:0], guess...)
	t.complete()
	t.Best = append(t.Best[:0], t.trial...)
	return len(t.holders)
}

// Reach tries to bring Best down to k examples.
func (t *Tutor) Reach(ctx context.Context, k int, effort Effort) hitting.Verdict {
	t.trial = append(t.trial[:0], t.Best...)
	for round, end := 0, t.Work()+effort.Work; len(t.Best) > k; round++ {
		if round == effort.Rounds || effort.Work > 0 && t.Work() > end || round&7 == 7 && ctx.Err() != nil {
			return hitting.GaveUp
		}
		var ok, costly bool
		if k > 0 {
			t.trial, ok = t.problem.Shrink(t.trial, k, effort.Swaps)
		}
		if !ok {
			if effort.Work <= 0 {
				return hitting.GaveUp
			}
			before := t.problem.Work
			verdict, chosen, cases := t.problem.Exact(ctx, k, end-before)
			if verdict != hitting.Found {
				t.Cases = cases
				return verdict
			}
			t.trial = append(t.trial[:0], chosen...)
			costly = t.problem.Work-before > costlySearch+20*int64(t.concept)
		}
		if t.complete(); len(t.trial) < len(t.Best) {
			t.Best = append(t.Best[:0], t.trial...)
		}
		if costly && len(t.Best) > k {
			t.widen()
		}
	}
	return hitting.Found
}

// complete adds examples to the trial until no rival holds them all.
func (t *Tutor) complete() {
	t.holders = t.finder.Holders(t.trial, t.concept, t.holders[:0])
	t.problem.Work += int64(t.concept>>5) + 8*int64(len(t.holders))
	t.sets = t.sets[:0]
	for rivals := t.sample(t.holders); len(t.top) > 0; rivals = t.sample(rivals) {
		// A rival that the last example missed is among the largest again.
		t.sets, t.before = t.before[:0], t.sets
		for _, d := range t.top {
			if at := slices.IndexFunc(t.before, func(set int32) bool { return t.Rivals[set] == d }); at >= 0 {
				t.sets = append(t.sets, t.before[at])
				continue
			}
			t.sets = append(t.sets, int32(len(t.Rivals)))
			t.writeDown(d)
		}
		v := t.problem.Cover(t.sets)
		t.trial = append(t.trial, v)
		rivals = t.finder.Narrow(rivals, v)
	}
}

func (t *Tutor) writeDown(rival int32) {
	if t.row == nil {
		t.row = t.space.Row(t.concept, t.buffer)
	}
	t.Rivals = append(t.Rivals, rival)
	t.problem.Add().AndNot(t.row, t.space.Row(rival, t.other))
}

// widen doubles the rivals written down, largest first. Once branch and bound is costly, it
// must not be repeated for every few new rivals.
func (t *Tutor) widen() {
	known := slices.Sorted(slices.Values(t.Rivals))
	for d := t.concept - 1; d >= 0 && len(t.Rivals) < 2*len(known); d-- {
		if _, ok := slices.BinarySearch(known, d); !ok && t.isRival(d) {
			t.writeDown(d)
		}
	}
}

// sample puts the largest rivals among the holders into top. It returns the holders, less those
// that it found to be no rivals.
func (t *Tutor) sample(holders []int32) []int32 {
	top, kept := t.top[:0], len(holders)
	for i := len(holders) - 1; i >= 0; i-- {
		d := holders[i]
		if len(top) < sampleSize || d > top[len(top)-1] {
			if !t.isRival(d) {
				continue
			}
			top = append(top[:min(len(top), sampleSize-1)], d)
			for at := len(top) - 1; at > 0 && top[at-1] < d; at-- {
				top[at], top[at-1] = top[at-1], d
			}
		}
		kept--
		holders[kept] = d
	}
	t.top = top
	return holders[kept:]
}

func (t *Tutor) isRival(d int32) bool {
	if t.teaching == nil {
		t.problem.Work += int64(len(t.buffer) / 2)
		return t.finder.Inside(d, t.concept)
	}
	return t.teaching[d] == nil || t.space.Fits(t.concept, t.teaching[d])
}
