package local

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine/symmetry"
)

// A Symmetric seeks maps that a subgroup of the part's symmetries keeps (orbits.go). That shrinks the search
// by the order of the subgroup, but there may be no such map. So it tries several in turn, those that shrink
// it most first, and in each lap gives them more work and draws some more.
type Symmetric struct {
	space   space.Space
	action  *action
	sampler *symmetry.Sampler
	seed    uint64
	meter   work.Meter

	groups   []rankedGroup // for the rest of this lap, the fewest leaders first
	lap      int
	attempts uint64

	// The present attempt, or nil.
	repair  *Repair
	allowed work.Units
	// extensions is how often its work may yet be renewed, while it has taken too few steps to be judged.
	extensions int
}

// A rankedGroup is a subgroup, with the number of concepts that are taught under it.
type rankedGroup struct {
	*symmetry.Group
	leaders int
	isBest  bool // of its lap
}

const (
	// generatorsBudget, some 60 ms, is ample for a graph of thousands of vertices, unless it is full of twins.
	generatorsBudget work.Units = 1 << 26
	// maxGroupPoints bounds the permutations of a subgroup together, to 16 MiB.
	maxGroupPoints = 1 << 22
	// maxCopyCells bounds copies × leaders and copies × elements, to 64 MiB each.
	maxCopyCells = 1 << 29
)

// These were chosen by trial.
const (
	drawsPerLap = 12
	// A group has at most one member for every leastLeaders concepts.
	leastLeaders = 2
	// In every other draw a member may fix one point in so many, as a reflection of a grid does.
	fixedShare = 8
	// An attempt gets leastAttemptWork and so much for each copy, doubled in each lap up to a limit.
	leastAttemptWork   work.Units = 1 << 21
	attemptWorkPerCopy work.Units = 1 << 11
	maxLapDoublings               = 8
	// The best group of a lap gets up to maxExtensions times more, until each leader has had so many steps.
	maxExtensions       = 32
	leastStepsPerLeader = 8
)

// NewSymmetric returns nil if it finds no symmetry that moves most concepts.
func NewSymmetric(ctx context.Context, index *space.Index, part *space.Part, seed uint64) *Symmetric {
	if _, isSparse := part.Space.(*space.Sparse); isSparse {
		return nil
	}
	action := newAction(index, part)
	if action == nil {
		return nil
	}
	generators, done := symmetry.Generators(ctx, action.graph, generatorsBudget)
	if !movesMost(generators, action.counted) {
		return nil
	}
	s := &Symmetric{space: part.Space, action: action, seed: seed}
	s.sampler = symmetry.NewSampler(generators, action.counted, seed)
	s.meter.Charge(done + s.sampler.Work)
	return s
}

func movesMost(generators []symmetry.Permutation, points int) bool {
	fixed := 0
	for v := range int32(points) {
		if !slices.ContainsFunc(generators, func(g symmetry.Permutation) bool { return g[v] != v }) {
			fixed++
		}
	}
	return len(generators) > 0 && fixed <= points/fixedShare
}

// Run goes on for about the given work. It returns a map better than the best, or nil. The attempts aim in
// turn at dimension k, and just below the best.
func (s *Symmetric) Run(ctx context.Context, budget work.Units, best [][]int32, k, upper int) [][]int32 {
	s.meter.Grant(budget)
	if s.repair != nil && (s.repair.k < k || s.repair.k >= upper) {
		s.repair = nil
	}
	for !s.meter.Exhausted() && ctx.Err() == nil {
		switch {
		case len(s.groups) == 0:
			s.drawGroups(ctx)
		case s.repair == nil:
			s.startAttempt(ctx, best, []int{upper - 1, k}[s.lap%2])
		default:
			if teaching := s.continueAttempt(ctx); teaching != nil {
				return teaching
			}
		}
	}
	return nil
}

// drawGroups starts a lap. The largest groups often keep no map, so the limit on the order halves with
// every other draw, down to 2 and then from the top again.
func (s *Symmetric) drawGroups(ctx context.Context) {
	before := s.sampler.Work
	largest := min(s.space.Concepts()/leastLeaders, maxGroupPoints/len(s.action.graph.Colors))
	limit := largest
	kinds := map[uint64]bool{}
	for draw := range drawsPerLap {
		mayFix := draw%2 == 1
		maxFixed := 0
		if mayFix {
			maxFixed = s.action.counted / fixedShare
		}
		group := s.sampler.Subgroup(ctx, max(limit, 2), maxFixed)
		if kind := group.Kind(); len(group.Members) > 1 && !kinds[kind] {
			kinds[kind] = true
			s.addGroup(group)
		}
		if mayFix {
			limit = min(limit, len(group.Members)) / 2
		}
		if limit < 2 {
			limit = largest
		}
	}
	slices.SortStableFunc(s.groups, func(a, b rankedGroup) int { return a.leaders - b.leaders })
	if len(s.groups) > 0 {
		s.groups[0].isBest = true
	}
	s.meter.Charge(s.sampler.Work - before + s.attemptWork(0))
	s.lap++
}

// addGroup passes over a group that leaves most concepts free.
func (s *Symmetric) addGroup(group *symmetry.Group) {
	concepts := s.space.Concepts()
	leaders, free := s.action.leaders(group, concepts)
	s.meter.Charge(locateWork(concepts))
	if 2*len(free) <= concepts {
		s.groups = append(s.groups, rankedGroup{Group: group, leaders: len(leaders) + len(free)})
	}
}

func (s *Symmetric) attemptWork(copies int) work.Units {
	return (leastAttemptWork + attemptWorkPerCopy*work.Units(copies)) << min(s.lap/2, maxLapDoublings)
}

func (s *Symmetric) startAttempt(ctx context.Context, best [][]int32, k int) {
	concepts := s.space.Concepts()
	o := s.action.orbits(s.groups[0].Group, concepts, maxCopyCells/s.space.Elements())
	s.meter.Charge(locateWork(concepts))
	if o == nil || int(o.leaders)*len(o.conceptOf) > maxCopyCells {
		s.groups = s.groups[1:]
		return
	}
	s.attempts++
	s.repair = newRepairOfOrbits(ctx, s.space, o, best, k, s.seed+s.attempts)
	s.allowed = s.attemptWork(len(o.conceptOf))
	s.extensions = 0
	if s.groups[0].isBest {
		s.extensions = maxExtensions
	}
}

func (s *Symmetric) continueAttempt(ctx context.Context) [][]int32 {
	repair, group := s.repair, s.groups[0].Group
	budget := min(s.meter.Credit(), s.allowed)
	solved := repair.Run(ctx, budget)
	s.meter.Charge(budget)
	s.allowed -= budget
	if s.allowed == 0 && s.extensions > 0 && repair.steps < leastStepsPerLeader*int64(repair.orbits.leaders) {
		s.extensions--
		s.allowed = s.attemptWork(len(repair.orbits.conceptOf))
	}
	if solved || s.allowed == 0 {
		s.repair, s.groups = nil, s.groups[1:]
	}
	if !solved {
		return nil
	}
	return s.action.wholeMap(group, repair.orbits, repair.Teaching, s.space.Concepts())
}
