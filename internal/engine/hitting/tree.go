package hitting

import (
	"context"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/engine/simplex"
	"github.com/nonclash/nonclash/proof"
)

// A tree decides whether k elements meet every set. Each case is bounded, and then tries one element: first
// with it, and then without. It keeps its own stack, so that it can pause. The last levels are left to plain
// branch and bound, whose levels and list of cases it shares.
type tree struct {
	*search
	relaxation *relaxation
	k          int

	nodes []node // nil until the relaxation is ready
	depth int

	solution    []int32
	isRefuted   bool
	isTooLarge  bool // its proof would be, so it has given up for good
	numbersHeld int  // in the sums and symmetries of the cases

	// Scratch space.
	terms        []term
	loads        []int64
	fractions    []float64
	orbitShares  []float64
	failedOrbits bitset.Set
}

// A node is a level with what the tree keeps beside it.
type node struct {
	*level
	left  int
	tried int32      // the element of the case below
	step  proof.Case // its next case, as far as that is known

	program   *simplex.Tableau // nil if the node has none
	spare     *simplex.Tableau // memory for one
	inProgram bitset.Set       // the elements that it has not fixed

	orbits        []int32 // for each element, or nil
	symmetryTries int     // left for the nodes below, while they find none
}

// These were chosen by trial, on Kneser and Johnson graphs and on random sets.
const (
	// With so few elements left, plain branch and bound is fastest.
	plainLeft = 2
	// With fewer than so many left, a case costs less than its program.
	programLeft = 4
	// After so many levels with no symmetry, none is sought below.
	symmetryTries = 2
)

const (
	// maxProofBytes bounds the memory of a tree's cases.
	maxProofBytes = 256 << 20
	caseBytes     = 96
	// maxStackCells bounds the tableaux of all levels together, to 128 MiB. Deeper nodes go without.
	maxStackCells = 1 << 24
)

func newTree(s *solver, k int, proving bool) *tree {
	return &tree{
		search:       &search{instance: s.instance, problem: s.problem, proving: proving, core: bitset.New(len(s.sets))},
		relaxation:   s.relaxation,
		k:            k,
		loads:        make([]int64, s.width),
		fractions:    make([]float64, s.width),
		orbitShares:  make([]float64, s.width),
		failedOrbits: bitset.New(s.width),
	}
}

// grow goes on until there is a verdict, or the problem's work reaches end.
func (t *tree) grow(ctx context.Context, end work.Units) Verdict {
	t.ctx, t.limit = ctx, work.Unlimited
	verdict := GaveUp
	for verdict == GaveUp && t.problem.Work < end && !t.isTooLarge && ctx.Err() == nil {
		if t.nodes == nil {
			verdict = t.prepare()
		} else {
			verdict = t.step()
		}
		if t.proofBytes() > maxProofBytes || len(t.cases) > maxCases {
			t.isTooLarge, t.cases, t.nodes, t.numbersHeld = true, nil, nil, 0
			return GaveUp
		}
	}
	t.isRefuted = verdict == Impossible
	return verdict
}

// prepare takes a step towards the first case. Before the program is set up, equal weights get a try.
func (t *tree) prepare() Verdict {
	if t.levels == nil {
		t.start(t.k)
		first := &node{level: t.level(0), left: t.k}
		if t.k > 0 && t.refuteByWeights(first) {
			t.record(first)
			return Impossible
		}
	}
	var program *simplex.Tableau
	if t.k >= programLeft && !t.relaxation.isTooWeakFor(t.k+1) {
		if !t.relaxation.isReadyFor(t.k) {
			t.problem.Work += t.relaxation.improve(t.ctx)
			return GaveUp
		}
		program = t.relaxation.program
	}
	t.nodes = make([]node, len(t.levels))
	n := &t.nodes[0]
	n.level, n.left = t.level(0), t.k
	t.copyProgram(n, program)
	n.inProgram.Fill(t.width)
	isSettled := n.program != nil && exceeds(n.program, t.k)
	if !isSettled && t.k > plainLeft {
		t.seekSymmetries(n, symmetryTries)
	}
	return GaveUp
}

// step takes one pivot, or settles the deepest case, or opens one below it.
func (t *tree) step() Verdict {
	n := &t.nodes[t.depth]
	if n.left <= plainLeft || n.open.First() < 0 {
		return t.finishPlainly(n)
	}
	if n.program != nil && !exceeds(n.program, n.left) {
		done, moved := n.program.Pivot()
		t.problem.Work += done
		if moved {
			return GaveUp
		}
	}
	smallest := t.measureOpenSets(n.level)
	if isRefuted := t.refuteByBounds(n, smallest); isRefuted {
		t.record(n)
		return t.backtrack()
	}
	t.descend(n, t.pickElement(n, smallest))
	return GaveUp
}

func (t *tree) finishPlainly(n *node) Verdict {
	t.chosen = t.chosen[:0]
	verdict := t.solve(t.depth, n.left)
	switch verdict {
	case Impossible:
		return t.backtrack()
	case Found:
		t.solution = t.chosen
		for _, above := range t.nodes[:t.depth] {
			t.solution = append(t.solution, above.tried)
		}
	}
	return verdict
}

// refuteByBounds completes the node's next case, if a bound ends it.
func (t *tree) refuteByBounds(n *node, smallest ranked) bool {
	if smallest.key() == 0 {
		n.step.Split = conceptOf(smallest.number())
		return true
	}
	if n.program != nil {
		return exceeds(n.program, n.left) && t.refuteByWeights(n)
	}
	if disjoint := t.disjointSets(n.level, n.left+1, smallest.key()); len(disjoint) > n.left {
		n.step.Apart = conceptsOf(disjoint)
		return true
	}
	return t.refuteByWeights(n)
}

// pickElement takes the one whose two cases should both fail soon: it meets many open sets, and its orbit
// has a large share of the program's solution, but it has little itself. Without a program every element has
// an equal share, and it comes from the smallest set.
func (t *tree) pickElement(n *node, smallest ranked) int32 {
	const indifference = 1.5 // at 1 an element that is wholly taken would never be tried; by trial
	candidates := n.elements
	copy(candidates, n.allowed)
	if n.program == nil || smallest.key() == 1 {
		candidates.And(candidates, t.sets[smallest.number()])
	}
	t.measureShares(n)
	best, bestScore := int32(none), -1.0
	for v := range candidates.All() {
		met := n.open.CountCommon(t.meets[v])
		score := float64(met) * t.orbitShares[n.orbitOf(v)] * (indifference - min(t.fractions[v], 1))
		if met > 0 && (best == none || score > bestScore) {
			best, bestScore = v, score
		}
		t.charge(hitWork + len(n.open))
	}
	return best
}

func (t *tree) measureShares(n *node) {
	clear(t.orbitShares)
	if n.program != nil {
		n.program.Solution(t.fractions)
	}
	for v := range n.allowed.All() {
		if n.program == nil {
			t.fractions[v] = 1
		}
		t.orbitShares[n.orbitOf(v)] += t.fractions[v]
	}
	t.charge(2 * t.width)
}

// descend opens the case in which v is chosen.
func (t *tree) descend(n *node, v int32) {
	n.tried = v
	if t.proving {
		n.step.Try = []int32{t.elements[v]}
	}
	t.record(n)
	t.depth++
	next := &t.nodes[t.depth]
	next.level, next.left = t.level(t.depth), n.left-1
	next.open.AndNot(n.open, t.meets[v])
	t.forbidDominated(n.level, next.open)
	copy(next.allowed, n.allowed)
	t.copyProgram(next, n.program)
	if next.program != nil {
		next.program.Choose(v)
		copy(next.inProgram, n.inProgram)
		next.inProgram.Remove(v)
		for set := range t.meets[v].All() {
			if n.open.Has(set) {
				next.program.Drop(int(set))
			}
		}
	}
	t.seekSymmetries(next, n.symmetryTries)
}

func (t *tree) copyProgram(n *node, program *simplex.Tableau) {
	n.program = nil
	n.inProgram = n.inProgram.Resized(t.width)
	if program == nil || n.left < programLeft || (t.depth+1)*program.Cells() > maxStackCells {
		return
	}
	if n.spare == nil {
		n.spare = new(simplex.Tableau)
	}
	n.program = n.spare
	n.program.CopyFrom(program)
	t.charge(program.Cells())
}

// seekSymmetries looks for those of a new node, unless too many nodes above it had none.
func (t *tree) seekSymmetries(n *node, tries int) {
	n.orbits, n.symmetryTries = nil, 0
	if tries > 0 && n.left > plainLeft && n.open.First() >= 0 {
		t.findOrbits(n)
		n.symmetryTries = tries - 1
	}
	if n.orbits != nil {
		n.symmetryTries = symmetryTries
	}
	t.updateProgram(n)
}

// updateProgram fixes the elements that have been forbidden.
func (t *tree) updateProgram(n *node) {
	if n.program == nil {
		return
	}
	n.inProgram.AndNot(n.inProgram, n.allowed)
	for v := range n.inProgram.All() {
		n.program.Forbid(v)
		t.charge(t.width)
	}
	copy(n.inProgram, n.allowed)
}

// backtrack leaves a case that has failed.
func (t *tree) backtrack() Verdict {
	if t.depth == 0 {
		return Impossible
	}
	t.depth--
	n := &t.nodes[t.depth]
	t.forbidWholeOrbits(n)
	t.updateProgram(n)
	return GaveUp
}

func (t *tree) record(n *node) {
	if t.proving {
		t.cases = append(t.cases, n.step)
	}
	n.step = proof.Case{}
}

// proof hands over the cases of a tree that is refuted. The numbers are the problem's for each set.
func (t *tree) proof(numbers []int32) *Proof {
	if !t.proving {
		return nil
	}
	return &Proof{Sets: numbers, Cuts: t.relaxation.citedCuts(t.cases), Cases: t.cases}
}

func (t *tree) proofBytes() int64 { return int64(caseBytes*len(t.cases) + 4*t.numbersHeld) }

func (t *tree) bytes() int64 {
	cells := 0
	for _, n := range t.nodes {
		if n.spare != nil {
			cells += n.spare.Cells()
		}
	}
	return t.proofBytes() + 8*int64(cells)
}
