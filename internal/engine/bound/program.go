package bound

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
)

// A program is the linear program of some groups, with the state of the descent on it.
//
// A variable is the share of an element in a concept's teaching set, from 0 to 1. Those of a concept
// sum to at most k. The terms of a group are its members' variables outside its common part, and
// must sum to its demand. Only variables that are terms exist.
type program struct {
	// The variables of concept c are firstVariable[c] up to firstVariable[c+1].
	firstVariable []int32
	element       []int32 // for each variable
	// The terms of group g are terms[firstTerm[g]:firstTerm[g+1]].
	firstTerm, terms []int32
	demand           []float32 // for each group: its members, less one
	// importance multiplies a group's squared shortfall. It is one over its number of terms, so that
	// each group adds the same curvature.
	importance []float32

	descent

	// As of the last call of measure.
	slack          []float32 // for each group, its terms less its demand
	weights        []float32 // for each group, what the shortfalls suggest
	worstShortfall float32

	loads []int64 // for each variable; scratch space of proves
}

func (p *program) concepts() int { return len(p.firstVariable) - 1 }
func (p *program) groups() int   { return len(p.demand) }

func (p *program) termsOf(g int) []int32 { return p.terms[p.firstTerm[g]:p.firstTerm[g+1]] }

// compile writes the present groups as the program, whose descent starts from the shares. If the
// context ends, no program fits the groups, and the search is stalled.
func (s *Counting) compile(ctx context.Context) {
	p := &program{
		firstVariable:  make([]int32, 1, s.table.Concepts()+1),
		firstTerm:      make([]int32, 1, len(s.groups)+1),
		slack:          make([]float32, len(s.groups)),
		weights:        make([]float32, len(s.groups)),
		worstShortfall: 1, // any number above the tolerance, until it is measured
	}
	var start []float32
	for c, used := range s.usedElements(ctx) {
		for v := range used.All() {
			p.element = append(p.element, v)
			start = append(start, s.share[c][v])
		}
		p.firstVariable = append(p.firstVariable, int32(len(p.element)))
	}
	s.addTerms(ctx, p)
	if ctx.Err() != nil {
		s.stalled = true
		return
	}
	p.startDescent(start)
	p.loads = make([]int64, len(p.element))
	s.program = p
	s.meter.Charge(compileSteps * p.stepWork())
}

// usedElements returns for each concept its elements outside the common part of one of its groups.
func (s *Counting) usedElements(ctx context.Context) []bitset.Set {
	elements := s.table.Elements()
	used := bitset.NewMatrix(s.table.Concepts(), elements)
	common, own := bitset.New(elements), bitset.New(elements)
	for _, g := range s.groups {
		if ctx.Err() != nil {
			break
		}
		s.commonPart(g.members, common)
		for _, c := range g.members {
			own.AndNot(s.table.Row(c, nil), common)
			used[c].Or(used[c], own)
		}
	}
	return used
}

// addTerms gives the program, which has its variables, a constraint for each group.
func (s *Counting) addTerms(ctx context.Context, p *program) {
	common, own := bitset.New(s.table.Elements()), bitset.New(s.table.Elements())
	for i, g := range s.groups {
		if ctx.Err() != nil {
			return
		}
		s.commonPart(g.members, common)
		for _, c := range g.members {
			own.AndNot(s.table.Row(c, nil), common)
			variable := p.firstVariable[c]
			for v := range own.All() {
				for p.element[variable] != v {
					variable++
				}
				p.terms = append(p.terms, variable)
			}
		}
		p.firstTerm = append(p.firstTerm, int32(len(p.terms)))
		p.demand = append(p.demand, float32(len(g.members)-1))
		p.importance = append(p.importance, 1/float32(len(p.termsOf(i))))
	}
}

// store writes the variables' values into share.
func (p *program) store(share [][]float32) {
	for c, row := range share {
		clear(row)
		for i := p.firstVariable[c]; i < p.firstVariable[c+1]; i++ {
			row[p.element[i]] = p.x[i]
		}
	}
}

// measure finds how far the present values satisfy each group.
func (p *program) measure() {
	p.worstShortfall = 0
	for g, demand := range p.demand {
		slack := -demand
		for _, i := range p.termsOf(g) {
			slack += p.x[i]
		}
		p.slack[g] = slack
		p.weights[g] = max(-slack, 0) * p.importance[g]
		p.worstShortfall = max(p.worstShortfall, -slack)
	}
}

// proves returns the least number of examples, from k up, whose loads can carry the weights. The
// load of a variable is the weight of the groups in which it is a term.
func (p *program) proves(weights []int64, k int) int {
	clear(p.loads)
	var demand, supply int64
	for g, weight := range weights {
		if weight > 0 {
			demand += weight * int64(p.demand[g])
			for _, i := range p.termsOf(g) {
				p.loads[i] += weight
			}
		}
	}
	for examples := 1; ; examples++ {
		taken := p.takeLargestLoads()
		supply += taken
		if supply >= demand || taken == 0 {
			return max(examples, k)
		}
	}
}

// takeLargestLoads removes each concept's largest load, and returns their sum.
func (p *program) takeLargestLoads() (sum int64) {
	for c := range p.concepts() {
		loads := p.loads[p.firstVariable[c]:p.firstVariable[c+1]]
		if len(loads) > 0 {
			at := slices.Index(loads, slices.Max(loads))
			sum += loads[at]
			loads[at] = 0
		}
	}
	return sum
}
