package portfolio

import (
	"cmp"
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine/local"
)

// In a large table every step is slow, and most concepts are easy. So the methods also run on a subclass,
// with a schedule of its own. A bound for a subclass holds for the class.
//
// The best subclass is the remainder that peeling leaves (local.Peeling), since a map for it extends to the class.
// Where that is large, they take the concepts nearest to the largest one. Those differ in few elements, and
// have few examples to tell them apart.

// These were chosen by trial.
const (
	// subclassesFrom is the size of a table that is large.
	subclassesFrom = 2048
	// A subclass holds at most one concept in subclassShare, and suits the fastest local search.
	subclassShare   = 2
	maxSubclassSize = 1 << 14
	// The first neighbourhood has firstNearSize concepts. The size doubles when one has a map, or is still
	// undecided after firstNearBudget, some two seconds. That budget doubles too.
	firstNearSize              = 320
	firstNearBudget work.Units = 1 << 31
)

// subclasses is the state of that search at one target.
type subclasses struct {
	owner *methods
	table *space.Table
	meter work.Meter

	peeling  *local.Peeling // nil once the remainder has turned out large
	isPeeled bool

	nearSize  int        // of the present neighbourhood
	leastSize int        // of those that are not known to have a map
	allowed   work.Units // on one neighbourhood

	// The present subclass, or nil.
	window   *space.Window
	schedule *schedule
	turns    []turn // that are left of its round
	spent    work.Units
}

func newSubclasses(owner *methods) *subclasses {
	return &subclasses{
		owner:     owner,
		table:     owner.Space.(*space.Table),
		nearSize:  firstNearSize,
		leastSize: firstNearSize,
		allowed:   firstNearBudget,
	}
}

func (s *subclasses) maxSize() int { return min(s.table.Concepts()/subclassShare, maxSubclassSize) }

// isExhausted reports whether no subclass is left that could prove a bound.
func (s *subclasses) isExhausted() bool { return s.leastSize > s.maxSize() }

// close drops the present subclass.
func (s *subclasses) close() {
	if s == nil || s.schedule == nil {
		return
	}
	s.schedule.dropHelpers()
	s.window, s.schedule, s.turns, s.spent = nil, nil, nil, 0
}

func (s *subclasses) bytes() int64 {
	if s == nil || s.schedule == nil {
		return 0
	}
	return s.schedule.helperBytes()
}

func (m *methods) searchSubclasses(budget work.Units) turn {
	return func(ctx context.Context) (f finding) {
		s := m.subclasses
		s.meter.Grant(budget)
		for !s.meter.Exhausted() && !s.isExhausted() && ctx.Err() == nil {
			f = s.step(ctx)
			if f.teaching != nil || f.cert != nil {
				break
			}
		}
		s.meter.Lapse()
		return f
	}
}

func (s *subclasses) step(ctx context.Context) finding {
	switch {
	case !s.isPeeled:
		return s.peel(ctx)
	case s.schedule == nil:
		s.open(ctx, nearest(s.table, int32(s.table.Concepts()-1), s.nearSize))
		if s.schedule == nil {
			s.leastSize = s.maxSize() + 1 // the larger ones would not fit either
		}
		return finding{}
	default:
		return s.takeTurn(ctx)
	}
}

func (s *subclasses) peel(ctx context.Context) finding {
	if s.peeling == nil {
		s.peeling = local.NewPeeling(s.table, s.owner.target)
	}
	budget := s.meter.Credit()
	s.meter.Charge(budget)
	s.isPeeled = s.peeling.Run(ctx, budget)
	if !s.isPeeled {
		return finding{}
	}
	remainder := s.peeling.Remainder()
	if len(remainder) == 0 {
		return finding{teaching: s.peeling.Teaching, method: peelingMethod}
	}
	if len(remainder) <= s.maxSize() {
		s.open(ctx, remainder)
	}
	if s.schedule == nil {
		s.peeling = nil
	}
	return finding{}
}

const peelingMethod = "peeling"

// open makes some concepts the present subclass, unless they are too many for the memory.
func (s *subclasses) open(ctx context.Context, concepts []int32) {
	s.meter.Charge(s.owner.budget)
	window, err := space.NewWindow(ctx, s.owner.Part, concepts, s.owner.windowBytes)
	if err != nil {
		return
	}
	t := newTask(window.Part)
	greedy := local.Greedy{K: s.owner.target, Threads: 1}
	if t.best, err = greedy.Run(ctx, window.Space); err != nil {
		return
	}
	t.upper = local.Dimension(t.best)
	s.window = window
	s.schedule = &schedule{methods: methods{task: t, seed: s.owner.seed, threads: 1, isSubclass: true, hasNoSymmetry: true}}
}

// takeTurn runs the next turn of the subclass's schedule.
func (s *subclasses) takeTurn(ctx context.Context) finding {
	if len(s.turns) == 0 {
		s.turns = s.schedule.nextRound(s.owner.target)
	}
	f := s.turns[0](ctx)
	s.turns = s.turns[1:]
	s.meter.Charge(s.schedule.budget)
	s.spent += s.schedule.budget
	isSolved := f.teaching != nil && local.Dimension(f.teaching) <= s.owner.target
	switch {
	case isSolved && s.peeling != nil:
		return finding{teaching: s.extend(f.teaching), method: peelingMethod}
	case isSolved:
		s.leastSize = 2 * s.nearSize
		s.widen()
	case s.peeling == nil && s.spent > s.allowed:
		s.allowed *= 2
		s.widen()
	}
	return finding{cert: f.cert}
}

// extend adds the concepts that were peeled off to a map of the remainder.
func (s *subclasses) extend(remainder [][]int32) [][]int32 {
	teaching := outerMap(s.window, remainder, s.table.Concepts())
	for c, examples := range s.peeling.Teaching {
		if examples != nil {
			teaching[c] = examples
		}
	}
	return teaching
}

// widen moves on to the next neighbourhood. After the largest come the undecided ones again.
func (s *subclasses) widen() {
	s.close()
	s.nearSize *= 2
	if s.nearSize > s.maxSize() {
		s.nearSize = s.leastSize
	}
}

// nearest returns so many concepts that differ from c in the fewest elements.
func nearest(table *space.Table, c int32, count int) []int32 {
	concepts := make([]int32, table.Concepts())
	distances := make([]int, table.Concepts())
	for d := range concepts {
		concepts[d] = int32(d)
		distances[d] = table.Row(c, nil).Distance(table.Row(int32(d), nil))
	}
	slices.SortStableFunc(concepts, func(a, b int32) int { return cmp.Compare(distances[a], distances[b]) })
	return concepts[:count]
}
