package hitting

import (
	"math"
	"slices"

	"github.com/nonclash/nonclash/proof"
)

// The weights of a linear program are rounded to whole numbers, and are then counted exactly, as the
// checker will count them.

// A term is a constraint with its weight in the program.
type term struct {
	constraint int32
	weight     float64
}

const (
	// The first case tries every scale up to readableScale, since people may read its weights.
	readableScale = 24
	// Otherwise scales grow by this factor, up to finestScale, beyond which the program's own errors show.
	scaleGrowth = 8
	finestScale = 1 << 20
	// maxTotalWeight is what the checker accepts.
	maxTotalWeight = 1 << 32
)

// takeTerms reads the node's weights: those of its program, or without one 1 for each open set.
func (t *tree) takeTerms(n *node) {
	t.terms = t.terms[:0]
	if n.program == nil {
		for set := range n.open.All() {
			t.terms = append(t.terms, term{set, 1})
		}
		return
	}
	n.program.Weights(func(constraint int32, weight float64) {
		if t.needLeft(n, constraint) > 0 {
			t.terms = append(t.terms, term{constraint, weight})
		}
	})
	slices.SortFunc(t.terms, func(a, b term) int { return int(a.constraint - b.constraint) })
}

// needLeft returns what the elements chosen so far leave of a constraint's need.
func (t *tree) needLeft(n *node, number int32) int64 {
	if int(number) < len(t.sets) {
		if n.open.Has(number) {
			return 1
		}
		return 0
	}
	cut := &t.relaxation.constraints[number]
	need := cut.need
	for _, above := range t.nodes[:t.depth] {
		if i, found := slices.BinarySearch(cut.elements, above.tried); found {
			need -= cut.loads[i]
		}
	}
	return max(need, 0)
}

// refuteByWeights looks for a small scale at which the node's terms end its case.
func (t *tree) refuteByWeights(n *node) bool {
	t.takeTerms(n)
	for scale := t.firstScale(n); scale <= finestScale; scale = t.nextScale(scale) {
		if t.outweighsElementsLeft(n, scale) {
			t.recordSum(n, scale)
			return true
		}
		if n.program == nil {
			break
		}
	}
	return false
}

// firstScale allows for errors of about one over the scale in the load of each element left.
func (t *tree) firstScale(n *node) float64 {
	if n.program == nil || t.depth == 0 {
		return 1
	}
	return math.Ceil(float64(n.left) / (n.program.Bound() - float64(n.left)))
}

func (t *tree) nextScale(scale float64) float64 {
	if t.depth == 0 && scale < readableScale {
		return scale + 1
	}
	return scale * scaleGrowth
}

func (x term) rounded(scale float64) int64 { return int64(math.Round(x.weight * scale)) }

// outweighsElementsLeft reports whether the terms need more than the heaviest allowed element gives, taken
// as often as elements are left.
func (t *tree) outweighsElementsLeft(n *node, scale float64) bool {
	clear(t.loads)
	var need, totalWeight int64
	for _, x := range t.terms {
		constraint, weight := &t.relaxation.constraints[x.constraint], x.rounded(scale)
		constraint.addTo(t.loads, weight)
		need += weight * t.needLeft(n, x.constraint)
		totalWeight += weight
		t.charge(hitWork + len(constraint.elements))
	}
	heaviest := int64(0)
	for v := range n.allowed.All() {
		heaviest = max(heaviest, t.loads[v])
	}
	t.charge(2 * t.width)
	return totalWeight <= maxTotalWeight && heaviest <= (need-1)/int64(n.left) && need > 0
}

func (t *tree) recordSum(n *node, scale float64) {
	if !t.proving {
		return
	}
	sum := &proof.Sum{Demands: make([]int32, 0, len(t.terms)), Weights: make([]int64, 0, len(t.terms))}
	for _, x := range t.terms {
		if weight := x.rounded(scale); weight > 0 {
			sum.Demands = append(sum.Demands, conceptOf(x.constraint))
			sum.Weights = append(sum.Weights, weight)
		}
	}
	n.step.Sum = sum
	t.numbersHeld += 3 * len(t.terms) // a weight takes the room of two
}
