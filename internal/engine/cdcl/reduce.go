package cdcl

import (
	"math"
	"slices"
)

// Learnt clauses slow propagation, so most are dropped again. They fall into three tiers by glue:
// the first stays for good, the second survives two reductions after each use, and the rest one.

// These are CaDiCaL's defaults for the options in brackets.
const (
	tier1Glue = 2 // [reducetier1glue]
	tier2Glue = 6 // [reducetier2glue]
	// keptShare: of the unused clauses, one in so many is kept [reducetarget].
	keptShare = 4
)

// touch notes that a clause, whose literals are all assigned, took part in a conflict.
func (s *Solver) touch(c reason) {
	clause := s.arena[c:]
	if clause[glueField] <= tier1Glue {
		return
	}
	clause[glueField] = min(clause[glueField], Lit(s.glue(s.literals(c))))
	clause[livesField] = 1
	if clause[glueField] <= tier2Glue {
		clause[livesField] = 2
	}
}

// reduce drops the worse of the learnt clauses that were not used lately.
func (s *Solver) reduce() {
	p := &s.schedule
	p.reductions++
	p.nextReduce = s.conflicts + int64(reduceInterval*math.Sqrt(float64(p.reductions)))
	s.backtrack(0)
	var unused []rank
	for _, c := range s.learnts {
		clause := s.arena[c:]
		if clause[glueField] <= tier1Glue {
			continue
		}
		if clause[livesField] > 0 {
			clause[livesField]--
		} else {
			unused = append(unused, s.rankOf(c))
		}
	}
	slices.Sort(unused)
	for _, worse := range unused[len(unused)/keptShare:] {
		s.arena[worse.clause()+livesField] = dropped
	}
	s.collect()
}

// A rank sorts the better clauses first: by glue, then by size, then the younger. It packs these
// into one number, with the complement of the clause's offset in the low half.
type rank uint64

func (s *Solver) rankOf(c reason) rank {
	glue := min(s.arena[c+glueField], math.MaxUint16)
	size := min(s.arena[c+sizeField], math.MaxUint16)
	return rank(glue)<<48 | rank(size)<<32 | rank(^c)
}

func (r rank) clause() reason { return ^reason(r) }

// collect compacts the arena at level 0, without dropped and satisfied clauses and false literals.
func (s *Solver) collect() {
	s.proveFacts()
	for l := range s.watches {
		s.watches[l] = s.watches[l][:0]
	}
	s.work += collectWork(len(s.arena), len(s.watches))
	s.learnts = s.learnts[:0]
	end := reason(0)
	for c := reason(0); int(c) < len(s.arena); {
		next := s.clauseAfter(c) // before the move overwrites the header
		if s.arena[c+livesField] != dropped && !slices.ContainsFunc(s.literals(c), s.True) {
			s.move(c, end)
			end = s.clauseAfter(end)
		}
		c = next
	}
	s.arena = s.arena[:end]
}

// move copies a clause, less its false literals, to an offset that is no higher, and watches it.
func (s *Solver) move(from, to reason) {
	lits := s.literals(from)
	s.analysis.clause = append(s.analysis.clause[:0], lits...)
	open := slices.DeleteFunc(s.analysis.clause, s.False)
	header := s.arena[from : from+headerSize]
	if len(open) < len(lits) {
		header[stepField] = Lit(s.prove(open, lits, s.stepOf(from)))
		header[sizeField] = Lit(len(open))
		header[resumeField] = watched
	}
	copy(s.arena[to:], header)
	copy(s.arena[to+headerSize:], open)
	s.watch(to)
	if s.arena[to+glueField] > 0 {
		s.learnts = append(s.learnts, to)
	}
}
