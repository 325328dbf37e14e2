package tiny

import (
	"math"
	"math/bits"

	"github.com/nonclash/nonclash/internal/base/work"
)

// repair swaps examples, one at a time, until no pair clashes or the steps run out. Of each
// pair that clashes, at least one concept is in the queue.
//
// This is the weighted local search of engine/local, for lessons of one word.
func (s *Solver) repair(steps int) bool {
	for len(s.queue) > 0 {
		if steps == 0 || s.work < 0 {
			return false
		}
		at := s.draw(len(s.queue))
		c := s.queue[at]
		d := s.clashing(c)
		if d < 0 {
			s.queue[at] = s.queue[len(s.queue)-1]
			s.queue = s.queue[:len(s.queue)-1]
			continue
		}
		steps--
		s.blame(c, d)
		lesson, cost := s.bestSwap(c, d)
		if other, otherCost := s.bestSwap(d, c); otherCost <= cost {
			c, lesson = d, other
			s.queue = append(s.queue, d)
		}
		s.lessons[c] = lesson
	}
	return true
}

// clashing returns a concept that clashes with c, or -1.
func (s *Solver) clashing(c int) int {
	s.work -= work.Units(len(s.rows))
	own, lesson := s.rows[c], s.lessons[c]
	found := -1
	for d, row := range s.rows {
		if (own^row)&(lesson|s.lessons[d]) == 0 && d != c && (found < 0 || s.draw(2) == 0) {
			found = d
		}
	}
	return found
}

// tieBits is the number of random low bits of a cost, which break ties.
const tieBits = 4

// bestSwap returns the lesson of c, changed in one example so as to exclude d, that leaves the
// least weight of clashes, and by how much that weight grows.
func (s *Solver) bestSwap(c, d int) (best uint64, cost int) {
	own, lesson := s.rows[c], s.lessons[c]
	options := (own ^ s.rows[d]) & s.allowed(c)
	if options == 0 {
		return lesson, math.MaxInt
	}
	// The stack takes the difference and the weight of each rival that one example at most excludes.
	weights := s.weights[c*len(s.rows):][:len(s.rows)]
	rivals, kept := s.reserve(2*len(s.rows)), 0
	for e, row := range s.rows {
		difference := own ^ row
		excluding := difference & lesson
		rivals[kept], rivals[kept+1] = difference, uint64(weights[e])+1
		kept += 2 * (one(difference&s.lessons[e]|excluding&(excluding-1) == 0) & one(e != c))
	}
	rivals = rivals[:kept]
	s.work -= work.Units(len(s.rows) + kept*s.k*bits.OnesCount64(options)/2)
	cost = math.MaxInt
	for drops := lesson; drops != 0; drops &= drops - 1 {
		for adds := options; adds != 0; adds &= adds - 1 {
			swapped := lesson&^lowest(drops) | lowest(adds)
			weight := unexcluded(rivals, swapped)<<tieBits | s.draw(1<<tieBits)
			if weight < cost {
				best, cost = swapped, weight
			}
		}
	}
	return best, cost - unexcluded(rivals, lesson)<<tieBits
}

// unexcluded returns the weight of the rivals that the lesson fits.
func unexcluded(rivals []uint64, lesson uint64) int {
	weight := 0
	for i := 1; i < len(rivals); i += 2 {
		weight += int(rivals[i]) & -one(rivals[i-1]&lesson == 0)
	}
	return weight
}

// blame adds to the weight of a pair.
func (s *Solver) blame(c, d int) {
	weight := min(s.weights[c*len(s.rows)+d], math.MaxUint16-1) + 1
	s.weights[c*len(s.rows)+d], s.weights[d*len(s.rows)+c] = weight, weight
}

// draw returns a pseudo-random number below n, from the linear congruential generator of Knuth's MMIX.
func (s *Solver) draw(n int) int {
	s.random = s.random*6364136223846793005 + 1442695040888963407
	return int(s.random >> 32 * uint64(n) >> 32)
}
