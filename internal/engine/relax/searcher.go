// Package relax decides by clause learning whether a part has a map of dimension k.
//
// It keeps a whole map, which starts as local search's, and repairs it. The pairs that clash join a
// relaxation, which asks only that they be separated. A solution changes some teaching sets, which
// brings new clashes, and so on until the relaxation is refuted or no clash is left. A refutation
// therefore speaks of few concepts, and the formula of all pairs is never built.
//
// A relaxation starts sparse: each concept chooses only among the examples that are best against
// its own partners, so the formula is tiny, but must be rebuilt as pairs join. Once solving is hard,
// it foresees the clashes of pinned concepts. Then, in a small part, it becomes closed: it stands
// for all pairs of its members, finds their clashes during the search, and keeps what it learns.
// For k = 1 it is closed from the start, and reasons about matchings.
package relax

import (
	"context"
	"math/rand/v2"

	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine/cdcl"
	"github.com/nonclash/nonclash/proof"
)

// A Clash is a pair of concepts that local search keeps failing to separate. Heavier is worse.
type Clash struct {
	A, B   int32
	Weight int64
}

// A Hint is the state of local search. It may be empty, and is only read.
type Hint struct {
	// Teaching has at most k examples for each concept, and may have clashes.
	Teaching [][]int32
	Clashes  []Clash
}

// An Outcome is what a run has found.
type Outcome struct {
	// Refutation proves that there is no map of dimension k.
	Refutation *proof.Certificate
	// Teaching is nil, or has sets for some concepts that local search should adopt, and nil for
	// the others.
	Teaching [][]int32
	// Complete says that Teaching is a whole map with no clash.
	Complete bool
}

// Amounts of the solver's work.
const (
	// After firstPatience a relaxation counts as hard. For k = 1 that comes sooner, since Hall sets
	// are often as large as the class.
	firstPatience, firstMatchingPatience = 1_000_000, 20_000
	// After worthSharing a solution is unlikely to be one that local search has seen.
	worthSharing = 1_000_000
)

// A Searcher is a search that can be resumed. Equal calls give equal outcomes.
type Searcher struct {
	draft      *draft
	relaxation *relaxation
	formula    *formula // nil if the relaxation has outgrown it
	solved     bool     // the draft separates all the relaxation's pairs
	sweep      sweep
	// effort is the work on the relaxation since it last changed. At patience it counts as hard.
	effort, patience int64

	random  *rand.Rand
	meter   meter
	outcome Outcome
}

// A meter counts work. A step may overdraw it, and the next runs pay that back.
type meter struct{ credit, spent int64 }

func (m *meter) charge(work int) {
	m.credit -= int64(work)
	m.spent += int64(work)
}

// New returns a search for a map of the part with at most k ≥ 1 examples for each concept.
func New(part *space.Part, k int, seed uint64) *Searcher {
	s := &Searcher{solved: true, patience: firstPatience, random: rand.New(rand.NewPCG(seed, 0))}
	if k == 1 {
		s.patience = firstMatchingPatience
	}
	s.relaxation = newRelaxation(part, k, &s.meter)
	s.draft = newDraft(part, k, &s.meter)
	return s
}

// Run searches for about the given work, or until the context ends.
// Given enough work it ends with a refutation or a complete map, whatever the hints.
func (s *Searcher) Run(ctx context.Context, hint Hint, budget work.Units) Outcome {
	if s.finished() {
		return s.outcome
	}
	s.meter.credit = min(s.meter.credit, 0) + int64(budget)/10
	s.outcome = Outcome{}
	for fresh := true; s.meter.credit > 0 && ctx.Err() == nil && !s.finished(); {
		switch {
		case s.sweep.left > 0:
			s.sweepNext(ctx)
		case s.relaxation.pins.busy():
			if s.relaxation.pins.advance() {
				s.solved = false
			}
		case !s.solved:
			s.solve(ctx, hint)
		case s.draft.changed.size() > 0:
			s.startSweep(&s.draft.changed)
		case fresh:
			s.listen(hint)
			fresh = false
		case s.draft.unchecked.size() > 0:
			s.startSweep(&s.draft.unchecked)
		default:
			s.outcome = Outcome{Teaching: s.draft.sets, Complete: true}
		}
	}
	return s.outcome
}

func (s *Searcher) finished() bool { return s.outcome.Refutation != nil || s.outcome.Complete }

// solve works on the relaxation.
func (s *Searcher) solve(ctx context.Context, hint Hint) {
	r := s.relaxation
	if s.formula == nil || !s.formula.extend() {
		if s.formula = newFormula(ctx, r, s.draft.sets); s.formula == nil {
			return
		}
	}
	f := s.formula
	before := f.solver.Work()
	status := f.solver.Solve(ctx, min(s.meter.credit, s.patience-s.effort))
	s.meter.charge(int(f.solver.Work() - before))
	s.effort += f.solver.Work() - before
	switch {
	case status == cdcl.Unsatisfiable:
		s.outcome = Outcome{Refutation: f.certificate(ctx)}
	case status == cdcl.Satisfiable:
		f.apply(s.draft)
		if s.effort >= worthSharing {
			s.outcome.Teaching = s.relaxation.teaching(s.draft)
		}
		s.solved, s.effort = true, 0
	case s.effort >= s.patience:
		s.escalate(ctx, hint)
		s.effort = 0
	}
}
