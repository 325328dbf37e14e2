package cdcl

// phases holds the values that decisions give to variables. A variable gets the value that it last
// had, so that a restart does not undo the parts of the formula that are solved.
type phases struct {
	saved     []bool // the last value
	preferred []bool // the caller's wish
	// The target phases are the longest assignment without a conflict since the last rephasing,
	// which stable mode tries to extend: 1 true, -1 false, 0 not in it.
	target     []int8
	targetSize int
}

func (p *phases) add() {
	p.saved = append(p.saved, false)
	p.preferred = append(p.preferred, false)
	p.target = append(p.target, 0)
}

// record makes an assignment the target phases if it is the longest so far.
func (p *phases) record(consistent []Lit) {
	if len(consistent) <= p.targetSize {
		return
	}
	p.targetSize = len(consistent)
	for _, l := range consistent {
		value := int8(1)
		if l.Negative() {
			value = -1
		}
		p.target[l.Var()] = value
	}
}

// Prefer makes the next decision on the variable of l choose l.
func (s *Solver) Prefer(l Lit) {
	p, v := &s.phases, l.Var()
	p.saved[v] = !l.Negative()
	p.preferred[v] = !l.Negative()
	p.target[v] = 0
}

func (s *Solver) nextDecision() Lit {
	v := s.nextVariable()
	value := s.phases.saved[v]
	if target := s.phases.target[v]; s.order.stable && target != 0 {
		value = target > 0
	}
	if value {
		return Positive(v)
	}
	return Positive(v).Not()
}

// rephase starts again from the target phases or, every other time, from the caller's wishes.
func (s *Solver) rephase() {
	s.backtrack(0)
	p, plan := &s.phases, &s.schedule
	plan.rephasings++
	plan.nextRephase = s.conflicts + rephaseInterval*(plan.rephasings+1)
	for v, target := range p.target {
		if plan.rephasings%2 == 0 {
			p.saved[v] = p.preferred[v]
		} else if target != 0 {
			p.saved[v] = target > 0
		}
	}
	clear(p.target)
	p.targetSize = 0
}
