package proof

import (
	"errors"
	"fmt"
	"slices"
)

// These limits keep every figure within 64 bits, and the cuts within 512 MiB.
const (
	maxTotalWeight = 1 << 32 // of a sum
	maxCutFigure   = 1 << 24 // a cut's need, and each of its loads
	maxCutCells    = 1 << 26 // cuts × columns
)

// A demand says that the loads of the columns of any solution add up to at least the need.
type demand struct {
	loads []int64
	need  int64
}

// add returns the weighted sum of demands. With some columns chosen, it is about the others.
func (a *analysis) add(sum *Sum) (demand, error) {
	total := demand{loads: make([]int64, len(a.columns))}
	if len(sum.Demands) != len(sum.Weights) {
		return total, errors.New("a sum has not as many weights as demands")
	}
	totalWeight := int64(0)
	for i, d := range sum.Demands {
		if err := a.ctx.Err(); err != nil {
			return total, err
		}
		weight := sum.Weights[i]
		if weight < 0 || weight > maxTotalWeight-totalWeight {
			return total, errors.New("the weights of a sum are negative or too large")
		}
		totalWeight += weight
		switch {
		case d < 1 || int(d) >= len(a.rows)+len(a.cuts):
			return total, fmt.Errorf("%d is no inner concept and no earlier cut", d)
		case int(d) < len(a.rows):
			a.addConcept(&total, d, weight)
		default:
			a.addCut(&total, a.cuts[int(d)-len(a.rows)], weight)
		}
	}
	return total, nil
}

func (a *analysis) addConcept(total *demand, d int32, weight int64) {
	for column := range a.differences[d].All() {
		total.loads[column] += weight
	}
	if !slices.ContainsFunc(a.chosen, a.differences[d].Has) {
		total.need += weight
	}
}

func (a *analysis) addCut(total *demand, cut demand, weight int64) {
	for column, load := range cut.loads {
		total.loads[column] += weight * load
	}
	need := cut.need
	for _, column := range a.chosen {
		need = max(need-cut.loads[column], 0)
	}
	total.need += weight * need
}

// deriveCuts divides each sum and rounds up. Rounding the loads up keeps the demand true. They then
// add up to a whole number, so the need may be rounded up too.
func (a *analysis) deriveCuts(cuts []Cut) error {
	if int64(len(cuts))*int64(len(a.columns)) > maxCutCells {
		return fmt.Errorf("%d cuts over %d examples are too many to check", len(cuts), len(a.columns))
	}
	for i := range cuts {
		cut, err := a.deriveCut(&cuts[i])
		if err != nil {
			return fmt.Errorf("cut %d: %w", i+1, err)
		}
		a.cuts = append(a.cuts, cut)
	}
	return nil
}

func (a *analysis) deriveCut(cut *Cut) (demand, error) {
	if cut.Divisor < 1 || cut.Divisor > maxTotalWeight {
		return demand{}, fmt.Errorf("the divisor %d is out of range", cut.Divisor)
	}
	rounded, err := a.add(&cut.Sum)
	if err != nil {
		return demand{}, err
	}
	divideUp := func(n int64) int64 { return (n + cut.Divisor - 1) / cut.Divisor }
	rounded.need = divideUp(rounded.need)
	for column, load := range rounded.loads {
		rounded.loads[column] = divideUp(load)
	}
	if max(rounded.need, slices.Max(rounded.loads)) > maxCutFigure {
		return demand{}, errors.New("its figures are too large")
	}
	return rounded, nil
}

// outweigh confirms that the columns left cannot meet the sum's need, even if each is the heaviest.
func (a *analysis) outweigh(b *branch, sum *Sum) error {
	total, err := a.add(sum)
	if err != nil {
		return err
	}
	heaviest := int64(0)
	for column := range b.allowed.All() {
		heaviest = max(heaviest, total.loads[column])
	}
	// This is need ≤ left × heaviest, whose product could overflow.
	if total.need == 0 || b.left > 0 && heaviest > (total.need-1)/int64(b.left) {
		return fmt.Errorf("%d examples of load %d can meet the need %d", b.left, heaviest, total.need)
	}
	return nil
}
