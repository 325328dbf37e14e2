package measure

import (
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/engine/hitting"
)

// teachInTurn computes RTD. Removing a concept makes no other harder to teach, so it removes
// any that Lower examples teach, and raises Lower when there is none.
func (r *Result) teachInTurn(t *teacher, changed func()) (err error) {
	waiting := r.begin(t)
	if waiting == nil {
		return nil
	}
	t.orderGreedily(waiting)
	p := &peeling{teacher: t, waiting: waiting, obstacles: make([]obstacle, len(t.rows))}
	r.Upper = dimension(waiting)
	for r.Lower < r.Upper && t.ctx.Err() == nil {
		changed()
		removed := p.sweep(r.Lower)
		if !removed && t.ctx.Err() == nil {
			r.Lower++
			r.Hardest = r.Hardest[:0]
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

// orderGreedily puts the smallest lessons first, and shortens each to fit only no later concept.
// That stays true of the lessons that wait, so there is a map at any time.
func (t *teacher) orderGreedily(lessons []lesson) {
	slices.SortStableFunc(lessons, func(a, b lesson) int { return len(a.elements) - len(b.elements) })
	for i := 0; i < len(lessons) && t.ctx.Err() == nil; i++ {
		elements, ok := t.greedy(lessons[i].concept, len(lessons[i].elements))
		if ok {
			lessons[i].elements = elements
		}
		t.living.Remove(lessons[i].concept)
	}
	t.living.Fill(len(t.rows))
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

// maxObstacle bounds the rivals of an obstacle, so that all take little more memory than the class.
const maxObstacle = 256

// sweep removes concepts that k examples teach. If it removes none and the context lasts,
// there is none.
func (p *peeling) sweep(k int) (removed bool) {
	kept := p.waiting[:0]
	for _, l := range p.waiting {
		elements, ok := p.tryToTeach(l.concept, k)
		if ok {
			p.taught = append(p.taught, lesson{l.concept, elements})
			p.living.Remove(l.concept)
		} else {
			kept = append(kept, l)
		}
	}
	removed = len(kept) < len(p.waiting)
	p.waiting = kept
	return removed
}

// tryToTeach looks for k examples for c. Failure is the rule, so it first tries to prove that cheaply:
// by the last obstacle, and then by the rivals near it.
func (p *peeling) tryToTeach(c int32, k int) ([]int32, bool) {
	known := &p.obstacles[c]
	stillStands := known.k >= k && p.living.HasAll(known.rivals)
	if stillStands || p.ctx.Err() != nil {
		return nil, false
	}
	known.near = slices.DeleteFunc(known.near, func(d int32) bool { return !p.living.Has(d) })
	p.focusOn(c, known.near)
	verdict, _, core := p.problem.Decide(p.ctx, k, work.Unlimited)
	if verdict == hitting.Impossible {
		p.remember(known, k, core)
		return nil, false
	}
	elements, ok := p.greedy(c, k)
	if ok {
		return elements, true
	}
	rivals := p.byDistance(c)
	known.near = append(known.near[:0], rivals[:min(nearRivals, len(rivals))]...)
	p.focusOn(c, known.near)
	verdict, elements, core = p.teach(k, rivals, work.Unlimited)
	if verdict == hitting.Impossible {
		p.remember(known, k, core)
	}
	return elements, verdict == hitting.Found
}

// remember makes the core the obstacle. The rivals in near are the first that were written down.
func (p *peeling) remember(o *obstacle, k int, core bitset.Set) {
	if core.Count() > maxObstacle {
		return
	}
	o.k = k
	o.rivals = o.rivals[:0]
	alreadyNear := int32(len(o.near))
	for position := range core.All() {
		o.rivals = append(o.rivals, p.writtenDown[position])
		if position >= alreadyNear {
			o.near = append(o.near, p.writtenDown[position])
		}
	}
}
