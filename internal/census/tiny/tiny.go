// Package tiny decides the measures of classes whose concepts fit in one machine word.
//
// A concept gives each element its sign, so a teaching set is just a set of elements, and it
// excludes another concept when it meets their difference. Teaching with positive examples
// only restricts the elements that a concept may use.
//
// It repeats on single words what the engine does on bit sets, because a census asks millions of
// questions, each far shorter than the engine's set-up.
//
// Every question has a budget of work. A solver that has grown to its classes allocates nothing.
package tiny

import (
	"math/bits"
	"slices"

	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/measure"
)

// The largest classes that a solver takes.
const (
	MaxElements = 64
	maxConcepts = 1024 // the weights of all pairs then take 2 MiB
)

// budget is the work allowed for one question, a few milliseconds: a unit is a set looked at. Past it
// the general engine, which starts slowly but learns clauses, is the better bet.
const budget work.Units = 1 << 22

// An Answer is the reply to a question. Yes and No are proved.
type Answer int8

// The answers.
const (
	Unknown Answer = iota
	No
	Yes
)

// A Solver holds one class at a time. The zero value is ready for a class to be loaded.
type Solver struct {
	elements uint64   // the set of all elements
	rows     []uint64 // the distinct concepts, smallest first

	k       int
	signs   uint64     // all elements if negative examples are allowed, otherwise none
	lessons []uint64   // the teaching set of each concept
	work    work.Units // what is left of the budget
	sets    []uint64   // a stack of lists of sets to hit

	unsorted []uint64
	slots    []uint16 // a hash table of positions in unsorted, counted from 1
	order    []uint64 // the concepts in the order of recursive teaching

	columns []uint64 // the concepts that hold each element, or empty until they are needed
	cells   []uint64 // sets of concepts, in the layout of a binary heap
	counts  []int    // their sizes

	weights []uint16 // how much trouble each pair of concepts has given
	queue   []int    // concepts that may clash
	random  uint64
	pairs   []pair   // a stack of lists of pairs to separate
	choices []choice // a stack of partial maps
}

// LoadBalls makes the class the balls with a radius from least to most, in the graph where
// vertex v has the neighbours adjacent[v]. It reports whether the class is small enough.
func (s *Solver) LoadBalls(adjacent []uint64, least, most int) bool {
	s.unsorted = s.unsorted[:0]
	for v := range adjacent {
		ball := uint64(1) << v
		for rim, radius := ball, 0; ; radius++ {
			grown := ball
			for ; rim != 0; rim &= rim - 1 {
				grown |= adjacent[bits.TrailingZeros64(rim)]
			}
			// A ball that has stopped growing is also the ball of every larger radius.
			if radius >= least || grown == ball {
				s.unsorted = append(s.unsorted, ball)
			}
			if grown == ball || radius == most {
				break
			}
			ball, rim = grown, grown&^ball
		}
	}
	return s.load(len(adjacent), s.unsorted)
}

// LoadSets is load, and also returns the number of distinct sets.
func (s *Solver) LoadSets(elements int, sets []uint64) (distinct int, fits bool) {
	fits = len(sets) <= maxConcepts && s.load(elements, sets)
	return len(s.rows), fits
}

// load makes the class the given sets, which may repeat and which it may change. It reports
// whether the class is small enough.
func (s *Solver) load(elements int, sets []uint64) bool {
	s.elements, s.columns = 1<<elements-1, s.columns[:0]
	width := bits.Len(uint(len(sets))) + 2
	s.slots = resize(s.slots, 1<<width)
	clear(s.slots)
	var starts [MaxElements + 2]uint16
	distinct := sets[:0]
	for _, set := range sets {
		const goldenRatio = 0x9e3779b97f4a7c15 // Fibonacci hashing
		slot := int(set * goldenRatio >> (64 - width))
		for s.slots[slot] != 0 && distinct[s.slots[slot]-1] != set {
			slot = (slot + 1) & (len(s.slots) - 1)
		}
		if s.slots[slot] != 0 {
			continue
		}
		if len(distinct) == maxConcepts {
			return false
		}
		distinct = append(distinct, set)
		s.slots[slot] = uint16(len(distinct))
		starts[bits.OnesCount64(set)+1]++
	}
	for size := range elements {
		starts[size+1] += starts[size]
	}
	s.rows, s.lessons = resize(s.rows, len(distinct)), resize(s.lessons, len(distinct))
	for _, set := range distinct {
		start := &starts[bits.OnesCount64(set)]
		s.rows[*start] = set
		*start++
	}
	return true
}

// AtMost answers whether measure m of the class is at most k, for k ≥ 0.
func (s *Solver) AtMost(m measure.Measure, k int) Answer {
	if len(s.rows) < 2 || k >= bits.OnesCount64(s.elements) {
		return Yes
	}
	if k == 0 {
		return No
	}
	s.k = k
	s.work = budget
	s.sets = s.sets[:0]
	var answer Answer
	switch m {
	case measure.NCTDPlus:
		answer = s.teachWithoutClash(0)
	case measure.NCTD:
		answer = s.teachWithoutClash(s.elements)
	case measure.TD:
		answer = s.teachEachAlone()
	case measure.RTD:
		answer = s.teachInTurn()
	case measure.VCD:
		answer = s.shattersNoMore()
	}
	// A search that was cut short has proved nothing.
	if s.work < 0 {
		return Unknown
	}
	return answer
}

// ifChecked returns the answer if its witness passed the check. Otherwise the question goes to
// the general engine.
func ifChecked(passed bool, answer Answer) Answer {
	if !passed {
		return Unknown
	}
	return answer
}

func resize[T any](list []T, length int) []T { return slices.Grow(list[:0], length)[:length] }

func lowest(set uint64) uint64 { return set & -set }
