package cdcl

// A conflict is analysed by resolving the violated clause with the reasons of its literals, the
// latest first, until one literal of the last level is left: the first unique implication point.
// The result is shortened and learnt, and after a jump back it implies that literal's negation.

// Marks on variables while a conflict is analysed.
const (
	seen    uint8 = 1 << iota // met on the way to the first unique implication point
	implied                   // in the learnt clause, or follows from it
	needed                    // does not follow from it
	pending                   // waits to be resolved while a level is shrunk
	proved                    // has its place in the hints
)

// analysis is scratch space for learning.
type analysis struct {
	marks        []uint8
	marked       []int32 // the variables with marks
	bumped       []int32 // the variables that resolve has met
	clause       []Lit   // being learnt
	positions    []int32 // of its literals on the trail
	earliest     []int32 // by level: the first trail position in the clause, plus 1
	levelStamps  []int64 // by level: the stamp of the last count of glue that met it
	stamp        int64
	explanations [][]Lit // by variable
}

func (a *analysis) mark(v int32, mark uint8) {
	if a.marks[v] == 0 {
		a.marked = append(a.marked, v)
	}
	a.marks[v] |= mark
}

func (a *analysis) clearMarks() {
	for _, v := range a.marked {
		a.marks[v] = 0
	}
	a.marked = a.marked[:0]
}

// learn derives a clause from the conflict, jumps back to where it implies a literal, and assigns that.
func (s *Solver) learn() {
	s.conflicts++
	top := int32(0)
	for _, l := range s.conflict {
		top = max(top, s.vars[l.Var()].level)
	}
	if top == 0 {
		s.refute(s.conflict, s.conflictStep)
		return
	}
	s.backtrack(top) // a theory may notice a conflict late
	if s.order.stable {
		s.phases.record(s.trail[:s.levels[top-1]])
	}
	a := &s.analysis
	s.resolve()
	s.shorten()
	a.clearMarks()
	glue := s.glue(a.clause)
	s.schedule.observe(glue)
	step := s.prove(a.clause, s.conflict, s.conflictStep)
	s.bump(a.bumped)
	if len(a.clause) == 1 {
		s.backtrack(0)
		s.fix(a.clause[0], step)
		return
	}
	s.backtrack(s.vars[a.clause[1].Var()].level)
	s.assign(a.clause[0], s.store(a.clause, step, glue))
}

// resolve finds the clause of the first unique implication point, which it puts first.
func (s *Solver) resolve() {
	a := &s.analysis
	a.clause = append(a.clause[:0], noLit)
	a.bumped = a.bumped[:0]
	lits := s.conflict
	top := s.level()
	at := len(s.trail)
	unresolved := 0 // the marked literals of the top level before at
	for {
		s.work += resolveWork(len(lits))
		for _, l := range lits {
			v := l.Var()
			if a.marks[v] != 0 || s.vars[v].level == 0 {
				continue
			}
			a.mark(v, seen)
			a.bumped = append(a.bumped, v)
			if s.vars[v].level == top {
				unresolved++
			} else {
				a.marks[v] |= implied
				a.clause = append(a.clause, l)
			}
		}
		at--
		for a.marks[s.trail[at].Var()] == 0 {
			at--
		}
		unresolved--
		if unresolved == 0 {
			a.clause[0] = s.trail[at].Not()
			return
		}
		v := s.trail[at].Var()
		if c := s.vars[v].reason; c.isClause() {
			s.touch(c)
		}
		lits, _ = s.antecedent(v)
	}
}

// glue counts the decision levels of assigned literals.
func (s *Solver) glue(lits []Lit) int {
	a := &s.analysis
	for len(a.levelStamps) <= len(s.levels) {
		a.levelStamps = append(a.levelStamps, 0)
	}
	a.stamp++
	glue := 0
	for _, l := range lits {
		if level := s.vars[l.Var()].level; a.levelStamps[level] != a.stamp {
			a.levelStamps[level] = a.stamp
			glue++
		}
	}
	return glue
}
