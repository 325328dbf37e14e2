// Package hitting finds few elements that meet every one of some sets, or proves that there
// are none. The sets are few and wide, and arrive one by one.
//
// Cover picks one element greedily, Shrink is a local search, and Exact and Decide are branch and
// bound. All four cost next to nothing to set up, since most problems take microseconds. For the few
// that resist them there is BranchAndCut (solver.go), with linear programs and symmetry.
//
// They serve the nested bound, the greedy map, trimming, identify, TD and RTD. Only the census has a search of
// its own, for sets of one machine word, in census/tiny.
package hitting

import (
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
)

// A Problem is a growing list of sets. It reuses its memory after Reset.
type Problem struct {
	// Choose picks one of some equally useful elements, given the first set that they meet.
	Choose func(set int, candidates bitset.Set) int32
	// Work counts over the problem's whole life.
	Work work.Units

	elements int
	sets     []bitset.Set

	// Scratch space of Cover.
	candidates bitset.Set // empty between calls
	live, kept []liveWord

	shrinking shrinking
	solver    *solver // of BranchAndCut, until the sets change
	isHard    bool    // see Prove
}

// A liveWord is a word of a bit set that is not zero.
type liveWord struct {
	bits uint64
	at   int
}

// NewProblem returns a problem with no sets over the given number of elements.
func NewProblem(elements int) *Problem {
	p := &Problem{Choose: func(_ int, candidates bitset.Set) int32 { return candidates.First() }}
	p.Reset(elements)
	return p
}

// Reset removes all sets, and sets the number of elements.
func (p *Problem) Reset(elements int) {
	p.sets = p.sets[:0]
	p.shrinking.weights = p.shrinking.weights[:0]
	p.shrinking.intersected = 0
	p.elements = elements
	p.isHard = false
	p.solver = nil
	if words := bitset.Words(elements); len(p.live) <= words {
		p.candidates = bitset.New(elements)
		p.live = make([]liveWord, words+1)
		p.kept = make([]liveWord, words+1)
	}
}

// Len returns the number of sets.
func (p *Problem) Len() int { return len(p.sets) }

// Add appends a set and returns it, for the caller to overwrite with at least one element.
func (p *Problem) Add() bitset.Set {
	i := len(p.sets)
	p.sets = slices.Grow(p.sets, 1)[:i+1]
	p.sets[i] = p.sets[i].Resized(p.elements)
	p.shrinking.weights = append(p.shrinking.weights, 1)
	p.solver = nil
	p.Work += work.Units(len(p.sets[i]))
	return p.sets[i]
}

// Implies reports whether one of the sets lies inside the given one, which then need not be added.
func (p *Problem) Implies(set bitset.Set) bool {
	for i, own := range p.sets {
		if own.SubsetOf(set) {
			p.Work += work.Units((i + 1) * (1 + len(set)/2)) // on average a test stops halfway
			return true
		}
	}
	p.Work += work.Units(len(p.sets) * (1 + len(set)/2))
	return false
}

// Cover returns an element of the first of the sets that meets as many of the others as it
// can, taking them in order.
func (p *Problem) Cover(sets []int32) int32 {
	// The intersection soon has few words that are not zero, so only those are kept.
	live, kept := p.live, p.kept
	count := 0
	for at, w := range p.sets[sets[0]] {
		live[count] = liveWord{w, at}
		count += oneUnlessZero(w)
	}
	words := bitset.Words(p.elements)
	p.Work += work.Units(words + 1)
	for _, i := range sets[1:] {
		set, left := p.sets[i], 0
		for _, word := range live[:count] {
			w := word.bits & set[word.at]
			kept[left] = liveWord{w, word.at}
			left += oneUnlessZero(w)
		}
		p.Work += work.Units(count)
		if left > 0 {
			live, kept = kept, live
			count = left
		}
	}
	for _, word := range live[:count] {
		p.candidates[word.at] = word.bits
	}
	v := p.Choose(int(sets[0]), p.candidates[:words])
	for _, word := range live[:count] {
		p.candidates[word.at] = 0
	}
	return v
}

// oneUnlessZero has no branch, which the processor would guess wrong half of the time.
func oneUnlessZero(w uint64) int { return int((w | -w) >> 63) }
