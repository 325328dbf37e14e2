package measure

import (
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/engine/hitting"
)

func dimension(lessons []lesson) int {
	most := 0
	for _, l := range lessons {
		most = max(most, len(l.elements))
	}
	return most
}

// begin records what the number of concepts says about TD and RTD, and returns greedy lessons,
// or nil if the context ends first.
func (r *Result) begin(t *teacher) []lesson {
	r.Upper = max(min(len(t.columns), len(t.rows)-1), 0)
	if len(t.rows) >= 2 {
		r.Lower, r.Hardest = 1, slices.Clone(t.ids[:2])
		if r.Measure == TD {
			r.Hardest = r.Hardest[:1]
		}
	}
	return t.greedyForAll()
}

// teachEachAlone computes TD. Only the largest lesson matters, so that one is shrunk until it
// is proved to be the least for its concept.
func (r *Result) teachEachAlone(t *teacher, changed func()) (err error) {
	lessons := r.begin(t)
	if lessons == nil {
		return nil
	}
	budget := firstBudget
	r.Upper = dimension(lessons)
	for r.Lower < r.Upper && t.ctx.Err() == nil {
		changed()
		shrunk := r.shrinkLargest(t, lessons, budget)
		if !shrunk {
			budget *= budgetGrowth
		}
		r.Upper = dimension(lessons)
	}
	changed()
	r.Teaching, err = t.checkedMap(lessons, false)
	return err
}

// budgetGrowth multiplies the budget after a failure. Each try starts afresh, so with a factor of
// four the failed ones together cost a third of the last.
const budgetGrowth = 4

// shrinkLargest makes each lesson of size Upper smaller, and stops at the first that resists.
func (r *Result) shrinkLargest(t *teacher, lessons []lesson, budget work.Units) (all bool) {
	for c := range lessons {
		if len(lessons[c].elements) < r.Upper {
			continue
		}
		r.shrink(t, &lessons[c], budget)
		if len(lessons[c].elements) == r.Upper {
			return false
		}
	}
	return true
}

// shrink makes a lesson smaller. If it can tell neither how nor that there is no way, it raises
// the lower bound as far as the budget goes.
func (r *Result) shrink(t *teacher, l *lesson, budget work.Units) {
	if t.ctx.Err() != nil {
		return
	}
	rivals := t.byDistance(l.concept)
	t.focusOn(l.concept, rivals[:min(nearRivals, len(rivals))])
	try := func(k int) hitting.Verdict {
		verdict, elements, _ := t.teach(k, rivals, budget)
		switch verdict {
		case hitting.Found:
			l.elements = elements
		case hitting.Impossible:
			r.Lower, r.Hardest = k+1, []concept.ID{t.ids[l.concept]}
		}
		return verdict
	}
	oneFewer := len(l.elements) - 1
	verdict := try(oneFewer)
	if verdict != hitting.GaveUp {
		return
	}
	for r.Lower < oneFewer {
		verdict = try(r.Lower)
		if verdict != hitting.Impossible {
			return
		}
	}
}
