package measure

import (
	"context"
	"slices"
	"time"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/grace"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/engine/hitting"
	"github.com/nonclash/nonclash/internal/engine/identify"
)

// boundByCount records what the number of concepts says about TD and RTD.
func (r *Result) boundByCount(s store) {
	ids := s.ids()
	r.Upper = max(min(len(s.sources()), len(ids)-1), 0)
	if len(ids) < 2 {
		return
	}
	r.Lower, r.Hardest = 1, slices.Clone(ids[:2])
	if r.Measure == TD {
		r.Hardest, r.rivals = r.Hardest[:1], r.Hardest[1:]
	}
}

// teachEachAlone computes TD. Only the largest lesson matters, so that one is shrunk until it
// is proved to be the least for its concept.
func (r *Result) teachEachAlone(t *teacher, changed func()) error {
	r.boundByCount(t.store)
	checked, err := newLedger(t.store, t.pace, r.greedyWithBound(t, changed), false)
	if checked == nil {
		return err
	}
	budget := firstBudget
	r.Upper = checked.dimension()
	for r.Lower < r.Upper && t.lasts() {
		changed()
		shrunk, err := r.shrinkLargest(t, checked, budget)
		if err != nil {
			return err
		}
		if !shrunk {
			budget *= budgetGrowth
		}
		r.Upper = checked.dimension()
	}
	changed()
	r.Teaching = checked.teachingMap()
	return nil
}

// greedyWithBound returns greedyForAll. On a large class that takes long, so each lesson that is the
// longest so far is asked for a lower bound.
func (r *Result) greedyWithBound(t *teacher, changed func()) []lesson {
	longest := r.Lower
	return t.greedyForAll(func(l lesson) {
		if len(l.elements) > longest {
			longest = len(l.elements)
			t.focusOn(l.concept, nil)
			r.focusNeedsOneEach(t)
			changed()
		}
	})
}

// focusNeeds records that the concept in focus needs so many examples against these rivals.
func (r *Result) focusNeeds(t *teacher, examples int, rivals []int32) {
	if examples <= r.Lower {
		return
	}
	ids := t.store.ids()
	r.Lower, r.Hardest, r.rivals = examples, []concept.ID{ids[t.focus]}, nil
	for _, d := range rivals {
		r.rivals = append(r.rivals, ids[d])
	}
}

func (r *Result) focusNeedsOneEach(t *teacher) {
	apart := t.rivals.disjoint()
	r.focusNeeds(t, len(apart), apart)
}

// lateProofTime is granted after the context has ended, to prove the bound that was found before.
const lateProofTime = 300 * time.Millisecond

// certify proves the lower bound of TD, from the few rivals on which it rests.
func (r *Result) certify(ctx context.Context, class *concept.Class, memoryLimit int64) (err error) {
	rivals := r.rivals
	r.rivals = nil
	if r.Lower == 0 {
		return nil
	}
	late, stop := grace.After(ctx, lateProofTime)
	defer stop()
	r.Certificate, err = identify.Certify(late, class, r.Hardest[0], rivals, r.Lower, memoryLimit)
	return err
}

// budgetGrowth multiplies the budget after a failure. Each try starts afresh, so with a factor of
// four the failed ones together cost a third of the last.
const budgetGrowth = 4

// shrinkLargest makes each lesson of size Upper smaller, and stops at the first that resists.
func (r *Result) shrinkLargest(t *teacher, checked *ledger, budget work.Units) (all bool, err error) {
	for i, l := range checked.first {
		if len(l.elements) < r.Upper {
			continue
		}
		elements, ok := r.shrink(t, l, budget)
		if !ok {
			return false, nil
		}
		if err := checked.replace(i, elements); err != nil {
			return false, err
		}
	}
	return true, nil
}

// shrink looks for a smaller lesson. If it can tell neither how nor that there is no way, it raises
// the lower bound as far as the budget goes.
func (r *Result) shrink(t *teacher, l lesson, budget work.Units) (elements []int32, ok bool) {
	if !t.lasts() {
		return nil, false
	}
	t.focusWithNearest(l.concept)
	oneFewer := len(l.elements) - 1
	a := t.teach(oneFewer, budget)
	if a.verdict == hitting.Impossible {
		r.focusNeeds(t, oneFewer+1, a.core)
	}
	if a.verdict != hitting.GaveUp {
		return a.elements, a.verdict == hitting.Found
	}
	r.focusNeedsOneEach(t)
	for r.Lower < oneFewer && !t.ended {
		a = t.teach(r.Lower, budget)
		if a.verdict != hitting.Impossible {
			break
		}
		r.focusNeeds(t, r.Lower+1, a.core)
	}
	return a.elements, a.verdict == hitting.Found
}
