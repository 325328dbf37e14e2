// Package hitting finds few elements that meet every one of some sets, or proves that there
// are none. The sets are few and wide, and arrive one by one.
package hitting

import (
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
)

// A Problem is a growing list of sets. It reuses its memory after Reset.
type Problem struct {
	// Choose picks one of some equally useful elements, given the first set that they meet.
	Choose func(set int, candidates bitset.Set) int32
	// Work counts the words read, over the problem's whole life.
	Work int64

	elements int
	sets     []bitset.Set
	weights  []int32

	candidates bitset.Set // empty between calls
	live, kept []liveWord
	hits, sole []int32
	open, loss []int32
}

type liveWord struct {
	bits uint64
	at   int
}

// NewProblem returns a problem with no sets over the given number of elements.
func NewProblem(elements int) *Problem {
	words := bitset.Words(elements)
	return &Problem{
		Choose:   func(_ int, candidates bitset.Set) int32 { return candidates.First() },
		elements: elements, candidates: bitset.New(elements),
		live: make([]liveWord, words+1), kept: make([]liveWord, words+1),
	}
}

// Reset removes all sets.
func (p *Problem) Reset() { p.sets, p.weights = p.sets[:0], p.weights[:0] }

// Len returns the number of sets.
func (p *Problem) Len() int { return len(p.sets) }

// Add appends a set and returns it, for the caller to overwrite with at least one element.
func (p *Problem) Add() bitset.Set {
	i := len(p.sets)
	p.sets, p.weights = slices.Grow(p.sets, 1)[:i+1], append(p.weights, 1)
	if p.sets[i] == nil {
		p.sets[i] = bitset.New(p.elements)
	}
	p.Work += int64(len(p.sets[i]))
	return p.sets[i]
}

// Cover returns an element of the first of the sets that meets as many of the others as it
// can, taking them in order.
func (p *Problem) Cover(sets []int32) int32 {
	live, kept, count := p.live, p.kept, 0
	for at, w := range p.sets[sets[0]] {
		live[count] = liveWord{w, at}
		count += int((w | -w) >> 63)
	}
	p.Work += int64(len(live))
	for _, i := range sets[1:] {
		set, left := p.sets[i], 0
		for _, word := range live[:count] {
			w := word.bits & set[word.at]
			kept[left] = liveWord{w, word.at}
			left += int((w | -w) >> 63)
		}
		p.Work += int64(count)
		if left > 0 {
			live, kept, count = kept, live, left
		}
	}
	for _, word := range live[:count] {
		p.candidates[word.at] = word.bits
	}
	v := p.Choose(int(sets[0]), p.candidates)
	for _, word := range live[:count] {
		p.candidates[word.at] = 0
	}
	return v
}

// Shrink tries to turn chosen, in place, into at most k ≥ 1 elements that meet every set. It
// drops the least missed element and covers what is then open, at most steps times; sets that
// stay open grow heavier. It changes as little as it can, the earliest elements first.
func (p *Problem) Shrink(chosen []int32, k, steps int) ([]int32, bool) {
	// A set with one hit is met by the element in sole.
	p.hits, p.sole = append(p.hits[:0], make([]int32, len(p.sets))...), append(p.sole[:0], make([]int32, len(p.sets))...)
	count := func(v, change int32) {
		for i, set := range p.sets {
			in := int32(set[v>>6] >> (uint32(v) & 63) & 1)
			p.hits[i] += change & -in
			p.sole[i] ^= v & -in
		}
		p.Work += 2 * int64(len(p.sets))
	}
	drop := func(among int) {
		p.loss = append(p.loss[:0], make([]int32, len(chosen))...)
		for i, hits := range p.hits {
			if hits == 1 {
				p.loss[slices.Index(chosen, p.sole[i])] += p.weights[i]
			}
		}
		least := slices.Index(p.loss, slices.Min(p.loss[:among]))
		count(chosen[least], -1)
		chosen = slices.Delete(chosen, least, least+1)
	}
	for _, v := range chosen {
		count(v, 1)
	}
	for len(chosen) > k {
		drop(len(chosen))
	}
	for step := 0; slices.Contains(p.hits, 0); step++ {
		if step == steps {
			return chosen, false
		}
		for i, hits := range p.hits {
			if hits == 0 {
				p.weights[i]++
			}
		}
		drop(max(len(chosen)-1, 1)) // the newest element stays, or the search would cycle
		p.open = p.open[:0]
		for i, hits := range p.hits {
			if hits == 0 {
				p.open = append(p.open, int32(i))
			}
		}
		slices.SortFunc(p.open, func(a, b int32) int { return int(p.weights[b]-p.weights[a])<<16 + int(b-a) })
		v := p.Cover(p.open)
		count(v, 1)
		chosen = append(chosen, v)
	}
	return chosen, true
}
