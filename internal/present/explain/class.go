package explain

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/words"
	"github.com/nonclash/nonclash/proof"
)

// Class explains why fewer examples cannot do, from a certificate that has passed proof.Check.
func Class(class *concept.Class, cert *proof.Certificate) (*Explanation, error) {
	obstacle, err := NewObstacle(class, cert)
	if err != nil {
		return nil, err
	}
	e := &Explanation{Kind: cert.Kind, Bound: &cert.Bound, Concepts: append([]concept.Name{}, cert.Concepts...)}
	noun := words.Noun(class)
	if twins := cert.Twins; twins != nil && cert.Bound > 0 {
		e.say("The graph has many parts that can be swapped for one another, so if %s had fewer than %s, they could be taken from the first %d parts of each sort; the rest is left out below.",
			names(cert.Concepts[:min(max(twins.Near, 1), len(cert.Concepts))]), words.Count(cert.Bound, "example"), twins.Keep)
	}
	switch {
	case cert.Bound == 0:
		e.say("The lower bound is 0, which needs no argument.")
		return e, nil
	case cert.Kind == proof.Nested:
		e.nested(class, cert, obstacle)
		return e, nil
	case cert.Bound == 1 && len(cert.Concepts) >= 2:
		e.say("%s and %s differ, and with no example at all nothing would tell them apart.", cert.Concepts[0], cert.Concepts[1])
	case cert.Kind == proof.Matching:
		e.matching(cert, noun)
	case cert.Kind == proof.Counting:
		e.counting(cert, noun)
	case cert.Kind == proof.Refutation:
		e.refutation(cert, noun)
	default:
		return nil, fmt.Errorf("unknown kind of certificate %q", cert.Kind)
	}
	e.say("So some %s needs at least %s.", noun, words.Count(cert.Bound, "example"))
	return e, nil
}

func (e *Explanation) nested(class *concept.Class, cert *proof.Certificate, o *Obstacle) {
	outer, inner := cert.Concepts[0], len(o.Concepts)
	e.say("%s holds every element of %s.", outer, names(o.Concepts))
	e.say("Whatever %s, %s holds too, so its own examples must rule %s out.",
		words.Agree(inner, "that one shows", "they show"), outer, words.Agree(inner, "it", "each of them"))
	if inner <= words.ListedItems {
		ways := make([]string, inner)
		for row, name := range o.Concepts {
			var elements []int32
			for _, column := range o.Columns {
				if column.Has(row) {
					elements = append(elements, column.Elements...)
				}
			}
			slices.Sort(elements)
			ways[row] = fmt.Sprintf("%s takes %s", name, words.List(elements, "or", class.ElementName))
		}
		e.say("Ruling out %s.", strings.Join(ways, "; "))
	}
	shared := slices.ContainsFunc(o.Columns, func(c Column) bool { return c.Cells&(c.Cells-1) != 0 })
	need := fmt.Sprintf("%s needs at least %s", outer, words.Count(cert.Bound, "example"))
	switch {
	case cert.Bound == 1:
		e.say("So %s.", need)
	case !shared && inner == len(o.Rows) || isPacking(cert):
		e.say("No example rules out two of them, so %s.", need)
	case cert.Bound == 2:
		e.say("No single example rules out all of them, so %s.", need)
	default:
		e.say("The certificate goes through %s to show that no %d examples rule out all of them, so %s.",
			words.Count(len(cert.Cases), "case"), cert.Bound-1, need)
	}
}

func (e *Explanation) suppose(cert *proof.Certificate, noun string) {
	e.say("Suppose that %s enough for every %s.", words.Agree(cert.Bound-1, "1 example were", strconv.Itoa(cert.Bound-1)+" examples were"), noun)
}

func (e *Explanation) matching(cert *proof.Certificate, noun string) {
	e.suppose(cert, noun)
	e.say("Adding true examples never makes a clash, so let each %s show exactly %d where it can.", noun, cert.Bound-1)
	e.say("Two %ss with the same examples would clash, so each needs a teaching set of its own.", noun)
	e.say("But %s (%s) have too few such sets between them to go round.", words.Count(len(cert.Concepts), noun), names(cert.Concepts))
}

func (e *Explanation) counting(cert *proof.Certificate, noun string) {
	e.suppose(cert, noun)
	groups := heaviestFirst(cert.Groups)
	kind, rule := "pair", "In each pair, one must show an example that rules out the other."
	if slices.ContainsFunc(groups, func(g proof.Group) bool { return len(g.Concepts) > 2 }) {
		kind, rule = "group", "In each group, all but one must show an example that rules out another member."
	}
	e.say("The certificate gives weights to %s among %s; the heaviest is %s.",
		words.Count(len(groups), kind), words.Count(len(cert.Concepts), noun), names(namesAt(cert, groups[0].Concepts)))
	e.say("%s", rule)
	e.say("Even if every %s takes the %s the most weight, some of the weight is left over, and with it a clash.",
		noun, words.Agree(cert.Bound-1, "example that settles", strconv.Itoa(cert.Bound-1)+" examples that settle"))
}

func (e *Explanation) refutation(cert *proof.Certificate, noun string) {
	e.suppose(cert, noun)
	e.say("Then that would also be enough for just these %s: %s.", words.Count(len(cert.Concepts), noun), names(cert.Concepts))
	choices := 0
	for _, examples := range cert.Derivation.Choices {
		choices += len(examples)
	}
	e.say("Between them they have %s of an example worth trying, and the certificate derives step by step that two of them clash however they choose.",
		words.Count(choices, "choice"))
}
