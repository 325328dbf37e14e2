package cdcl

import "slices"

// Marks on variables while a conflict is analysed.
const (
	seen    uint8 = 1 << iota // met on the way to the first unique implication point
	implied                   // in the learnt clause, or follows from it
	needed                    // does not follow from it
	pending                   // waits to be resolved while a level is shrunk
	proved                    // has its place in the hints
)

const maxMinimizeDepth = 100

// analysis is scratch space for learning.
type analysis struct {
	marks        []uint8
	marked       []int32 // the variables with marks
	bumped       []int32
	clause       []Lit
	keys         []uint64
	earliest     []int32 // by level: the first trail position in the clause, plus 1
	levelStamps  []int64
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
		s.refute(s.conflict, s.conflictID)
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
	step := s.prove(a.clause, s.conflict, s.conflictID)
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
	a.clause, a.bumped = append(a.clause[:0], noLit), a.bumped[:0]
	lits, open, at, top := s.conflict, 0, len(s.trail), s.level()
	for {
		s.work += 2 + int64(len(lits)>>1)
		for _, l := range lits {
			v := l.Var()
			if a.marks[v] != 0 || s.vars[v].level == 0 {
				continue
			}
			a.mark(v, seen)
			a.bumped = append(a.bumped, v)
			if s.vars[v].level == top {
				open++
			} else {
				a.marks[v] |= implied
				a.clause = append(a.clause, l)
			}
		}
		at--
		for a.marks[s.trail[at].Var()] == 0 {
			at--
		}
		if open--; open == 0 {
			a.clause[0] = s.trail[at].Not()
			return
		}
		v := s.trail[at].Var()
		if c := s.vars[v].reason; c < byLimit {
			s.touch(c)
		}
		lits, _ = s.antecedent(v)
	}
}

// shorten replaces the literals of each lower level by a single one where it can (Fleury and
// Biere, SAT 2021), and otherwise drops those that the others imply. It leaves the clause in
// falling order of levels.
func (s *Solver) shorten() {
	a := &s.analysis
	for len(a.earliest) <= len(s.levels) {
		a.earliest = append(a.earliest, 0)
	}
	a.keys = a.keys[:0]
	for _, l := range a.clause[1:] {
		a.keys = append(a.keys, uint64(s.vars[l.Var()].position))
	}
	slices.Sort(a.keys)
	s.work += 4 * int64(len(a.keys))
	a.clause = a.clause[:1]
	for rest := a.keys; len(rest) > 0; {
		level := s.vars[s.trail[rest[0]].Var()].level
		size := 1
		for size < len(rest) && rest[size] < uint64(s.levels[level]) {
			size++
		}
		block := rest[:size]
		rest = rest[size:]
		a.earliest[level] = int32(block[0]) + 1
		if point := s.implicationPoint(block, level); point != noLit {
			a.mark(point.Var(), implied)
			a.earliest[level] = s.vars[point.Var()].position + 1
			a.clause = append(a.clause, point.Not())
			continue
		}
		for _, at := range block {
			if l := s.trail[at]; !s.redundant(l.Var(), 0) {
				a.clause = append(a.clause, l.Not())
			}
		}
	}
	for _, at := range a.keys {
		a.earliest[s.vars[s.trail[at].Var()].level] = 0
	}
	slices.Reverse(a.clause[1:])
}

// implicationPoint returns a literal that implies the block, the rising trail positions of one
// level, with the help of the clause's lower levels alone. It returns noLit if there is none.
func (s *Solver) implicationPoint(block []uint64, level int32) Lit {
	a := &s.analysis
	for _, at := range block {
		a.marks[s.trail[at].Var()] |= pending
	}
	for at, open := block[len(block)-1], len(block); ; at-- {
		v := s.trail[at].Var()
		if a.marks[v]&pending == 0 {
			continue
		}
		if open--; open == 0 {
			return s.trail[at]
		}
		lits, _ := s.antecedent(v)
		s.work += 2 + int64(len(lits)>>1)
		for _, l := range lits {
			switch u := l.Var(); {
			case s.vars[u].level < level:
				if !s.follows(u, 1) {
					return noLit
				}
			case a.marks[u]&pending == 0:
				a.mark(u, pending)
				open++
			}
		}
	}
}

// follows reports whether the value of v follows from the negation of the learnt clause.
func (s *Solver) follows(v int32, depth int) bool {
	a := &s.analysis
	if a.marks[v]&implied != 0 || s.vars[v].level == 0 {
		return true
	}
	if a.marks[v]&needed != 0 || depth > maxMinimizeDepth {
		return false
	}
	if s.redundant(v, depth) {
		a.mark(v, implied)
		return true
	}
	a.mark(v, needed)
	return false
}

// redundant reports whether everything that implied v follows from the clause.
func (s *Solver) redundant(v int32, depth int) bool {
	info := &s.vars[v]
	if earliest := s.analysis.earliest[info.level]; earliest == 0 || info.position < earliest || info.reason == decided {
		return false
	}
	lits, _ := s.antecedent(v)
	s.work += 2 + int64(len(lits)>>2)
	for _, l := range lits {
		if l.Var() != v && !s.follows(l.Var(), depth+1) {
			return false
		}
	}
	return true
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
