package measure

import (
	"math/bits"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/engine/hitting"
)

// A shatterer grows a shattered set in a table. The concepts with one trace on it form a cell, and an
// element can join only if it leaves enough concepts on both sides of every cell.
type shatterer struct {
	*pace
	limit work.Units // of the pace's work

	columns  []bitset.Set
	concepts int
	// accepts, if set, must agree to a shattered set, or the search goes on.
	accepts func(set []int32) bool

	size   int // of the set that is sought
	chosen []int32
	depths []partition
}

// A partition is the state of the search at one depth.
type partition struct {
	cells      []cell // smallest first, as those reject most
	words      []word
	candidates []int32
}

// A cell is a set of concepts, as the words of a bit set that are not zero.
type cell struct {
	words []word
	count int
}

type word struct {
	bits uint64
	at   int
}

func (s *shatterer) isSpent() bool { return s.done > s.limit || s.ended }

// find looks for a shattered set of the given size, which is at least 1, and leaves it in chosen. It
// drops from the front of elements those that it finds to be in none.
func (s *shatterer) find(size int, elements *[]int32) hitting.Verdict {
	s.size = size
	s.chosen = s.chosen[:0]
	for len(s.depths) < size {
		s.depths = append(s.depths, partition{})
	}
	top := &s.depths[0]
	top.words = top.words[:0]
	for at := range bitset.Words(s.concepts) {
		absent := max(64*(at+1)-s.concepts, 0)
		top.words = append(top.words, word{^uint64(0) >> absent, at})
	}
	top.cells = append(top.cells[:0], cell{top.words, s.concepts})
	return s.extend(elements)
}

func (s *shatterer) extend(elements *[]int32) hitting.Verdict {
	depth := len(s.chosen)
	p, missing := &s.depths[depth], s.size-depth
	p.candidates = p.candidates[:0]
	for i, v := range *elements {
		if len(p.candidates)+len(*elements)-i < missing {
			return hitting.Impossible
		}
		if s.ended {
			return hitting.GaveUp
		}
		divides := s.divides(p, s.columns[v], 1<<(missing-1))
		if !divides {
			continue
		}
		if missing > 1 {
			p.candidates = append(p.candidates, v)
			continue
		}
		s.chosen = append(s.chosen[:depth], v)
		if s.accepts == nil || s.accepts(s.chosen) {
			return hitting.Found
		}
	}
	for rest := p.candidates; len(rest) >= missing; {
		s.spend(2 * len(p.words)) // refine reads them once for each side
		if s.isSpent() {
			if depth == 0 {
				*elements = slices.Clone(rest)
			}
			return hitting.GaveUp
		}
		s.depths[depth+1].refine(p, s.columns[rest[0]])
		s.chosen = append(s.chosen[:depth], rest[0])
		later := rest[1:]
		verdict := s.extend(&later)
		switch verdict {
		case hitting.Found:
			return hitting.Found
		case hitting.Impossible:
			rest = later
		default: // the next turn of the loop finds the budget spent
		}
	}
	return hitting.Impossible
}

// divides reports whether each cell has enough concepts both in the column and outside it.
func (s *shatterer) divides(p *partition, column bitset.Set, enough int) bool {
	for _, c := range p.cells {
		var in, out, seen int
		for ; seen < len(c.words) && min(in, out) < enough; seen++ {
			w := c.words[seen]
			in += bits.OnesCount64(w.bits & column[w.at])
			out += bits.OnesCount64(w.bits &^ column[w.at])
		}
		s.spend(seen)
		if min(in, out) < enough {
			return false
		}
	}
	return true
}

// refine makes p the cells of coarse, each divided by the column.
func (p *partition) refine(coarse *partition, column bitset.Set) {
	p.cells, p.words = p.cells[:0], slices.Grow(p.words[:0], 2*len(coarse.words))
	for _, c := range coarse.cells {
		for _, flip := range [...]uint64{0, ^uint64(0)} {
			start, count := len(p.words), 0
			for _, w := range c.words {
				w.bits &= column[w.at] ^ flip
				if w.bits != 0 {
					p.words = append(p.words, w)
					count += bits.OnesCount64(w.bits)
				}
			}
			p.cells = append(p.cells, cell{p.words[start:], count})
		}
	}
	slices.SortFunc(p.cells, func(a, b cell) int { return a.count - b.count })
}
