package relax

import (
	"context"
	"slices"
)

// A relaxation that is hard to solve is likely near the border of having solutions, and well beyond
// that border refutations are short again. So it is made stronger, a stage at a time: it foresees
// the clashes of pinned concepts, then it is closed, and a closed one gains members.

// These were chosen by trial.
const (
	// widening is the factor by which a closed relaxation grows.
	widening = 4
	// A relaxation gets no more than maxChoices variables that clashes do not ask for.
	maxChoices = 200_000
	// For k ≥ 2 it is closed only in a part of at most maxClosed concepts: a bit for each pair is 8 MiB.
	maxClosed = 1 << 13
	// New pairs are worth what the solver has learnt once they are more than one in so many.
	worthRebuildingShare = 8
)

// escalate takes the relaxation to its next stage, and allows that twice the effort.
func (s *Searcher) escalate(ctx context.Context, hint Hint) {
	r := s.relaxation
	s.hardAfter *= 2
	switch {
	case r.closed:
		s.widen(ctx)
	case r.pins == nil:
		r.pins = newPins(r, s.current)
		s.dropFormula()
	case r.isClosable() && !s.formula.hasEliminated():
		r.closed = true
		r.admitFrom(ctx, 0, r.part.Concepts())
	default:
		unlisted := slices.DeleteFunc(slices.Clone(hint.Clashes), r.lists)
		if len(unlisted) > len(r.pairs)/worthRebuildingShare {
			s.joinHeaviest(ctx, unlisted)
		}
	}
}

// hasEliminated reports whether the formula would lose by being closed, which rules out elimination.
func (f *formula) hasEliminated() bool { return slices.Contains(f.eliminated, true) }

// isClosable reports whether the whole part is small enough to be a closed relaxation.
func (r *relaxation) isClosable() bool {
	if r.part.Concepts() > maxClosed {
		return false
	}
	choices := 0
	for c := range int32(r.part.Concepts()) {
		choices += r.part.Size(c)
	}
	return choices <= maxChoices
}

// outgrewClosedFormula reports whether the formula of a closed relaxation must be rebuilt for new members.
func (s *Searcher) outgrewClosedFormula() bool {
	return s.relaxation.closed && s.formula != nil && s.formula.lacksMembers()
}

// widen lets a closed relaxation outgrow its formula by a wide margin, so that rebuilding stays
// cheap. It admits concepts that hold the examples of the latest members, and then any.
func (s *Searcher) widen(ctx context.Context) {
	if len(s.formula.owner)*widening > maxChoices {
		return
	}
	concepts := s.relaxation.part.Concepts()
	wanted := min(s.formula.size()*widening, concepts)
	if wanted < concepts {
		s.admitHolders(ctx, wanted)
	}
	s.relaxation.admitFrom(ctx, s.random.IntN(concepts), wanted)
}

// admitHolders admits the nearest holders of each member's examples, the latest member first, until
// there are the wanted members.
func (s *Searcher) admitHolders(ctx context.Context, wanted int) {
	r := s.relaxation
	for i := len(r.members) - 1; i >= 0; i-- {
		if len(r.members) >= wanted || ctx.Err() != nil {
			return
		}
		c := r.members[i].concept
		outsiders := slices.DeleteFunc(s.current.holders(s.current.teaching[c]), r.isMember)
		for _, d := range s.nearest(c, outsiders) {
			r.admit(d)
		}
	}
}
