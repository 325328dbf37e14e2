package bound

import (
	"math"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
)

// A program is the linear program of some groups, with only the variables that they use, and
// the state of the descent on it.
type program struct {
	// The variables of concept c are firstOf[c] to firstOf[c+1]; element names each.
	firstOf, element []int32
	// Group g needs demand[g] from the variables terms[ends[g-1]:ends[g]].
	terms, ends []int32
	demand      []float32
	// A group's shortfall counts for less the more terms it has, which evens out the curvature.
	emphasis []float32
	step     []float32 // for each concept

	x, ahead, pull []float32 // the iterate, its extrapolation, and the gradient there
	level          []float32 // for each concept, the last threshold of its projection
	momentum       float64

	slack, weights []float32 // for each group, as of the last call of shortfalls
	worst          float32
	loads          []int64
}

func (s *Counting) compile() *program {
	m, n := s.table.Concepts(), s.table.Elements()
	p := &program{firstOf: make([]int32, m+1), step: make([]float32, m), level: make([]float32, m), momentum: 1, worst: 1}
	used, common, own := bitset.NewMatrix(m, n), bitset.New(n), bitset.New(n)
	for _, g := range s.groups {
		s.common(g.members, common)
		for _, c := range g.members {
			own.AndNot(s.table.Row(c, nil), common)
			used[c].Or(used[c], own)
		}
	}
	for c := range m {
		for v := range used[c].All() {
			p.element, p.x = append(p.element, v), append(p.x, s.share[c][v])
		}
		p.firstOf[c+1] = int32(len(p.x))
	}
	uses := make([]float32, len(p.x))
	for _, g := range s.groups {
		s.common(g.members, common)
		first := len(p.terms)
		for _, c := range g.members {
			own.AndNot(s.table.Row(c, nil), common)
			variable := p.firstOf[c]
			for v := range own.All() {
				for p.element[variable] != v {
					variable++
				}
				p.terms = append(p.terms, variable)
				uses[variable]++
			}
		}
		p.ends, p.demand = append(p.ends, int32(len(p.terms))), append(p.demand, float32(len(g.members)-1))
		p.emphasis = append(p.emphasis, 1/float32(len(p.terms)-first))
	}
	for c := range m {
		if own := uses[p.firstOf[c]:p.firstOf[c+1]]; len(own) > 0 {
			p.step[c] = 1 / slices.Max(own)
		}
	}
	p.ahead, p.pull, p.loads = slices.Clone(p.x), uses, make([]int64, len(p.x))
	p.slack, p.weights = make([]float32, len(s.groups)), make([]float32, len(s.groups))
	s.work += 10 * p.work()
	return p
}

// work returns the cost of one step.
func (p *program) work() int64 {
	return int64(2*len(p.terms) + 10*len(p.ends) + 10*len(p.x) + 5*len(p.step))
}

// store writes the iterate into share.
func (p *program) store(share [][]float32) {
	for c, row := range share {
		clear(row)
		for i := p.firstOf[c]; i < p.firstOf[c+1]; i++ {
			row[p.element[i]] = p.x[i]
		}
	}
}

// descend takes steps of FISTA (Beck and Teboulle), dropping the momentum when it points uphill.
func (p *program) descend(steps int, k float32) {
	for range steps {
		clear(p.pull)
		first := int32(0)
		for g, end := range p.ends {
			terms, short := p.terms[first:end], p.demand[g]
			for _, i := range terms {
				short -= p.ahead[i]
			}
			if first = end; short > 0 {
				for _, i := range terms {
					p.pull[i] += short * p.emphasis[g]
				}
			}
		}
		var uphill float64
		next := p.pull
		for c, step := range p.step {
			from, to := p.firstOf[c], p.firstOf[c+1]
			if from == to {
				continue
			}
			own, ahead, x := next[from:to], p.ahead[from:to], p.x[from:to]
			for i := range own {
				own[i] = ahead[i] + step*own[i]
			}
			p.level[c] = project(own, k, p.level[c])
			var dot float32
			for i := range own {
				dot += (ahead[i] - own[i]) * (own[i] - x[i])
			}
			uphill += float64(dot / step)
		}
		if uphill > 0 {
			p.momentum = 1
		}
		grown := (1 + math.Sqrt(1+4*p.momentum*p.momentum)) / 2
		carry := float32((p.momentum - 1) / grown)
		for i, value := range next {
			p.ahead[i] = value + carry*(value-p.x[i])
		}
		p.x, p.pull, p.momentum = next, p.x, grown
	}
}

// project moves values to the nearest point with entries from 0 to 1 and a sum of at most k. That
// lowers them all by one level, which it finds by Newton's method from a guess, and returns.
func project(values []float32, k, level float32) float32 {
	low, high := float32(0), float32(math.MaxFloat32)
	for range 30 {
		var sum, moving, top float32
		for _, value := range values {
			if value -= level; value >= 1 {
				sum++
				top = max(top, value)
			} else if value > 0 {
				sum, moving = sum+value, moving+1
			}
		}
		if sum <= k && level == 0 || math.Abs(float64(sum-k)) < 1e-5 {
			break
		}
		if sum > k {
			low, high = level, min(high, level+max(top, 1))
		} else {
			high = level
		}
		if level += (sum - k) / max(moving, 1e-3); level <= 0 && low == 0 && high > 0 && sum < k {
			level = 0
		} else if level <= low || level >= high {
			level = (low + high) / 2
		}
	}
	for i, value := range values {
		if value -= level; value <= 0 {
			value = 0
		} else if value > 1 {
			value = 1
		}
		values[i] = value
	}
	return level
}

// shortfalls returns the weight that the iterate suggests for each group.
func (p *program) shortfalls() []float32 {
	first := int32(0)
	p.worst = 0
	for g, end := range p.ends {
		slack := -p.demand[g]
		for _, i := range p.terms[first:end] {
			slack += p.x[i]
		}
		first, p.slack[g], p.weights[g] = end, slack, max(-slack, 0)*p.emphasis[g]
		p.worst = max(p.worst, -slack)
	}
	return p.weights
}

// proves returns the least number of examples, from k up, whose loads can carry the weights.
func (p *program) proves(weights []int64, k int) int {
	clear(p.loads)
	demand, first := int64(0), int32(0)
	for g, end := range p.ends {
		if weights[g] > 0 {
			demand += weights[g] * int64(p.demand[g])
			for _, i := range p.terms[first:end] {
				p.loads[i] += weights[g]
			}
		}
		first = end
	}
	// Each pass takes every concept's largest remaining load.
	for examples, supply := 1, int64(0); ; examples++ {
		before := supply
		for c := range p.step {
			if own := p.loads[p.firstOf[c]:p.firstOf[c+1]]; len(own) > 0 {
				at := slices.Index(own, slices.Max(own))
				supply, own[at] = supply+own[at], 0
			}
		}
		if supply >= demand || supply == before {
			return max(examples, k)
		}
	}
}
