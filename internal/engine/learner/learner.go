// Package learner finds the concept that a sample teaches: the one whose teaching set lies in the
// sample and which the whole sample fits.
//
// It never lists the members of all concepts. Each lesson is filed under its rarest example, so
// a sample meets only the lessons that it might contain, and balls are tested by distance.
package learner

import (
	"slices"
	"sync"

	"github.com/nonclash/nonclash/concept"
)

// An Example is element v as a positive example, or ^v as a negative one.
type Example = int32

// Examples returns a lesson's teaching set, positive examples first.
func Examples(lesson concept.Lesson) []Example {
	examples := slices.Clone(lesson.Positive)
	for _, v := range lesson.Negative {
		examples = append(examples, ^v)
	}
	return examples
}

// Element returns the element that an example shows.
func Element(x Example) int32 { return max(x, ^x) }

// slot numbers the examples from 0.
func slot(x Example) int { return 2*int(Element(x)) + int(uint32(x)>>31) }

// A Learner answers samples with positions in its map. It is safe for concurrent use.
type Learner struct {
	Class *concept.Class
	Map   concept.Map

	// The lessons whose rarest example has slot s are filed[starts[s]:starts[s+1]].
	starts, filed []int32
	empty         []int32 // the lessons with no example
	scratch       sync.Pool
}

// scratch is the memory of one query. It is left clean, so that a query takes time in
// proportion to what it touches and not to the class.
type scratch struct {
	given []bool // by slot
	ruler *ruler // nil for a class of sets
}

// New indexes a map of the class.
func New(class *concept.Class, lessons concept.Map) *Learner {
	slots := 2 * class.Elements()
	uses := make([]int32, slots)
	for _, lesson := range lessons {
		for _, v := range lesson.Positive {
			uses[slot(v)]++
		}
		for _, v := range lesson.Negative {
			uses[slot(^v)]++
		}
	}
	l := &Learner{Class: class, Map: lessons, starts: make([]int32, slots+2)}
	for i, lesson := range lessons {
		if s := rarest(lesson, uses); s >= 0 {
			l.starts[s+2]++
		} else {
			l.empty = append(l.empty, int32(i))
		}
	}
	for s := 2; s < len(l.starts); s++ {
		l.starts[s] += l.starts[s-1]
	}
	l.filed = make([]int32, len(lessons)-len(l.empty))
	for i, lesson := range lessons {
		if s := rarest(lesson, uses); s >= 0 {
			l.filed[l.starts[s+1]] = int32(i)
			l.starts[s+1]++
		}
	}
	var shared *hubs
	if g := class.Graph(); g != nil {
		_, largest := class.Radii()
		shared = findHubs(g, int32(largest))
	}
	l.scratch.New = func() any {
		s := &scratch{given: make([]bool, slots)}
		if shared != nil {
			s.ruler = newRuler(shared)
		}
		return s
	}
	return l
}

// rarest returns the slot of the lesson's least used example, or -1 if it has none.
func rarest(lesson concept.Lesson, uses []int32) int {
	best := -1
	offer := func(s int) {
		if best < 0 || uses[s] < uses[best] {
			best = s
		}
	}
	for _, v := range lesson.Positive {
		offer(slot(v))
	}
	for _, v := range lesson.Negative {
		offer(slot(^v))
	}
	return best
}

// Learn returns the lesson that the sample teaches, and whether there is one.
func (l *Learner) Learn(sample []Example) (int32, bool) {
	candidates := l.Within(sample)
	// An example that refutes one candidate usually refutes many.
	for len(candidates) > 0 {
		last := candidates[len(candidates)-1]
		x, found := l.Counterexample(l.Map[last].Concept, sample)
		if !found {
			return last, true
		}
		candidates = l.Fitting(candidates[:len(candidates)-1], x)
	}
	return 0, false
}

// Within returns the lessons whose teaching sets lie in the sample.
func (l *Learner) Within(sample []Example) []int32 {
	s := l.scratch.Get().(*scratch)
	defer l.scratch.Put(s)
	found := slices.Clone(l.empty)
	for _, x := range sample {
		if at := slot(x); !s.given[at] {
			s.given[at] = true
			found = append(found, l.filed[l.starts[at]:l.starts[at+1]]...)
		}
	}
	found = slices.DeleteFunc(found, func(i int32) bool {
		return slices.ContainsFunc(l.Map[i].Positive, func(v int32) bool { return !s.given[slot(v)] }) ||
			slices.ContainsFunc(l.Map[i].Negative, func(v int32) bool { return !s.given[slot(^v)] })
	})
	for _, x := range sample {
		s.given[slot(x)] = false
	}
	return found
}

// Counterexample returns an example that does not fit the concept, and whether there is one.
func (l *Learner) Counterexample(id concept.ID, sample []Example) (Example, bool) {
	s := l.scratch.Get().(*scratch)
	defer l.scratch.Put(s)
	holds := func(v int32) bool { return l.setHolds(id, v) }
	if s.ruler != nil {
		s.ruler.place(id.Index)
		holds = func(v int32) bool { return s.ruler.reaches(v, id.Radius) }
	}
	for _, x := range sample {
		if holds(Element(x)) != (x >= 0) {
			return x, true
		}
	}
	return 0, false
}

// Fitting drops from lessons, in place, those whose concept the example does not fit.
func (l *Learner) Fitting(lessons []int32, x Example) []int32 {
	s := l.scratch.Get().(*scratch)
	defer l.scratch.Put(s)
	v := Element(x)
	holds := func(id concept.ID) bool { return l.setHolds(id, v) }
	if s.ruler != nil {
		s.ruler.place(v)
		holds = func(id concept.ID) bool { return s.ruler.reaches(id.Index, id.Radius) }
	}
	return slices.DeleteFunc(lessons, func(i int32) bool { return holds(l.Map[i].Concept) != (x >= 0) })
}

func (l *Learner) setHolds(id concept.ID, v int32) bool {
	_, found := slices.BinarySearch(l.Class.Sets()[id.Index].Members, v)
	return found
}

// Consistent returns, in order, the lessons whose concepts the whole sample fits.
func (l *Learner) Consistent(sample []Example) []int32 {
	lessons := make([]int32, len(l.Map))
	for i := range lessons {
		lessons[i] = int32(i)
	}
	// Each search settles one example or one concept, whichever are fewer.
	for ; len(sample) > 0 && len(sample) <= len(lessons); sample = sample[1:] {
		lessons = l.Fitting(lessons, sample[0])
	}
	if len(sample) == 0 {
		return lessons
	}
	return slices.DeleteFunc(lessons, func(i int32) bool {
		_, refuted := l.Counterexample(l.Map[i].Concept, sample)
		return refuted
	})
}

// Describe returns the sample that labels every element as the concept does.
func (l *Learner) Describe(id concept.ID) []Example {
	sample := make([]Example, l.Class.Elements())
	for v := range sample {
		sample[v] = ^int32(v)
	}
	for _, v := range l.Class.Members(id) {
		sample[v] = v
	}
	return sample
}

// Find returns the lesson of a concept, under whichever of its names the map has it.
func (l *Learner) Find(id concept.ID) (int32, bool) { return l.Learn(l.Describe(id)) }
