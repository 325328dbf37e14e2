package measure

import (
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/engine/hitting"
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
		r.Hardest = r.Hardest[:1]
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
			r.focusNeeds(t, t.rivals.disjoint())
			changed()
		}
	})
}

// focusNeeds records that the concept in focus needs so many examples.
func (r *Result) focusNeeds(t *teacher, examples int) {
	if examples > r.Lower {
		r.Lower, r.Hardest = examples, []concept.ID{t.store.ids()[t.focus]}
	}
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
		r.focusNeeds(t, oneFewer+1)
	}
	if a.verdict != hitting.GaveUp {
		return a.elements, a.verdict == hitting.Found
	}
	r.focusNeeds(t, t.rivals.disjoint())
	for r.Lower < oneFewer && !t.ended {
		a = t.teach(r.Lower, budget)
		if a.verdict != hitting.Impossible {
			break
		}
		r.focusNeeds(t, r.Lower+1)
	}
	return a.elements, a.verdict == hitting.Found
}
