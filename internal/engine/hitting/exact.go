package hitting

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/proof"
)

// Branch and bound takes the open set with the fewest allowed elements, and tries each of them. A case
// fails at once if more sets are disjoint than elements are left. Once an element has failed, neither
// it nor any that it dominates is allowed in the later cases. The checker of nested certificates
// follows the same steps, so the tree of cases is the proof.

// A Verdict is the outcome of a search.
type Verdict int

// The verdicts.
const (
	GaveUp Verdict = iota
	Found
	Impossible
)

// maxCases bounds the size of a proof, and with it the memory of a search, to some hundred megabytes.
const maxCases = 1 << 21

// Estimates of work, besides the words of the sets.
const (
	caseWork    = 20 // of entering a case
	openSetWork = 2  // of keeping a set open
	sortWork    = 20 // of sorting, for each open set
)

// Exact decides whether k elements meet every set, within about the budget. If so it returns them,
// and if not a proof.
func (p *Problem) Exact(ctx context.Context, k int, budget work.Units) (Verdict, []int32, *Proof) {
	reduced := p.reduce(ctx, p.sets, p.elements)
	if reduced == nil {
		return GaveUp, nil, nil
	}
	s := &search{instance: reduced, ctx: ctx, problem: p, proving: true}
	verdict := s.run(k, budget)
	if verdict == Impossible {
		return verdict, nil, &Proof{Cases: s.cases}
	}
	return verdict, reduced.problemElements(s.chosen), nil
}

// Decide answers many small questions, and turns to BranchAndCut for a hard one. It keeps no proof, and so
// has no limit but the budget, and it does not first drop dominated elements, which would cost more than most
// answers. If k elements are too few, it returns a core: some of the sets, for which they are too few already.
func (p *Problem) Decide(ctx context.Context, k int, budget work.Units) (v Verdict, chosen []int32, core bitset.Set) {
	end := p.Work + budget
	core = bitset.New(len(p.sets))
	if p.solver == nil {
		s := &search{instance: &instance{sets: p.sets, width: p.elements}, ctx: ctx, problem: p, core: core}
		verdict := s.run(k, min(budget, plainDecisionWork))
		if verdict != GaveUp || p.Work >= end {
			return verdict, s.chosen, core
		}
	}
	verdict, chosen, _ := p.branchAndCut(ctx, k, end-p.Work, false)
	core.Fill(len(p.sets))
	return verdict, chosen, core
}

// plainDecisionWork is more than PlainWork, because a small core spares later questions.
const plainDecisionWork = 8 * PlainWork

type search struct {
	*instance
	ctx     context.Context
	problem *Problem
	limit   work.Units // of the problem's Work
	levels  []level
	chosen  []int32

	// A failure is recorded as cases when proving, and otherwise as the sets that it rests on.
	proving bool
	cases   []proof.Case
	core    bitset.Set
}

// A level is the case at one depth of the search.
type level struct {
	open    bitset.Set // the sets that no chosen element meets
	allowed bitset.Set

	// Scratch space.
	elements       bitset.Set
	sizes, choices []ranked
	disjoint       []int32
}

func (s *search) run(k int, budget work.Units) Verdict {
	s.limit = s.problem.Work + budget
	s.start(k)
	return s.solve(0, k)
}

// start sets up the first case, in which all sets are open and all elements allowed.
func (s *search) start(k int) {
	s.levels = make([]level, min(k, len(s.sets))+2)
	top := s.level(0)
	top.allowed.Fill(s.width)
	top.open.Fill(len(s.sets))
}

func (s *search) level(depth int) *level {
	l := &s.levels[depth]
	if l.allowed == nil {
		l.allowed = bitset.New(s.width)
		l.elements = bitset.New(s.width)
		l.open = bitset.New(len(s.sets))
	}
	return l
}

// solve decides whether so many allowed elements meet the open sets of the given level.
func (s *search) solve(depth, left int) Verdict {
	l := s.level(depth)
	open := l.open.Count()
	if open == 0 {
		return Found
	}
	s.charge(caseWork + open*(len(l.allowed)+openSetWork))
	// A proof that starts with two disjoint sets reads better than one that only intersects them all.
	prefersDisjoint := s.proving && depth == 0
	if left == 0 || left == 1 && !prefersDisjoint {
		return s.intersect(l, left)
	}
	smallest := s.measureOpenSets(l)
	if smallest.key() > 0 { // or else branching on that set has no case to try
		disjoint := s.disjointSets(l, left+1, smallest.key())
		if len(disjoint) > left {
			s.recordDisjoint(disjoint)
			return Impossible
		}
	}
	return s.branch(depth, left, smallest.number())
}

// measureOpenSets ranks the open sets by their allowed elements, and returns the smallest.
func (s *search) measureOpenSets(l *level) ranked {
	l.sizes = l.sizes[:0]
	for i := range l.open.All() {
		l.sizes = append(l.sizes, rank(l.allowed.CountCommon(s.sets[i]), i))
	}
	s.charge(len(l.sizes) * (sortWork + len(l.allowed)))
	return slices.Min(l.sizes)
}

// intersect settles a case with at most one element left.
func (s *search) intersect(l *level, left int) Verdict {
	s.cite(l.open.First())
	if left == 1 {
		s.keepCommonElements(l)
		if v := l.allowed.First(); v >= 0 {
			s.choose(v)
			return Found
		}
	}
	if s.proving {
		s.cases = append(s.cases, proof.Case{})
	}
	return Impossible
}

func (s *search) keepCommonElements(l *level) {
	for i := range l.open.All() {
		if l.allowed.SubsetOf(s.sets[i]) {
			continue
		}
		s.cite(i)
		someLeft := l.allowed.Retain(s.sets[i])
		if !someLeft {
			return
		}
	}
}

// disjointSets looks for so many open sets that share no allowed element, taking the smallest first. It
// returns fewer if it fails.
func (s *search) disjointSets(l *level, wanted, leastSize int) []int32 {
	// Sorting is the dearest step of a case, and a set must leave room for the others.
	room := l.allowed.Count() - (wanted-1)*leastSize
	l.sizes = slices.DeleteFunc(l.sizes, func(set ranked) bool { return set.key() > room })
	slices.Sort(l.sizes)

	used := l.elements
	clear(used)
	l.disjoint = l.disjoint[:0]
	for _, candidate := range l.sizes {
		set := s.sets[candidate.number()]
		if set.Meets(used) {
			continue
		}
		for word := range used {
			used[word] |= set[word] & l.allowed[word]
		}
		l.disjoint = append(l.disjoint, candidate.number())
		if len(l.disjoint) == wanted {
			break
		}
	}
	return l.disjoint
}

// branch tries each allowed element of the smallest open set.
func (s *search) branch(depth, left int, smallest int32) Verdict {
	l, next := s.level(depth), s.level(depth+1)
	split := s.recordSplit(smallest)
	for _, choice := range s.choices(l, smallest) {
		v := choice.number()
		if !l.allowed.Has(v) {
			continue
		}
		if s.exhausted() {
			return GaveUp
		}
		next.open.AndNot(l.open, s.meets[v])
		l.allowed.Remove(v)
		// With one element left a case costs less than the test, which then only shortens a proof.
		if left-1 > 1 || s.proving {
			s.forbidDominated(l, next.open)
		}
		copy(next.allowed, l.allowed)
		s.recordTry(split, v)
		verdict := s.solve(depth+1, left-1)
		if verdict == Found {
			s.choose(v)
		}
		if verdict != Impossible {
			return verdict
		}
	}
	return Impossible
}

// choices returns the allowed elements of a set, those that leave the fewest sets open first.
func (s *search) choices(l *level, set int32) []ranked {
	if s.meets == nil {
		s.meets = bitset.Transpose(s.sets, s.width)
	}
	l.elements.And(l.allowed, s.sets[set])
	l.choices = l.choices[:0]
	open := l.open.Count()
	for v := range l.elements.All() {
		l.choices = append(l.choices, rank(open-l.open.CountCommon(s.meets[v]), v))
	}
	slices.Sort(l.choices)
	return l.choices
}

// forbidDominated forbids the elements that meet none of the sets that the chosen one leaves open. Such
// an element is useless beside the chosen one, and no better in its place.
func (s *search) forbidDominated(l *level, leftOpen bitset.Set) {
	dominated := l.elements
	copy(dominated, l.allowed)
	for i := range leftOpen.All() {
		someLeft := dominated.Subtract(s.sets[i])
		if !someLeft {
			return // mostly after a few sets
		}
	}
	l.allowed.AndNot(l.allowed, dominated)
}

func (s *search) choose(v int32) { s.chosen = append(s.chosen, v) }

func (s *search) charge(units int) { s.problem.Work += work.Units(units) }

func (s *search) exhausted() bool {
	return s.problem.Work > s.limit || len(s.cases) > maxCases || s.ctx.Err() != nil
}
