package search

import (
	"cmp"
	"context"
	"slices"
)

const (
	// widening is the factor by which a closed relaxation grows.
	widening = 4
	// A relaxation does not grow beyond maxChoices merely because it is hard, and for k ≥ 2 it is
	// closed only in a part of at most maxClosed concepts.
	maxChoices = 200_000
	maxClosed  = 1 << 13
)

// listen takes over local search's sets outside the relaxation, and its worst clashes.
func (s *Searcher) listen(hint Hint) {
	r, d := s.relaxation, s.draft
	for c, examples := range hint.Teaching {
		if examples != nil && (r.place[c] == 0 || len(r.members[r.place[c]-1].choices) == 0) {
			d.teach(int32(c), examples, &d.unchecked)
		}
	}
	s.meter.charge(len(hint.Teaching))
	s.joinWorst(hint.Clashes)
}

func (s *Searcher) joinWorst(clashes []Clash) {
	r := s.relaxation
	s.meter.charge(5 * len(clashes))
	clashes = slices.Clone(clashes)
	slices.SortStableFunc(clashes, func(a, b Clash) int { return cmp.Compare(b.Weight, a.Weight) })
	for goal := len(r.pairs) + s.quota(); len(clashes) > 0 && len(r.pairs) < goal; clashes = clashes[1:] {
		if r.join(clashes[0].A, clashes[0].B) {
			s.solved = false
		}
	}
}

// quota is the number of pairs to add before solving again.
func (s *Searcher) quota() int { return 16 + len(s.relaxation.pairs)/2 }

// collect looks for clashes of the queue's concepts, and lists some.
func (s *Searcher) collect(ctx context.Context, q *queue) {
	r, d := s.relaxation, s.draft
	goal := len(r.pairs) + s.quota()
	for left := q.size(); left > 0 && len(r.pairs) < goal && ctx.Err() == nil; left-- {
		if s.solved && s.meter.credit <= 0 {
			return
		}
		c := q.pop()
		clashes := d.clashes(c, r.row(c, d.buffer))
		if len(clashes) > 0 {
			q.push(c)
			s.solved = false
			for _, other := range s.nearest(c, clashes, 3) {
				r.join(c, other)
			}
		}
	}
	if r.closed && !s.solved && s.formula != nil && len(r.members) > s.formula.size() {
		s.widen(ctx, s.formula.size()*widening)
	}
}

// nearest returns up to count of the others that differ least from c, as their clauses are the
// shortest. It reorders them.
func (s *Searcher) nearest(c int32, others []int32, count int) []int32 {
	if len(others) <= count {
		return others
	}
	r, d := s.relaxation, s.draft
	row := r.members[r.admit(c)].row
	keys := make([]int64, len(others))
	if sample := 16 * count; len(others) > sample { // concepts of like size are numbered alike
		for i, other := range others {
			keys[i] = int64(max(other-c, c-other))<<32 | int64(other)
		}
		slices.Sort(keys)
		s.meter.charge(4 * len(keys))
		for i := range sample {
			others[i] = int32(keys[i])
		}
		others, keys = others[:sample], keys[:sample]
	}
	for i, other := range others {
		theirs := r.row(other, d.buffer)
		keys[i] = int64(theirs.Count()-2*row.CountCommon(theirs))<<32 | int64(other)
	}
	slices.Sort(keys)
	s.meter.charge(len(keys) * (4 + len(row)>>2))
	for i := range count {
		others[i] = int32(keys[i])
	}
	return others[:count]
}

// escalate strengthens a relaxation that is hard to solve. Such a one is likely near the border of
// having solutions, and well beyond it refutations are short again.
func (s *Searcher) escalate(ctx context.Context, hint Hint) {
	r := s.relaxation
	s.patience *= 2
	if r.pins == nil && r.k > 1 {
		r.pins = &pins{relaxation: r, draft: s.draft, known: map[int32]*pin{}}
		s.formula = nil
		return
	}
	size := 0
	for i := range r.members {
		size += r.members[i].row.Count()
	}
	s.meter.charge(len(r.members) * len(r.open) >> 2)
	switch {
	case r.closed:
		if size*widening < maxChoices {
			s.widen(ctx, len(r.members)*widening)
		}
	case !slices.Contains(s.formula.eliminated, true) && len(r.place) <= maxClosed && size*len(r.place)/len(r.members) < 200000:
		r.closed = true
		s.widen(ctx, len(r.place))
	default:
		// A few more pairs are not worth what the solver has learnt.
		if fresh := slices.DeleteFunc(slices.Clone(hint.Clashes), r.lists); len(fresh) > len(r.pairs)/8 {
			s.joinWorst(fresh)
		}
	}
}

// widen admits concepts until there are as many members as wanted: those that hold the examples of
// the latest members, and then any.
func (s *Searcher) widen(ctx context.Context, wanted int) {
	r, d := s.relaxation, s.draft
	wanted = min(wanted, len(d.sets))
	for i := len(r.members) - 1; i >= 0 && len(r.members) < wanted && wanted < len(d.sets) && ctx.Err() == nil; i-- {
		c := r.members[i].concept
		outsiders := slices.DeleteFunc(d.holding(d.sets[c]), func(other int32) bool { return r.place[other] > 0 })
		for _, other := range s.nearest(c, outsiders, 2) {
			r.admit(other)
		}
	}
	for c := int32(d.random.IntN(len(d.sets))); len(r.members) < wanted; c = (c + 1) % int32(len(d.sets)) {
		r.admit(c)
	}
}
