package bound

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
)

// The most pairs that one concept brings in, at first and at each later pricing.
const nearest, violated = 6, 4

// siblingWork is the cost of addSiblings for each member of each concept.
const siblingWork = 80

func keyOf(members []int32) uint64 {
	key := uint64(len(members))
	for _, c := range members {
		key = (key ^ key>>29 + uint64(c)) * 0x9e3779b97f4a7c15
	}
	return key
}

// add takes the members as a group unless it is known. A colliding key only loses a group.
func (s *Counting) add(members ...int32) {
	slices.Sort(members)
	if key := keyOf(members); !s.known[key] {
		s.known[key] = true
		s.groups = append(s.groups, group{members: slices.Clone(members)})
	}
}

func (s *Counting) common(members []int32, out bitset.Set) {
	copy(out, s.table.Row(members[0], nil))
	for _, c := range members[1:] {
		out.And(out, s.table.Row(c, nil))
	}
}

// outside returns the share that c teaches outside the set.
func (s *Counting) outside(c int32, set bitset.Set) (sum float32) {
	share := s.share[c]
	for i, w := range s.table.Row(c, nil) {
		for w &^= set[i]; w != 0; w &= w - 1 {
			sum += share[i<<6+bits.TrailingZeros64(w)]
		}
	}
	return sum
}

func (s *Counting) pricingWork() int64 {
	m := int64(s.table.Concepts())
	return m * m * int64(1+bitset.Words(s.table.Elements())/2)
}

// addSiblings adds the groups whose members are a common set plus at most one element each.
// Sums of random keys propose them; any group is valid, so they need no confirming.
func (s *Counting) addSiblings() {
	keys, rng := make([]uint64, s.table.Elements()), rand.NewPCG(1, 1)
	for v := range keys {
		keys[v] = rng.Uint64()
	}
	shift := bits.Len(uint(s.table.Concepts()))
	var cores []uint64 // a sum above, the concept below
	for c := range int32(s.table.Concepts()) {
		var sum uint64
		for v := range s.table.Row(c, nil).All() {
			sum += keys[v]
		}
		cores = append(cores, sum<<shift|uint64(c))
		for v := range s.table.Row(c, nil).All() {
			cores = append(cores, (sum-keys[v])<<shift|uint64(c))
		}
	}
	slices.Sort(cores)
	s.work += siblingWork * int64(len(cores))
	var members []int32
	for i, core := range cores {
		members = append(members, int32(core&(1<<shift-1)))
		if i+1 == len(cores) || cores[i+1]>>shift != core>>shift {
			if members = slices.Compact(members); len(members) > 1 {
				s.add(members...)
			}
			members = members[:0]
		}
	}
}

// A shortlist keeps the few partners with the lowest scores.
type shortlist struct {
	partners []int32
	scores   []float32
}

func (l *shortlist) offer(partner int32, score float32, most int) {
	if len(l.scores) == most {
		if score >= l.scores[most-1] {
			return
		}
		l.partners, l.scores = l.partners[:most-1], l.scores[:most-1]
	}
	at, _ := slices.BinarySearch(l.scores, score)
	l.partners, l.scores = slices.Insert(l.partners, at, partner), slices.Insert(l.scores, at, score)
}

func (s *Counting) addPairs(c int32, l *shortlist) {
	for _, d := range l.partners {
		s.add(c, d)
	}
	l.partners, l.scores = l.partners[:0], l.scores[:0]
}

// addNearest pairs each concept with those that differ from it least.
func (s *Counting) addNearest(ctx context.Context) {
	var best shortlist
	m := int32(s.table.Concepts())
	for c := int32(0); c < m && ctx.Err() == nil; c++ {
		row, bar := s.table.Row(c, nil), 1<<30
		for d := range m {
			apart := s.table.Size(c) + s.table.Size(d) - 2*row.CountCommon(s.table.Row(d, nil))
			if apart < bar && d != c {
				if best.offer(d, float32(apart), nearest); len(best.scores) == nearest {
					bar = int(best.scores[nearest-1])
				}
			}
		}
		s.addPairs(c, &best)
	}
}

// addWidened grows each pair that falls short by the other concepts that hold its common part
// and teach less than one example outside it. Each of those makes the shortfall larger.
func (s *Counting) addWidened() {
	finder, common := s.table.NewFinder(), bitset.New(s.table.Elements())
	var examples, members []int32
	for _, g := range s.groups {
		if len(g.members) > 2 {
			continue
		}
		s.common(g.members, common)
		short := 1 - s.outside(g.members[0], common) - s.outside(g.members[1], common)
		if short < -0.1 {
			continue
		}
		examples = common.AppendTo(examples[:0])
		members = finder.Holders(examples, int32(s.table.Concepts()), members[:0])
		s.work += int64(100 + 20*len(members))
		members = slices.DeleteFunc(members, func(c int32) bool {
			if slices.Contains(g.members, c) {
				return false
			}
			gain := 1 - s.outside(c, common)
			short += max(gain, 0)
			return gain < tolerance
		})
		if len(members) > 2 && short > tolerance {
			s.add(members...)
		}
	}
}

// addViolated adds, for each concept, the pairs that the fractions separate least. One side of
// such a pair teaches less than half an example against the other. A bit-sliced sum of the
// shares, rounded down, finds those sides for 64 partners at once.
func (s *Counting) addViolated(ctx context.Context) {
	const planes = 6 // half an example is 2^planes
	type term struct {
		holders bitset.Set
		units   uint64
	}
	var terms []term
	var best shortlist
	m := int32(s.table.Concepts())
	for c := int32(0); c < m && ctx.Err() == nil; c++ {
		row := s.table.Row(c, nil)
		terms = terms[:0]
		for v := range row.All() {
			if units := uint64(s.share[c][v] * (2 << planes)); units > 0 {
				terms = append(terms, term{s.table.Column(v), min(units, 1<<planes)})
			}
		}
		slices.SortStableFunc(terms, func(a, b term) int { return int(b.units) - int(a.units) })
		for word := range int32(bitset.Words(int(m))) {
			var sum [planes]uint64
			low := ^uint64(0) >> max(0, word<<6+64-m)
			for i := 0; i < len(terms) && low != 0; i++ {
				lacking, units, carry := ^terms[i].holders[word], terms[i].units, uint64(0)
				for p, old := range sum {
					bit := lacking & -(units >> p & 1)
					sum[p], carry = old^bit^carry, old&bit|(old^bit)&carry
				}
				low &^= carry | lacking&-(units>>planes)
			}
			s.work += 30 * int64(bits.OnesCount64(low))
			for ; low != 0; low &= low - 1 {
				d := word<<6 + int32(bits.TrailingZeros64(low))
				other := s.table.Row(d, nil)
				if short := 1 - s.outside(c, other) - s.outside(d, row); short > tolerance && d != c {
					apart := s.table.Size(c) + s.table.Size(d) - 2*row.CountCommon(other)
					if !s.known[keyOf([]int32{min(c, d), max(c, d)})] {
						best.offer(d, -short*short/float32(apart), violated)
					}
				}
			}
		}
		s.addPairs(c, &best)
	}
}
