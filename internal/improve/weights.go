package improve

import "slices"

// pairWeights gives every pair of concepts a weight: 1, plus what it has been raised by.
type pairWeights struct {
	extra  [][]pairWeight // for each concept; a pair stands under both of its concepts
	heavy  []int32        // the concepts with any extra weight
	spares []int32        // by partner, the extra weights of the concept that is spread
	raises int
}

type pairWeight struct{ other, weight int32 }

var Forget = 10

func newPairWeights(m int) pairWeights {
	return pairWeights{extra: make([][]pairWeight, m), spares: make([]int32, m)}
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
	if w.raises++; w.raises > Forget*len(w.heavy)+200 {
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
		w.spares[entry.other] = entry.weight
	}
}

func (w *pairWeights) gather(c int32) {
	for _, entry := range w.extra[c] {
		w.spares[entry.other] = 0
	}
}

func (w *pairWeights) of(d int32) int64 { return 1 + int64(w.spares[d]) }
