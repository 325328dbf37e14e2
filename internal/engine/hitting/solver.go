package hitting

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
)

// A solver is the state of BranchAndCut. It reduces the sets (dominance.go), and then lets two methods take
// turns. A local search (weighting.go) seeks ever fewer elements. A tree of cases (tree.go) decides one k,
// with bounds from a linear program (relaxation.go, cuts.go, weights.go) and with symmetries (orbits.go).
type solver struct {
	*instance
	problem *Problem
	numbers []int32 // the problem's number for each set

	local      *weighting // nil if the sets are too large, as is the relaxation
	relaxation *relaxation
	trees      []*tree

	localWork, treeWork work.Units
}

const (
	// PlainWork is the millisecond or so that Exact should get before BranchAndCut, which
	// costs about as much to set up.
	PlainWork work.Units = 1 << 20
	// turnWork is long enough for a local search to pass most sizes on its way down.
	turnWork work.Units = 1 << 20
	// The tree gets so many times the work of local search, which mostly has the optimum early. It
	// was chosen by trial.
	treeShare = 3
	// maxTrees lets a caller go on both with the k just below its best, and with an easier one.
	maxTrees = 2
	// maxMembers bounds the sets as lists, both ways, to 64 MiB.
	maxMembers = 1 << 23
)

// BranchAndCut is Exact for hard problems. Until the sets change, it goes on where earlier calls
// stopped.
func (p *Problem) BranchAndCut(ctx context.Context, k int, budget work.Units) (Verdict, []int32, *Proof) {
	return p.branchAndCut(ctx, k, budget, true)
}

// branchAndCut returns no proof, and keeps none, unless it is proving.
func (p *Problem) branchAndCut(ctx context.Context, k int, budget work.Units, proving bool) (Verdict, []int32, *Proof) {
	end := p.Work + budget
	if p.solver == nil {
		p.solver = newSolver(ctx, p)
	}
	s := p.solver
	for s != nil && ctx.Err() == nil {
		switch {
		case s.local == nil:
			return s.solvePlainly(ctx, k, end, proving)
		case len(s.local.best) <= k:
			return Found, s.problemElements(s.local.best), nil
		case p.Work >= end:
			return GaveUp, nil, nil
		case s.localWork*treeShare <= s.treeWork:
			s.searchLocally(ctx)
		default:
			t := s.treeFor(k, proving)
			if verdict := s.grow(ctx, t, min(end, p.Work+turnWork)); verdict == Impossible {
				return verdict, nil, t.proof(s.numbers)
			}
		}
	}
	p.solver = nil // a step may have been cut short
	return GaveUp, nil, nil
}

// newSolver returns nil if the context ends first.
func newSolver(ctx context.Context, p *Problem) *solver {
	in, numbers := p.reduceFully(ctx)
	if in == nil {
		return nil
	}
	s := &solver{instance: in, problem: p, numbers: numbers}
	members := 0
	for _, set := range in.sets {
		members += set.Count()
	}
	if members <= maxMembers {
		s.relaxation = newRelaxation(in)
		s.local = newWeighting(in, s.relaxation.constraints)
		p.Work += s.local.work
	}
	return s
}

// solvePlainly is for sets that are too large to be listed.
func (s *solver) solvePlainly(ctx context.Context, k int, end work.Units, proving bool) (Verdict, []int32, *Proof) {
	plain := &search{instance: s.instance, ctx: ctx, problem: s.problem, proving: proving, core: bitset.New(len(s.sets))}
	verdict := plain.run(k, end-s.problem.Work)
	if verdict == Impossible && proving {
		return verdict, nil, &Proof{Sets: s.numbers, Cases: plain.cases}
	}
	return verdict, s.problemElements(plain.chosen), nil
}

func (s *solver) searchLocally(ctx context.Context) {
	done := s.local.run(ctx, turnWork)
	s.localWork += done
	s.problem.Work += done
}

func (s *solver) treeFor(k int, proving bool) *tree {
	s.trees = slices.DeleteFunc(s.trees, func(t *tree) bool { return t.isRefuted || t.k >= len(s.local.best) })
	for _, t := range s.trees {
		if t.k == k && t.proving == proving {
			return t
		}
	}
	if len(s.trees) == maxTrees { // the one with the least k is the least dear to start again
		slices.SortFunc(s.trees, func(a, b *tree) int { return b.k - a.k })
		s.trees = s.trees[:maxTrees-1]
	}
	t := newTree(s, k, proving)
	s.trees = append(s.trees, t)
	return t
}

// grow works on the tree until the problem's work reaches end.
func (s *solver) grow(ctx context.Context, t *tree, end work.Units) Verdict {
	before := s.problem.Work
	verdict := t.grow(ctx, end)
	s.treeWork += s.problem.Work - before
	switch {
	case verdict == Found:
		s.local.adopt(t.solution)
	case t.isTooLarge:
		s.treeWork += turnWork // so that local search gets the rest
	}
	return verdict
}

// EasyBound returns a number of elements that BranchAndCut can show to be needed with no branching.
func (p *Problem) EasyBound() int {
	s := p.solver
	if s == nil || s.relaxation == nil {
		return 0
	}
	mostSets := s.meets[0].Count() // reduce has put that element first
	return max((len(s.sets)+mostSets-1)/mostSets, s.relaxation.bound())
}

// Bytes estimates the memory that BranchAndCut has gathered.
func (p *Problem) Bytes() (bytes int64) {
	if p.solver != nil {
		for _, t := range p.solver.trees {
			bytes += t.bytes()
		}
	}
	return bytes
}
