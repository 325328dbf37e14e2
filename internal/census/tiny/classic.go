package tiny

import "math/bits"

// teachEachAlone answers whether TD ≤ k. The largest concepts tend to be the hardest.
func (s *Solver) teachEachAlone() Answer {
	for c := len(s.rows) - 1; c >= 0; c-- {
		lesson, ok := s.singleOut(c, s.rows)
		if !ok {
			return No
		}
		if !s.fitsOnly(lesson, s.rows[c], s.rows) {
			return Unknown
		}
	}
	return Yes
}

// teachInTurn answers whether RTD ≤ k. Removing a concept makes no other harder to teach, so
// the order in which the teachable ones go does not matter.
func (s *Solver) teachInTurn() Answer {
	s.order = append(s.order[:0], s.rows...)
	left := s.order
	// With k + 1 concepts left, one example for each of the others will do.
	for c, failures := 0, 0; len(left) > s.k+1; c++ {
		if failures == len(left) {
			return No
		}
		if c >= len(left) {
			c = 0
		}
		lesson, ok := s.singleOut(c, left)
		if !ok {
			failures++
			continue
		}
		if !s.fitsOnly(lesson, left[c], left) {
			return Unknown
		}
		left[c] = left[0]
		left, failures = left[1:], 0
		c--
	}
	return Yes
}

// singleOut looks for k examples that tell rows[c] from the other rows.
func (s *Solver) singleOut(c int, rows []uint64) (uint64, bool) {
	sets, own := s.reserve(len(rows)), rows[c]
	for d, row := range rows {
		sets[d] = row ^ own
	}
	sets[c] = sets[len(sets)-1]
	s.sets = s.sets[:len(sets)-1]
	return s.hit(0, s.k, s.elements)
}

// fitsOnly checks that the lesson is small enough and fits no row but own.
func (s *Solver) fitsOnly(lesson, own uint64, rows []uint64) bool {
	fitting := 0
	for _, row := range rows {
		fitting += one((row^own)&lesson == 0)
	}
	return fitting == 1 && bits.OnesCount64(lesson) <= s.k
}

// shattersNoMore answers whether VCD ≤ k.
func (s *Solver) shattersNoMore() Answer {
	size := s.k + 1
	if len(s.rows)>>size == 0 {
		return Yes
	}
	s.cells = resize(s.cells, len(s.rows)*(size+1))
	clear(s.cells[:len(s.rows)])
	set := s.shatter(0, s.elements)
	if set == 0 {
		return Yes
	}
	return ifChecked(bits.OnesCount64(set) == size && s.shatters(set), No)
}

// shatter returns candidates that extend a shattered set of the given size to k + 1 elements, or
// none. An element extends the set when it splits each cell of concepts with one trace on the set.
func (s *Solver) shatter(size int, candidates uint64) uint64 {
	count, missing := len(s.rows), s.k+1-size
	if s.work -= count; s.work < 0 {
		return 0
	}
	cells, finer := s.cells[size*count:][:count], s.cells[(size+1)*count:][:count]
	tallies := s.reserve(3 << size)
	clear(tallies)
	for c, row := range s.rows {
		tally := tallies[3*int(cells[c]):][:3]
		tally[0] |= row
		tally[1] |= ^row
		tally[2]++
	}
	for ; len(tallies) >= 3; tallies = tallies[3:] {
		if tallies[2]>>missing == 0 {
			return 0
		}
		candidates &= tallies[0] & tallies[1]
	}
	if missing == 1 {
		return lowest(candidates)
	}
	for bits.OnesCount64(candidates) >= missing {
		element := lowest(candidates)
		candidates &^= element
		for c, row := range s.rows {
			finer[c] = cells[c]<<1 | uint16(one(row&element != 0))
		}
		if rest := s.shatter(size+1, candidates); rest != 0 {
			return rest | element
		}
	}
	return 0
}

// shatters checks that every subset of the set is the trace of a concept.
func (s *Solver) shatters(set uint64) bool {
	for subset := set; ; subset = (subset - 1) & set {
		traces := 0
		for _, row := range s.rows {
			traces += one(row&set == subset)
		}
		if traces == 0 || subset == 0 {
			return traces > 0
		}
	}
}
