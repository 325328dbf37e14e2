package measure

import (
	"context"
	"math"
	"math/bits"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/bucket"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/engine/hitting"
)

// A teacher finds examples that fit one concept and none of its rivals, the other living concepts.
// Those are elements that meet its difference from each: a hitting set.
type teacher struct {
	*table
	ctx    context.Context
	living bitset.Set

	// The problem holds the differences of the concept in focus from the rivals written down.
	problem     *hitting.Problem
	focus       int32
	writtenDown []int32

	// Scratch space.
	fitting, difference         bitset.Set
	unsorted, distances, sorted []int32
}

func newTeacher(ctx context.Context, t *table) *teacher {
	return &teacher{
		table:      t,
		ctx:        ctx,
		living:     t.everyConcept(),
		problem:    hitting.NewProblem(len(t.columns)),
		fitting:    t.everyConcept(),
		difference: bitset.New(len(t.columns)),
		distances:  make([]int32, len(t.rows)),
		sorted:     make([]int32, len(t.rows)),
	}
}

// greedy excludes a near rival with the element that excludes most, until none is left.
// It gives up beyond limit elements.
func (t *teacher) greedy(c int32, limit int) (elements []int32, ok bool) {
	own := t.rows[c]
	copy(t.fitting, t.living)
	t.fitting.Remove(c)
	for left := t.fitting.Count(); left > 0; {
		if len(elements) == limit {
			return nil, false
		}
		t.difference.Xor(own, t.rows[t.nearRival(c)])
		best, fewest := int32(0), left
		for v := range t.difference.All() {
			agreeing := t.fitting.CountCommon(t.columns[v])
			if !own.Has(v) {
				agreeing = left - agreeing
			}
			if agreeing < fewest {
				best, fewest = v, agreeing
			}
		}
		t.narrow(t.fitting, c, best)
		elements = append(elements, best)
		left = fewest
	}
	return elements, true
}

// nearRival returns a fitting concept that differs little from c. It looks outwards from c,
// as the concepts are in order of size and differ by at least the gap in that.
func (t *teacher) nearRival(c int32) (rival int32) {
	const nearEnough = 2 // leaves hardly a choice of element
	own, least := t.rows[c], math.MaxInt
	for step := 0; step < 2*len(t.fitting) && least > nearEnough; step++ {
		at := int(c>>6) + zigzag(step)
		if at < 0 || at >= len(t.fitting) {
			continue
		}
		for rivals := t.fitting[at]; rivals != 0; rivals &= rivals - 1 {
			d := int32(at<<6 + bits.TrailingZeros64(rivals))
			if gap := int(t.sizes[d] - t.sizes[c]); max(gap, -gap) >= least {
				continue
			}
			if distance := own.Distance(t.rows[d]); distance < least {
				rival, least = d, distance
			}
		}
	}
	return rival
}

// zigzag returns 0, -1, 1, -2, 2 and so on.
func zigzag(step int) int {
	if step%2 == 1 {
		return -(step + 1) / 2
	}
	return step / 2
}

// greedyForAll returns a lesson for each concept, or nil if the context ends first.
func (t *teacher) greedyForAll() []lesson {
	lessons := make([]lesson, len(t.rows))
	for c := range int32(len(lessons)) {
		if t.ctx.Err() != nil {
			return nil
		}
		lessons[c].concept = c
		lessons[c].elements, _ = t.greedy(c, math.MaxInt)
	}
	return lessons
}

// byDistance returns the rivals of c, the nearest first. The next call overwrites them.
func (t *teacher) byDistance(c int32) []int32 {
	t.unsorted = t.living.AppendTo(t.unsorted[:0])
	distances, sorted := t.distances[:len(t.unsorted)], t.sorted[:len(t.unsorted)]
	for i, d := range t.unsorted {
		distances[i] = int32(t.rows[c].Distance(t.rows[d]))
	}
	bucket.Sort(sorted, distances)
	for at, i := range sorted {
		sorted[at] = t.unsorted[i]
	}
	return sorted[1:] // c is nearest to itself
}

// focusOn starts a problem for concept c, with the given rivals written down.
func (t *teacher) focusOn(c int32, rivals []int32) {
	t.focus = c
	t.problem.Reset(len(t.columns))
	t.writtenDown = t.writtenDown[:0]
	for _, d := range rivals {
		t.writeDown(d)
	}
}

func (t *teacher) writeDown(rival int32) {
	t.writtenDown = append(t.writtenDown, rival)
	t.problem.Add().Xor(t.rows[t.focus], t.rows[rival])
}

// nearRivals is how many rivals are written down at first. They mostly decide the question.
const nearRivals = 48

// teach looks for k elements that tell the concept in focus from all its rivals, which come nearest
// first. It solves for those written down, and writes down more while the solution misses some. If
// there is none, the core holds the positions in writtenDown of the rivals that show it.
func (t *teacher) teach(k int, rivals []int32, budget work.Units) (v hitting.Verdict, elements []int32, core bitset.Set) {
	end := t.problem.Work + budget
	for {
		before := t.problem.Work
		v, elements, core = t.problem.Decide(t.ctx, k, end-t.problem.Work)
		if v != hitting.Found {
			return v, nil, core
		}
		missed := t.writeDownMissed(elements, rivals)
		if missed == 0 {
			return hitting.Found, elements, nil
		}
		if t.problem.Work-before > firstBudget {
			t.writeDownNearest(rivals, 2*len(t.writtenDown))
		}
	}
}

// writeDownMissed writes down the nearest rivals that the elements do not exclude, and counts them. It
// at most doubles the problem, so that the searches before the last cost little beside that.
func (t *teacher) writeDownMissed(elements, rivals []int32) (missed int) {
	copy(t.fitting, t.living)
	for _, v := range elements {
		t.narrow(t.fitting, t.focus, v)
	}
	most := max(len(t.writtenDown), nearRivals)
	for _, d := range rivals {
		if missed == most {
			break
		}
		if t.fitting.Has(d) {
			t.writeDown(d)
			missed++
		}
	}
	return missed
}

// writeDownNearest writes down further rivals until there are so many. Once a search is costly, it must
// not be repeated for every few that it missed.
func (t *teacher) writeDownNearest(rivals []int32, total int) {
	known := t.fitting
	clear(known)
	for _, d := range t.writtenDown {
		known.Add(d)
	}
	for _, d := range rivals {
		if len(t.writtenDown) >= total {
			return
		}
		if !known.Has(d) {
			t.writeDown(d)
		}
	}
}
