package measure

import (
	"math"
	"math/bits"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/bucket"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/engine/hitting"
)

// tableRivals is the rivals of a table. The problem's elements are the table's.
type tableRivals struct {
	*table
	*search
	byDistance []int32 // the rivals of the focus, nearest first; nil until they are needed

	// Scratch space.
	fitting, difference               bitset.Set
	unsorted, distances, sorted, some []int32
}

func (t *table) newRivals(s *search) rivals {
	return &tableRivals{
		table:      t,
		search:     s,
		fitting:    bitset.New(len(t.rows)),
		difference: bitset.New(len(t.columns)),
		distances:  make([]int32, len(t.rows)),
		sorted:     make([]int32, len(t.rows)),
	}
}

func (t *tableRivals) remove(c int32) { t.living.Remove(c) }

func (t *tableRivals) restore() { t.living.Fill(len(t.rows)) }

// greedy excludes a near rival with the element that excludes most, until none is left.
func (t *tableRivals) greedy(c int32, limit int) (elements []int32, ok bool) {
	copy(t.fitting, t.living)
	t.fitting.Remove(c)
	for left := t.fitting.Count(); left > 0; {
		if len(elements) == limit {
			return nil, false
		}
		t.difference.Xor(t.rows[c], t.rows[t.nearRival(c)])
		var best int32
		best, left = t.mostExcluding(c, left)
		if t.ended {
			return nil, false
		}
		t.narrow(t.fitting, c, best)
		elements = append(elements, best)
	}
	return elements, true
}

// mostExcluding returns the element of the difference on which the fewest of the fitting concepts agree
// with c, and their number.
func (t *tableRivals) mostExcluding(c int32, fitting int) (best int32, fewest int) {
	fewest = fitting
	for v := range t.difference.All() {
		agreeing := t.fitting.CountCommon(t.columns[v])
		if !t.rows[c].Has(v) {
			agreeing = fitting - agreeing
		}
		if agreeing < fewest {
			best, fewest = v, agreeing
		}
		t.spend(len(t.fitting))
		if t.ended {
			break
		}
	}
	return best, fewest
}

// nearRival returns a fitting concept that differs little from c. It looks outwards from c,
// as the concepts are in order of size and differ by at least the gap in that.
func (t *tableRivals) nearRival(c int32) (rival int32) {
	const nearEnough = 2 // leaves hardly a choice of element
	own, least := t.rows[c], math.MaxInt
	for step := 0; step < 2*len(t.fitting) && least > nearEnough; step++ {
		at := int(c>>6) + zigzag(step)
		if at < 0 || at >= len(t.fitting) || t.fitting[at] == 0 {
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
		t.spend(bits.OnesCount64(t.fitting[at]) * len(own))
		if t.ended {
			break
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

func (t *tableRivals) teachByOne(int32) answer { return answer{verdict: hitting.GaveUp} }

func (t *tableRivals) refocus() {
	t.problem.Reset(len(t.columns))
	t.byDistance = nil
}

func (t *tableRivals) decide(k int, budget work.Units) (hitting.Verdict, []int32, bitset.Set) {
	for _, d := range t.writtenDown[t.problem.Len():] {
		t.problem.Add().Xor(t.rows[t.focus], t.rows[d])
	}
	return t.problem.Decide(t.ctx, k, budget)
}

// all returns the rivals of the focus, the nearest first, or nil if the work ends.
func (t *tableRivals) all() []int32 {
	if t.byDistance != nil {
		return t.byDistance
	}
	own := t.rows[t.focus]
	t.unsorted = t.living.AppendTo(t.unsorted[:0])
	distances, sorted := t.distances[:len(t.unsorted)], t.sorted[:len(t.unsorted)]
	const rowsPerStep = 64 // so that spending does not slow a narrow table
	for from := 0; from < len(t.unsorted); from += rowsPerStep {
		for i, d := range t.unsorted[from:min(from+rowsPerStep, len(t.unsorted))] {
			distances[from+i] = int32(own.Distance(t.rows[d]))
		}
		t.spend(rowsPerStep * len(own))
		if t.ended {
			return nil
		}
	}
	bucket.Sort(sorted, distances)
	for at, i := range sorted {
		sorted[at] = t.unsorted[i]
	}
	t.byDistance = sorted[1:] // the focus is nearest to itself
	return t.byDistance
}

func (t *tableRivals) nearest(most int) []int32 {
	all := t.all()
	return all[:min(most, len(all))]
}

func (t *tableRivals) missed(elements []int32, most int) []int32 {
	copy(t.fitting, t.living)
	for _, v := range elements {
		t.narrow(t.fitting, t.focus, v)
		t.spend(len(t.fitting))
	}
	missed := t.some[:0]
	for _, d := range t.all() {
		if len(missed) == most {
			break
		}
		if t.fitting.Has(d) {
			missed = append(missed, d)
		}
	}
	t.some = missed
	return missed
}

func (t *tableRivals) disjoint() (apart []int32) {
	used := bitset.New(len(t.columns))
	for _, d := range t.all() {
		t.difference.Xor(t.rows[t.focus], t.rows[d])
		if !t.difference.Meets(used) {
			used.Or(used, t.difference)
			apart = append(apart, d)
		}
		t.spend(len(used))
		if t.ended {
			break
		}
	}
	return apart
}
