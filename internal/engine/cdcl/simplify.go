package cdcl

import "slices"

// The solver does no preprocessing of its own. A caller that knows the structure of its formula can
// eliminate variables itself: it derives the resolvents, which keeps the proof whole, and then has
// the variables forgotten.

// propagateFacts returns to level 0 and propagates there, which may refute the formula.
func (s *Solver) propagateFacts() {
	s.backtrack(0)
	if s.refuted {
		return
	}
	consistent := s.propagate()
	if !consistent {
		s.learn() // at level 0, the empty clause
	}
}

// Derive adds a clause for good if propagation shows that it follows from the formula, and reports
// whether it does. Its variables must all differ. It may change lits.
func (s *Solver) Derive(lits []Lit) bool {
	s.propagateFacts()
	if s.refuted || slices.ContainsFunc(lits, s.True) {
		return true
	}
	lits = slices.DeleteFunc(lits, s.False)
	for _, l := range lits {
		s.decide(l.Not())
	}
	consistent := s.propagate()
	if consistent {
		s.unwind(0)
		return false
	}
	step := s.prove(lits, s.conflict, s.conflictStep)
	s.unwind(0)
	s.attach(lits, step)
	return true
}

// Forget drops the clauses that hold the variable of one of the open literals, and makes those
// literals false. Their negations must be in no limit, and the formula must have no theory. No later
// constraint may use these variables.
func (s *Solver) Forget(lits []Lit) {
	if len(lits) == 0 {
		return
	}
	s.propagateFacts()
	if s.refuted {
		return
	}
	s.proveFacts()
	a := &s.analysis
	for _, l := range lits {
		if s.values[l] == 0 {
			a.mark(l.Var(), seen)
			s.fix(l.Not(), noStep)
		}
	}
	for c := reason(0); int(c) < len(s.arena); c = s.clauseAfter(c) {
		if slices.ContainsFunc(s.literals(c), func(l Lit) bool { return a.marks[l.Var()] != 0 }) {
			s.arena[c+livesField] = dropped
		}
	}
	a.clearMarks()
	s.collect()
}
