package cdcl

import (
	"slices"

	"github.com/nonclash/nonclash/internal/base/work"
)

// A learnt clause is shortened level by level, the lowest first. The literals of a level are shrunk
// to a single one that implies them all where there is one (Fleury and Biere, SAT 2021). Otherwise
// the level is minimised: it loses the literals that the rest of the clause implies.

// maxMinimizeDepth bounds the recursion through reasons. It was chosen by trial.
const maxMinimizeDepth = 100

// shorten leaves the clause with its first literal, and the others in falling order of levels.
func (s *Solver) shorten() {
	a := &s.analysis
	for len(a.earliest) <= len(s.levels) {
		a.earliest = append(a.earliest, 0)
	}
	a.positions = a.positions[:0]
	for _, l := range a.clause[1:] {
		a.positions = append(a.positions, s.vars[l.Var()].position)
	}
	slices.Sort(a.positions)
	s.work += sortWork * work.Units(len(a.positions))

	a.clause = a.clause[:1]
	for rest := a.positions; len(rest) > 0; {
		level := s.levelAt(rest[0])
		size := 1
		for size < len(rest) && rest[size] < s.levels[level] {
			size++
		}
		s.shortenLevel(rest[:size], level)
		rest = rest[size:]
	}
	for _, at := range a.positions {
		a.earliest[s.levelAt(at)] = 0
	}
	slices.Reverse(a.clause[1:])
}

func (s *Solver) levelAt(position int32) int32 { return s.vars[s.trail[position].Var()].level }

// shortenLevel appends to the clause what it needs for its literals of one level, which are given
// by their rising positions on the trail.
func (s *Solver) shortenLevel(positions []int32, level int32) {
	a := &s.analysis
	a.earliest[level] = positions[0] + 1
	point := s.implicationPoint(positions, level)
	if point != noLit {
		a.mark(point.Var(), implied)
		a.earliest[level] = s.vars[point.Var()].position + 1
		a.clause = append(a.clause, point.Not())
		return
	}
	for _, at := range positions {
		if l := s.trail[at]; !s.redundant(l.Var(), 0) {
			a.clause = append(a.clause, l.Not())
		}
	}
}

// implicationPoint returns a literal that implies those at the positions, with the help of the
// clause's lower levels alone. It returns noLit if there is none.
func (s *Solver) implicationPoint(positions []int32, level int32) Lit {
	a := &s.analysis
	for _, at := range positions {
		a.marks[s.trail[at].Var()] |= pending
	}
	unresolved := len(positions)
	for at := positions[len(positions)-1]; ; at-- {
		v := s.trail[at].Var()
		if a.marks[v]&pending == 0 {
			continue
		}
		unresolved--
		if unresolved == 0 {
			return s.trail[at]
		}
		lits, _ := s.antecedent(v)
		s.work += resolveWork(len(lits))
		for _, l := range lits {
			u := l.Var()
			if s.vars[u].level < level {
				if !s.follows(u, 1) {
					return noLit
				}
			} else if a.marks[u]&pending == 0 {
				a.mark(u, pending)
				unresolved++
			}
		}
	}
}

// follows reports whether the value of v follows from the negation of the learnt clause. The marks
// remember the answer.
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
	// An implied value rests on an earlier one of its own level, so the clause must have such a one.
	earliest := s.analysis.earliest[info.level]
	hasEarlier := earliest > 0 && info.position >= earliest
	if !hasEarlier || info.reason == decided {
		return false
	}
	lits, _ := s.antecedent(v)
	s.work += minimizeWork(len(lits))
	for _, l := range lits {
		if l.Var() != v && !s.follows(l.Var(), depth+1) {
			return false
		}
	}
	return true
}
