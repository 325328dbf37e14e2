package measure

import (
	"errors"
	"math/bits"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/bucket"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/engine/hitting"
)

// A seeker is the part of the search for a shattered set that depends on the store.
type seeker interface {
	// rareFirst returns the elements, those that divide the concepts least evenly first.
	rareFirst() []int32
	// seek looks for a shattered set of the given size, within about the budget. It drops from the front
	// of elements those that no search for this size or a larger one need try again.
	seek(size int, elements *[]int32, budget work.Units) (hitting.Verdict, []int32)
}

// longShotShare: the two turns that start afresh each time get one part in so many of the budget, and
// so slow the full search by a quarter at most.
const longShotShare = 8

// shatter computes VCD, by turns of growing length: it looks for a larger set among the
// elements that divide the concepts evenly, refutes the upper bound, and searches in full.
func (r *Result) shatter(s store, p *pace, changed func()) error {
	r.Upper = max(min(len(s.sources()), bits.Len(uint(len(s.ids())))-1), 0)
	seeker := s.newSeeker(p)
	rareFirst := seeker.rareFirst()
	evenFirst := slices.Clone(rareFirst)
	slices.Reverse(evenFirst)

	var best []int32
	settles := func(size int, elements *[]int32, budget work.Units) bool {
		verdict, set := seeker.seek(size, elements, budget)
		switch verdict {
		case hitting.Found:
			r.Lower, best = size, set
		case hitting.Impossible:
			r.Upper = size - 1
		default:
			return false
		}
		return true
	}
	budget := firstBudget
	for r.Lower < r.Upper && p.lasts() {
		even, rare := evenFirst, rareFirst // only the full search keeps what it has ruled out
		moved := settles(r.Lower+1, &even, budget/longShotShare) ||
			settles(r.Upper, &rare, budget/longShotShare) ||
			settles(r.Lower+1, &rareFirst, budget)
		if moved {
			changed()
		} else {
			budget *= 2
		}
	}
	return r.keepShattered(s, best)
}

// keepShattered records the set with a concept for each of its subsets, which checks it.
func (r *Result) keepShattered(s store, set []int32) error {
	ids, sources := s.ids(), s.sources()
	if len(ids) == 0 {
		return nil
	}
	slices.SortFunc(set, func(u, v int32) int { return int(sources[u] - sources[v]) })
	r.Traces = make([]concept.ID, 1<<len(set))
	seen := bitset.New(len(r.Traces))
	for c, id := range slices.Backward(ids) {
		var trace int32
		for i, v := range set {
			if s.holds(int32(c), v) {
				trace |= 1 << i
			}
		}
		r.Traces[trace] = id
		seen.Add(trace)
	}
	if seen.Count() != len(r.Traces) {
		return errors.New("internal error: a set is not shattered")
	}
	for _, v := range set {
		r.Shattered = append(r.Shattered, sources[v])
	}
	return nil
}

// A tableSeeker searches the whole table.
type tableSeeker struct{ shatterer }

func (t *table) newSeeker(p *pace) seeker {
	return &tableSeeker{shatterer{pace: p, columns: t.columns, concepts: len(t.rows)}}
}

func (s *tableSeeker) rareFirst() []int32 {
	minority := make([]int32, len(s.columns))
	for v, column := range s.columns {
		holders := column.Count()
		minority[v] = int32(min(holders, s.concepts-holders))
		s.spend(len(column))
		if s.ended {
			break // any order is a true one
		}
	}
	order := make([]int32, len(minority))
	bucket.Sort(order, minority)
	return order
}

func (s *tableSeeker) seek(size int, elements *[]int32, budget work.Units) (hitting.Verdict, []int32) {
	s.limit = s.done + budget
	verdict := s.find(size, elements)
	return verdict, slices.Clone(s.chosen)
}
