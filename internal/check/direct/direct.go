// Package direct checks a teaching map straight from the definitions.
//
// The solver lists concepts and finds their holders with package space. A fault there would hide
// the same clash from the solver and from a check that asks space too. So this package lists the
// concepts again and compares them by itself, and imports neither space nor the bit sets and
// searches under it. It keeps concepts as rows of bits (bits.go) or as lists (lists.go), and
// declines a class on which both would be slow.
package direct

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/memory"
	"github.com/nonclash/nonclash/internal/base/parallel"
)

// ErrTooCostly says that the map was not checked.
var ErrTooCostly = errors.New("the direct check would take too long")

const (
	// budget is a second, in the nanoseconds of the estimates.
	budget = 1e9
	// The check runs beside the solver's tables, so it takes only one part in memoryShare.
	memoryShare = 4
	// perChunk concepts or vertices pay for a thread's fetching the next ones.
	perChunk = 128
)

// A checker holds one map and its class.
type checker struct {
	ctx     context.Context
	class   *concept.Class
	m       concept.Map
	threads int
}

// A way is one way to keep the concepts, with estimates of its nanoseconds and bytes.
type way struct {
	time, bytes float64
	check       func() error
}

// Check returns nil if the map has one lesson for each distinct concept, all its examples are true,
// and no two concepts clash. Otherwise it returns the fault, ErrTooCostly or the context's error.
// For threads and memoryLimit, 0 means all that the machine has.
func Check(ctx context.Context, class *concept.Class, m concept.Map, threads int, memoryLimit int64) error {
	c := checker{ctx, class, m, parallel.Threads(threads)}
	ways := []way{c.byBits(), c.byLists()}
	if ways[1].time < ways[0].time {
		slices.Reverse(ways)
	}
	for _, w := range ways {
		if w.time > budget || memory.Admit(memoryShare*w.bytes, memoryLimit) != nil {
			continue
		}
		if err := w.check(); !errors.Is(err, ErrTooCostly) {
			return err
		}
	}
	return ErrTooCostly
}

// lessonsOf returns the lesson of each listed concept, once it has seen that there is just one, and
// that its examples are true.
func lessonsOf[T item](c checker, l *listing[T], holds func(row []T, v int32) bool) ([]*concept.Lesson, error) {
	lessons := make([]*concept.Lesson, len(l.rows))
	for i := range c.m {
		lesson := &c.m[i]
		number := l.number(lesson.Concept)
		switch {
		case number < 0:
			return nil, errors.New("the map teaches a concept that is not in the class")
		case lessons[number] != nil:
			return nil, fmt.Errorf("the concept %q is taught twice", c.class.Name(lesson.Concept))
		}
		lessons[number] = lesson
		holdsHere := func(v int32) bool { return holds(l.rows[number], v) }
		if err := c.checkTrue(lesson, holdsHere); err != nil {
			return nil, err
		}
	}
	if missing := slices.Index(lessons, nil); missing >= 0 {
		return nil, fmt.Errorf("the concept %q is missing from the map", c.class.Name(l.ids[missing]))
	}
	return lessons, c.ctx.Err()
}

func (c checker) checkTrue(lesson *concept.Lesson, holds func(v int32) bool) error {
	check := func(examples []int32, sign string, wanted bool) error {
		for _, v := range examples {
			if v < 0 || int(v) >= c.class.Elements() {
				return fmt.Errorf("%q has an example that is not an element", c.class.Name(lesson.Concept))
			}
			if holds(v) != wanted {
				return fmt.Errorf("the %s example %q is not true of %q",
					sign, c.class.ElementName(v), c.class.Name(lesson.Concept))
			}
		}
		return nil
	}
	if err := check(lesson.Positive, "positive", true); err != nil {
		return err
	}
	return check(lesson.Negative, "negative", false)
}

// fits reports whether a lesson's examples fit the concept whose elements are those that it holds.
func fits(lesson *concept.Lesson, holds func(v int32) bool) bool {
	for _, v := range lesson.Positive {
		if !holds(v) {
			return false
		}
	}
	return !slices.ContainsFunc(lesson.Negative, holds)
}

// A pair is two concepts that clash.
type pair [2]concept.ID

// firstClash runs the numbered tasks, so many at a time, and reports the clash that the first of them finds.
// Each thread makes its own function for them.
func (c checker) firstClash(tasks, chunk int, newFinder func() func(task int) *pair) error {
	clashes := make([]*pair, tasks)
	finders := make([]func(int) *pair, c.threads)
	err := parallel.For(c.ctx, c.threads, tasks, chunk, func(thread, from, to int) {
		if finders[thread] == nil {
			finders[thread] = newFinder()
		}
		for task := from; task < to; task++ {
			clashes[task] = finders[thread](task)
		}
	})
	if err != nil {
		return err
	}
	for _, clash := range clashes {
		if clash != nil {
			return fmt.Errorf("%q and %q clash: the examples of each fit the other",
				c.class.Name(clash[0]), c.class.Name(clash[1]))
		}
	}
	return nil
}
