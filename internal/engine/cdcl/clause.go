package cdcl

import "slices"

// A reason says why a literal is true: a clause by its offset in the arena, a limit by its index
// plus byLimit, or one of the last constants.
type reason uint32

const (
	byLimit   reason = 1 << 31
	decided          = ^reason(0)
	byTheory         = decided - 1 // not yet explained
	explained        = decided - 2 // by the theory, and the explanation is kept
)

// A clause in the arena is these fields, then its literals. The first two literals are watched.
const (
	sizeField   = iota
	resumeField // where the last search for a new watch ended
	stepField   // its step in the proof
	glueField   // the decision levels that it spans; 0 unless learnt
	usedField   // the reductions that it will survive unused, or dropped
	headerSize

	dropped = noLit
)

// A watch holds a literal of its clause, which is often true and then saves a visit.
type watch struct {
	blocker Lit
	clause  reason // plus binary if the blocker is the only other literal
}

const binary reason = 1 << 31

// A limit lets at most len(held) of its literals be true.
type limit struct {
	lits []Lit
	held []Lit // the negations of the true literals when the limit was last reached
}

func (s *Solver) literals(c reason) []Lit {
	return s.arena[c+headerSize : c+headerSize+reason(s.arena[c+sizeField])]
}

// AddClause requires one of the literals to be true.
func (s *Solver) AddClause(lits ...Lit) {
	lits = slices.Compact(slices.Sorted(slices.Values(lits)))
	for i := 1; i < len(lits); i++ {
		if lits[i] == lits[i-1].Not() {
			return
		}
	}
	s.AddAxiom(0, lits)
}

// AddAxiom adds a clause whose variables all differ, under the tag that names it in the proof. It
// may reorder lits. It undoes only as much of the assignment as it must.
func (s *Solver) AddAxiom(tag int32, lits []Lit) {
	s.work += 10 + int64(len(lits))
	if !s.refuted {
		s.attach(lits, s.log.axiom(tag))
	}
}

// attach adds the clause of a step, whatever the assignment.
func (s *Solver) attach(lits []Lit, step int32) {
	for i := range min(2, len(lits)) {
		for j := i + 1; j < len(lits) && s.False(lits[i]); j++ {
			if s.falseFrom(lits[j]) > s.falseFrom(lits[i]) {
				lits[i], lits[j] = lits[j], lits[i]
			}
		}
	}
	switch {
	case len(lits) == 0 || s.falseFrom(lits[0]) == 0:
		s.refute(lits, step)
	case len(lits) == 1 || s.falseFrom(lits[1]) == 0:
		if !s.True(lits[0]) || s.vars[lits[0].Var()].level > 0 {
			s.backtrack(0)
			s.fix(lits[0], s.prove(lits[:1], lits, step))
		}
	default:
		c := s.store(lits, step, 0)
		first, second := lits[0], s.falseFrom(lits[1])
		switch {
		case !s.False(lits[1]) || s.True(first) && s.vars[first.Var()].level <= second:
		case s.falseFrom(first) == second:
			s.backtrack(second - 1)
		default:
			s.backtrack(second)
			s.assign(first, c)
		}
	}
}

// falseFrom returns the level at which l became false, or a higher number if it is not false.
func (s *Solver) falseFrom(l Lit) int32 {
	if s.False(l) {
		return s.vars[l.Var()].level
	}
	return s.level() + 1
}

// AtMost lets at most k of the literals be true. Their variables must all differ. A proof never
// cites the constraint: its checker must propagate it too.
func (s *Solver) AtMost(lits []Lit, k int) {
	switch {
	case k >= len(lits):
	case k < 0:
		s.AddClause()
	case k == 0:
		for _, l := range lits {
			s.AddClause(l.Not())
		}
	default:
		s.backtrack(0)
		only := []int32{int32(len(s.limits))}
		s.limits = append(s.limits, limit{slices.Clone(lits), make([]Lit, k)})
		for _, l := range lits {
			if s.limited[l] == nil {
				s.limited[l] = only
			} else {
				s.limited[l] = append(s.limited[l], only[0])
			}
			if s.True(l) {
				s.head = min(s.head, int(s.vars[l.Var()].position))
			}
		}
	}
}

// store puts a clause of two or more literals into the arena and watches it.
func (s *Solver) store(lits []Lit, step int32, glue int) reason {
	c := reason(len(s.arena))
	s.arena = append(s.arena, Lit(len(lits)), 2, Lit(step), Lit(glue), 1)
	s.arena = append(s.arena, lits...)
	s.watch(c)
	if glue > 0 {
		s.learnts = append(s.learnts, c)
	}
	return c
}

func (s *Solver) watch(c reason) {
	lits := s.literals(c)
	if len(lits) == 2 {
		c += binary
	}
	s.watches[lits[0]] = append(s.watches[lits[0]], watch{lits[1], c})
	s.watches[lits[1]] = append(s.watches[lits[1]], watch{lits[0], c})
}

// fix makes l true at level 0, as the given step proves.
func (s *Solver) fix(l Lit, step int32) {
	s.assign(l, decided)
	s.vars[l.Var()].detail = step
}

// refute ends the search with a clause that is false at level 0.
func (s *Solver) refute(lits []Lit, step int32) {
	s.refuted = true
	if s.log != nil {
		s.log.last = s.prove(nil, lits, step)
	}
}
