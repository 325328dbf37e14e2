package local

import (
	"math/bits"
	"math/rand/v2"

	"github.com/nonclash/nonclash/internal/base/bitset"
)

const planes = 16

// scores sums, for 64 candidate examples at a time, the weights of the concepts that hold each.
// Bit i of plane p is bit p of candidate i's sum. Sums wrap at 2^planes, which can only make
// the search choose a poor move.
type scores struct {
	words, saved []scoreWord
	total, kept  int64 // of the weights added, now and when saved
}

type scoreWord struct {
	at         int
	candidates uint64
	plane      [planes]uint64
}

func newScores(elements int) scores {
	return scores{words: make([]scoreWord, 0, bitset.Words(elements))}
}

// start sets every candidate's sum to 0, and reports whether there is one.
func (s *scores) start(candidates bitset.Set) bool {
	s.words, s.total = s.words[:0], 0
	for at, w := range candidates {
		if w != 0 {
			s.words = append(s.words, scoreWord{at: at, candidates: w})
		}
	}
	return len(s.words) > 0
}

func (s *scores) save()    { s.saved, s.kept = append(s.saved[:0], s.words...), s.total }
func (s *scores) restore() { s.words, s.total = append(s.words[:0], s.saved...), s.kept }

// add adds weight to the candidates in row, and returns the work done.
func (s *scores) add(row bitset.Set, weight int64) int64 {
	s.total += weight
	used := min(bits.Len64(uint64(s.total)), planes)
	for i := range s.words {
		word := &s.words[i]
		held, carry := row[word.at]&word.candidates, uint64(0)
		if held == 0 {
			continue
		}
		for p := range word.plane[:used] {
			old, term := word.plane[p], held&-uint64(weight>>p&1)
			word.plane[p], carry = old^term^carry, old&term|(old^term)&carry
		}
	}
	return int64(10 + len(s.words)*(2+used))
}

// least returns the least sum, and a random candidate that has it.
func (s *scores) least(rng *rand.Rand) (int64, int32) {
	used := min(bits.Len64(uint64(s.total)), planes)
	best, ties, chosen, at := int64(1<<planes), 0, uint64(0), 0
	for i := range s.words {
		word := &s.words[i]
		sum, lowest := int64(0), word.candidates
		for p := used - 1; p >= 0; p-- {
			if without := lowest &^ word.plane[p]; without != 0 {
				lowest = without
			} else {
				sum |= 1 << p
			}
		}
		if sum < best {
			best, ties = sum, 0
		}
		if count := bits.OnesCount64(lowest); sum == best {
			if ties += count; ties == count || rng.IntN(ties) < count {
				chosen, at = lowest, word.at
			}
		}
	}
	for skip := rng.IntN(bits.OnesCount64(chosen)); skip > 0; skip-- {
		chosen &= chosen - 1
	}
	return best, int32(at<<6 + bits.TrailingZeros64(chosen))
}
