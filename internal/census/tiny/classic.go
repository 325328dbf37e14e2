package tiny

import (
	"math/bits"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
)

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
	words := bitset.Words(len(s.rows))
	if len(s.columns) == 0 {
		s.columns = resize(s.columns, words*bits.Len64(s.elements))
		clear(s.columns)
		for c, row := range s.rows {
			for ; row != 0; row &= row - 1 {
				s.columns[bits.TrailingZeros64(row)*words+c>>6] |= 1 << (c & 63)
			}
		}
	}
	s.cells, s.counts = resize(s.cells, words<<size), resize(s.counts, 1<<size)
	bitset.Set(s.cells[words : 2*words]).Fill(len(s.rows))
	s.counts[1] = len(s.rows)
	set := s.shatter(0, words, s.elements)
	if set == 0 {
		return Yes
	}
	return ifChecked(bits.OnesCount64(set) == size && s.shatters(set), No)
}

// shatter returns candidates that extend a shattered set of the given size to k + 1 elements, or
// none. The concepts with one trace on the set form a cell, and an element can join only if it
// leaves enough of them on both sides of each. This set has the cells from 2^size on.
func (s *Solver) shatter(size, words int, candidates uint64) uint64 {
	first, missing := 1<<size, s.k+1-size
	s.work -= work.Units(words * bits.OnesCount64(candidates))
	if s.work < 0 {
		return 0
	}
	enough := 1 << (missing - 1)
	for i := first; i < 2*first && bits.OnesCount64(candidates) >= missing; i++ {
		cell, most := bitset.Set(s.cells[i*words:][:words]), s.counts[i]-enough
		for rest := candidates; rest != 0; rest &= rest - 1 {
			in := cell.CountCommon(s.columns[bits.TrailingZeros64(rest)*words:])
			candidates &^= lowest(rest) & -uint64(one(in < enough)|one(in > most))
		}
	}
	if missing == 1 {
		return lowest(candidates)
	}
	for bits.OnesCount64(candidates) >= missing {
		element := lowest(candidates)
		candidates &^= element
		column := s.columns[bits.TrailingZeros64(element)*words:][:words]
		for i := first; i < 2*first; i++ {
			// The smaller half goes first, as it rejects most.
			cell := bitset.Set(s.cells[i*words:][:words])
			in := cell.CountCommon(column)
			flip := one(2*in > s.counts[i])
			inside, outside := i+first+flip*first, i+2*first-flip*first
			s.counts[inside], s.counts[outside] = in, s.counts[i]-in
			for w, concepts := range cell {
				s.cells[inside*words+w], s.cells[outside*words+w] = concepts&column[w], concepts&^column[w]
			}
		}
		if rest := s.shatter(size+1, words, candidates); rest != 0 {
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
