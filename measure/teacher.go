package measure

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
)

// A teacher finds examples that fit one concept and none of the other living ones: elements
// that meet its difference from each.
type teacher struct {
	*table
	meter
	living bitset.Set

	fitting, difference     bitset.Set
	unsorted, sorted, apart []int32

	// The exact search sees the rivals by their position in nearest.
	nearest     []int32
	differences []bitset.Set
	excluded    []bitset.Set // the rivals that each element excludes
	cited       bitset.Set   // the rivals on which the search's failure rests
	levels      []level
	chosen      []int32
}

// A level is the state of the search at one depth.
type level struct {
	rivals, allowed, scratch bitset.Set
	options                  []option
}

type option struct{ element, excludes int32 }

func newTeacher(ctx context.Context, t *table) *teacher {
	return &teacher{
		table: t, meter: meter{ctx: ctx}, living: t.everyConcept(),
		fitting: t.everyConcept(), difference: bitset.New(len(t.columns)),
		sorted: make([]int32, len(t.rows)), apart: make([]int32, len(t.rows)),
	}
}

func distance(a, b bitset.Set) int {
	count := 0
	for i, word := range a {
		count += bits.OnesCount64(word ^ b[i])
	}
	return count
}

func differ(into, a, b bitset.Set) {
	for i := range into {
		into[i] = a[i] ^ b[i]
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
		differ(t.difference, own, t.rows[t.nearRival(c)])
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
		elements, left = append(elements, best), fewest
	}
	return elements, true
}

// nearRival returns a fitting concept that differs little from c. It looks outwards from c,
// as the concepts are in order of size and differ by at least the gap in that.
func (t *teacher) nearRival(c int32) (rival int32) {
	const nearEnough = 2
	own, least := t.rows[c], math.MaxInt
	for step := range 2 * len(t.fitting) {
		at := int(c>>6) + (step+1)/2*(1-step%2*2)
		if at < 0 || at >= len(t.fitting) {
			continue
		}
		for rivals := t.fitting[at]; rivals != 0; rivals &= rivals - 1 {
			d := int32(at<<6 + bits.TrailingZeros64(rivals))
			if gap := int(t.sizes[d] - t.sizes[c]); max(gap, -gap) >= least {
				continue
			}
			if apart := distance(own, t.rows[d]); apart < least {
				rival, least = d, apart
			}
		}
		if least <= nearEnough {
			break
		}
	}
	return rival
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

// byDistance returns the other living concepts, those nearest to c first. The next call
// overwrites them.
func (t *teacher) byDistance(c int32) []int32 {
	starts := make([]int32, len(t.columns)+2)
	t.unsorted = t.living.AppendTo(t.unsorted[:0])
	for _, d := range t.unsorted {
		t.apart[d] = int32(distance(t.rows[c], t.rows[d]))
		starts[t.apart[d]+1]++
	}
	for i := range len(t.columns) + 1 {
		starts[i+1] += starts[i]
	}
	for _, d := range t.unsorted {
		t.sorted[starts[t.apart[d]]] = d
		starts[t.apart[d]]++
	}
	return t.sorted[1:len(t.unsorted)] // c is nearest to itself
}

// focus prepares the exact search for concept c against the rivals, of which the nearest
// should come first.
func (t *teacher) focus(c int32, rivals []int32) {
	if t.differences == nil {
		t.differences = bitset.NewMatrix(len(t.rows), len(t.columns))
	}
	for i, d := range rivals {
		differ(t.differences[i], t.rows[c], t.rows[d])
	}
	t.nearest, t.excluded, t.cited = rivals, nil, bitset.New(len(rivals))
}

// exact looks for k elements that teach the concept in focus.
func (t *teacher) exact(k int, budget int64) ([]int32, answer) {
	t.left, t.chosen = budget, nil
	for len(t.levels) <= k {
		t.levels = append(t.levels, level{rivals: t.everyConcept(), allowed: bitset.New(len(t.columns)), scratch: bitset.New(len(t.columns))})
	}
	for i := range t.levels {
		t.levels[i].rivals = t.levels[i].rivals[:len(t.cited)]
	}
	t.levels[k].rivals.Fill(len(t.nearest))
	t.levels[k].allowed.Fill(len(t.columns))
	verdict := t.exclude(k)
	return t.chosen, verdict
}

// exclude looks for k allowed elements that exclude the rivals of level k.
func (t *teacher) exclude(k int) answer {
	l := &t.levels[k]
	first := l.rivals.First()
	switch {
	case first < 0:
		return found
	case t.spend(len(l.rivals) + 8*len(l.allowed)):
		return unknown
	case k == 0:
		t.cited.Add(first)
		return impossible
	case k == 1:
		return t.excludeAtOnce(l)
	}
	narrowest, apart := t.survey(l, k)
	if apart > k {
		return impossible
	}
	t.listOptions(l, narrowest)
	next := &t.levels[k-1]
	for i, o := range l.options {
		// A lesson with o would do as well with an option that was tried and excludes as much.
		if next.rivals.And(l.rivals, t.excluded[o.element]); !slices.ContainsFunc(l.options[:i], func(tried option) bool {
			return next.rivals.SubsetOf(t.excluded[tried.element])
		}) {
			next.rivals.AndNot(l.rivals, t.excluded[o.element])
			copy(next.allowed, l.allowed)
			if verdict := t.exclude(k - 1); verdict != impossible {
				t.chosen = append(t.chosen, o.element)
				return verdict
			}
		}
		l.allowed.Remove(o.element)
	}
	return impossible
}

// excludeAtOnce looks for one element that excludes every rival.
func (t *teacher) excludeAtOnce(l *level) answer {
	for d := range l.rivals.All() {
		if l.allowed.SubsetOf(t.differences[d]) {
			continue
		}
		t.cited.Add(d)
		if l.allowed.And(l.allowed, t.differences[d]); l.allowed.First() < 0 {
			return impossible
		}
	}
	element := l.allowed.First()
	if element < 0 {
		return impossible
	}
	t.chosen = append(t.chosen, element)
	return found
}

// survey looks at the nearest rivals. It returns the one with the fewest allowed elements, and
// counts, up to k + 1, some of which no element excludes two.
func (t *teacher) survey(l *level, k int) (narrowest int32, apart int) {
	copy(l.scratch, l.allowed)
	fewest, looks := math.MaxInt, 32*k
	for d := range l.rivals.All() {
		options := t.differences[d].CountCommon(l.allowed)
		if options < fewest {
			narrowest, fewest = d, options
		}
		if t.differences[d].CountCommon(l.scratch) == options {
			l.scratch.AndNot(l.scratch, t.differences[d])
			t.cited.Add(d)
			apart++
		}
		t.spend(2 * len(l.allowed))
		if looks--; looks == 0 || apart > k {
			break
		}
	}
	return narrowest, apart
}

// listOptions lists the allowed elements that exclude rival d, the most useful first.
func (t *teacher) listOptions(l *level, d int32) {
	if t.excluded == nil {
		t.excluded = bitset.Transpose(t.differences[:len(t.nearest)], len(t.columns))
	}
	t.cited.Add(d)
	l.scratch.And(l.allowed, t.differences[d])
	l.options = l.options[:0]
	for v := range l.scratch.All() {
		l.options = append(l.options, option{v, int32(l.rivals.CountCommon(t.excluded[v]))})
	}
	t.spend(len(l.options) * (3*len(l.rivals) + len(l.options)))
	slices.SortStableFunc(l.options, func(a, b option) int { return int(b.excludes - a.excludes) })
}
