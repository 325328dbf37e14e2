package tiny

import "math/bits"

// teachWithoutClash answers whether a map of dimension k has no clash, cheapest method first.
func (s *Solver) teachWithoutClash(signs uint64) Answer {
	s.signs = signs
	if s.outnumbered() || s.failsNested(len(s.rows)-1) {
		return No
	}
	possible := s.teachGreedily()
	if !possible {
		return No
	}
	if len(s.queue) > 0 {
		s.weights = resize(s.weights, len(s.rows)*len(s.rows))
		clear(s.weights)
		if answer := s.repairOrRefute(); answer != Yes {
			return answer
		}
	}
	return ifChecked(s.mapIsValid(), Yes)
}

const (
	// turnGrowth: complete search starts afresh in each turn, and with a factor of four the failed
	// turns together cost a third of the last.
	turnGrowth = 4
	// nodesPerSwap shares a turn between the two searches. It was chosen by trial.
	nodesPerSwap = 2
)

// repairOrRefute gives local and complete search turns of growing length. The weights that
// each leaves on troublesome pairs guide the other.
func (s *Solver) repairOrRefute() Answer {
	s.random = 0
	for turn := 1; s.work >= 0; turn *= turnGrowth {
		repaired := s.repair(turn * len(s.rows))
		if repaired {
			return Yes
		}
		if answer := s.search(nodesPerSwap * turn * len(s.rows)); answer != Unknown {
			return answer
		}
	}
	return Unknown
}

// allowed returns the elements that concept c may teach.
func (s *Solver) allowed(c int) uint64 { return s.rows[c] | s.signs }

// outnumbered reports whether k is 1 and there are too few examples for each concept to have
// its own. Only the empty concept has none to be padded with, and then only without signs.
func (s *Solver) outnumbered() bool {
	examples := bits.OnesCount64(s.elements) + bits.OnesCount64(s.signs)
	return s.k == 1 && len(s.rows) > examples+one(s.allowed(0) == 0)
}

// failsNested reports whether k positive examples cannot tell c from the concepts inside it.
// Those concepts cannot help: whatever they teach, c holds too.
func (s *Solver) failsNested(c int) bool {
	if s.signs != 0 {
		return false
	}
	own := s.rows[c]
	sets, kept := s.reserve(c), 0
	for _, row := range s.rows[:c] {
		sets[kept] = own ^ row
		kept += one(row&^own == 0)
	}
	s.sets = s.sets[:kept]
	_, ok := s.hit(0, s.k, own)
	return !ok
}

// rivals makes the stack the differences between c and those concepts below limit whose
// lessons fit c.
func (s *Solver) rivals(c, limit int) {
	own := s.rows[c]
	sets, kept := s.reserve(limit), 0
	lessons := s.lessons[:limit]
	for d, row := range s.rows[:limit] {
		sets[kept] = own ^ row
		kept += one((own^row)&lessons[d] == 0) & one(d != c)
	}
	s.sets = s.sets[:kept]
}

// teachGreedily gives each concept in turn examples that exclude its earlier rivals, and
// queues those for which there are none. It returns false if the nested bound exceeds k.
func (s *Solver) teachGreedily() bool {
	s.queue = s.queue[:0]
	for c := range s.rows {
		allowed := s.allowed(c)
		// A concept that teaches all of itself excludes every earlier one.
		if bits.OnesCount64(allowed) <= s.k {
			s.lessons[c] = allowed
			continue
		}
		s.rivals(c, c)
		lesson, ok := s.hit(0, s.k, allowed)
		if !ok {
			if s.failsNested(c) {
				return false
			}
			lesson, s.queue = 0, append(s.queue, c)
		}
		s.lessons[c] = s.pad(c, lesson)
	}
	return true
}

// pad fills a lesson of c with examples that exclude later concepts, the nearest first.
func (s *Solver) pad(c int, lesson uint64) uint64 {
	own, later := s.rows[c], s.rows[c+1:]
	for range s.k - bits.OnesCount64(lesson) {
		best := s.allowed(c) &^ lesson
		for _, row := range later {
			if best == lowest(best) {
				break
			}
			difference := own ^ row
			narrowed := best & difference & -uint64(one(difference&lesson == 0))
			best = narrowed | best&-uint64(one(narrowed == 0))
		}
		lesson |= lowest(best)
	}
	return lesson
}

// mapIsValid checks the lessons against the definition.
func (s *Solver) mapIsValid() bool {
	for c, own := range s.rows {
		lesson, earlier := s.lessons[c], s.lessons[:c]
		if lesson&^s.allowed(c) != 0 || bits.OnesCount64(lesson) > s.k {
			return false
		}
		for d, row := range s.rows[:c] {
			if (own^row)&(lesson|earlier[d]) == 0 {
				return false
			}
		}
	}
	return true
}
