package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/words"
	"github.com/nonclash/nonclash/proof"
)

func (a argument) nested() error {
	cert := a.cert
	o, err := NewObstacle(a.class, cert)
	if err != nil {
		return err
	}
	outer, inner := cert.Concepts[0], len(o.Concepts)
	a.say("%s holds every %s of %s.", outer, a.element, names(o.Concepts))
	a.say("Whatever %s, %s holds too, so its own examples must rule %s out.",
		words.Agree(inner, "that one shows", "they show"), outer, words.Agree(inner, "it", "each of them"))
	if inner <= words.ListedItems {
		a.waysToRuleOut(o)
	}
	need := fmt.Sprintf("%s needs at least %s", outer, words.Count(cert.Bound, "example"))
	switch {
	case cert.Bound == 1:
		a.say("So %s.", need)
	case isPacking(cert) || o.rowsShareNoColumn():
		a.say("No example rules out two of them, so %s.", need)
	case cert.Bound == 2:
		a.say("No single example rules out all of them, so %s.", need)
	case len(cert.Cases) == 1 && cert.Cases[0].Sum != nil:
		a.weights(cert.Cases[0].Sum)
		a.say("So %s.", need)
	default:
		a.say("The certificate goes through %s to show that no %d examples rule out all of them, so %s.",
			words.Count(len(cert.Cases), "case"), cert.Bound-1, need)
		a.cases()
	}
	return nil
}

// weights tells an argument that is a single sum.
func (a argument) weights(sum *proof.Sum) {
	fewer := a.cert.Bound - 1
	if len(a.cert.Cuts) > 0 {
		a.cuts()
		a.say("It then weighs all the demands, and %d examples cannot meet them even if each does as much as the best.",
			fewer)
		return
	}
	var total int64
	for _, weight := range sum.Weights {
		total += weight
	}
	// The check has passed, so this many examples of the heaviest load fall short of the total.
	heaviest := (total - 1) / int64(fewer)
	isPlainCount := slices.Max(sum.Weights) == 1 && total == int64(len(a.cert.Concepts)-1)
	if isPlainCount && isSet(sum.Demands) {
		a.say("There are %d of them and no example rules out more than %d, so %d examples rule out at most %d.",
			total, heaviest, fewer, heaviest*int64(fewer))
		return
	}
	a.say("The certificate gives them weights that add up to %d. No example rules out a weight above %d, "+
		"so %d examples rule out at most %d.", total, heaviest, fewer, heaviest*int64(fewer))
}

// isSet reports whether no number is repeated.
func isSet(numbers []int32) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(numbers)))) == len(numbers)
}

func (a argument) cuts() {
	a.say("Examples come whole: where some of these %ss would need two and a half between them, they need three. "+
		"The certificate rounds up %s of that kind.", a.noun, words.Count(len(a.cert.Cuts), "demand"))
}

// cases tells the means that a case analysis uses, beyond trying examples.
func (a argument) cases() {
	sums, symmetries := 0, 0
	for _, step := range a.cert.Cases {
		symmetries += len(step.Symmetries)
		if step.Sum != nil {
			sums++
		}
	}
	if len(a.cert.Cuts) > 0 {
		a.cuts()
	}
	if sums > 0 {
		a.say("In %d of the cases it gives weights to what is still to be ruled out, "+
			"and the examples that are left cannot carry them all.", sums)
	}
	if symmetries > 0 {
		a.say("It also lists %s to shuffle those %ss, after which the examples only trade places. "+
			"Once an example has failed, those that it can trade places with need not be tried.",
			words.Count(symmetries, "way"), a.noun)
	}
}

func (a argument) waysToRuleOut(o *Obstacle) {
	ways := make([]string, len(o.Concepts))
	for row, name := range o.Concepts {
		var elements []int32
		for _, column := range o.Columns {
			if column.Has(row) {
				elements = append(elements, column.Elements...)
			}
		}
		slices.Sort(elements)
		ways[row] = fmt.Sprintf("%s takes %s", name, words.List(elements, "or", a.class.ElementName))
	}
	a.say("Ruling out %s.", strings.Join(ways, "; "))
}
