// Package trim shortens a teaching map without raising its dimension.
//
// A concept's rivals are the others whose examples all fit it, and its own examples need rule out
// only those. Changing one concept at a time so that they still do keeps the map free of clashes.
// Dropping an example makes more rivals and never fewer, so after one sweep of dropping, every
// example is needed. Replacing sets by smaller ones saves a little more, at ten times the work.
package trim

import (
	"context"
	"fmt"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine/hitting"
)

const (
	// replaceFactor is about the work of replacing, over that of dropping.
	replaceFactor = 12
	// maxReplaceWork, some 20 s, holds even when the budget is unlimited: replacing saves too little for more.
	maxReplaceWork work.Units = 2e10
	// queryWork is the cost of asking for the holders of some examples, besides a unit a concept.
	queryWork = 350

	// The effort spent on one concept is small, since nothing depends on success. It was chosen by trial.
	maxRounds               = 24      // of finding new rivals
	rivalsAtOnce            = 4       // written down in a round
	maxSwaps                = 4       // of local search in a round
	searchWork   work.Units = 100_000 // of one branch and bound
)

// Map returns a checked map in which no example can be dropped, with no teaching set larger than
// in m. If even dropping would cost more than budget, it returns m.
func Map(ctx context.Context, index *space.Index, m concept.Map, budget work.Units) (concept.Map, error) {
	dropping := dropWork(index, m)
	if dropping > budget {
		return m, nil
	}
	teaching, err := index.Teaching(m)
	if err != nil {
		return nil, err
	}
	// A lesson with no example fits every concept, so two of them would clash even across parts.
	bare := slices.ContainsFunc(m, func(l concept.Lesson) bool { return len(l.Positive)+len(l.Negative) == 0 })
	replace := replaceFactor*dropping <= min(budget, maxReplaceWork)
	for i, part := range index.Parts {
		t := newTrimmer(part, teaching[i], bare)
		if err := t.run(ctx, replace); err != nil {
			return nil, err
		}
		bare = t.bare
	}
	trimmed := index.Map(teaching)
	if err := index.Check(ctx, trimmed); err != nil {
		return nil, fmt.Errorf("checking the trimmed map: %w", err)
	}
	return trimmed, nil
}

// dropWork estimates the work of dropping and the check: a query for each example and each
// concept, in the largest part.
func dropWork(index *space.Index, m concept.Map) work.Units {
	largest, queries := 0, len(m)
	for _, part := range index.Parts {
		if _, sparse := part.Space.(*space.Sparse); sparse {
			largest = max(largest, int(part.QueryWork(int32(part.Concepts()))))
		} else {
			largest = max(largest, part.Concepts())
		}
	}
	for i := range m {
		queries += len(m[i].Positive) + len(m[i].Negative)
	}
	return work.Units(queries) * work.Units(queryWork+largest)
}

type trimmer struct {
	space    space.Space
	finder   space.Finder
	view     space.View
	problem  *hitting.Problem
	teaching [][]int32
	bare     bool // some concept of the class has no example

	holders, rivals, trial, positions []int32
}

func newTrimmer(s space.Space, teaching [][]int32, bare bool) *trimmer {
	return &trimmer{
		space:    s,
		finder:   s.NewFinder(),
		view:     space.NewView(s),
		problem:  hitting.NewProblem(0),
		teaching: teaching,
		bare:     bare,
	}
}

func (t *trimmer) run(ctx context.Context, replace bool) error {
	sweeps := []func(int32){t.drop}
	if replace {
		shrink := func(c int32) { t.replace(ctx, c) }
		sweeps = append(sweeps, shrink, shrink, t.drop)
	}
	for _, step := range sweeps {
		for c := range int32(len(t.teaching)) {
			if err := ctx.Err(); err != nil {
				return err
			}
			step(c)
		}
	}
	return nil
}

// findRivals returns, in increasing order, the largest few rivals of c that hold the examples. Most
// rivals are smaller than c and those are quicker to list, so it looks at the larger ones only if
// there is no other. The next call overwrites the list.
func (t *trimmer) findRivals(c int32, examples []int32, most int) []int32 {
	t.collectRivals(c, examples, 0, c, most)
	if len(t.rivals) == 0 {
		t.collectRivals(c, examples, c+1, int32(len(t.teaching)), most)
	}
	return t.rivals
}

// collectRivals does the work of findRivals among the concepts from one number and below another.
func (t *trimmer) collectRivals(c int32, examples []int32, from, below int32, most int) {
	t.rivals = t.rivals[:0]
	t.holders = t.finder.Holders(examples, below, t.holders[:0])
	for _, d := range slices.Backward(t.holders) {
		full := len(t.rivals) == most
		tooSmall := d < from || full && d < t.rivals[0]
		if tooSmall || !t.space.Fits(c, t.teaching[d]) {
			continue
		}
		if full {
			t.rivals = slices.Delete(t.rivals, 0, 1)
		}
		at, _ := slices.BinarySearch(t.rivals, d)
		t.rivals = slices.Insert(t.rivals, at, d)
		if most == 1 {
			return // any one shows that there is a rival
		}
	}
}

// drop removes the examples that c does not need, the commonest first.
func (t *trimmer) drop(c int32) {
	for i := len(t.teaching[c]) - 1; i >= 0; i-- {
		t.trial = slices.Delete(append(t.trial[:0], t.teaching[c]...), i, i+1)
		if len(t.trial) == 0 && t.bare {
			continue
		}
		rivals := t.findRivals(c, t.trial, 1)
		if len(rivals) == 0 {
			t.teaching[c] = append(t.teaching[c][:0], t.trial...)
			t.bare = t.bare || len(t.trial) == 0
		}
	}
}

// replace seeks a smaller teaching set for c. Rivals are written down only when they defeat an
// attempt, as in package teachset, which knows only of earlier rivals. It never goes below one example:
// drop decides who may have none.
func (t *trimmer) replace(ctx context.Context, c int32) {
	if len(t.teaching[c]) < 2 {
		return
	}
	t.view.Focus(c, t.teaching[c])
	t.problem.Reset(t.view.Width())
	t.trial = append(t.trial[:0], t.teaching[c][:len(t.teaching[c])-1]...)
	for round := 0; round < maxRounds && len(t.trial) > 0; round++ {
		rivals := t.findRivals(c, t.trial, rivalsAtOnce)
		if len(rivals) == 0 {
			t.teaching[c] = append(t.teaching[c][:0], t.trial...)
			t.trial, round = t.trial[:len(t.trial)-1], 0
			continue
		}
		for _, d := range slices.Backward(rivals) {
			t.problem.Add().AndNot(t.view.Own(), t.view.Row(d))
		}
		k := len(t.teaching[c]) - 1
		t.positions = space.AppendPositions(t.positions[:0], t.view, t.trial)
		chosen, ok := t.problem.Shrink(ctx, t.positions, k, maxSwaps)
		if !ok {
			var verdict hitting.Verdict
			verdict, chosen, _ = t.problem.Exact(ctx, k, searchWork)
			if verdict != hitting.Found {
				break
			}
		}
		t.trial = space.AppendExamples(t.trial[:0], t.view, chosen)
		slices.Sort(t.trial)
	}
}
