package cdcl

// propagate assigns all that the constraints and the theory imply. If one of them is violated, it
// sets the conflict and returns false.
func (s *Solver) propagate() bool {
	for {
		for s.head < len(s.trail) {
			l := s.trail[s.head]
			s.head++
			for _, index := range s.limited[l] {
				if !s.propagateLimit(index) {
					return false
				}
			}
			if len(s.watches[l^1]) > 0 && !s.propagateClauses(l^1) {
				return false
			}
		}
		if s.theory == nil {
			return true
		}
		fresh := s.trail[s.theoryHead:]
		s.theoryHead = len(s.trail)
		if !s.theory.Propagate(fresh) {
			return false
		}
		if s.head == len(s.trail) || s.refuted {
			return true
		}
	}
}

// propagateLimit counts afresh, which costs no more than the assignments that follow and leaves
// nothing to undo.
func (s *Solver) propagateLimit(index int32) bool {
	limit, values := &s.limits[index], s.values
	s.work += 1 + int64(len(limit.lits)>>2)
	held := s.conflict[:0]
	for _, l := range limit.lits {
		if values[l] > 0 {
			held = append(held, l^1)
		}
	}
	s.conflict = held
	switch {
	case len(held) > len(limit.held):
		s.conflict, s.conflictID = held[:len(limit.held)+1], noStep
		return false
	case len(held) == len(limit.held):
		copy(limit.held, held)
		for _, l := range limit.lits {
			if values[l] == 0 {
				s.assign(l^1, byLimit+reason(index))
			}
		}
	}
	return true
}

// propagateClauses visits the clauses that watch a literal that has become false.
func (s *Solver) propagateClauses(falsified Lit) bool {
	watches, values, arena := s.watches[falsified], s.values, s.arena
	kept, work := 0, 4+len(watches)
	for i := 0; i < len(watches); i++ {
		w := watches[i]
		watches[kept] = w
		kept++
		if values[w.blocker] > 0 {
			continue
		}
		c, other := w.clause&^binary, w.blocker
		if w.clause < binary {
			work += 4
			clause := arena[c:]
			lits := clause[headerSize : headerSize+clause[sizeField]]
			other = lits[0] ^ lits[1] ^ falsified
			if values[other] > 0 {
				watches[kept-1].blocker = other
				continue
			}
			work += len(lits) >> 3
			if at := notFalse(lits, int(clause[resumeField]), values); at > 0 {
				next := lits[at]
				clause[resumeField] = Lit(at)
				if values[next] > 0 {
					watches[kept-1].blocker = next
					continue
				}
				lits[0], lits[1], lits[at] = other, next, falsified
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
		s.work += int64(work >> 1)
		s.touch(c)
		s.conflict, s.conflictID = append(s.conflict[:0], s.literals(c)...), int32(arena[c+stepField])
		return false
	}
	s.watches[falsified] = s.watches[falsified][:kept]
	s.work += int64(work >> 1)
	return true
}

// notFalse returns the position of an unwatched literal that is not false, or 0.
func notFalse(lits []Lit, from int, values []int8) int {
	for i, l := range lits[from:] {
		if values[l] >= 0 {
			return from + i
		}
	}
	for i, l := range lits[2:from] {
		if values[l] >= 0 {
			return 2 + i
		}
	}
	return 0
}
