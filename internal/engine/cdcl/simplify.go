package cdcl

import "slices"

// propagateFacts returns to level 0 and propagates there. It returns false if the formula is refuted.
func (s *Solver) propagateFacts() bool {
	for s.backtrack(0); !s.refuted && !s.propagate(); {
		s.learn()
	}
	return !s.refuted
}

// Derive adds a clause for good if propagation shows that it follows from the formula, and reports
// whether it does. Its variables must all differ. It may change lits.
func (s *Solver) Derive(lits []Lit) bool {
	if !s.propagateFacts() || slices.ContainsFunc(lits, s.True) {
		return true
	}
	lits = slices.DeleteFunc(lits, s.False)
	for _, l := range lits {
		s.decide(l.Not())
	}
	follows, step := !s.propagate(), int32(noStep)
	if follows {
		step = s.prove(lits, s.conflict, s.conflictID)
	}
	s.unwind(0)
	if follows {
		s.attach(lits, step)
	}
	return follows
}

// Forget drops the clauses that hold the variable of one of the open literals, and makes those
// literals false. Their negations must be in no limit, and the formula must have no theory. No later
// constraint may use these variables.
func (s *Solver) Forget(lits []Lit) {
	if len(lits) == 0 || !s.propagateFacts() {
		return
	}
	s.settle()
	a := &s.analysis
	for _, l := range lits {
		if s.values[l] == 0 {
			a.mark(l.Var(), seen)
			s.fix(l.Not(), noStep)
		}
	}
	for c := reason(0); int(c) < len(s.arena); c += headerSize + reason(s.arena[c+sizeField]) {
		if slices.ContainsFunc(s.literals(c), func(l Lit) bool { return a.marks[l.Var()] != 0 }) {
			s.arena[c+usedField] = dropped
		}
	}
	a.clearMarks()
	s.collect()
}
