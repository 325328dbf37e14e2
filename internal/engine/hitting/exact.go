package hitting

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/proof"
)

// A Verdict is the outcome of a search.
type Verdict int

// The verdicts.
const (
	GaveUp Verdict = iota
	Found
	Impossible
)

// maxCases bounds the size of a proof, and with it the memory of a search.
const maxCases = 1 << 21

// Exact decides by branch and bound whether k elements meet every set, within about budget
// units of Work. If so it returns them. If not it returns the case analysis of a nested
// certificate, in which set i is concept i+1 and examples are the problem's elements.
func (p *Problem) Exact(ctx context.Context, k int, budget work.Units) (Verdict, []int32, []proof.Case) {
	e := exact{ctx: ctx, work: &p.Work}
	if !e.reduce(p.sets, p.elements) {
		return GaveUp, nil, nil
	}
	e.limit = p.Work + budget
	e.levels = make([]level, min(k, len(p.sets))+2)
	top := e.level(0)
	top.allowed.Fill(len(e.elements))
	for i := range p.sets {
		top.open = append(top.open, int32(i))
	}
	verdict := e.search(0, k)
	return verdict, e.chosen, e.cases
}

type exact struct {
	ctx   context.Context
	work  *work.Units
	limit work.Units

	// The search sees only undominated elements, renumbered from 0.
	elements []int32
	meets    []bitset.Set // for each element, its sets
	sets     []bitset.Set

	levels []level
	chosen []int32
	cases  []proof.Case
}

// A level is the state and the scratch space of one depth of the search.
type level struct {
	open            []int32
	allowed, packed bitset.Set
	openSet         bitset.Set
	bySize, choices []uint64 // sort key above, number below
}

func (e *exact) level(depth int) *level {
	l := &e.levels[depth]
	if l.allowed == nil {
		l.allowed, l.packed, l.openSet = bitset.New(len(e.elements)), bitset.New(len(e.elements)), bitset.New(len(e.sets))
	}
	return l
}

// reduce keeps the elements whose sets are not all met by one other element. It returns false if
// the context ends first.
func (e *exact) reduce(sets []bitset.Set, n int) bool {
	columns := bitset.Transpose(sets, n)
	_, first := bitset.Distinct(columns)
	order := make([]uint64, len(first))
	for i, v := range first {
		order[i] = uint64(len(sets)-columns[v].Count())<<32 | uint64(v)
	}
	slices.Sort(order)
	e.sets = bitset.NewMatrix(len(sets), len(first))
	var members []int32
	for _, key := range order {
		if e.ctx.Err() != nil {
			return false
		}
		members = columns[int32(key)].AppendTo(members[:0])
		if len(members) == 0 || e.dominated(members) {
			continue
		}
		for _, i := range members {
			e.sets[i].Add(int32(len(e.elements)))
		}
		e.elements, e.meets = append(e.elements, int32(key)), append(e.meets, columns[int32(key)])
	}
	for i := range e.sets {
		e.sets[i] = e.sets[i][:bitset.Words(len(e.elements))]
	}
	*e.work += work.Units(40*n + 4*len(first)*len(sets))
	return true
}

func (e *exact) dominated(members []int32) bool {
	for word := range bitset.Words(len(e.elements)) {
		all := ^uint64(0)
		for _, i := range members {
			if all &= e.sets[i][word]; all == 0 {
				break
			}
		}
		if all != 0 {
			return true
		}
	}
	return false
}

// search decides whether `left` allowed elements meet the open sets of the given level.
func (e *exact) search(depth, left int) Verdict {
	l := e.level(depth)
	if len(l.open) == 0 {
		return Found
	}
	*e.work += work.Units(20 + len(l.open)*(len(l.allowed)+2))
	if left <= 1 && depth > 0 || left == 0 {
		return e.finish(l, left)
	}
	l.bySize = l.bySize[:0]
	clear(l.openSet)
	for _, i := range l.open {
		l.bySize = append(l.bySize, uint64(l.allowed.CountCommon(e.sets[i]))<<32|uint64(i))
		l.openSet.Add(i)
	}
	slices.Sort(l.bySize)
	*e.work += work.Units(len(l.open) * (20 + len(l.allowed)))
	if l.bySize[0]>>32 > 0 && e.pack(l, left) {
		return Impossible
	}

	smallest := int32(l.bySize[0])
	l.choices = l.choices[:0]
	l.packed.And(l.allowed, e.sets[smallest])
	for v := range l.packed.All() {
		l.choices = append(l.choices, uint64(len(l.open)-l.openSet.CountCommon(e.meets[v]))<<32|uint64(v))
	}
	slices.Sort(l.choices)
	at, next := len(e.cases), e.level(depth+1)
	e.cases = append(e.cases, proof.Case{Split: smallest + 1})
	for _, choice := range l.choices {
		v := int32(choice)
		if !l.allowed.Has(v) {
			continue
		}
		if *e.work > e.limit || len(e.cases) > maxCases || e.ctx.Err() != nil {
			return GaveUp
		}
		clear(next.allowed)
		next.open = next.open[:0]
		for _, i := range l.open {
			if !e.meets[v].Has(i) {
				next.open = append(next.open, i)
				next.allowed.Or(next.allowed, e.sets[i])
			}
		}
		// An element that meets none of the rest is dominated by v: useless beside v, and no
		// better in its place.
		l.allowed.And(l.allowed, next.allowed)
		copy(next.allowed, l.allowed)
		e.cases[at].Try = append(e.cases[at].Try, e.elements[v])
		switch e.search(depth+1, left-1) {
		case Found:
			e.chosen = append(e.chosen, e.elements[v])
			return Found
		case GaveUp:
			return GaveUp
		case Impossible:
		}
	}
	return Impossible
}

// finish decides a level with at most one element left.
func (e *exact) finish(l *level, left int) Verdict {
	if left == 1 {
		for _, i := range l.open {
			l.allowed.And(l.allowed, e.sets[i])
		}
		if v := l.allowed.First(); v >= 0 {
			e.chosen = append(e.chosen, e.elements[v])
			return Found
		}
	}
	e.cases = append(e.cases, proof.Case{})
	return Impossible
}

// pack looks, smallest first, for more than `left` disjoint open sets, and records them.
func (e *exact) pack(l *level, left int) bool {
	clear(l.packed)
	apart := l.choices[:0]
	for _, key := range l.bySize {
		set := e.sets[int32(key)]
		if set.Meets(l.packed) {
			continue
		}
		for i := range l.packed {
			l.packed[i] |= set[i] & l.allowed[i]
		}
		if apart = append(apart, key); len(apart) > left {
			concepts := make([]int32, len(apart))
			for i, key := range apart {
				concepts[i] = int32(key) + 1
			}
			e.cases = append(e.cases, proof.Case{Apart: concepts})
			return true
		}
	}
	l.choices = apart
	return false
}
