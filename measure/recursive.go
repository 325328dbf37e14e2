package measure

import (
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/engine/hitting"
)

// teachInTurn computes RTD. Removing a concept makes no other harder to teach, so it removes
// any that Lower examples teach, and raises Lower when there is none.
func (r *Result) teachInTurn(t *teacher, changed func()) error {
	r.boundByCount(t.store)
	checked, err := t.greedyInTurn()
	if checked == nil {
		return err
	}
	p := newPeeling(t, checked)
	r.Upper = checked.dimension()
	for r.Lower < r.Upper && t.lasts() {
		changed()
		removed, err := p.sweep(r.Lower)
		if err != nil {
			return err
		}
		if !removed && t.lasts() {
			r.Lower++
			r.Hardest = r.Hardest[:0]
			for c := range t.living.All() {
				r.Hardest = append(r.Hardest, t.store.ids()[c])
			}
		}
		r.Upper = checked.dimension()
	}
	changed()
	r.Teaching = checked.teachingMap()
	return nil
}

// greedyInTurn takes the store's first order, and shortens each lesson to fit only no later concept. If
// the work ends, it returns the last map that was checked, or nil.
func (t *teacher) greedyInTurn() (*ledger, error) {
	first, err := newLedger(t.store, t.pace, t.store.firstOrder(t), true)
	if first == nil {
		return nil, err
	}
	lessons := slices.Clone(first.first)
	for i := 0; i < len(lessons) && !t.ended; i++ {
		elements, ok := t.rivals.greedy(lessons[i].concept, len(lessons[i].elements))
		if ok {
			lessons[i].elements = elements
		}
		t.rivals.remove(lessons[i].concept)
	}
	t.rivals.restore()
	shorter, err := newLedger(t.store, t.pace, lessons, true)
	if shorter == nil && err == nil {
		return first, nil
	}
	return shorter, err
}

// A peeling is recursive teaching under way.
type peeling struct {
	*teacher
	checked   *ledger
	obstacles []obstacle // by concept

	// The queue holds the concepts to try. A removal adds its watchers: the concepts in whose obstacles
	// it was. So a long chain of removals takes one sweep, and not one for each link.
	queue    []int32
	queued   bitset.Set
	watchers [][]int32
}

// An obstacle says that k examples cannot teach a concept while all these rivals live.
type obstacle struct {
	k      int
	rivals []int32
	// near holds these rivals and some more, which often make the next obstacle.
	near []int32
}

const (
	// maxObstacle bounds the rivals of an obstacle, so that all take little more memory than the class.
	maxObstacle = 256
	// maxWatchers does the same for watchers. Those that are forgotten wait for the next sweep.
	maxWatchers = 32
)

func newPeeling(t *teacher, checked *ledger) *peeling {
	concepts := len(t.store.ids())
	return &peeling{
		teacher:   t,
		checked:   checked,
		obstacles: make([]obstacle, concepts),
		queued:    bitset.New(concepts),
		watchers:  make([][]int32, concepts),
	}
}

// sweep removes concepts that k examples teach. If it removes none and the work has not ended,
// there is none.
func (p *peeling) sweep(k int) (removed bool, err error) {
	for _, l := range p.checked.first {
		p.enqueue(l.concept)
	}
	for len(p.queue) > 0 && !p.ended {
		c := p.queue[0]
		p.queue = p.queue[1:]
		p.queued.Remove(c)
		elements, ok := p.tryToTeach(c, k)
		if !ok {
			continue
		}
		if err := p.peel(lesson{c, elements}); err != nil {
			return false, err
		}
		removed = true
	}
	return removed, nil
}

func (p *peeling) enqueue(c int32) {
	if p.living.Has(c) && !p.queued.Has(c) {
		p.queued.Add(c)
		p.queue = append(p.queue, c)
	}
}

func (p *peeling) peel(l lesson) error {
	p.rivals.remove(l.concept)
	for _, watcher := range p.watchers[l.concept] {
		p.enqueue(watcher)
	}
	p.watchers[l.concept] = nil
	p.obstacles[l.concept] = obstacle{}
	return p.checked.advance(l)
}

// tryToTeach looks for k examples for c. Failure is the rule, so it first tries to prove that cheaply:
// by the last obstacle, and then by the rivals near it.
func (p *peeling) tryToTeach(c int32, k int) ([]int32, bool) {
	known := &p.obstacles[c]
	p.spend(fetchWork + len(known.rivals))
	stillStands := known.k >= k && p.living.HasAll(known.rivals)
	if stillStands {
		return nil, false
	}
	a := answer{verdict: hitting.GaveUp}
	if k == 1 {
		a = p.rivals.teachByOne(c)
	}
	if a.verdict == hitting.GaveUp {
		a = p.searchFromNear(c, k)
	}
	if a.verdict == hitting.Impossible {
		p.remember(c, k, a.core)
	}
	return a.elements, a.verdict == hitting.Found
}

func (p *peeling) searchFromNear(c int32, k int) answer {
	known := &p.obstacles[c]
	known.near = slices.DeleteFunc(known.near, func(d int32) bool { return !p.living.Has(d) })
	if len(known.near) > 0 {
		p.focusOn(c, known.near)
		a := p.tellFromWrittenDown(k, work.Unlimited)
		if a.verdict == hitting.Impossible {
			return a
		}
	}
	elements, ok := p.rivals.greedy(c, k)
	if ok {
		return answer{verdict: hitting.Found, elements: elements}
	}
	p.focusWithNearest(c)
	known.near = append(known.near[:0], p.writtenDown...)
	a := p.teach(k, work.Unlimited)
	for _, d := range a.core[:min(len(a.core), maxObstacle)] {
		if !slices.Contains(known.near, d) {
			known.near = append(known.near, d)
		}
	}
	return a
}

// remember makes the core the obstacle of c.
func (p *peeling) remember(c int32, k int, core []int32) {
	if len(core) > maxObstacle {
		return
	}
	known := &p.obstacles[c]
	known.k = k
	known.rivals = append(known.rivals[:0], core...)
	for _, d := range core {
		watchers := p.watchers[d]
		if len(watchers) == maxWatchers {
			watchers = slices.Delete(watchers, 0, maxWatchers/2) // the older half
		}
		p.watchers[d] = append(watchers, c)
	}
}
