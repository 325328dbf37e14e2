package cdcl

import "github.com/nonclash/nonclash/internal/base/work"

// A Theory is a constraint with too many clauses to list. It reads the assignment with True and
// False.
//
// The proof knows each of its clauses by a note: some numbers that mean something to the theory. The
// solver copies the note, and keeps it while a proof may need it. A clause whose note is nil is one
// that the checker propagates without being told.
type Theory interface {
	// Propagate is called whenever the clauses imply nothing more, with the literals that have
	// become true since its last call. It may call Imply and Fail, or else AddAxiom once it has
	// read them all. It returns false exactly when it has called Fail. Once the solver is Cancelled
	// it may leave some conclusions to its next call.
	Propagate(fresh []Lit) bool
	// Undo is called with literals that Propagate has seen and that are no longer true.
	Undo(lits []Lit)
	// Explain appends to out the false literals that with l form the clause that implied l. All
	// must have been false before l became true.
	Explain(l Lit, cause int32, out []Lit) (others []Lit, note []int32)
}

// SetTheory adds the theory to the formula. Call it before Solve.
func (s *Solver) SetTheory(theory Theory) { s.theory = theory }

// Imply makes the open literal l true. Explain gets the cause back.
func (s *Solver) Imply(l Lit, cause int32) {
	s.assign(l, byTheory)
	s.vars[l.Var()].detail = cause
}

// Fail reports a clause of the theory that is false.
func (s *Solver) Fail(note []int32, lits []Lit) {
	s.conflict = append(s.conflict[:0], lits...)
	s.conflictStep = s.log.theoryAxiom(note)
}

// FalseBefore reports whether l was false before the true literal later was assigned.
func (s *Solver) FalseBefore(l, later Lit) bool {
	return s.False(l) && s.vars[l.Var()].position < s.vars[later.Var()].position
}

// Charge counts work that the theory has done.
func (s *Solver) Charge(done work.Units) { s.work += done }

// antecedent returns the clause that implied the value of v, perhaps without v's own literal, and
// its step in the proof.
func (s *Solver) antecedent(v int32) ([]Lit, int32) {
	info := &s.vars[v]
	switch {
	case info.reason.isClause():
		return s.literals(info.reason), s.stepOf(info.reason)
	case info.reason.isLimit():
		return s.limits[info.reason-byLimit].held, noStep
	case info.reason == byTheory:
		s.explain(v)
	}
	return s.analysis.explanations[v], info.detail
}

// explain asks the theory why it implied the value of v, and keeps the answer. Most implications
// take part in no conflict, and are never explained.
func (s *Solver) explain(v int32) {
	a, info := &s.analysis, &s.vars[v]
	if missing := len(s.vars) - len(a.explanations); missing > 0 {
		a.explanations = append(a.explanations, make([][]Lit, missing)...)
	}
	others, note := s.theory.Explain(s.trail[info.position], info.detail, a.explanations[v][:0])
	a.explanations[v] = others
	info.reason = explained
	info.detail = s.log.theoryAxiom(note)
}
