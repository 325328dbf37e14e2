package cdcl

// propagate assigns all that the constraints and the theory imply. If one of them is violated, it
// sets the conflict and returns false.
func (s *Solver) propagate() bool {
	for {
		for s.head < len(s.trail) {
			l := s.trail[s.head]
			s.head++
			for _, index := range s.limited[l] {
				consistent := s.propagateLimit(index)
				if !consistent {
					return false
				}
			}
			if len(s.watches[l.Not()]) == 0 {
				continue
			}
			consistent := s.propagateClauses(l.Not())
			if !consistent {
				return false
			}
		}
		if s.theory == nil {
			return true
		}
		fresh := s.trail[s.theoryHead:]
		s.theoryHead = len(s.trail)
		consistent := s.theory.Propagate(fresh)
		if !consistent {
			return false
		}
		if s.head == len(s.trail) || s.refuted || s.Cancelled() {
			return true
		}
	}
}

// propagateLimit counts afresh, which costs no more than the assignments that follow and leaves
// nothing to undo.
func (s *Solver) propagateLimit(index int32) bool {
	limit, values := &s.limits[index], s.values
	s.work += scanWork(len(limit.lits))
	held := s.conflict[:0]
	for _, l := range limit.lits {
		if values[l] > 0 {
			held = append(held, l.Not())
		}
	}
	s.conflict = held
	switch {
	case len(held) > len(limit.held):
		s.conflict = held[:len(limit.held)+1]
		s.conflictStep = noStep
		return false
	case len(held) == len(limit.held):
		copy(limit.held, held)
		for _, l := range limit.lits {
			if values[l] == 0 {
				s.assign(l.Not(), byLimit+reason(index))
			}
		}
	}
	return true
}

// propagateClauses visits the clauses that watch a literal that has become false. Each is
// satisfied, or finds another literal to watch, or implies its other watch, or is the conflict.
// It is one piece because most of the solver's time is spent here.
func (s *Solver) propagateClauses(falsified Lit) bool {
	values, arena := s.values, s.arena
	watches := s.watches[falsified]
	kept := 0 // the watches that stay on this list
	reads := watchListReads + len(watches)
	for i := 0; i < len(watches); i++ {
		w := watches[i]
		watches[kept] = w
		kept++
		if values[w.blocker] > 0 {
			continue
		}
		c, other := w.clause&^binary, w.blocker
		if w.clause < binary {
			reads += clauseReads
			clause := arena[c:]
			lits := clause[headerSize : headerSize+clause[sizeField]]
			other = lits[0] ^ lits[1] ^ falsified // the other watch, found without a branch
			if values[other] > 0 {
				watches[kept-1].blocker = other
				continue
			}
			reads += len(lits) / literalsPerRead
			if at := notFalse(lits, int(clause[resumeField]), values); at > 0 {
				next := lits[at]
				clause[resumeField] = Lit(at)
				if values[next] > 0 {
					watches[kept-1].blocker = next
					continue
				}
				lits[0], lits[1] = other, next
				lits[at] = falsified
				s.watches[next] = append(s.watches[next], watch{other, c})
				kept--
				continue
			}
		}
		if values[other] == 0 {
			s.assign(other, c)
			continue
		}
		kept += copy(watches[kept:], watches[i+1:])
		s.watches[falsified] = watches[:kept]
		s.work += propagationWork(reads)
		s.touch(c)
		s.conflict = append(s.conflict[:0], s.literals(c)...)
		s.conflictStep = s.stepOf(c)
		return false
	}
	s.watches[falsified] = s.watches[falsified][:kept]
	s.work += propagationWork(reads)
	return true
}

// notFalse returns the position of an unwatched literal that is not false, or 0. It goes round
// from where the last search ended, so that a long clause is not read from its start each time.
func notFalse(lits []Lit, from int, values []int8) int {
	for i, l := range lits[from:] {
		if values[l] >= 0 {
			return from + i
		}
	}
	for i, l := range lits[watched:from] {
		if values[l] >= 0 {
			return watched + i
		}
	}
	return 0
}
