package measure

import (
	"math"
	"slices"
)

// The greedy lesson starts with the scarcest member, which leaves only its holders. While those are
// many, further members thin them out, rarest first. The last few are excluded with more care. If many
// hold all members, only negative examples can exclude them, and one pass finds those.
const (
	// fewRivals is the most that get that care, which costs a count over all of them for each example.
	fewRivals = 64
	// candidatesPerSign bounds the examples that are counted, so that a hub costs no more than another rival.
	candidatesPerSign = 12
)

func (r *listRivals) greedy(c int32, limit int) (elements []int32, ok bool) {
	if r.alive == 1 {
		return nil, true
	}
	elements = slices.Clone(r.scarcestMember(c))
	fitting := r.fitting(lesson{c, elements}, math.MaxInt)
	untried := r.Members(c)
	for len(fitting) > 0 && len(elements) < limit && !r.ended {
		before := len(fitting)
		switch {
		case len(fitting) <= fewRivals:
			v := r.mostExcluding(c, fitting)
			positive := r.holds(c, v)
			fitting = slices.DeleteFunc(fitting, func(d int32) bool { return r.holds(d, v) != positive })
			elements = append(elements, v)
		case len(untried) > 0:
			r.spend(len(fitting))
			fitting = r.finder.Narrow(fitting, untried[0])
			if len(fitting) < before {
				elements = append(elements, untried[0])
			}
			untried = untried[1:]
		default:
			elements = append(elements, r.excludeSupersets(c, fitting, limit-len(elements))...)
			fitting = nil
		}
	}
	return elements, len(fitting) == 0 && len(elements) <= limit && !r.ended
}

// mostExcluding returns, of some elements that tell c from the first of the rivals, the one that tells it
// from most of them.
func (r *listRivals) mostExcluding(c int32, rivals []int32) int32 {
	candidates := r.selected
	candidates.clear()
	for _, v := range r.Members(c) {
		if len(candidates.elements) == candidatesPerSign {
			break
		}
		r.spend(lookUpWork)
		if !r.holds(rivals[0], v) {
			candidates.add(v)
		}
	}
	positives := len(candidates.elements)
	for v := range r.surplus(rivals[0], c) {
		if len(candidates.elements) == positives+candidatesPerSign {
			break
		}
		candidates.add(v)
	}

	excluded := append(r.tally[:0], make([]int32, len(candidates.elements))...)
	r.tally = excluded
	for _, d := range rivals {
		candidates.heldBy(d, func(position int32) bool {
			excluded[position]++
			return true
		})
	}
	for position, holders := range excluded[:positives] {
		excluded[position] = int32(len(rivals)) - holders
	}
	return candidates.elements[slices.Index(excluded, slices.Max(excluded))]
}

// excludeSupersets returns negative examples for c that exclude them all, or stops at one more than limit.
// Small supersets leave the least choice, so they come first, and each gives its commonest element.
func (r *listRivals) excludeSupersets(c int32, supersets []int32, limit int) []int32 {
	slices.Sort(supersets)
	negative := r.selected
	negative.clear()
	for _, d := range supersets {
		if len(negative.elements) > limit || r.ended {
			break
		}
		if negative.meets(d) {
			continue
		}
		for v := range r.surplus(d, c) {
			negative.add(v)
			break
		}
	}
	return negative.elements
}
