package hitting

import (
	"context"
	"math"
	"slices"

	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/engine/simplex"
	"github.com/nonclash/nonclash/proof"
)

// A relaxation lets elements be taken in fractions. Its linear program is solved once for all trees, and
// is made stronger by rounds of cuts (cuts.go).
type relaxation struct {
	width       int
	constraints []constraint // the sets, and then the cuts
	cuts        []proof.Cut

	// program is nil until it is needed, and if it would be too large.
	program     *simplex.Tableau
	withoutCuts *simplex.Tableau // solved
	isFinal     bool

	// uncutBound is the value without cuts, or until that is known one that is no smaller.
	uncutBound float64

	rounds        int
	stalledRounds int
	lastBound     float64
}

// A constraint demands that the loads of the chosen elements add up to the need.
type constraint struct {
	elements []int32
	loads    []int64 // for each of them, or nil if all are 1
	need     int64
}

func (c *constraint) load(i int) int64 {
	if c.loads == nil {
		return 1
	}
	return c.loads[i]
}

// addTo adds the loads, times the weight, to those of all elements.
func (c *constraint) addTo(loads []int64, weight int64) {
	for i, v := range c.elements {
		loads[v] += weight * c.load(i)
	}
}

// maxCells bounds a tableau to 32 MiB, and a pivot to two milliseconds.
const maxCells = 1 << 22

// These were chosen by trial.
const (
	maxRounds = 50
	// A round that raises the bound by less than leastGain has stalled, and so many in a row end the cutting.
	leastGain        = 0.02
	maxStalledRounds = 4
	// Cuts make every pivot dearer, so they stay only if they raise the bound by so much.
	leastTotalGain = 0.5
	// A program whose bound is below this share of k ends too few cases to pay for its pivots.
	leastBoundShare = 0.55
)

func newRelaxation(in *instance) *relaxation {
	r := &relaxation{width: in.width, isFinal: len(in.sets)*in.width > maxCells}
	for _, set := range in.sets {
		elements := set.AppendTo(make([]int32, 0, set.Count()))
		r.constraints = append(r.constraints, constraint{elements: elements, need: 1})
		// Equal fractions that meet the smallest set meet all.
		r.uncutBound = max(r.uncutBound, float64(in.width)/float64(len(elements)))
	}
	return r
}

// isTooWeakFor reports whether the bound without cuts is far below a solution's size.
func (r *relaxation) isTooWeakFor(size int) bool { return r.uncutBound < leastBoundShare*float64(size) }

// isReadyFor reports whether more work on the program is of no use against k elements.
func (r *relaxation) isReadyFor(k int) bool {
	return r.isFinal || r.program != nil && exceeds(r.program, k)
}

// margin is far above the errors of a bound, so that rounded weights can still prove what it does.
const margin = 1e-3

func exceeds(program *simplex.Tableau, k int) bool { return program.Bound() > float64(k)+margin }

// bound returns the least k that the program does not exceed.
func (r *relaxation) bound() int {
	if r.program == nil {
		return 0
	}
	return int(math.Ceil(r.program.Bound() - margin))
}

// improve takes one step: it sets the program up, pivots, or adds a round of cuts.
func (r *relaxation) improve(ctx context.Context) work.Units {
	if r.program == nil {
		r.program = simplex.New(r.width)
		return r.addToProgram(r.constraints)
	}
	done, moved := r.program.Pivot()
	if moved {
		return done
	}
	if r.rounds == 0 {
		r.withoutCuts = new(simplex.Tableau)
		r.withoutCuts.CopyFrom(r.program)
		r.uncutBound = r.program.Bound()
	}
	r.reviewRound()
	r.dropIdleCuts()
	known := len(r.constraints)
	if r.rounds <= maxRounds && r.stalledRounds < maxStalledRounds {
		done += r.findCuts(ctx)
	}
	if len(r.constraints) == known {
		r.finish()
	}
	return done + r.addToProgram(r.constraints[known:])
}

func (r *relaxation) reviewRound() {
	r.rounds++
	r.stalledRounds++
	if bound := r.program.Bound(); bound >= r.lastBound+leastGain {
		r.lastBound, r.stalledRounds = bound, 0
	}
}

func (r *relaxation) sets() int { return len(r.constraints) - len(r.cuts) }

// dropIdleCuts takes those out of the program that its solution meets with room to spare.
func (r *relaxation) dropIdleCuts() {
	_, surpluses := r.solution()
	for i := r.sets(); i < len(r.constraints); i++ {
		if surpluses[i] > simplex.Tolerance {
			r.program.Drop(i)
		}
	}
}

// solution returns the fraction of each element, and the surplus of each constraint.
func (r *relaxation) solution() (fractions, surpluses []float64) {
	fractions = make([]float64, r.width)
	r.program.Solution(fractions)
	for _, c := range r.constraints {
		surplus := -float64(c.need)
		for i, v := range c.elements {
			surplus += float64(c.load(i)) * fractions[v]
		}
		surpluses = append(surpluses, surplus)
	}
	return fractions, surpluses
}

func (r *relaxation) finish() {
	if r.program.Bound() < r.uncutBound+leastTotalGain {
		r.program = r.withoutCuts
	}
	r.withoutCuts = nil
	r.isFinal = true
}

func (r *relaxation) addToProgram(constraints []constraint) (done work.Units) {
	coefficients := make([]float64, r.width)
	for _, c := range constraints {
		clear(coefficients)
		for i, v := range c.elements {
			coefficients[v] = float64(c.load(i))
		}
		done += r.program.Add(coefficients, float64(c.need))
	}
	return done
}

// citedCuts returns the cuts that the cases rest on, and renumbers their sums for that list.
func (r *relaxation) citedCuts(cases []proof.Case) (cuts []proof.Cut) {
	firstCut := conceptOf(int32(r.sets()))
	renumbered := make([]int32, len(r.cuts)) // 0 until a cut is listed
	var renumber func(demands []int32)
	renumber = func(demands []int32) {
		for i, d := range demands {
			if d < firstCut {
				continue
			}
			if renumbered[d-firstCut] == 0 {
				cut := r.cuts[d-firstCut]
				cut.Demands = slices.Clone(cut.Demands)
				renumber(cut.Demands)
				renumbered[d-firstCut] = firstCut + int32(len(cuts))
				cuts = append(cuts, cut)
			}
			demands[i] = renumbered[d-firstCut]
		}
	}
	for _, step := range cases {
		if step.Sum != nil {
			renumber(step.Sum.Demands)
		}
	}
	return cuts
}
