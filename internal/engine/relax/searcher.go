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
//
// Run is the main loop. It grows the relaxation (grow.go), turns it into clauses (formula.go), and
// carries each solution over to the map (solution.go). escalate.go has the stages, and
// docs/refutations.md the certificate with its proof of soundness.
package relax

import (
	"context"
	"math/rand/v2"
	"os"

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

// Amounts of the solver's work, chosen by trial.
const (
	// After firstHardAfter, 10 ms, a relaxation counts as hard. For k = 1 that comes sooner, since
	// Hall sets are often as large as the class. It doubles each time that it is reached.
	firstHardAfter         work.Units = 10_000_000
	firstMatchingHardAfter work.Units = 200_000
	// After worthSharing a solution is unlikely to be one that local search has seen.
	worthSharing work.Units = 10_000_000
)

// none stands for no member, variable or example.
const none = -1

// A Searcher is a search that can be resumed. Equal calls give equal outcomes.
type Searcher struct {
	current    *currentMap
	relaxation *relaxation
	formula    *formula // nil until it is needed, or if the relaxation has outgrown it
	solved     bool     // the current map separates all the relaxation's pairs
	scan       scan

	effort    work.Units // of the solver, since its last solution or the last escalation
	hardAfter work.Units // the effort at which the relaxation counts as hard

	storage cdcl.Storage
	random  *rand.Rand
	meter   work.Meter
	outcome Outcome
}

// New returns a search for a map of the part with at most k ≥ 1 examples for each concept. Call
// Close when it is no longer needed.
func New(part *space.Part, k int, seed uint64) *Searcher {
	s := &Searcher{
		solved:    true,
		hardAfter: firstHardAfter,
		storage:   cdcl.DefaultStorage(),
		random:    rand.New(rand.NewPCG(seed, 0)),
	}
	if k == 1 {
		s.hardAfter = firstMatchingHardAfter
	}
	s.relaxation = newRelaxation(part, k, &s.meter)
	s.current = newCurrentMap(part, k, &s.meter)
	return s
}

// Run searches for about the given work, or until the context ends.
// Given enough work it ends with a refutation or a complete map, whatever the hints.
func (s *Searcher) Run(ctx context.Context, hint Hint, budget work.Units) Outcome {
	if s.finished() {
		return s.outcome
	}
	s.meter.Lapse()
	s.meter.Grant(budget.Truncate(cdcl.Tick))
	s.outcome = Outcome{}
	hintTaken := false
	for !s.meter.Exhausted() && ctx.Err() == nil && !s.finished() {
		switch {
		case s.scanning():
			s.scanNext(ctx)
		case s.lookingAhead():
			s.lookAhead(ctx)
		case !s.solved:
			s.solve(ctx, hint)
		case s.current.changed.size() > 0:
			s.startScan(&s.current.changed)
		case !hintTaken:
			s.takeHint(ctx, hint)
			hintTaken = true
		case s.current.unchecked.size() > 0:
			s.startScan(&s.current.unchecked)
		default:
			s.outcome = Outcome{Teaching: s.current.teaching, Complete: true}
		}
	}
	return s.outcome
}

// Close frees the temporary file in which a long search keeps its proof.
func (s *Searcher) Close() { s.dropFormula() }

// Bytes estimates the memory that the search has gathered.
func (s *Searcher) Bytes() int64 {
	// A pair is listed, is a key of a map, makes two partners and has an axiom.
	const pairBytes, wordBytes = 80, 8
	r := s.relaxation
	rows := wordBytes * int64(len(r.rowBuffer)) * int64(len(r.members))
	bytes := rows + pairBytes*int64(len(r.pairs))
	if s.formula != nil {
		bytes += s.formula.solver.Bytes()
	}
	if r.closed {
		bytes += rows // as columns
	}
	return bytes
}

func (s *Searcher) finished() bool { return s.outcome.Refutation != nil || s.outcome.Complete }

func (s *Searcher) lookingAhead() bool { return s.relaxation.pins != nil && s.relaxation.pins.busy() }

// lookAhead lists the clashes that one more pinned concept can have.
func (s *Searcher) lookAhead(ctx context.Context) {
	before := len(s.relaxation.pairs)
	s.relaxation.pins.advance(ctx)
	if len(s.relaxation.pairs) > before {
		s.solved = false
	}
}

// solve works on the relaxation until it is decided or counts as hard, or the credit runs out.
func (s *Searcher) solve(ctx context.Context, hint Hint) {
	s.updateFormula(ctx)
	if s.formula == nil {
		return
	}
	solver := s.formula.solver
	before := solver.Work()
	status := solver.Solve(ctx, min(s.meter.Credit(), s.hardAfter-s.effort))
	done := solver.Work() - before
	s.meter.Charge(done)
	s.effort += done
	switch {
	case status == cdcl.Unsatisfiable:
		s.takeRefutation(ctx)
	case status == cdcl.Satisfiable:
		s.takeSolution()
		s.effort = 0
	case s.effort >= s.hardAfter:
		s.escalate(ctx, hint)
		s.effort = 0
	}
}

// updateFormula extends the formula where it can, which keeps what the solver has learnt, and
// otherwise builds a new one. It leaves none if the context ends first.
func (s *Searcher) updateFormula(ctx context.Context) {
	if s.formula != nil {
		extended := s.formula.extend(ctx)
		if extended {
			return
		}
	}
	s.dropFormula()
	s.formula = newFormula(s.relaxation, s.storage)
	err := s.formula.build(ctx, s.current.teaching)
	if err != nil {
		s.dropFormula()
	}
}

func (s *Searcher) dropFormula() {
	if s.formula != nil {
		s.formula.solver.Close()
		s.formula = nil
	}
}

func (s *Searcher) takeRefutation(ctx context.Context) {
	cert, err := s.formula.certificate(ctx)
	s.outcome = Outcome{Refutation: cert}
	if err != nil && ctx.Err() == nil {
		// The temporary file has failed, so the proof must be found again, and be kept in memory.
		s.storage.Create = func() (*os.File, error) { return nil, err }
		s.dropFormula()
	}
}

func (s *Searcher) takeSolution() {
	s.formula.apply(s.current)
	s.solved = true
	if s.effort >= worthSharing {
		s.outcome.Teaching = s.relaxation.teachingOfMembers(s.current.teaching)
	}
}
