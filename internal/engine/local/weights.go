package local

import "slices"

// pairWeights gives every pair of concepts a weight: 1, plus what it has been raised by.
//
// Extra weight fades, so that the search follows its present clashes. How fast it should fade
// depends on the class: structured ones need a long memory, and those that look random a short one.
// So the search goes through phases, each longer than the last, that try the memories in turn.
type pairWeights struct {
	orbits  *orbits
	extra   [][]extraWeight // for each concept; a pair stands under both of its concepts
	heavy   []int32         // the concepts with any extra weight
	focused []int32         // for each concept, the extra weight of its pair with the one in focus

	raisesSinceFading int

	phase                  int
	phaseLength, phaseLeft int // in raises
}

type extraWeight struct{ other, weight int32 }

// These, and the memories, were chosen by trial.
const (
	// The first phase has so many raises for each concept, and each next one part in phaseGrowthShare more.
	firstPhaseRaises = 100
	phaseGrowthShare = 4
	// leastRaises come between two fadings, however few concepts are heavy.
	leastRaises = 50
	// Fading takes 1 from a weight, and one part in fadingShare.
	fadingShare = 8
)

// memoryPercent returns the further raises between two fadings, for 100 heavy concepts.
func (w *pairWeights) memoryPercent() int {
	memories := [...]int{100, 20, 400, 10, 40}
	return memories[w.phase%len(memories)]
}

func newPairWeights(concepts int, o *orbits) pairWeights {
	return pairWeights{
		orbits:      o,
		extra:       make([][]extraWeight, concepts),
		focused:     make([]int32, max(concepts, len(o.conceptOf))),
		phaseLength: firstPhaseRaises * concepts,
		phaseLeft:   firstPhaseRaises * concepts,
	}
}

// find returns the position of d among the extra weights of c, or -1.
func (w *pairWeights) find(c, d int32) int {
	return slices.IndexFunc(w.extra[c], func(entry extraWeight) bool { return entry.other == d })
}

// raise makes a pair heavier by 1.
func (w *pairWeights) raise(c, d int32) {
	w.raiseUnder(c, d)
	w.raiseUnder(w.orbits.reverse(c, d))
	w.phaseLeft--
	if w.phaseLeft == 0 {
		w.nextPhase()
	}
	w.raisesSinceFading++
	if w.raisesSinceFading > leastRaises+w.memoryPercent()*len(w.heavy)/100 {
		w.fade()
	}
}

func (w *pairWeights) raiseUnder(c, d int32) {
	if at := w.find(c, d); at >= 0 {
		w.extra[c][at].weight++
		return
	}
	if len(w.extra[c]) == 0 {
		w.heavy = append(w.heavy, c)
	}
	w.extra[c] = append(w.extra[c], extraWeight{other: d, weight: 1})
}

func (w *pairWeights) nextPhase() {
	w.phase++
	w.phaseLength += w.phaseLength / phaseGrowthShare
	w.phaseLeft = w.phaseLength
}

// fade shrinks all extra weights, and forgets those that reach 0.
func (w *pairWeights) fade() {
	w.raisesSinceFading = 0
	stillHeavy := w.heavy[:0]
	for _, c := range w.heavy {
		kept := w.extra[c][:0]
		for _, entry := range w.extra[c] {
			entry.weight -= 1 + entry.weight/fadingShare
			if entry.weight > 0 {
				kept = append(kept, entry)
			}
		}
		w.extra[c] = kept
		if len(kept) > 0 {
			stillHeavy = append(stillHeavy, c)
		}
	}
	w.heavy = stillHeavy
}

// focus makes weightWith answer for the pairs of c in constant time, until unfocus.
func (w *pairWeights) focus(c int32) {
	for _, entry := range w.extra[c] {
		w.focused[entry.other] = entry.weight
	}
}

func (w *pairWeights) unfocus(c int32) {
	for _, entry := range w.extra[c] {
		w.focused[entry.other] = 0
	}
}

// weightWith returns the weight of the pair of d and the concept in focus.
func (w *pairWeights) weightWith(d int32) int64 { return 1 + int64(w.focused[d]) }
