package cdcl

import "slices"

// All clauses lie in one array, the arena, so that a visit to one costs a single cache miss. Two
// literals of each are watched: while neither is false, the clause implies nothing.

// A reason says why a literal is true: a clause by its offset in the arena, a limit by its index
// plus byLimit, or one of the last constants.
type reason uint32

const (
	byLimit   reason = 1 << 31
	decided          = ^reason(0)
	byTheory         = decided - 1 // not yet explained
	explained        = decided - 2 // by the theory, and the explanation is kept
)

func (r reason) isClause() bool { return r < byLimit }
func (r reason) isLimit() bool  { return r >= byLimit && r < explained }

// A clause in the arena is these fields, then its literals.
const (
	sizeField   = iota
	resumeField // where the last search for a new watch ended
	stepField   // its step in the proof
	glueField   // the decision levels that it spans; 0 unless learnt
	livesField  // the reductions that it will survive unused, or dropped
	headerSize
)

const (
	watched = 2     // the first so many literals of a clause are watched
	dropped = noLit // in livesField, marks a clause for collect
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

func (s *Solver) stepOf(c reason) int32 { return int32(s.arena[c+stepField]) }

func (s *Solver) clauseAfter(c reason) reason { return c + headerSize + reason(s.arena[c+sizeField]) }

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
	s.work += addClauseWork(len(lits))
	if !s.refuted {
		s.attach(lits, s.log.axiom(tag))
	}
}

// attach adds the clause of a step, whatever the assignment.
func (s *Solver) attach(lits []Lit, step int32) {
	s.chooseWatches(lits)
	switch {
	case len(lits) == 0 || s.falseFrom(lits[0]) == 0:
		s.refute(lits, step)
	case len(lits) == 1 || s.falseFrom(lits[1]) == 0:
		if !s.trueAt(lits[0], 0) {
			s.backtrack(0)
			s.fix(lits[0], s.prove(lits[:1], lits, step))
		}
	default:
		s.catchUp(s.store(lits, step, 0))
	}
}

// chooseWatches moves to the front the literals that are not false, or else became false last.
func (s *Solver) chooseWatches(lits []Lit) {
	for i := range min(watched, len(lits)) {
		for j := i + 1; j < len(lits) && s.False(lits[i]); j++ {
			if s.falseFrom(lits[j]) > s.falseFrom(lits[i]) {
				lits[i], lits[j] = lits[j], lits[i]
			}
		}
	}
}

// catchUp makes the assignment one that could have arisen had the new clause been there all along.
func (s *Solver) catchUp(c reason) {
	lits := s.literals(c)
	first, second := lits[0], lits[1]
	level := s.falseFrom(second)
	if !s.False(second) || s.trueAt(first, level) {
		return
	}
	if s.falseFrom(first) == level {
		s.backtrack(level - 1) // opens both watches
		return
	}
	s.backtrack(level)
	s.assign(first, c)
}

// trueAt reports whether l has been true since the given level or an earlier one.
func (s *Solver) trueAt(l Lit, level int32) bool { return s.True(l) && s.vars[l.Var()].level <= level }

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
	case k >= len(lits): // always holds
	case k < 0:
		s.AddClause()
	case k == 0:
		for _, l := range lits {
			s.AddClause(l.Not())
		}
	default:
		s.addLimit(lits, k)
	}
}

func (s *Solver) addLimit(lits []Lit, k int) {
	s.backtrack(0)
	index := int32(len(s.limits))
	s.limits = append(s.limits, limit{lits: slices.Clone(lits), held: make([]Lit, k)})
	onlyThis := []int32{index} // shared, as most literals are in no other limit
	for _, l := range lits {
		if s.limited[l] == nil {
			s.limited[l] = onlyThis
		} else {
			s.limited[l] = append(s.limited[l], index)
		}
		if s.True(l) {
			s.head = min(s.head, int(s.vars[l.Var()].position)) // to be propagated again
		}
	}
}

// store puts a clause of two or more literals into the arena and watches it.
func (s *Solver) store(lits []Lit, step int32, glue int) reason {
	c := reason(len(s.arena))
	header := [headerSize]Lit{
		sizeField:   Lit(len(lits)),
		resumeField: watched,
		stepField:   Lit(step),
		glueField:   Lit(glue),
		livesField:  1,
	}
	s.arena = append(s.arena, header[:]...)
	s.arena = append(s.arena, lits...)
	s.watch(c)
	if glue > 0 {
		s.learnts = append(s.learnts, c)
	}
	return c
}

func (s *Solver) watch(c reason) {
	lits := s.literals(c)
	if len(lits) == watched {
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
