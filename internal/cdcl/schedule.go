package cdcl

// Intervals in conflicts. All but the first grow as the search goes on.
const (
	focusedRestartInterval = 2
	stableRestartInterval  = 1024
	firstModeInterval      = 1000
	reduceInterval         = 300
	rephaseInterval        = 1000
)

// schedule says when the search next restarts, changes mode, reduces and rephases.
type schedule struct {
	fastGlue, slowGlue float64 // moving averages
	observed           float64

	nextRestart, nextReduce, nextRephase int64 // in conflicts
	reductions, rephasings, switches     int64
	lubyIndex, lubyFactor                int64

	modeWork   int64 // the work that the first mode took
	nextSwitch int64 // in work
}

func newSchedule() schedule {
	return schedule{nextReduce: reduceInterval, nextRephase: rephaseInterval}
}

func (p *schedule) observe(glue int) {
	p.observed++
	p.fastGlue += (float64(glue) - p.fastGlue) / min(p.observed, 33)
	p.slowGlue += (float64(glue) - p.slowGlue) / min(p.observed, 1e5)
}

func (s *Solver) switching() bool {
	if s.schedule.switches == 0 {
		return s.conflicts >= firstModeInterval
	}
	return s.work >= s.schedule.nextSwitch
}

// switchMode gives both modes equal and growing shares of work.
func (s *Solver) switchMode() {
	p := &s.schedule
	if p.switches == 0 {
		p.modeWork = s.work
	}
	round := p.switches/2 + 1
	p.switches++
	p.nextSwitch = s.work + p.modeWork*round*round
	p.lubyIndex, p.lubyFactor = 1, 1
	s.backtrack(0)
	s.order.setStable(!s.order.stable)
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
