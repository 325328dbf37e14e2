package bound

import (
	"math"
	"slices"
)

// A descent minimises a program's squared shortfalls by FISTA (Beck and Teboulle). Each step goes
// downhill from a point extrapolated beyond the last, and is then projected back to where each
// concept has at most k units. The momentum is dropped whenever it points uphill.
type descent struct {
	// For each variable.
	x            []float32 // its value
	extrapolated []float32
	downhill     []float32 // the negative gradient at the extrapolated point

	// For each concept.
	stepSize []float32
	shift    []float32 // of its last projection, from which the next one starts

	momentum float64
}

// startDescent takes the variables' first values. The curvature along a variable, summed over its
// row of the Hessian, is the number of groups in which it is a term, so one over that is a safe step.
// A concept's variables are projected together, and so share the smallest of their steps.
func (p *program) startDescent(x []float32) {
	uses := make([]float32, len(x))
	for _, i := range p.terms {
		uses[i]++
	}
	p.descent = descent{
		x:            x,
		extrapolated: slices.Clone(x),
		stepSize:     make([]float32, p.concepts()),
		shift:        make([]float32, p.concepts()),
		momentum:     1,
	}
	for c := range p.stepSize {
		if own := uses[p.firstVariable[c]:p.firstVariable[c+1]]; len(own) > 0 {
			p.stepSize[c] = 1 / slices.Max(own)
		}
	}
	p.downhill = uses // only for its memory
}

// step takes one step of descent.
func (p *program) step(k float32) {
	p.findDownhill()
	next, uphill := p.moveAndProject(k)
	if uphill {
		p.momentum = 1
	}
	grown := (1 + math.Sqrt(1+4*p.momentum*p.momentum)) / 2
	overshoot := float32((p.momentum - 1) / grown)
	for i, value := range next {
		p.extrapolated[i] = value + overshoot*(value-p.x[i])
	}
	p.momentum = grown
	p.x, p.downhill = next, p.x
}

// findDownhill lets each group that falls short pull its terms up.
func (p *program) findDownhill() {
	extrapolated, downhill := p.extrapolated, p.downhill
	clear(downhill)
	for g, shortfall := range p.demand {
		terms := p.termsOf(g)
		for _, i := range terms {
			shortfall -= extrapolated[i]
		}
		if shortfall > 0 {
			importance := p.importance[g]
			for _, i := range terms {
				downhill[i] += shortfall * importance
			}
		}
	}
}

// moveAndProject returns the next values, in the memory of downhill. It reports whether the way to
// them from the last ones goes against the gradient step.
func (p *program) moveAndProject(k float32) (values []float32, uphill bool) {
	values = p.downhill
	var slope float64
	for c, stepSize := range p.stepSize {
		from, to := p.firstVariable[c], p.firstVariable[c+1]
		if from == to {
			continue
		}
		next := values[from:to]
		extrapolated, last := p.extrapolated[from:to], p.x[from:to]
		for i, downhill := range next {
			next[i] = extrapolated[i] + stepSize*downhill
		}
		p.shift[c] = project(next, k, p.shift[c])
		var dot float32
		for i := range next {
			dot += (extrapolated[i] - next[i]) * (next[i] - last[i])
		}
		slope += float64(dot / stepSize)
	}
	return values, slope > 0
}

// project moves values to the nearest point with entries from 0 to 1 and a sum of at most k. That
// point is the values, all lowered by one shift and then clipped to the range. It returns the shift.
func project(values []float32, k, guess float32) (shift float32) {
	shift = findShift(values, k, guess)
	for i, value := range values {
		value -= shift
		if value <= 0 {
			value = 0
		} else if value > 1 {
			value = 1
		}
		values[i] = value
	}
	return shift
}

const (
	// maxShiftTrials is more than the 24 halvings that exhaust a float32's precision.
	maxShiftTrials = 30
	// sumTolerance is a hundredth of the shortfall that counts as none.
	sumTolerance = 1e-5
	// leastSlope stands for a slope of 0. Any small number does: the step leaves the bracket.
	leastSlope = 1e-3
)

// findShift returns 0 if the clipped values sum to at most k, and otherwise the shift at which they
// sum to k. The sum falls piecewise linearly with the shift, so Newton's method from the last step's
// shift mostly needs one trial or two. A bracket around the answer guards it: a step that would
// leave the bracket halves it instead.
func findShift(values []float32, k, shift float32) float32 {
	low, high := float32(0), float32(math.MaxFloat32)
	for range maxShiftTrials {
		sum, slope, largest := clippedSum(values, shift)
		fitsUnshifted := shift == 0 && sum <= k
		if fitsUnshifted || math.Abs(float64(sum-k)) < sumTolerance {
			break
		}
		if sum > k {
			low = shift
			high = min(high, shift+largest) // there the sum is 0
		} else {
			high = shift
		}
		shift += (sum - k) / max(slope, leastSlope)
		mayFitUnshifted := sum < k && low == 0 && high > 0
		if shift <= 0 && mayFitUnshifted {
			shift = 0
		} else if shift <= low || shift >= high {
			shift = (low + high) / 2
		}
	}
	return shift
}

// clippedSum sums the values, lowered by the shift and clipped. It also returns how fast that falls
// with the shift, which is the number of values not clipped, and the largest lowered value or 1.
func clippedSum(values []float32, shift float32) (sum, slope, largest float32) {
	largest = 1
	for _, value := range values {
		value -= shift
		if value >= 1 {
			sum++
			largest = max(largest, value)
		} else if value > 0 {
			sum += value
			slope++
		}
	}
	return sum, slope, largest
}
