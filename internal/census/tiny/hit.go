package tiny

import (
	"math/bits"

	"github.com/nonclash/nonclash/internal/base/work"
)

// hit looks for at most k of the allowed elements that meet each of the sets from s.sets[from]
// on, and pops those sets. It is the branch and bound of engine/hitting, for sets of one word.
func (s *Solver) hit(from, k int, allowed uint64) (chosen uint64, ok bool) {
	sets := s.sets[from:]
	s.sets = s.sets[:from]
	if len(sets) == 0 {
		return 0, true
	}
	s.work -= work.Units(len(sets))
	if s.work < 0 {
		return 0, false
	}
	// narrowest packs the size of the smallest set above its position, to keep the loop free of
	// branches.
	common, narrowest := allowed, MaxElements<<16
	for i, set := range sets {
		common &= set
		narrowest = min(narrowest, bits.OnesCount64(set&allowed)<<16|i)
	}
	if common != 0 || k == 1 {
		return lowest(common), common != 0
	}
	options := sets[narrowest&0xffff] & allowed
	if k == 2 {
		return hitWithTwo(sets, options, allowed)
	}
	if disjoint(sets, options, allowed) > k {
		return 0, false
	}
	for ; options != 0 && !ok; options &= options - 1 {
		element := lowest(options)
		s.sets = s.sets[:from+len(sets)]
		rest, kept := s.reserve(len(sets)), 0
		for _, set := range sets {
			rest[kept] = set
			kept += one(set&element == 0)
		}
		s.sets = s.sets[:from+len(sets)+kept]
		chosen, ok = s.hit(from+len(sets), k-1, allowed)
		chosen |= element
		allowed &^= element
	}
	s.sets = s.sets[:from]
	return chosen, ok
}

// hitWithTwo looks for one of the options and one allowed element that together meet every set.
func hitWithTwo(sets []uint64, options, allowed uint64) (uint64, bool) {
	for ; options != 0; options &= options - 1 {
		first, second := bits.TrailingZeros64(options), allowed
		for _, set := range sets {
			second &= set | -(set >> (first & 63) & 1)
		}
		if second != 0 {
			return lowest(options) | lowest(second), true
		}
	}
	return 0, false
}

// disjoint counts sets, starting with first, of which no two share an allowed element.
func disjoint(sets []uint64, first, allowed uint64) int {
	count, used := 1, first
	for i := len(sets) - 1; i >= 0; i-- {
		if sets[i]&used == 0 {
			used |= sets[i] & allowed
			count++
		}
	}
	return count
}

// reserve returns room for more sets on top of the stack, without pushing them.
func (s *Solver) reserve(count int) []uint64 {
	top := len(s.sets)
	if top+count > cap(s.sets) {
		s.sets = append(s.sets, make([]uint64, count)...)[:top]
	}
	return s.sets[top : top+count]
}

// one turns a condition into a number without a branch: which sets pass a filter is too
// irregular for the processor to predict.
func one(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
