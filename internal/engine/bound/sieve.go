package bound

import (
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/check/space"
)

// A sieve finds the concepts against which one concept teaches less than half an example. It sums
// the concept's shares for 64 others at once, in counters that overflow at a half. Shares are
// rounded down, so it lets through a few concepts too many, and never too few.
type sieve struct {
	table  *space.Table
	shares []roundedShare // the largest first, so that the counters overflow early
}

type roundedShare struct {
	holders bitset.Set // of its element
	amount  uint64
}

const (
	// sieveBits is the precision of the counters. It was chosen by trial.
	sieveBits   = 6
	halfExample = 1 << sieveBits
)

// start turns to concept c, which has the given share in each element.
func (s *sieve) start(c int32, share []float32) {
	s.shares = s.shares[:0]
	for v := range s.table.Row(c, nil).All() {
		if amount := uint64(share[v] * (2 * halfExample)); amount > 0 {
			s.shares = append(s.shares, roundedShare{holders: s.table.Column(v), amount: min(amount, halfExample)})
		}
	}
	slices.SortStableFunc(s.shares, func(a, b roundedShare) int { return int(b.amount) - int(a.amount) })
}

// barelyExcluded returns one word of the set of those concepts.
func (s *sieve) barelyExcluded(word int) uint64 {
	pastTheEnd := max(0, (word+1)*64-s.table.Concepts())
	left := ^uint64(0) >> pastTheEnd
	var counters [sieveBits]uint64
	for _, share := range s.shares {
		excluded := ^share.holders[word]
		if share.amount == halfExample {
			left &^= excluded
		} else {
			overflow := bitset.AddSliced(counters[:], excluded, share.amount)
			left &^= overflow
		}
		if left == 0 {
			break
		}
	}
	return left
}
