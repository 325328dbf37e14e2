package space

import (
	"context"
	"fmt"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/parallel"
	"github.com/nonclash/nonclash/internal/base/slab"
)

// A thread takes so many concepts at a time: enough to pay for fetching the next chunk, and few enough
// for the threads to end together.
const (
	lessonsPerChunk  = 4096
	checksPerChunk   = 256
	rechecksPerChunk = 16
)

// A MapError says why a teaching map is not valid.
type MapError struct{ Reason string }

func (e *MapError) Error() string { return e.Reason }

func mapErrorf(format string, args ...any) error { return &MapError{fmt.Sprintf(format, args...)} }

func clashError(a, b concept.Name) error {
	return mapErrorf("%q and %q clash: the examples of each fit the other", a, b)
}

// Check returns nil if the map has one lesson for each distinct concept, all its examples are
// true, and no two concepts clash. Otherwise it returns a *MapError, or the context's error.
func (x *Index) Check(ctx context.Context, m concept.Map) error {
	teaching, err := x.Teaching(m)
	if err != nil {
		return err
	}
	// Concepts of different parts share no element, so they clash only if neither has an example.
	var bare []concept.Name
	for i, part := range x.Parts {
		if err := part.Check(ctx, teaching[i], nil, x.options.Threads); err != nil {
			return err
		}
		if c := slices.IndexFunc(teaching[i], func(examples []int32) bool { return len(examples) == 0 }); c >= 0 {
			bare = append(bare, part.Name(int32(c)))
		}
	}
	if len(bare) > 1 {
		return clashError(bare[0], bare[1])
	}
	return nil
}

// Teaching returns the examples that m gives each concept of each part, in the part's numbers.
// It returns a *MapError unless every concept has one lesson, with examples from its part.
func (x *Index) Teaching(m concept.Map) ([][][]int32, error) {
	teaching, total := make([][][]int32, len(x.Parts)), 0
	for i, part := range x.Parts {
		teaching[i] = slab.Make[[]int32](part.Concepts())
	}
	for i := range m {
		total += len(m[i].Positive) + len(m[i].Negative)
	}
	store := make([]int32, 0, total)
	for _, lesson := range m {
		part, c := x.Locate(lesson.Concept)
		if c < 0 {
			return nil, mapErrorf("the map teaches a concept that is not in the class")
		}
		if teaching[part][c] != nil {
			return nil, mapErrorf("the concept %q is taught twice", x.class.Name(lesson.Concept))
		}
		if len(lesson.Negative) > 0 && !x.options.Signed {
			return nil, mapErrorf("%q has a negative example, and only positive ones are allowed",
				x.class.Name(lesson.Concept))
		}
		for sign, elements := range [][]int32{lesson.Positive, lesson.Negative} {
			for _, v := range elements {
				if v < 0 || int(v) >= x.class.Elements() {
					return nil, mapErrorf("%q has an example that is not an element", x.class.Name(lesson.Concept))
				}
				at := x.element(v ^ int32(-sign))
				store = append(store, at.number)
				inPart := at.number >= 0 && int(at.part) == part
				if !inPart || !x.Parts[part].Fits(c, store[len(store)-1:]) {
					return nil, mapErrorf("the %s example %q is not true of %q",
						[]string{"positive", "negative"}[sign], x.class.ElementName(v), x.class.Name(lesson.Concept))
				}
			}
		}
		slices.Sort(store) // rarest first
		teaching[part][c], store = slices.Clip(store), store[len(store):]
	}
	for i, part := range x.Parts {
		if c := slices.IndexFunc(teaching[i], func(examples []int32) bool { return examples == nil }); c >= 0 {
			return nil, mapErrorf("the concept %q is missing from the map", part.Name(int32(c)))
		}
	}
	return teaching, nil
}

// Map is the inverse of Teaching. Each lesson's examples are in increasing order.
func (x *Index) Map(teaching [][][]int32) concept.Map {
	m := concept.Map(slab.Make[concept.Lesson](x.Concepts()))
	rest := m
	for i, part := range x.Parts {
		_ = parallel.For(context.Background(), x.options.Threads, part.Concepts(), lessonsPerChunk, func(_, from, to int) {
			total := 0
			for _, examples := range teaching[i][from:to] {
				total += len(examples)
			}
			store := make([]int32, total)
			for c := from; c < to; c++ {
				own := store[:len(teaching[i][c]):len(teaching[i][c])]
				store = store[len(own):]
				rest[c] = part.lesson(int32(c), teaching[i][c], own)
			}
		})
		rest = rest[part.Concepts():]
	}
	return m
}

func (p *Part) lesson(c int32, examples, store []int32) concept.Lesson {
	for j, v := range examples {
		store[j] = p.Sources[v]
	}
	slices.Sort(store)
	mirrors, _ := slices.BinarySearch(store, 0)
	lesson := concept.Lesson{Concept: p.IDs[c], Positive: store[mirrors:]}
	if mirrors > 0 {
		lesson.Negative = store[:mirrors:mirrors]
		slices.Reverse(lesson.Negative)
		for j := range lesson.Negative {
			lesson.Negative[j] = ^lesson.Negative[j]
		}
	}
	return lesson
}

// Check returns a *MapError if an example is false or two concepts of the part clash. Given
// the concepts that changed since the teaching last passed, it checks only those.
//
// It visits only the pairs in which one concept's examples fit the other.
func (p *Part) Check(ctx context.Context, teaching [][]int32, changed []int32, threads int) error {
	count, chunk := len(teaching), checksPerChunk
	if changed != nil {
		count, chunk = len(changed), rechecksPerChunk
	}
	type worker struct {
		finder  Finder
		holders []int32
		at      int32
		fault   error
	}
	workers := make([]worker, threads)
	err := parallel.For(ctx, threads, count, chunk, func(number, from, to int) {
		w := workers[number]
		if w.finder == nil {
			w.finder = p.NewFinder()
		}
		for i := from; i < to && w.fault == nil; i++ {
			c, limit := int32(i), int32(i)
			if changed != nil {
				c, limit = changed[i], int32(len(teaching))
			}
			w.at = c
			if !p.Fits(c, teaching[c]) {
				w.fault = mapErrorf("an example is not true of %q", p.Name(c))
			}
			w.holders = w.finder.Holders(teaching[c], limit, w.holders[:0])
			for _, d := range w.holders {
				if d != c && p.Fits(c, teaching[d]) {
					w.fault = clashError(p.Name(d), p.Name(c))
					break
				}
			}
		}
		workers[number] = w
	})
	// The earliest fault is the same on every run.
	first := worker{at: int32(len(teaching)), fault: err}
	for _, w := range workers {
		if w.fault != nil && w.at < first.at {
			first = w
		}
	}
	return first.fault
}
