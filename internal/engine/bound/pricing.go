package bound

import (
	"context"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
)

// There are far too many groups to list, so pricing finds those that matter. The first stage has the
// siblings, the second adds each concept's nearest neighbours, and each later one adds groups that
// the present shares violate (see also grow.go). Any group is valid, so a poor choice only weakens the bound.

// These were chosen by trial.
const (
	// The most pairs that one concept brings in, as nearest neighbours and at each later pricing.
	maxNearestPairs  = 6
	maxViolatedPairs = 4
	// A pair with more slack than this is not worth widening.
	maxSlackToWiden = 0.1
)

// keyOf hashes the members of a group. The factor is 2^64 over the golden ratio.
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

// commonPart makes out the elements that all the members hold.
func (s *Counting) commonPart(members []int32, out bitset.Set) {
	copy(out, s.table.Row(members[0], nil))
	for _, c := range members[1:] {
		out.And(out, s.table.Row(c, nil))
	}
}

// shareOutside returns the share that c teaches outside the set.
func (s *Counting) shareOutside(c int32, set bitset.Set) (sum float32) {
	share := s.share[c]
	for i, w := range s.table.Row(c, nil) {
		for outside := w &^ set[i]; outside != 0; outside &= outside - 1 {
			sum += share[i<<6+bits.TrailingZeros64(outside)]
		}
	}
	return sum
}

// pairShortfall returns by how much two concepts teach less than one example against each other.
func (s *Counting) pairShortfall(c, d int32) float32 {
	return 1 - s.shareOutside(c, s.table.Row(d, nil)) - s.shareOutside(d, s.table.Row(c, nil))
}

// addSiblings adds the groups whose members are a common set plus at most one element each.
//
// The hash of a set is the sum of a random number for each element. Each concept is filed under its
// own hash, and under that of itself less each element; those filed together are a group.
func (s *Counting) addSiblings() {
	rng := rand.NewPCG(1, 1)
	hashOf := make([]uint64, s.table.Elements())
	for v := range hashOf {
		hashOf[v] = rng.Uint64()
	}
	conceptBits := bits.Len(uint(s.table.Concepts()))
	var keys []uint64 // a hash above a concept, since plain numbers sort fastest
	for c := range int32(s.table.Concepts()) {
		var hash uint64
		for v := range s.table.Row(c, nil).All() {
			hash += hashOf[v]
		}
		keys = append(keys, hash<<conceptBits|uint64(c))
		for v := range s.table.Row(c, nil).All() {
			keys = append(keys, (hash-hashOf[v])<<conceptBits|uint64(c))
		}
	}
	slices.Sort(keys)
	s.meter.Charge(siblingWork * work.Units(len(keys)))

	var members []int32
	for len(keys) > 0 {
		hash := keys[0] >> conceptBits
		members = members[:0]
		for len(keys) > 0 && keys[0]>>conceptBits == hash {
			members = append(members, int32(keys[0]&(1<<conceptBits-1)))
			keys = keys[1:]
		}
		members = slices.Compact(members)
		if len(members) > 1 {
			s.add(members...)
		}
	}
}

// addNearest pairs each concept with those that differ from it least.
func (s *Counting) addNearest(ctx context.Context) {
	nearest := shortlist{most: maxNearestPairs}
	for c := int32(0); int(c) < s.table.Concepts() && ctx.Err() == nil; c++ {
		s.findNearest(c, &nearest)
		s.addPairs(c, &nearest)
	}
}

// findNearest fills the empty list with the concepts that differ from c least.
func (s *Counting) findNearest(c int32, nearest *shortlist) {
	row := s.table.Row(c, nil)
	toBeat := math.MaxInt
	for d := range int32(s.table.Concepts()) {
		distance := s.table.Size(c) + s.table.Size(d) - 2*row.CountCommon(s.table.Row(d, nil))
		if distance >= toBeat || d == c {
			continue
		}
		nearest.offer(d, float32(distance))
		if nearest.isFull() {
			toBeat = int(nearest.worstScore())
		}
	}
}

// addWidened grows each pair that falls short by the other concepts that hold its common part
// and teach less than one example outside it. Each of those makes the shortfall larger.
func (s *Counting) addWidened(ctx context.Context) {
	finder := s.table.NewFinder()
	common := bitset.New(s.table.Elements())
	var examples, holders []int32
	for _, g := range s.groups {
		if ctx.Err() != nil {
			return
		}
		if len(g.members) > 2 {
			continue
		}
		shortfall := s.pairShortfall(g.members[0], g.members[1])
		if shortfall < -maxSlackToWiden {
			continue
		}
		s.commonPart(g.members, common)
		examples = common.AppendTo(examples[:0])
		holders = finder.Holders(examples, int32(s.table.Concepts()), holders[:0])
		s.meter.Charge(holdersWork(len(holders)))
		members := holders[:0]
		for _, c := range holders {
			if slices.Contains(g.members, c) {
				members = append(members, c)
				continue
			}
			gain := 1 - s.shareOutside(c, common)
			shortfall += max(gain, 0)
			if gain >= tolerance {
				members = append(members, c)
			}
		}
		if len(members) > 2 && shortfall > tolerance {
			s.add(members...)
		}
	}
}

// addViolated adds, for each concept, the pairs that the shares separate least. One side of such a
// pair teaches less than half an example against the other, and a sieve finds those sides.
func (s *Counting) addViolated(ctx context.Context) {
	violated := shortlist{most: maxViolatedPairs}
	sieve := sieve{table: s.table}
	concepts := int32(s.table.Concepts())
	for c := int32(0); c < concepts && ctx.Err() == nil; c++ {
		sieve.start(c, s.share[c])
		for word := range bitset.Words(int(concepts)) {
			partners := sieve.barelyExcluded(word)
			s.meter.Charge(pairTestWork * work.Units(bits.OnesCount64(partners)))
			for ; partners != 0; partners &= partners - 1 {
				s.offerIfViolated(c, int32(word<<6+bits.TrailingZeros64(partners)), &violated)
			}
		}
		s.addPairs(c, &violated)
	}
}

// offerIfViolated ranks a new pair by what it would add to the program's objective: its squared
// shortfall over its number of terms. The most comes first.
func (s *Counting) offerIfViolated(c, d int32, list *shortlist) {
	shortfall := s.pairShortfall(c, d)
	if shortfall <= tolerance || d == c {
		return
	}
	if s.known[keyOf([]int32{min(c, d), max(c, d)})] {
		return
	}
	terms := s.table.Size(c) + s.table.Size(d) - 2*s.table.Row(c, nil).CountCommon(s.table.Row(d, nil))
	list.offer(d, -shortfall*shortfall/float32(terms))
}

// addPairs pairs c with each partner on the list, and empties it.
func (s *Counting) addPairs(c int32, list *shortlist) {
	for _, d := range list.partners {
		s.add(c, d)
	}
	list.truncate(0)
}

// A shortlist keeps the few partners with the lowest scores, in rising order.
type shortlist struct {
	most     int
	partners []int32
	scores   []float32
}

func (l *shortlist) isFull() bool        { return len(l.scores) == l.most }
func (l *shortlist) worstScore() float32 { return l.scores[len(l.scores)-1] }

func (l *shortlist) truncate(length int) {
	l.partners = l.partners[:length]
	l.scores = l.scores[:length]
}

func (l *shortlist) offer(partner int32, score float32) {
	if l.isFull() {
		if score >= l.worstScore() {
			return
		}
		l.truncate(l.most - 1)
	}
	at, _ := slices.BinarySearch(l.scores, score)
	l.partners = slices.Insert(l.partners, at, partner)
	l.scores = slices.Insert(l.scores, at, score)
}
