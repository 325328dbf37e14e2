package measure

import (
	"context"
	"errors"
	"math/bits"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
)

// A shatterer grows a shattered set. The concepts with one trace on it form a cell, and an
// element can join only if it leaves enough concepts on both sides of every cell.
type shatterer struct {
	*table
	meter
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

// shatter computes VCD, by turns of growing length: it looks for a larger set among the
// elements that divide the concepts evenly, refutes the upper bound, and searches in full.
func (r *Result) shatter(ctx context.Context, t *table, changed func()) error {
	r.Upper = max(min(len(t.columns), bits.Len(uint(len(t.rows)))-1), 0)
	s := &shatterer{table: t, meter: meter{ctx: ctx}, depths: make([]partition, r.Upper+1)}
	minority, rareFirst := make([]int, len(t.columns)), make([]int32, len(t.columns))
	for v, column := range t.columns {
		holders := column.Count()
		minority[v], rareFirst[v] = min(holders, len(t.rows)-holders), int32(v)
	}
	slices.SortStableFunc(rareFirst, func(a, b int32) int { return minority[a] - minority[b] })
	evenFirst := slices.Clone(rareFirst)
	slices.Reverse(evenFirst)

	var best []int32
	settles := func(size int, elements *[]int32, budget int64) bool {
		switch s.seek(size, elements, budget) {
		case found:
			r.Lower, best = size, slices.Clone(s.chosen)
		case impossible:
			r.Upper = size - 1
		default:
			return false
		}
		changed()
		return true
	}
	for budget := int64(firstBudget); r.Lower < r.Upper && ctx.Err() == nil; {
		even, rare := evenFirst, rareFirst
		// What the full search has ruled out for one size stays out for larger ones.
		if !settles(r.Lower+1, &even, budget/8) && !settles(r.Upper, &rare, budget/8) && !settles(r.Lower+1, &rareFirst, budget) {
			budget *= 2
		}
	}
	return r.keepShattered(t, best)
}

// seek looks for a shattered set of the given size. It drops from the front of elements those
// that it finds to be in none.
func (s *shatterer) seek(size int, elements *[]int32, budget int64) answer {
	s.size, s.left, s.chosen = size, budget, s.chosen[:0]
	top := &s.depths[0]
	top.words = top.words[:0]
	for at, all := range s.everyConcept() {
		top.words = append(top.words, word{all, at})
	}
	top.cells = append(top.cells[:0], cell{top.words, len(s.rows)})
	return s.extend(elements)
}

func (s *shatterer) extend(elements *[]int32) answer {
	depth := len(s.chosen)
	p, missing := &s.depths[depth], s.size-depth
	p.candidates = p.candidates[:0]
	for i, v := range *elements {
		if len(p.candidates)+len(*elements)-i < missing {
			return impossible
		}
		if !s.divides(p, s.columns[v], 1<<(missing-1)) {
			continue
		}
		if missing == 1 {
			s.chosen = append(s.chosen, v)
			return found
		}
		p.candidates = append(p.candidates, v)
	}
	for rest := p.candidates; len(rest) >= missing; {
		if s.spend(2 * len(p.words)) {
			if depth == 0 {
				*elements = slices.Clone(rest)
			}
			return unknown
		}
		s.depths[depth+1].refine(p, s.columns[rest[0]])
		s.chosen = append(s.chosen[:depth], rest[0])
		switch later := rest[1:]; s.extend(&later) {
		case found:
			return found
		case impossible:
			rest = later
		default: // the next turn of the loop finds the budget spent
		}
	}
	return impossible
}

// divides reports whether each cell has enough concepts both in the column and outside it.
func (s *shatterer) divides(p *partition, column bitset.Set, enough int) bool {
	for _, c := range p.cells {
		in, out, seen := 0, 0, 0
		for ; seen < len(c.words) && min(in, out) < enough; seen++ {
			w := c.words[seen]
			in += bits.OnesCount64(w.bits & column[w.at])
			out += bits.OnesCount64(w.bits &^ column[w.at])
		}
		if s.spend(seen); min(in, out) < enough {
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
				if w.bits &= column[w.at] ^ flip; w.bits != 0 {
					p.words = append(p.words, w)
					count += bits.OnesCount64(w.bits)
				}
			}
			p.cells = append(p.cells, cell{p.words[start:], count})
		}
	}
	slices.SortFunc(p.cells, func(a, b cell) int { return a.count - b.count })
}

// keepShattered records the set with a concept for each of its subsets, which checks it.
func (r *Result) keepShattered(t *table, set []int32) error {
	if len(t.rows) == 0 {
		return nil
	}
	slices.Sort(set)
	r.Traces = make([]concept.ID, 1<<len(set))
	seen := bitset.New(len(r.Traces))
	for c, row := range slices.Backward(t.rows) {
		var trace int32
		for i, v := range set {
			if row.Has(v) {
				trace |= 1 << i
			}
		}
		r.Traces[trace] = t.ids[c]
		seen.Add(trace)
	}
	if seen.Count() != len(r.Traces) {
		return errors.New("internal error: a set is not shattered")
	}
	for _, v := range set {
		r.Shattered = append(r.Shattered, t.sources[v])
	}
	return nil
}
