package local

import "slices"

// pairWeights gives every pair of concepts a weight: 1, plus what it has been raised by.
type pairWeights struct {
	extra     [][]pairWeight // for each concept; a pair stands under both of its concepts
	heavy     []int32        // the concepts with any extra weight
	byPartner []int32        // the extra weights of the concept that is spread
	raises    int            // since the last fading

	// The search goes through phases, each longer than the last, that forget at different speeds.
	phase, phaseLeft, phaseLength int
}

type pairWeight struct{ other, weight int32 }

func newPairWeights(m int) pairWeights {
	return pairWeights{extra: make([][]pairWeight, m), byPartner: make([]int32, m), phaseLeft: 100 * m, phaseLength: 100 * m}
}

func (w *pairWeights) find(c, d int32) int {
	return slices.IndexFunc(w.extra[c], func(entry pairWeight) bool { return entry.other == d })
}

func (w *pairWeights) raise(a, b int32) {
	for _, pair := range [][2]int32{{a, b}, {b, a}} {
		c, d := pair[0], pair[1]
		if at := w.find(c, d); at >= 0 {
			w.extra[c][at].weight++
			continue
		}
		if len(w.extra[c]) == 0 {
			w.heavy = append(w.heavy, c)
		}
		w.extra[c] = append(w.extra[c], pairWeight{d, 1})
	}
	if w.phaseLeft--; w.phaseLeft == 0 {
		w.phaseLength += w.phaseLength / 4
		w.phase, w.phaseLeft = w.phase+1, w.phaseLength
	}
	// Structured classes need a long memory, and those that look random a short one.
	memory := [...]int{10, 2, 40, 1, 4}[w.phase%5]
	if w.raises++; w.raises > 50+memory*len(w.heavy)/10 {
		w.fade()
	}
}

// fade shrinks all extra weights, so that the search follows its present troubles.
func (w *pairWeights) fade() {
	w.raises = 0
	w.heavy = slices.DeleteFunc(w.heavy, func(c int32) bool {
		kept := w.extra[c][:0]
		for _, entry := range w.extra[c] {
			if entry.weight -= 1 + entry.weight/8; entry.weight > 0 {
				kept = append(kept, entry)
			}
		}
		w.extra[c] = kept
		return len(kept) == 0
	})
}

// spread makes of answer for the pairs of c, until gather.
func (w *pairWeights) spread(c int32) {
	for _, entry := range w.extra[c] {
		w.byPartner[entry.other] = entry.weight
	}
}

func (w *pairWeights) gather(c int32) {
	for _, entry := range w.extra[c] {
		w.byPartner[entry.other] = 0
	}
}

func (w *pairWeights) of(d int32) int64 { return 1 + int64(w.byPartner[d]) }
