package hitting

import (
	"cmp"
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
)

// shrinking is the state of the local search.
type shrinking struct {
	// These are by set.
	weights []int32 // kept from call to call
	hits    []int32 // the number of chosen elements in the set
	sole    []int32 // their exclusive or, which with one hit is that element

	open []int32
	loss []int32 // by element; zero between calls

	common      bitset.Set // the elements of all the first so many sets
	intersected int
}

// Shrink tries to turn chosen, in place, into at most k ≥ 1 elements that meet every set. It
// drops the least missed element and covers what is then open, at most steps times; sets that
// stay open grow heavier. It changes as little as it can, the earliest elements first. It fails if
// the context ends.
func (p *Problem) Shrink(ctx context.Context, chosen []int32, k, steps int) ([]int32, bool) {
	s := &p.shrinking
	s.hits = zeros(s.hits, len(p.sets))
	s.sole = zeros(s.sole, len(p.sets))
	if len(s.loss) < p.elements {
		s.loss = make([]int32, p.elements)
	}
	watch := lookout{ctx: ctx, next: p.Work + workPerLook}
	for _, v := range chosen {
		p.countHits(v, +1)
		if watch.cancelled(p.Work) {
			return chosen, false
		}
	}
	for len(chosen) > k {
		chosen = p.dropLeastMissed(chosen, len(chosen))
		if watch.cancelled(p.Work) {
			return chosen, false
		}
	}
	if k == 1 && slices.Contains(s.hits, 0) {
		return p.chooseCommon(chosen)
	}
	for step := 0; slices.Contains(s.hits, 0); step++ {
		if step == steps || watch.cancelled(p.Work) {
			return chosen, false
		}
		s.weighOpenSets()
		allButNewest := max(len(chosen)-1, 1) // or the search would cycle
		chosen = p.dropLeastMissed(chosen, allButNewest)
		v := p.Cover(s.openSetsHeaviestFirst())
		p.countHits(v, +1)
		chosen = append(chosen, v)
	}
	return chosen, true
}

// chooseCommon needs no search. It goes on with the intersection of the last call, since a large concept
// may take thousands of rounds, each with a few more sets.
func (p *Problem) chooseCommon(chosen []int32) ([]int32, bool) {
	s := &p.shrinking
	if s.intersected == 0 {
		s.common = s.common.Resized(p.elements)
		s.common.Fill(p.elements)
	}
	for _, set := range p.sets[s.intersected:] {
		s.common.And(s.common, set)
		p.Work += work.Units(len(set))
	}
	s.intersected = len(p.sets)
	p.Work += work.Units(len(s.common))
	if s.common.First() < 0 {
		return chosen, false
	}
	return append(chosen[:0], p.Choose(len(p.sets)-1, s.common)), true
}

// workPerLook spaces the looks at the context, so that the many tiny problems take none.
const workPerLook work.Units = 1 << 16

type lookout struct {
	ctx  context.Context
	next work.Units
}

// cancelled looks at the context if enough work has been done since it last did.
func (l *lookout) cancelled(done work.Units) bool {
	if done < l.next {
		return false
	}
	l.next = done + workPerLook
	return l.ctx.Err() != nil
}

// countHits adds change to the hits of the sets that hold v. It has no branch, for speed.
func (p *Problem) countHits(v, change int32) {
	hits, sole := p.shrinking.hits, p.shrinking.sole
	for i, set := range p.sets {
		onesIfHeld := -int32(set[v>>6] >> (uint32(v) & 63) & 1)
		hits[i] += change & onesIfHeld
		sole[i] ^= v & onesIfHeld
	}
	p.Work += work.Units(len(hits) + len(sole))
}

// dropLeastMissed removes, of the first few chosen elements, the one that alone meets the least weight.
func (p *Problem) dropLeastMissed(chosen []int32, among int) []int32 {
	s := &p.shrinking
	for i, hits := range s.hits {
		if hits == 1 {
			s.loss[s.sole[i]] += s.weights[i]
		}
	}
	least := 0
	for i, v := range chosen[:among] {
		if s.loss[v] < s.loss[chosen[least]] {
			least = i
		}
	}
	for _, v := range chosen {
		s.loss[v] = 0
	}
	p.countHits(chosen[least], -1)
	return slices.Delete(chosen, least, least+1)
}

func (s *shrinking) weighOpenSets() {
	for i, hits := range s.hits {
		if hits == 0 {
			s.weights[i]++
		}
	}
}

// openSetsHeaviestFirst puts the newer of two equally heavy sets first.
func (s *shrinking) openSetsHeaviestFirst() []int32 {
	s.open = s.open[:0]
	for i, hits := range s.hits {
		if hits == 0 {
			s.open = append(s.open, int32(i))
		}
	}
	slices.SortFunc(s.open, func(a, b int32) int {
		if s.weights[a] != s.weights[b] {
			return cmp.Compare(s.weights[b], s.weights[a])
		}
		return cmp.Compare(b, a)
	})
	return s.open
}

// zeros returns n zeros, in the memory of list if that has room.
func zeros(list []int32, n int) []int32 { return append(list[:0], make([]int32, n)...) }
