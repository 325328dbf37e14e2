package local

import (
	"math/bits"
	"math/rand/v2"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
)

// maxPlanes is the number of bits in a sum. Larger sums wrap around, which can only make the search
// choose a poor move. It was chosen by trial.
const maxPlanes = 16

// scores sums, for each candidate example, the weights of the concepts that hold it: the weight of
// the clashes that it would leave. The sums are bit-sliced, so 64 candidates cost as much as one.
type scores struct {
	words, savedWords []scoreWord // only those with a candidate
	total, savedTotal int64       // of the weights added, which bounds every sum
}

type scoreWord struct {
	index      int // in a row
	candidates uint64
	planes     [maxPlanes]uint64 // as in bitset.AddSliced
}

// start sets every candidate's sum to 0.
func (s *scores) start(candidates bitset.Set) {
	s.words = s.words[:0]
	s.total = 0
	for index, w := range candidates {
		if w != 0 {
			s.words = append(s.words, scoreWord{index: index, candidates: w})
		}
	}
}

func (s *scores) hasCandidate() bool { return len(s.words) > 0 }

func (s *scores) save() {
	s.savedWords = append(s.savedWords[:0], s.words...)
	s.savedTotal = s.total
}

func (s *scores) restore() {
	s.words = append(s.words[:0], s.savedWords...)
	s.total = s.savedTotal
}

func (s *scores) planesInUse() int { return min(bits.Len64(uint64(s.total)), maxPlanes) }

// add adds weight to the candidates in row, and returns the work done.
func (s *scores) add(row bitset.Set, weight int64) work.Units {
	s.total += weight
	planes := s.planesInUse()
	for i := range s.words {
		word := &s.words[i]
		if held := row[word.index] & word.candidates; held != 0 {
			bitset.AddSliced(word.planes[:planes], held, uint64(weight))
		}
	}
	return addScoreWork(len(s.words), planes)
}

// least returns the least sum, and a random candidate that has it.
func (s *scores) least(rng *rand.Rand) (least int64, candidate int32) {
	planes := s.planesInUse()
	least = 1 << maxPlanes
	// Of the words that have the least sum, one is chosen in proportion to its candidates with it.
	var chosen uint64
	chosenIndex, ties := 0, 0
	for i := range s.words {
		sum, candidates := s.words[i].least(planes)
		if sum > least {
			continue
		}
		count := bits.OnesCount64(candidates)
		if sum < least {
			least, ties = sum, count
		} else {
			ties += count
			draw := rng.IntN(ties)
			if draw >= count {
				continue
			}
		}
		chosen, chosenIndex = candidates, s.words[i].index
	}
	skipped := rng.IntN(bits.OnesCount64(chosen))
	for range skipped {
		chosen &= chosen - 1
	}
	return least, int32(chosenIndex<<6 + bits.TrailingZeros64(chosen))
}

// least returns the least sum in the word, and the candidates that have it. From the highest bit
// down, it keeps those with a 0 if there are any.
func (w *scoreWord) least(planes int) (sum int64, candidates uint64) {
	candidates = w.candidates
	for p := planes - 1; p >= 0; p-- {
		if zeros := candidates &^ w.planes[p]; zeros != 0 {
			candidates = zeros
		} else {
			sum |= 1 << p
		}
	}
	return sum, candidates
}
