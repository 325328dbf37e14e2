package measure

import (
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/check/space"
)

// lists is a store in linear memory. Its elements are numbered rarest first.
//
// Two things must not be read without need: the holders of a common element, and the members of a
// large concept. So a search starts from the holders of a rare element, and looks up its few elements
// in a long list.
type lists struct {
	labels
	*space.Sparse
	finder      space.Finder
	memoryLimit int64
}

func newLists(part *space.Part, memoryLimit int64) *lists {
	return &lists{
		labels:      labels{part.IDs, part.Sources},
		Sparse:      part.Space.(*space.Sparse),
		finder:      part.NewFinder(),
		memoryLimit: memoryLimit,
	}
}

func (s *lists) holds(c, v int32) bool { return s.Fits(c, []int32{v}) }

// firstOrder puts the largest concepts first. The members of each then fit no later one.
func (s *lists) firstOrder(*teacher) []lesson {
	lessons := make([]lesson, s.Concepts())
	for c := range int32(len(lessons)) {
		lessons[c] = lesson{c, s.Members(c)}
	}
	slices.Reverse(lessons)
	return lessons
}

func (s *lists) newFitCounter(p *pace) fitCounter {
	examples := s.newSieve(p)
	var candidates []int32
	return func(l lesson, among bitset.Set) int {
		examples.load(l)
		candidates = candidates[:0]
		if len(examples.positive) == 0 {
			candidates = among.AppendTo(candidates)
			p.spend(len(among))
		} else {
			holders := s.Holders(examples.positive[0])
			candidates = appendAmong(candidates, holders, among)
			p.spend(fetchWork + len(holders))
		}
		return len(examples.sift(candidates))
	}
}

// appendAmong appends the concepts that are in the set.
func appendAmong(out, concepts []int32, set bitset.Set) []int32 {
	for _, c := range concepts {
		if set.Has(c) {
			out = append(out, c)
		}
	}
	return out
}

// A sieve keeps the concepts that the examples of one lesson fit.
type sieve struct {
	*lists
	*pace
	positive []int32 // rarest first
	negative *selection
}

func (s *lists) newSieve(p *pace) *sieve {
	return &sieve{lists: s, pace: p, negative: s.newSelection(p)}
}

func (s *sieve) load(l lesson) {
	s.positive = s.positive[:0]
	s.negative.clear()
	for _, v := range l.elements {
		if s.holds(l.concept, v) {
			s.positive = append(s.positive, v)
		} else {
			s.negative.add(v)
		}
	}
	slices.Sort(s.positive)
	s.spend(fetchWork + len(l.elements))
}

// sift works in place, on concepts that hold the first positive example if there is one.
func (s *sieve) sift(concepts []int32) []int32 {
	for _, v := range s.positive[min(1, len(s.positive)):] {
		s.spend(fetchWork + len(concepts))
		concepts = s.finder.Narrow(concepts, v)
	}
	if len(s.negative.elements) == 0 {
		return concepts
	}
	return slices.DeleteFunc(concepts, s.negative.meets)
}

// A selection gives a few elements positions, in the order in which they are added.
type selection struct {
	*lists
	*pace
	elements []int32
	place    []int32 // by element: its position counted from 1, or 0
}

func (s *lists) newSelection(p *pace) *selection {
	return &selection{lists: s, pace: p, place: make([]int32, s.Elements())}
}

func (s *selection) clear() {
	for _, v := range s.elements {
		s.place[v] = 0
	}
	s.elements = s.elements[:0]
}

func (s *selection) has(v int32) bool { return s.place[v] != 0 }

func (s *selection) add(v int32) {
	if !s.has(v) {
		s.elements = append(s.elements, v)
		s.place[v] = int32(len(s.elements))
	}
}

// lookUpWork is the work of finding an element in a list, where reading one item is 1.
const lookUpWork = 8

// heldBy yields the positions of the elements that c holds, until yield returns false.
func (s *selection) heldBy(c int32, yield func(position int32) bool) {
	members := s.Members(c)
	s.spend(fetchWork + min(len(members), lookUpWork*len(s.elements)))
	if len(members) > lookUpWork*len(s.elements) {
		for position, v := range s.elements {
			if s.holds(c, v) && !yield(int32(position)) {
				return
			}
		}
		return
	}
	// The commonest elements are the likeliest to be selected.
	for _, v := range slices.Backward(members) {
		if s.has(v) && !yield(s.place[v]-1) {
			return
		}
	}
}

// meets reports whether c holds one of the elements.
func (s *selection) meets(c int32) (found bool) {
	s.heldBy(c, func(int32) bool {
		found = true
		return false
	})
	return found
}

// countHeldBy returns how many of the elements c holds.
func (s *selection) countHeldBy(c int32) (count int) {
	s.heldBy(c, func(int32) bool {
		count++
		return true
	})
	return count
}
