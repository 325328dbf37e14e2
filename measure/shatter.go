package measure

import (
	"context"
	"errors"
	"math/bits"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/bucket"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/engine/hitting"
)

// A shatterer grows a shattered set. The concepts with one trace on it form a cell, and an
// element can join only if it leaves enough concepts on both sides of every cell.
type shatterer struct {
	*table
	ctx       context.Context
	left      work.Units // of the budget
	unchecked work.Units // since the last look at the context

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
	s := &shatterer{table: t, ctx: ctx, depths: make([]partition, r.Upper+1)}
	rareFirst := t.byMinority()
	evenFirst := slices.Clone(rareFirst)
	slices.Reverse(evenFirst)

	var best []int32
	budget := firstBudget
	for r.Lower < r.Upper && ctx.Err() == nil {
		even, rare := evenFirst, rareFirst
		turns := [...]struct {
			size     int
			elements *[]int32
			budget   work.Units
		}{
			{r.Lower + 1, &even, budget / longShotShare},
			{r.Upper, &rare, budget / longShotShare},
			{r.Lower + 1, &rareFirst, budget}, // what it rules out for one size stays out for larger ones
		}
		verdict := hitting.GaveUp
		for _, turn := range turns {
			verdict = s.seek(turn.size, turn.elements, turn.budget)
			if verdict == hitting.Found {
				r.Lower, best = turn.size, slices.Clone(s.chosen)
				break
			}
			if verdict == hitting.Impossible {
				r.Upper = turn.size - 1
				break
			}
		}
		if verdict == hitting.GaveUp {
			budget *= 2
		} else {
			changed()
		}
	}
	return r.keepShattered(t, best)
}

// longShotShare: the two turns that start afresh each time get one part in so many of the budget, and
// so slow the full search by a quarter at most.
const longShotShare = 8

// byMinority returns the elements, those that divide the concepts least evenly first.
func (t *table) byMinority() []int32 {
	minority := make([]int32, len(t.columns))
	for v, column := range t.columns {
		holders := column.Count()
		minority[v] = int32(min(holders, len(t.rows)-holders))
	}
	order := make([]int32, len(minority))
	bucket.Sort(order, minority)
	return order
}

// workPerLook spaces the looks at the context, to some ten thousand a second.
const workPerLook work.Units = 1 << 16

// spend charges for reading some words. The end of the context takes all that is left.
func (s *shatterer) spend(words int) {
	s.left -= work.Units(words)
	s.unchecked += work.Units(words)
	if s.unchecked > workPerLook {
		s.unchecked = 0
		if s.ctx.Err() != nil {
			s.left = -1
		}
	}
}

// seek looks for a shattered set of the given size. It drops from the front of elements those
// that it finds to be in none.
func (s *shatterer) seek(size int, elements *[]int32, budget work.Units) hitting.Verdict {
	s.size = size
	s.left = budget
	s.chosen = s.chosen[:0]
	top := &s.depths[0]
	top.words = top.words[:0]
	for at, all := range s.everyConcept() {
		top.words = append(top.words, word{all, at})
	}
	top.cells = append(top.cells[:0], cell{top.words, len(s.rows)})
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
		divides := s.divides(p, s.columns[v], 1<<(missing-1))
		if !divides {
			continue
		}
		if missing == 1 {
			s.chosen = append(s.chosen, v)
			return hitting.Found
		}
		p.candidates = append(p.candidates, v)
	}
	for rest := p.candidates; len(rest) >= missing; {
		s.spend(2 * len(p.words)) // refine reads them once for each side
		if s.left < 0 {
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
