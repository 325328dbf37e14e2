package cdcl

// The schedule says when the search changes mode, restarts, reduces and rephases. Each has a
// predicate that Solve asks, and an action.
//
// The glue of a clause is the number of decision levels that it spans; low glue marks a useful
// clause. Focused mode restarts as Glucose does, as soon as the latest clauses have clearly more
// glue than usual. Stable mode restarts seldom, at intervals that follow the Luby sequence, so that
// it can finish a long assignment.

// A name in brackets is the option of CaDiCaL whose default value is taken here. The intervals
// count conflicts.
const (
	focusedConflicts       = 1000 // before stable mode begins [stabilizeint]
	focusedRestartInterval = 2    // at least [restartint]
	stableRestartInterval  = 50   // times the Luby sequence; chosen by trial
	reduceInterval         = 300  // times the root of the reductions so far [reduceint]
	rephaseInterval        = 1000 // times the rephasings so far [rephaseint]

	// recentGlueWindow is about how many conflicts count as the latest [emagluefast].
	recentGlueWindow = 33
	// restartMargin: their glue is clearly more than usual at 10% above the mean [restartmargin].
	restartMargin = 1.1
)

type schedule struct {
	recentGlue float64 // an exponential moving average
	meanGlue   float64
	observed   float64 // the number of clauses in the mean

	nextRestart, nextReduce, nextRephase int64 // in conflicts
	reductions, rephasings               int64
	luby                                 lubySequence
}

func newSchedule() schedule {
	return schedule{nextReduce: reduceInterval, nextRephase: rephaseInterval, luby: lubySequence{run: 1, term: 1}}
}

// observe takes the glue of a learnt clause into the averages.
func (p *schedule) observe(glue int) {
	p.observed++
	p.recentGlue += (float64(glue) - p.recentGlue) / min(p.observed, recentGlueWindow)
	p.meanGlue += (float64(glue) - p.meanGlue) / p.observed
}

func (s *Solver) stabilizing() bool { return !s.order.stable && s.conflicts >= focusedConflicts }

func (s *Solver) stabilize() {
	s.backtrack(0)
	s.order.stabilize()
	s.planRestart()
}

// restarting reports whether the interval is over and, in focused mode, the glue has risen.
func (s *Solver) restarting() bool {
	p := &s.schedule
	if s.conflicts < p.nextRestart {
		return false
	}
	return s.order.stable || p.recentGlue > restartMargin*p.meanGlue
}

// restart keeps the decisions that would be made again.
func (s *Solver) restart() {
	next := s.nextVariable()
	keep := int32(0)
	for keep < s.level() && s.order.outranks(s.trail[s.levels[keep]].Var(), next) {
		keep++
	}
	s.backtrack(keep)
	s.planRestart()
}

func (s *Solver) planRestart() {
	interval := int64(focusedRestartInterval)
	if s.order.stable {
		interval = stableRestartInterval * s.schedule.luby.next()
	}
	s.schedule.nextRestart = s.conflicts + interval
}

func (s *Solver) reducing() bool { return s.conflicts >= s.schedule.nextReduce }

func (s *Solver) rephasing() bool { return s.order.stable && s.conflicts >= s.schedule.nextRephase }

// A lubySequence gives 1, 1, 2, 1, 1, 2, 4, 1, ... by Knuth's reluctant doubling: run number n
// doubles from 1 up to the largest power of two that divides n.
type lubySequence struct{ run, term int64 }

func (l *lubySequence) next() int64 {
	term := l.term
	if term == l.run&-l.run {
		l.run++
		l.term = 1
	} else {
		l.term *= 2
	}
	return term
}
