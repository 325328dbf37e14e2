package measure

import (
	"math"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/engine/hitting"
)

// A teacher finds examples that fit one concept and none of its rivals, the other living concepts.
// Those are elements that meet its difference from each: a hitting set. Only some rivals are written
// down as sets to hit, and more follow while a solution misses some.
type teacher struct {
	*search
	store  store
	rivals rivals
	core   []int32 // of the last answer
}

// A search is what a teacher shares with its store's view of the rivals.
type search struct {
	*pace
	living bitset.Set

	// The problem is to tell the concept in focus from the rivals written down.
	problem     *hitting.Problem
	focus       int32
	writtenDown []int32
}

// rivals is the part of teaching that depends on the store. The next call may overwrite a list of
// rivals that one returns.
type rivals interface {
	// remove takes c from the living, and restore brings all back.
	remove(c int32)
	restore()

	// greedy returns a lesson for c. It gives up beyond limit elements, or when the work ends.
	greedy(c int32, limit int) (elements []int32, ok bool)
	// teachByOne is teach for k = 1 where the store has a quicker way. Otherwise it gives up.
	teachByOne(c int32) answer

	// refocus hears that the focus has changed, and that nothing is written down.
	refocus()
	// decide solves the problem, as hitting.Problem.Decide does, and returns the store's elements.
	decide(k int, budget work.Units) (hitting.Verdict, []int32, bitset.Set)
	// nearest returns some rivals of the focus, at most so many, that differ little from it.
	nearest(most int) []int32
	// missed returns near rivals that the elements do not exclude: at most so many, and one if there is one.
	missed(elements []int32, most int) []int32
	// disjoint returns some rivals of which no element excludes two. Each needs an example of its own.
	disjoint() []int32
}

// An answer says whether some number of examples teach a concept.
type answer struct {
	verdict  hitting.Verdict
	elements []int32 // if they do
	core     []int32 // if they do not: rivals that show it, until the next question
}

func newTeacher(s store, p *pace) *teacher {
	shared := &search{pace: p, living: everyNumber(len(s.ids())), problem: hitting.NewProblem(0)}
	return &teacher{search: shared, store: s, rivals: s.newRivals(shared)}
}

// greedyForAll returns a lesson for each concept, or nil if the work ends first. It shows each to
// made as it goes.
func (t *teacher) greedyForAll(made func(lesson)) []lesson {
	lessons := make([]lesson, len(t.store.ids()))
	for c := range int32(len(lessons)) {
		elements, ok := t.rivals.greedy(c, math.MaxInt)
		if !ok {
			return nil
		}
		lessons[c] = lesson{c, elements}
		made(lessons[c])
	}
	return lessons
}

// focusOn starts a problem for concept c, with the given rivals written down.
func (t *teacher) focusOn(c int32, rivals []int32) {
	t.focus = c
	t.writtenDown = append(t.writtenDown[:0], rivals...)
	t.rivals.refocus()
}

// nearRivals is how many rivals are written down at first. They mostly decide the question.
const nearRivals = 48

// focusWithNearest starts a problem for concept c, with its near rivals written down.
func (t *teacher) focusWithNearest(c int32) {
	t.focusOn(c, nil)
	t.writtenDown = append(t.writtenDown, t.rivals.nearest(nearRivals)...)
}

// tellFromWrittenDown looks for k elements that tell the focus from the rivals written down.
func (t *teacher) tellFromWrittenDown(k int, budget work.Units) answer {
	before := t.problem.Work
	verdict, elements, core := t.rivals.decide(k, budget)
	t.spend(int(min(t.problem.Work-before, workPerLook))) // a longer search has looked for itself
	if verdict != hitting.Impossible {
		return answer{verdict: verdict, elements: elements}
	}
	t.core = t.core[:0]
	for position := range core.All() {
		t.core = append(t.core, t.writtenDown[position])
	}
	return answer{verdict: verdict, core: t.core}
}

// teach looks for k elements that tell the focus from all its rivals.
func (t *teacher) teach(k int, budget work.Units) answer {
	if k == 1 {
		quick := t.rivals.teachByOne(t.focus)
		if quick.verdict != hitting.GaveUp {
			return quick
		}
	}
	end := t.problem.Work + budget
	for {
		before := t.problem.Work
		a := t.tellFromWrittenDown(k, end-before)
		if a.verdict != hitting.Found {
			return a
		}
		// The problem at most doubles, so that the searches before the last cost little beside that.
		missed := t.rivals.missed(a.elements, max(len(t.writtenDown), nearRivals))
		if t.ended {
			return answer{verdict: hitting.GaveUp}
		}
		if len(missed) == 0 {
			return a
		}
		t.writtenDown = append(t.writtenDown, missed...)
		if t.problem.Work-before > firstBudget {
			t.writeDownNearest(2 * len(t.writtenDown))
		}
	}
}

// writeDownNearest writes down further rivals until there are so many. Once a search is costly, it must
// not be repeated for every few that it missed.
func (t *teacher) writeDownNearest(total int) {
	known := make(bitset.Set, len(t.living))
	for _, d := range t.writtenDown {
		known.Add(d)
	}
	for _, d := range t.rivals.nearest(total) {
		if len(t.writtenDown) < total && !known.Has(d) {
			t.writtenDown = append(t.writtenDown, d)
		}
	}
}
