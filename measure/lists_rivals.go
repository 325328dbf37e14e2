package measure

import (
	"cmp"
	"iter"
	"math"
	"math/bits"
	"slices"

	"github.com/nonclash/nonclash/internal/engine/hitting"
)

// listRivals is the rivals of lists. A positive example excludes all but its holders at once, so only
// those are ever read, unless a lesson has no positive example.
type listRivals struct {
	*lists
	*search
	alive int // the number of living concepts

	// By element: how many living concepts hold it, and a list with these and at most as many dead ones.
	// A list is the store's own until it is first pruned.
	counts  []int32
	holders [][]int32

	differences differences

	// Scratch space.
	examples    *sieve
	selected    *selection
	some, tally []int32
	measured    []measuredRival
}

type measuredRival struct{ rival, distance int32 }

func (s *lists) newRivals(shared *search) rivals {
	r := &listRivals{
		lists:       s,
		search:      shared,
		counts:      make([]int32, s.Elements()),
		holders:     make([][]int32, s.Elements()),
		differences: differences{positions: s.newSelection(shared.pace)},
		examples:    s.newSieve(shared.pace),
		selected:    s.newSelection(shared.pace),
	}
	r.restore()
	return r
}

func (r *listRivals) restore() {
	r.alive = r.Concepts()
	r.living.Fill(r.alive)
	for v := range r.holders {
		r.holders[v] = r.Holders(int32(v))
		r.counts[v] = int32(len(r.holders[v]))
	}
}

// shortestPruned is the length below which dead holders cost less to skip than to prune.
const shortestPruned = 32

func (r *listRivals) remove(c int32) {
	r.living.Remove(c)
	r.alive--
	for _, v := range r.Members(c) {
		r.counts[v]--
		r.spend(fetchWork)
		holders := r.holders[v]
		if len(holders) >= max(2*int(r.counts[v]), shortestPruned) {
			r.holders[v] = appendAmong(make([]int32, 0, r.counts[v]), holders, r.living)
			r.spend(len(holders))
		}
	}
}

// scarcestMember returns the member of c that the fewest living concepts hold, as a list that is empty if c is.
func (r *listRivals) scarcestMember(c int32) []int32 {
	members := r.Members(c)
	if len(members) == 0 {
		return nil
	}
	r.spend(fetchWork + len(members))
	scarcest := 0
	for i, v := range members {
		if r.counts[v] < r.counts[members[scarcest]] {
			scarcest = i
		}
	}
	return members[scarcest : scarcest+1]
}

// everyRival yields the rivals of c. It goes downwards from c and round, since a sweep has not yet
// thinned out the concepts that lie that way.
func (r *listRivals) everyRival(c int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		at := int(c >> 6)
		for range r.living {
			r.spend(1)
			for word := r.living[at]; word != 0; word &= word - 1 {
				d := int32(at<<6 + bits.TrailingZeros64(word))
				if d != c && !yield(d) {
					return
				}
			}
			if at == 0 {
				at = len(r.living)
			}
			at--
		}
	}
}

// batchSize is how many candidates are sifted together, before a look at whether there are enough.
const batchSize = 256

// fitting returns rivals that a lesson fits: all, or at least so many. It stops short if the work ends.
func (r *listRivals) fitting(l lesson, enough int) []int32 {
	r.examples.load(l)
	found, sifted := r.some[:0], 0
	offer := func(d int32) (wantsMore bool) {
		found = append(found, d)
		if len(found)-sifted < min(batchSize, enough) {
			return true
		}
		sifted += len(r.examples.sift(found[sifted:]))
		found = found[:sifted]
		return sifted < enough && !r.ended
	}
	if len(r.examples.positive) == 0 {
		r.everyRival(l.concept)(offer)
	} else {
		r.rivalsHolding(r.examples.positive[0], l.concept)(offer)
	}
	r.some = found[:sifted+len(r.examples.sift(found[sifted:]))]
	return r.some
}

// rivalsHolding yields the rivals of c that hold v, smallest first.
func (r *listRivals) rivalsHolding(v, c int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		r.spend(fetchWork)
		for _, d := range r.holders[v] {
			r.spend(1)
			if d != c && r.living.Has(d) && !yield(d) {
				return
			}
		}
	}
}

func (r *listRivals) nearest(most int) []int32 { return r.missed(r.scarcestMember(r.focus), most) }

// missed takes the nearest of the first few that it finds.
func (r *listRivals) missed(elements []int32, most int) []int32 {
	const sampleFactor = 2 // chosen by trial
	isPositive := func(v int32) bool { return r.holds(r.focus, v) }
	if !slices.ContainsFunc(elements, isPositive) {
		// Distant rivals share few elements, so some more than the lesson has refute all of its kind.
		most = min(most, 2*len(elements)+2)
	}
	found := r.fitting(lesson{r.focus, elements}, sampleFactor*most)
	if len(found) <= most {
		return found
	}
	r.sortByDistance(found)
	return found[:most]
}

func (r *listRivals) sortByDistance(rivals []int32) {
	r.selected.clear()
	for _, v := range r.Members(r.focus) {
		r.selected.add(v)
	}
	r.measured = r.measured[:0]
	for _, d := range rivals {
		distance := r.Size(r.focus) + r.Size(d) - 2*r.selected.countHeldBy(d)
		r.measured = append(r.measured, measuredRival{d, int32(distance)})
	}
	slices.SortFunc(r.measured, func(a, b measuredRival) int {
		return cmp.Or(cmp.Compare(a.distance, b.distance), cmp.Compare(a.rival, b.rival))
	})
	for i, m := range r.measured {
		rivals[i] = m.rival
	}
}

// supersets returns the rivals that hold every member of c, smallest first.
func (r *listRivals) supersets(c int32) []int32 {
	found := r.fitting(lesson{c, r.Members(c)}, math.MaxInt)
	slices.Sort(found)
	return found
}

// disjoint takes only supersets, since they are what makes a lesson long.
func (r *listRivals) disjoint() (apart []int32) {
	used := r.selected
	used.clear()
	for _, d := range r.supersets(r.focus) {
		if r.ended {
			break
		}
		if used.meets(d) {
			continue
		}
		apart = append(apart, d)
		for v := range r.surplus(d, r.focus) {
			used.add(v)
		}
	}
	return apart
}

// surplus yields the members of d that c lacks, commonest first.
func (r *listRivals) surplus(d, c int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for _, v := range slices.Backward(r.Members(d)) {
			r.spend(lookUpWork)
			if !r.holds(c, v) && !yield(v) {
				return
			}
		}
	}
}

// teachByOne spares the search a rival for each member of a hub, each as wide as the hub.
func (r *listRivals) teachByOne(c int32) answer {
	scarcest := r.scarcestMember(c)
	if len(scarcest) > 0 && r.counts[scarcest[0]] == 1 {
		return answer{verdict: hitting.Found, elements: scarcest}
	}
	core := r.some[:0]
	// A negative example must be in every rival.
	common := r.tally[:0]
	for d := range r.everyRival(c) {
		before := len(common)
		if len(core) == 0 {
			common = slices.AppendSeq(common, r.surplus(d, c))
		} else {
			common = slices.DeleteFunc(common, func(v int32) bool { return !r.holds(d, v) })
		}
		if len(core) == 0 || len(common) < before {
			core = append(core, d)
		}
		r.spend(fetchWork + lookUpWork*before)
		if len(common) == 0 || r.ended {
			break
		}
	}
	r.tally = common
	switch {
	case r.ended:
		return answer{verdict: hitting.GaveUp}
	case r.alive == 1:
		return answer{verdict: hitting.Found}
	case len(common) > 0:
		return answer{verdict: hitting.Found, elements: []int32{common[0]}}
	}
	for _, v := range r.Members(c) {
		for d := range r.rivalsHolding(v, c) {
			core = append(core, d)
			break
		}
	}
	slices.Sort(core)
	r.some = slices.Compact(core)
	return answer{verdict: hitting.Impossible, core: r.some}
}
