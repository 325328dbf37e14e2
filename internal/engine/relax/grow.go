package relax

import (
	"cmp"
	"context"
	"slices"
)

const (
	// Each round lists at least leastPairs pairs if it can, and at most pairsPerConcept at one concept.
	leastPairs, pairsPerConcept = 16, 3
	// widening is the factor by which a closed relaxation grows.
	widening = 4
	// A relaxation gets no more than maxChoices variables that clashes do not ask for, and for k ≥ 2 it
	// is closed only in a part of at most maxClosed concepts.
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

// joinWorst lists the heaviest new clashes.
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
func (s *Searcher) quota() int { return leastPairs + len(s.relaxation.pairs)/2 }

// A sweep is one pass over a queue of the draft, which ends early at a goal for the number of pairs.
type sweep struct {
	queue      *queue
	left, goal int
}

func (s *Searcher) startSweep(q *queue) {
	s.sweep = sweep{q, q.size(), len(s.relaxation.pairs) + s.quota()}
}

// sweepNext lists some clashes of the next concept.
func (s *Searcher) sweepNext(ctx context.Context) {
	r, d, w := s.relaxation, s.draft, &s.sweep
	c := w.queue.pop()
	if clashes := d.clashes(c, r.row(c, d.buffer)); len(clashes) > 0 {
		w.queue.push(c)
		s.solved = false
		for _, other := range s.nearest(c, clashes, pairsPerConcept) {
			r.join(c, other)
		}
	}
	if w.left--; len(r.pairs) >= w.goal {
		w.left = 0
	}
	if w.left == 0 && r.closed && s.formula != nil && len(r.members) > s.formula.size() {
		s.widen(ctx)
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
		s.meter.charge(8 * len(keys))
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
	switch {
	case r.closed:
		s.widen(ctx)
	case r.pins == nil:
		r.pins = &pins{relaxation: r, draft: s.draft, known: map[int32]*pin{}}
		s.formula = nil
	case r.closable() && !slices.Contains(s.formula.eliminated, true):
		r.closed = true
		r.admitFrom(0, len(r.place))
	default:
		// A few more pairs are not worth what the solver has learnt.
		if fresh := slices.DeleteFunc(slices.Clone(hint.Clashes), r.lists); len(fresh) > len(r.pairs)/8 {
			s.joinWorst(fresh)
		}
	}
}

// closable reports whether the whole part is small enough to be a closed relaxation.
func (r *relaxation) closable() bool {
	if len(r.place) > maxClosed {
		return false
	}
	choices := 0
	for c := range r.place {
		choices += r.part.Size(int32(c))
	}
	return choices <= maxChoices
}

// widen lets a closed relaxation outgrow its formula by a wide margin, so that rebuilding stays
// cheap. It admits concepts that hold the examples of the latest members, and then any.
func (s *Searcher) widen(ctx context.Context) {
	r, d := s.relaxation, s.draft
	if len(s.formula.owner)*widening > maxChoices {
		return
	}
	wanted := min(s.formula.size()*widening, len(r.place))
	for i := len(r.members) - 1; i >= 0 && len(r.members) < wanted && wanted < len(r.place) && ctx.Err() == nil; i-- {
		c := r.members[i].concept
		outsiders := slices.DeleteFunc(d.holding(d.sets[c]), func(other int32) bool { return r.place[other] > 0 })
		for _, other := range s.nearest(c, outsiders, pairsPerConcept) {
			r.admit(other)
		}
	}
	r.admitFrom(s.random.IntN(len(r.place)), wanted)
}

// admitFrom admits concepts in turn, starting at the given one, until it has the wanted members.
func (r *relaxation) admitFrom(c, wanted int) {
	for ; len(r.members) < wanted; c++ {
		r.admit(int32(c % len(r.place)))
	}
}
