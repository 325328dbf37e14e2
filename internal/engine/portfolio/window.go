package portfolio

import (
	"cmp"
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine/bound"
	"github.com/nonclash/nonclash/internal/engine/relax"
)

// Clause learning, counting and matching need rows of bits, which a sparse part cannot afford. But what
// makes such a part hard mostly lies in one place, and local search shows where. So they work on a
// window: the concepts around the heaviest clash, as a table. A bound for a window holds for the
// class. A map for it is a suggestion to local search, and the next window is larger.

const (
	// firstWindowSize is a size that clause learning mostly settles within one round.
	firstWindowSize = 256
	// windowGrowth: each window starts afresh, so with a factor of four the earlier ones together
	// cost a third of the last.
	windowGrowth = 4
	// maxWindowBytes holds some 40,000 concepts. After a window past it, the next is small again.
	maxWindowBytes = 512 << 20
	// firstWindowBudget, about a second, is the work after which an undecided window gives way to
	// another. It doubles each time.
	firstWindowBudget work.Units = 1 << 30

	// A window takes so many further holders of each element of a concept, for so many of its rarest
	// elements. Otherwise one hub would fill it. Both were chosen by trial.
	holdersPerElement  = 16
	elementsPerConcept = 64
)

// windowBytes returns the memory for a window's table. Clause learning takes some times that beside it.
func windowBytes(memoryLimit int64) int64 {
	const share = 4
	if memoryLimit > 0 {
		return min(maxWindowBytes, 1+memoryLimit/share)
	}
	return maxWindowBytes
}

// windows is the state of the search through windows at one target.
type windows struct {
	size    int
	allowed work.Units // on one window

	concepts []int32 // of the present window, or nil if it is time for the next
	spent    work.Units
	window   *space.Window // nil until its first turn
	learning *relax.Searcher
	counting *bound.Counting
}

func newWindows() *windows { return &windows{size: firstWindowSize, allowed: firstWindowBudget} }

// next drops the present window, and sets the size of the next.
func (w *windows) next(size int) {
	if w.learning != nil {
		w.learning.Close()
	}
	*w = windows{size: size, allowed: w.allowed}
}

// searchWindow is the turn that stands for clause learning and counting on a sparse part.
func (m *methods) searchWindow(budget work.Units) turn {
	w := m.windows
	clashes := m.clashes()
	if w.concepts == nil {
		w.concepts = gatherAround(m.Space.(*space.Sparse), clashes, w.size)
	}
	// Local search moves on while the turn reads this.
	teaching := make(map[int32][]int32, len(w.concepts))
	for _, c := range w.concepts {
		teaching[c] = slices.Clone(m.atTarget.Teaching[c])
	}
	return func(ctx context.Context) finding {
		m.suggestion = nil
		if w.window == nil {
			f, opened := m.openWindow(ctx)
			if !opened || f.cert != nil {
				return f
			}
		}
		return m.workOnWindow(ctx, hintFor(w.window, teaching, clashes), budget)
	}
}

// openWindow makes the table, and tries the matching bound on it.
func (m *methods) openWindow(ctx context.Context) (f finding, opened bool) {
	w := m.windows
	window, err := space.NewWindow(ctx, m.Part, w.concepts, m.windowBytes)
	if err != nil { // it is too large, or the solve is ending
		w.next(firstWindowSize)
		return finding{}, false
	}
	w.window = window
	w.learning = relax.New(window.Part, m.target, m.seed)
	w.counting = bound.NewCounting(window.Part, m.target)
	return finding{cert: bound.Matching(ctx, window.Part, m.target)}, true
}

func (m *methods) workOnWindow(ctx context.Context, hint relax.Hint, budget work.Units) finding {
	w := m.windows
	w.spent += budget
	if w.counting != nil && !w.counting.Stalled() {
		budget /= 2
		if cert := w.counting.Run(ctx, budget); cert != nil {
			return finding{cert: cert}
		}
	}
	outcome := w.learning.Run(ctx, hint, budget)
	m.suggestion = outerMap(w.window, outcome.Teaching, m.Concepts())
	isWhole := len(w.concepts) == m.Concepts()
	switch {
	case outcome.Complete && isWhole:
		return finding{teaching: m.suggestion, method: "clause learning"}
	case outcome.Complete:
		w.next(w.size * windowGrowth)
	case w.spent > w.allowed && !isWhole:
		w.allowed *= 2
		w.next(w.size)
	}
	return finding{cert: outcome.Refutation}
}

// hintFor puts the state of local search into the window's numbers.
func hintFor(window *space.Window, teaching map[int32][]int32, clashes []relax.Clash) relax.Hint {
	hint := relax.Hint{Teaching: make([][]int32, len(window.Outer))}
	inner := make(map[int32]int32, len(window.Outer))
	for c, outer := range window.Outer {
		inner[outer] = int32(c)
		hint.Teaching[c] = window.Inner(teaching[outer])
	}
	for _, clash := range clashes {
		a, hasA := inner[clash.A]
		b, hasB := inner[clash.B]
		if hasA && hasB {
			hint.Clashes = append(hint.Clashes, relax.Clash{A: a, B: b, Weight: clash.Weight})
		}
	}
	return hint
}

// outerMap puts a window's map, if there is one, into the numbers of a part of so many concepts.
func outerMap(window *space.Window, teaching [][]int32, concepts int) [][]int32 {
	if teaching == nil {
		return nil
	}
	outer := make([][]int32, concepts)
	for c, examples := range teaching {
		own := make([]int32, len(examples))
		for i, v := range examples {
			own[i] = window.OuterExample[v]
		}
		outer[window.Outer[c]] = own
	}
	return outer
}

// gatherAround returns so many concepts, or all. It searches breadth first from the heaviest clash,
// along clashes and shared elements. Where that runs out it takes the next clash, and at last any concept.
func gatherAround(s *space.Sparse, clashes []relax.Clash, size int) []int32 {
	g := gathering{space: s, size: min(size, s.Concepts()), taken: bitset.New(s.Concepts())}
	g.partners = map[int32][]int32{}
	g.holdersTaken = map[int32]int{}
	heaviestFirst := slices.Clone(clashes)
	slices.SortStableFunc(heaviestFirst, func(a, b relax.Clash) int { return cmp.Compare(b.Weight, a.Weight) })
	for _, clash := range heaviestFirst {
		g.partners[clash.A] = append(g.partners[clash.A], clash.B)
		g.partners[clash.B] = append(g.partners[clash.B], clash.A)
	}
	for _, clash := range heaviestFirst {
		g.spreadFrom(clash.A)
	}
	for c := int32(0); len(g.concepts) < g.size; c++ {
		g.spreadFrom(c)
	}
	return g.concepts
}

type gathering struct {
	space        *space.Sparse
	size         int
	partners     map[int32][]int32 // in clashes
	holdersTaken map[int32]int     // for each element

	concepts []int32
	taken    bitset.Set
}

func (g *gathering) spreadFrom(seed int32) {
	next := len(g.concepts)
	g.take(seed)
	for ; next < len(g.concepts) && len(g.concepts) < g.size; next++ {
		c := g.concepts[next]
		g.take(g.partners[c]...)
		members := g.space.Members(c)
		for _, v := range members[:min(len(members), elementsPerConcept)] {
			// The smallest holders come first, and have the fewest ways to differ.
			holders := g.space.Holders(v)[g.holdersTaken[v]:]
			holders = holders[:min(len(holders), holdersPerElement)]
			g.holdersTaken[v] += len(holders)
			g.take(holders...)
		}
	}
}

func (g *gathering) take(concepts ...int32) {
	for _, c := range concepts {
		if len(g.concepts) < g.size && !g.taken.Has(c) {
			g.taken.Add(c)
			g.concepts = append(g.concepts, c)
		}
	}
}
