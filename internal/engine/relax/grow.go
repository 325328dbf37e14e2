package relax

import (
	"cmp"
	"context"
	"slices"
)

// A relaxation grows by the clashes that local search reports, and by those that a scan of the
// current map finds. It takes only some before it is solved again, since a new solution often ends
// the others too.

// These were chosen by trial.
const (
	// Between two solutions the pairs grow by leastPairs, and by one part in pairGrowthShare.
	leastPairs      = 16
	pairGrowthShare = 2
	// pairsPerConcept bounds the pairs that one concept brings in at a time.
	pairsPerConcept = 3
	// maxCompared bounds the concepts whose rows are compared to choose those pairs.
	maxCompared = 16 * pairsPerConcept
)

// pairGoal returns the number of pairs at which to solve again.
func (r *relaxation) pairGoal() int { return len(r.pairs) + leastPairs + len(r.pairs)/pairGrowthShare }

// takeHint takes over local search's teaching sets outside the relaxation, and its worst clashes.
func (s *Searcher) takeHint(ctx context.Context, hint Hint) {
	for c, examples := range hint.Teaching {
		if examples != nil && !s.relaxation.hasChoices(int32(c)) {
			s.current.teach(int32(c), examples, &s.current.unchecked)
		}
	}
	s.meter.Charge(hintWork(len(hint.Teaching)))
	s.joinHeaviest(ctx, hint.Clashes)
}

// joinHeaviest lists the heaviest new clashes.
func (s *Searcher) joinHeaviest(ctx context.Context, clashes []Clash) {
	r := s.relaxation
	s.meter.Charge(rankClashesWork(len(clashes)))
	clashes = slices.Clone(clashes)
	slices.SortStableFunc(clashes, func(a, b Clash) int { return cmp.Compare(b.Weight, a.Weight) })
	before, goal := len(r.pairs), r.pairGoal()
	for _, clash := range clashes {
		if len(r.pairs) >= goal || ctx.Err() != nil {
			break
		}
		r.join(clash.A, clash.B)
	}
	if len(r.pairs) > before {
		s.solved = false
	}
}

// A scan is one pass over a queue of the current map, which ends early at a goal for the number of pairs.
type scan struct {
	queue      *queue
	left, goal int
}

func (s *Searcher) startScan(q *queue) {
	s.scan = scan{queue: q, left: q.size(), goal: s.relaxation.pairGoal()}
}

func (s *Searcher) scanning() bool { return s.scan.left > 0 }

// scanNext lists some clashes of the next concept. If it has any, it must be looked at again.
func (s *Searcher) scanNext(ctx context.Context) {
	r := s.relaxation
	c := s.scan.queue.pop()
	clashes := s.current.clashes(c, r.row(c, s.current.rowBuffer))
	if len(clashes) > 0 {
		s.scan.queue.push(c)
		s.solved = false
		for _, d := range s.nearest(c, clashes) {
			r.join(c, d)
		}
	}
	s.scan.left--
	if len(r.pairs) >= s.scan.goal {
		s.scan.left = 0
	}
	if !s.scanning() && s.outgrewClosedFormula() {
		s.widen(ctx)
	}
}

// nearest returns up to pairsPerConcept of the others that differ least from c, as their clauses are
// the shortest. It reorders them.
func (s *Searcher) nearest(c int32, others []int32) []int32 {
	if len(others) <= pairsPerConcept {
		return others
	}
	r := s.relaxation
	i := r.admit(c)
	row := r.members[i].row
	if len(others) > maxCompared {
		s.meter.Charge(sortWork(len(others)))
		// Concepts of like size are numbered alike.
		others = keepLeast(others, maxCompared, func(d int32) int { return int(max(d-c, c-d)) })
	}
	s.meter.Charge(distancesWork(len(others), len(row)))
	return keepLeast(others, pairsPerConcept, func(d int32) int {
		other := r.row(d, s.current.rowBuffer)
		return other.Count() - 2*row.CountCommon(other) // the size of the difference, less that of c
	})
}

// keepLeast cuts the concepts down, in place, to so many with the least scores. Lower numbers win ties.
func keepLeast(concepts []int32, count int, score func(c int32) int) []int32 {
	keys := make([]int64, len(concepts)) // the score above the concept, since plain numbers sort fastest
	for i, c := range concepts {
		keys[i] = int64(score(c))<<32 | int64(c)
	}
	slices.Sort(keys)
	for i := range count {
		concepts[i] = int32(keys[i])
	}
	return concepts[:count]
}
