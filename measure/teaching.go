package measure

import (
	"math"
	"slices"

	"github.com/nonclash/nonclash/concept"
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
	budget := int64(firstBudget)
	for r.Upper = dimension(lessons); r.Lower < r.Upper && t.ctx.Err() == nil; r.Upper = dimension(lessons) {
		changed()
		for c := range lessons {
			if len(lessons[c].elements) < r.Upper {
				continue
			}
			if r.shrink(t, &lessons[c], budget); len(lessons[c].elements) == r.Upper {
				budget *= 4
				break
			}
		}
	}
	changed()
	r.Teaching, err = t.checkedMap(lessons, false)
	return err
}

// shrink makes a lesson smaller. If it can tell neither how nor that there is no way, it raises
// the lower bound as far as the budget goes.
func (r *Result) shrink(t *teacher, l *lesson, budget int64) {
	if t.ctx.Err() != nil {
		return
	}
	t.focus(l.concept, t.byDistance(l.concept))
	for k, climbing := len(l.elements)-1, false; k < len(l.elements); k = r.Lower {
		switch elements, verdict := t.exact(k, budget); {
		case verdict == found:
			l.elements = elements
			return
		case verdict == impossible:
			r.Lower, r.Hardest = k+1, []concept.ID{t.ids[l.concept]}
		case climbing || k == r.Lower:
			return
		}
		climbing = true
	}
}

// teachInTurn computes RTD. Removing a concept makes no other harder to teach, so it removes
// any that Lower examples teach, and raises Lower when there is none.
func (r *Result) teachInTurn(t *teacher, changed func()) (err error) {
	waiting := r.begin(t)
	if waiting == nil {
		return nil
	}
	// Each waiting lesson fits no later waiting concept, so there is a map at any time.
	slices.SortStableFunc(waiting, func(a, b lesson) int { return len(a.elements) - len(b.elements) })
	for i := 0; i < len(waiting) && t.ctx.Err() == nil; i++ {
		if elements, ok := t.greedy(waiting[i].concept, len(waiting[i].elements)); ok {
			waiting[i].elements = elements
		}
		t.living.Remove(waiting[i].concept)
	}
	t.living.Fill(len(t.rows))
	p := &peeling{teacher: t, waiting: waiting, obstacles: make([]obstacle, len(t.rows))}
	for r.Upper = dimension(waiting); r.Lower < r.Upper && t.ctx.Err() == nil; {
		changed()
		if removed := p.sweep(r.Lower); !removed && t.ctx.Err() == nil {
			r.Lower, r.Hardest = r.Lower+1, r.Hardest[:0]
			for c := range t.living.All() {
				r.Hardest = append(r.Hardest, t.ids[c])
			}
		}
		r.Upper = max(dimension(p.taught), dimension(p.waiting))
	}
	changed()
	r.Teaching, err = t.checkedMap(append(p.taught, p.waiting...), true)
	return err
}

// A peeling is recursive teaching under way.
type peeling struct {
	*teacher
	taught, waiting []lesson
	obstacles       []obstacle // by concept
}

// An obstacle says that k examples cannot teach a concept while all these rivals live.
type obstacle struct {
	k      int
	rivals []int32
	// near holds these rivals and some more, which often make the next obstacle.
	near []int32
}

// nearRivals is how many of its nearest rivals a concept remembers, and maxObstacle how many
// in all, so that the obstacles take little more memory than the class.
const (
	nearRivals  = 48
	maxObstacle = 256
)

// sweep removes concepts that k examples teach. If it removes none and the context lasts,
// there is none.
func (p *peeling) sweep(k int) (removed bool) {
	kept := p.waiting[:0]
	for _, l := range p.waiting {
		if elements, ok := p.teach(l.concept, k); ok {
			p.taught = append(p.taught, lesson{l.concept, elements})
			p.living.Remove(l.concept)
		} else {
			kept = append(kept, l)
		}
	}
	removed, p.waiting = len(kept) < len(p.waiting), kept
	return removed
}

// teach looks for k examples for c. Failure is the rule, so it first tries to prove that cheaply.
func (p *peeling) teach(c int32, k int) ([]int32, bool) {
	known := &p.obstacles[c]
	if known.k >= k && p.living.HasAll(known.rivals) || p.ctx.Err() != nil {
		return nil, false
	}
	known.near = slices.DeleteFunc(known.near, func(d int32) bool { return !p.living.Has(d) })
	if _, verdict := p.against(c, k, known.near); verdict == impossible {
		return nil, false
	}
	if elements, ok := p.greedy(c, k); ok {
		return elements, true
	}
	rivals := p.byDistance(c)
	known.near = append(known.near[:0], rivals[:min(nearRivals, len(rivals))]...)
	if _, verdict := p.against(c, k, known.near); verdict == impossible {
		return nil, false
	}
	elements, verdict := p.against(c, k, rivals)
	if verdict == impossible {
		for _, d := range known.rivals {
			if !slices.Contains(known.near, d) && p.living.Has(d) {
				known.near = append(known.near, d)
			}
		}
	}
	return elements, verdict == found
}

// against looks for k examples that tell c from the rivals, and notes the obstacle if there are none.
func (p *peeling) against(c int32, k int, rivals []int32) ([]int32, answer) {
	p.focus(c, rivals)
	elements, verdict := p.exact(k, math.MaxInt64)
	if known := &p.obstacles[c]; verdict == impossible && p.cited.Count() <= maxObstacle {
		known.k, known.rivals = k, known.rivals[:0]
		for position := range p.cited.All() {
			known.rivals = append(known.rivals, rivals[position])
		}
	}
	return elements, verdict
}
