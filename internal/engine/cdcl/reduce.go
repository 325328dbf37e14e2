package cdcl

import (
	"math"
	"slices"
)

// Learnt clauses of glue up to coreGlue stay for good, and those up to midGlue get a second chance.
const (
	coreGlue = 2
	midGlue  = 6
)

// touch notes that a clause, whose literals are all assigned, took part in a conflict.
func (s *Solver) touch(c reason) {
	clause := s.arena[c:]
	if clause[glueField] <= coreGlue {
		return
	}
	clause[glueField] = min(clause[glueField], Lit(s.glue(s.literals(c))))
	clause[usedField] = 1
	if clause[glueField] <= midGlue {
		clause[usedField] = 2
	}
}

// reduce drops the worse three quarters of the learnt clauses that were not used lately.
func (s *Solver) reduce() {
	p := &s.schedule
	p.reductions++
	p.nextReduce = s.conflicts + int64(reduceInterval*math.Sqrt(float64(p.reductions)))
	s.backtrack(0)
	var idle []uint64 // glue, then size, then youth
	for _, c := range s.learnts {
		switch clause := s.arena[c:]; {
		case clause[glueField] <= coreGlue:
		case clause[usedField] > 0:
			clause[usedField]--
		default:
			idle = append(idle, uint64(min(clause[glueField], 0xffff))<<48|uint64(min(clause[sizeField], 0xffff))<<32|uint64(^c))
		}
	}
	slices.Sort(idle)
	for _, key := range idle[len(idle)/4:] {
		s.arena[^reason(key)+usedField] = dropped
	}
	s.collect()
}

// collect compacts the arena at level 0, without dropped and satisfied clauses and false literals.
func (s *Solver) collect() {
	s.settle()
	for l := range s.watches {
		s.watches[l] = s.watches[l][:0]
	}
	s.work += int64(len(s.arena)+len(s.watches)) / 2
	s.learnts = s.learnts[:0]
	end, open := reason(0), s.analysis.clause
	for c, next := reason(0), reason(0); int(c) < len(s.arena); c = next {
		lits := s.literals(c)
		next = c + headerSize + reason(len(lits))
		if s.arena[c+usedField] == dropped || slices.ContainsFunc(lits, s.True) {
			continue
		}
		if open = slices.DeleteFunc(append(open[:0], lits...), s.False); len(open) < len(lits) {
			s.arena[c+stepField] = Lit(s.prove(open, lits, int32(s.arena[c+stepField])))
			s.arena[c+sizeField], s.arena[c+resumeField] = Lit(len(open)), 2
		}
		copy(s.arena[end:], s.arena[c:c+headerSize])
		copy(s.arena[end+headerSize:], open)
		s.watch(end)
		if s.arena[end+glueField] > 0 {
			s.learnts = append(s.learnts, end)
		}
		end += headerSize + reason(len(open))
	}
	s.arena, s.analysis.clause = s.arena[:end], open
}
