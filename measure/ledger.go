package measure

import (
	"errors"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
)

// A lesson is a teaching set. Its concept gives the elements their signs.
type lesson struct {
	concept  int32
	elements []int32
}

// A ledger holds a checked lesson for each concept. Each is checked as it comes in, since a check of
// them all at the end could long outlast the context.
type ledger struct {
	store store
	fits  fitCounter

	// The map is the lessons in front, and then those of the first lessons whose concepts still wait.
	front, first []lesson
	waiting      bitset.Set
}

var (
	errLessonFitsAnother = errors.New("internal error: a teaching set does not single out its concept")
	errLessonMissing     = errors.New("internal error: a concept has no teaching set")
)

// newLedger checks that each concept has a lesson that fits no other, or with inTurn no later one. It
// keeps the lessons. It returns nil if the work has ended or ends first.
func newLedger(s store, p *pace, lessons []lesson, inTurn bool) (*ledger, error) {
	concepts := len(s.ids())
	g := &ledger{store: s, fits: s.newFitCounter(p), first: lessons, waiting: everyNumber(concepts)}
	untaught := everyNumber(concepts)
	among := g.waiting
	if inTurn {
		among = untaught
	}
	for _, l := range lessons {
		if p.ended {
			break
		}
		if !untaught.Has(l.concept) || g.fits(l, among) != 1 {
			return nil, errLessonFitsAnother
		}
		untaught.Remove(l.concept)
	}
	if p.ended {
		return nil, nil
	}
	if untaught.First() >= 0 {
		return nil, errLessonMissing
	}
	return g, nil
}

// replace changes the elements of the i-th of the first lessons to some that fit no other concept.
func (g *ledger) replace(i int, elements []int32) error {
	l := lesson{g.first[i].concept, elements}
	if len(g.front) > 0 || g.fits(l, g.waiting) != 1 {
		return errLessonFitsAnother
	}
	g.first[i] = l
	return nil
}

// advance teaches a concept ahead of all that wait. Those then have fewer later concepts, so their
// lessons stay good.
func (g *ledger) advance(l lesson) error {
	if !g.waiting.Has(l.concept) || g.fits(l, g.waiting) != 1 {
		return errLessonFitsAnother
	}
	g.front = append(g.front, l)
	g.waiting.Remove(l.concept)
	return nil
}

// inOrder yields the lessons of the map.
func (g *ledger) inOrder(yield func(lesson) bool) {
	for _, l := range g.front {
		if !yield(l) {
			return
		}
	}
	for _, l := range g.first {
		if g.waiting.Has(l.concept) && !yield(l) {
			return
		}
	}
}

func (g *ledger) dimension() int {
	most := 0
	for l := range g.inOrder {
		most = max(most, len(l.elements))
	}
	return most
}

// teachingMap returns the lessons in the class's terms.
func (g *ledger) teachingMap() concept.Map {
	ids, sources := g.store.ids(), g.store.sources()
	m := make(concept.Map, 0, len(ids))
	for l := range g.inOrder {
		entry := concept.Lesson{Concept: ids[l.concept]}
		for _, v := range l.elements {
			if g.store.holds(l.concept, v) {
				entry.Positive = append(entry.Positive, sources[v])
			} else {
				entry.Negative = append(entry.Negative, sources[v])
			}
		}
		m = append(m, entry)
	}
	return m
}
