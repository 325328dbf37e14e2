package cdcl

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
)

const noStep = -1

// A proofLog records the steps that a proof may need. A nil log records nothing.
type proofLog struct {
	Storage
	store *store
	// The sizes at which to prune next.
	pruneHeldAt int
	pruneFileAt int64

	hints       []int32 // of the next lemma
	stack       []int32 // of prove
	provedFacts int     // the facts before this trail position have their steps
	last        int32   // the empty clause
}

// LogProof makes the solver keep what Proof needs. Call it before adding constraints, and call Close
// when the solver is no longer needed.
func (s *Solver) LogProof(storage Storage) {
	s.log = &proofLog{
		Storage:     storage,
		store:       &store{blockBytes: storage.BlockBytes},
		pruneHeldAt: storage.MemoryBytes,
		pruneFileAt: storage.FileBytes,
	}
}

// Close frees the proof's temporary file at once, where the garbage collector would do so in time.
func (s *Solver) Close() {
	if s.log != nil {
		s.log.store.close()
	}
}

func (p *proofLog) axiom(tag int32) int32 {
	if p == nil {
		return noStep
	}
	return p.store.add(&Step{Kind: Axiom, Tag: tag})
}

func (p *proofLog) theoryAxiom(note []int32) int32 {
	if p == nil || note == nil {
		return noStep
	}
	return p.store.add(&Step{Kind: TheoryAxiom, Note: note})
}

// lemma records a clause with the gathered hints.
func (p *proofLog) lemma(lits []Lit) int32 {
	return p.store.add(&Step{Kind: Lemma, Lits: lits, Hints: p.hints})
}

// proveFacts turns the implied facts into lemmas, so that their reasons may be forgotten.
func (s *Solver) proveFacts() {
	p, end := s.log, len(s.trail)
	if p == nil {
		return
	}
	if len(s.levels) > 0 {
		end = int(s.levels[0])
	}
	for ; p.provedFacts < end; p.provedFacts++ {
		v := s.trail[p.provedFacts].Var()
		if s.vars[v].reason == decided {
			continue
		}
		lits, step := s.antecedent(v)
		p.hints = p.hints[:0]
		for _, l := range lits {
			if l.Var() != v {
				p.hints = append(p.hints, s.vars[l.Var()].detail)
			}
		}
		p.cite(step)
		s.vars[v].reason = decided
		s.vars[v].detail = p.lemma(s.trail[p.provedFacts : p.provedFacts+1])
	}
}

func (p *proofLog) cite(step int32) {
	if step != noStep {
		p.hints = append(p.hints, step)
	}
}

// prove logs a lemma whose negation leads, by the reasons on the trail, to the violation of the
// clause of the given step. It returns the lemma's step.
func (s *Solver) prove(lemma, violated []Lit, step int32) int32 {
	p, a := s.log, &s.analysis
	if p == nil {
		return noStep
	}
	s.proveFacts()
	for _, l := range lemma {
		a.mark(l.Var(), proved)
	}
	// A depth-first walk cites each reason after those that it rests on. The stack holds variables
	// to visit, and ^step for a citation that waits for those above it.
	p.hints = p.hints[:0]
	stack := s.pushClause(p.stack[:0], violated, step)
	for len(stack) > 0 {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if v < 0 {
			p.cite(^v)
			continue
		}
		if a.marks[v] != 0 {
			continue
		}
		a.mark(v, proved)
		if s.vars[v].level == 0 {
			p.cite(s.vars[v].detail)
			continue
		}
		lits, reasonStep := s.antecedent(v)
		if len(lits) == 0 {
			p.cite(reasonStep)
		} else {
			stack = s.pushClause(stack, lits, reasonStep)
		}
	}
	p.stack = stack
	a.clearMarks()
	return p.lemma(lemma)
}

// pushClause puts a clause's citation on the stack of prove, and above it the variables to visit.
func (s *Solver) pushClause(stack []int32, lits []Lit, step int32) []int32 {
	if step != noStep {
		stack = append(stack, ^step)
	}
	s.work += scanWork(len(lits))
	for _, l := range lits {
		if s.analysis.marks[l.Var()] == 0 {
			stack = append(stack, l.Var())
		}
	}
	return stack
}

// Proof visits the steps that the empty clause rests on, ending with it. Each step is valid until
// the next. Call it after LogProof, once Solve has returned Unsatisfiable. It fails if the context
// ends, or the temporary file cannot be read.
func (s *Solver) Proof(ctx context.Context, visit func(*Step)) error {
	used := newLiveSteps(s.log.store, 0)
	used.add(s.log.last)
	err := used.addCited(ctx)
	if err != nil {
		return err
	}
	units := bitset.New(int(s.log.store.steps)) // the lemmas of one literal, which are never cited
	return used.each(ctx, func(position int32, step *Step) error {
		if len(step.Lits) == 1 {
			units.Add(position)
		}
		step.Hints = slices.DeleteFunc(step.Hints, units.Has)
		for i, hint := range step.Hints {
			step.Hints[i] = used.renumber(hint)
		}
		visit(step)
		return nil
	})
}
