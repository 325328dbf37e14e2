package tiny

import (
	"math/bits"

	"github.com/nonclash/nonclash/internal/base/work"
)

// A pair is two concepts that one of them must separate, by teaching part of their difference.
type pair struct {
	difference uint64
	c, d       int32
}

// A choice is what the search has decided about one lesson.
type choice struct {
	taught uint64
	open   uint64 // the elements that it may still add
	room   int    // how many it may still add
}

func (c *choice) teach(element uint64) {
	c.taught |= element
	c.open &^= element
	c.room--
	if c.room == 0 {
		c.open = 0
	}
}

// search is complete, unless it would visit more than the given number of nodes.
func (s *Solver) search(nodes int) Answer {
	s.choices, s.pairs = resize(s.choices, len(s.rows)), s.pairs[:0]
	for c, own := range s.rows {
		s.choices[c] = choice{open: s.allowed(c), room: s.k}
		if allowed := s.allowed(c); bits.OnesCount64(allowed) <= s.k {
			s.choices[c] = choice{taught: allowed}
			continue
		}
		for d, row := range s.rows[:c] {
			if (own^row)&s.choices[d].taught == 0 {
				s.pairs = append(s.pairs, pair{own ^ row, int32(c), int32(d)})
			}
		}
	}
	return s.branch(0, &nodes)
}

// branch separates the pairs from s.pairs[from] on, by extending the topmost partial map. It
// splits on whether one concept teaches one element.
func (s *Solver) branch(from int, nodes *int) Answer {
	count := len(s.rows)
	top := len(s.choices)
	for {
		*nodes--
		if *nodes < 0 || s.work < 0 {
			return Unknown
		}
		choices := s.choices[top-count : top]
		consistent := s.propagate(from, choices)
		if !consistent {
			return No
		}
		end := len(s.pairs)
		if end == from {
			for c := range choices {
				s.lessons[c] = choices[c].taught
			}
			return Yes
		}
		c, element := s.decide(s.pairs[from:], choices)
		s.choices, s.pairs = append(s.choices, choices...), append(s.pairs, s.pairs[from:]...)
		s.choices[top+c].teach(element)
		if answer := s.branch(end, nodes); answer != No {
			return answer
		}
		s.choices, s.pairs = s.choices[:top], s.pairs[:end]
		s.choices[top-count+c].open &^= element
	}
}

// propagate drops the pairs that are separated and draws the consequences of those that only
// one side can still separate. It returns false if neither side of some pair can.
func (s *Solver) propagate(from int, choices []choice) bool {
	for changed := true; changed; {
		changed = false
		pairs, kept := s.pairs[from:], 0
		s.work -= work.Units(len(pairs))
		for _, p := range pairs {
			c, d := &choices[p.c], &choices[p.d]
			if p.difference&(c.taught|d.taught) != 0 {
				continue
			}
			pairs[kept] = p
			kept++
			if p.difference&c.open == 0 {
				c = d
			} else if p.difference&d.open != 0 {
				continue
			}
			switch options := p.difference & c.open; {
			case options == 0:
				s.blame(int(p.c), int(p.d))
				return false
			case options == lowest(options):
				c.teach(options)
				changed = true
			case c.room == 1 && options != c.open:
				c.open = options
				changed = true
			}
		}
		s.pairs = s.pairs[:from+kept]
	}
	return true
}

// decide picks the pair with the fewest options for its weight, and one of those options.
func (s *Solver) decide(pairs []pair, choices []choice) (c int, element uint64) {
	best := pairs[0]
	bestOptions, bestWeight := 1, 0
	for _, p := range pairs {
		options := bits.OnesCount64(p.difference&choices[p.c].open) + bits.OnesCount64(p.difference&choices[p.d].open)
		if weight := int(s.weights[int(p.c)*len(s.rows)+int(p.d)]) + 1; weight*bestOptions > bestWeight*options {
			best = p
			bestOptions, bestWeight = options, weight
		}
	}
	// Local search has made most lessons good, so they are tried first.
	for _, c := range [...]int32{best.c, best.d} {
		if liked := best.difference & choices[c].open & s.lessons[c]; liked != 0 {
			return int(c), lowest(liked)
		}
	}
	if options := best.difference & choices[best.d].open; options != 0 {
		return int(best.d), lowest(options)
	}
	return int(best.c), lowest(best.difference & choices[best.c].open)
}
