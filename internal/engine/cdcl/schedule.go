package cdcl

// All of these count conflicts.
const (
	focusedConflicts       = 1000
	focusedRestartInterval = 2
	stableRestartInterval  = 50   // times the Luby sequence
	reduceInterval         = 300  // times the root of the reductions so far
	rephaseInterval        = 1000 // times the rephasings so far
)

// schedule says when the search next restarts, reduces and rephases.
type schedule struct {
	fastGlue, slowGlue float64 // moving averages
	observed           float64

	nextRestart, nextReduce, nextRephase int64 // in conflicts
	reductions, rephasings               int64
	lubyIndex, lubyFactor                int64
}

func newSchedule() schedule {
	return schedule{nextReduce: reduceInterval, nextRephase: rephaseInterval, lubyIndex: 1, lubyFactor: 1}
}

func (p *schedule) observe(glue int) {
	p.observed++
	p.fastGlue += (float64(glue) - p.fastGlue) / min(p.observed, 33)
	p.slowGlue += (float64(glue) - p.slowGlue) / p.observed
}

func (s *Solver) stabilizing() bool { return !s.order.stable && s.conflicts >= focusedConflicts }

func (s *Solver) stabilize() {
	s.backtrack(0)
	s.order.stabilize()
	s.planRestart()
}

func (s *Solver) restarting() bool {
	p := &s.schedule
	return s.conflicts >= p.nextRestart && (s.order.stable || p.fastGlue > 1.1*p.slowGlue)
}

// restart keeps the decisions that would be made again.
func (s *Solver) restart() {
	next, keep := s.nextVariable(), int32(0)
	for keep < s.level() && s.order.outranks(s.trail[s.levels[keep]].Var(), next) {
		keep++
	}
	s.backtrack(keep)
	s.planRestart()
}

// planRestart follows the Luby sequence in stable mode, by Knuth's reluctant doubling.
func (s *Solver) planRestart() {
	p := &s.schedule
	if !s.order.stable {
		p.nextRestart = s.conflicts + focusedRestartInterval
		return
	}
	p.nextRestart = s.conflicts + stableRestartInterval*p.lubyFactor
	if p.lubyIndex&-p.lubyIndex == p.lubyFactor {
		p.lubyIndex, p.lubyFactor = p.lubyIndex+1, 1
	} else {
		p.lubyFactor *= 2
	}
}

func (s *Solver) reducing() bool { return s.conflicts >= s.schedule.nextReduce }

func (s *Solver) rephasing() bool { return s.order.stable && s.conflicts >= s.schedule.nextRephase }
