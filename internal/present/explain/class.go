package explain

import (
	"context"
	"fmt"
	"slices"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/words"
	"github.com/nonclash/nonclash/proof"
)

// CheckLowerBound returns an error unless a result's certificate proves its lower bound.
func CheckLowerBound(ctx context.Context, class *concept.Class, r *nonclash.Result) error {
	cert := r.Certificate
	if cert == nil && r.Lower == 0 {
		return nil
	}
	if err := proof.Check(ctx, class, r.Signed, cert); err != nil {
		return fmt.Errorf("the lower bound is not proved: %w", err)
	}
	if cert.Bound < r.Lower {
		return fmt.Errorf("the certificate proves %d, not the lower bound %d", cert.Bound, r.Lower)
	}
	return nil
}

// Certificate returns the certificate to explain. For a lower bound of 0 that is the trivial one:
// such a result needs none, and Verify does not look at any that it has.
func Certificate(r *nonclash.Result) *proof.Certificate {
	if r.Lower == 0 {
		return &proof.Certificate{Kind: proof.Trivial}
	}
	return r.Certificate
}

// An argument is a certificate that is being put into sentences.
type argument struct {
	*Explanation
	class         *concept.Class
	cert          *proof.Certificate
	noun, element string
}

// Nouns are the words for a concept and an element.
type Nouns struct{ Concept, Element string }

// NounsOf returns the usual words.
func NounsOf(class *concept.Class) Nouns { return Nouns{words.Noun(class), "element"} }

// Class explains why fewer examples cannot do, from a certificate that has passed proof.Check.
func Class(class *concept.Class, unknowns words.Unknowns, cert *proof.Certificate) (*Explanation, error) {
	return NounsOf(class).Class(class, unknowns, cert)
}

// Class is the function Class in these words.
func (n Nouns) Class(class *concept.Class, unknowns words.Unknowns, cert *proof.Certificate) (*Explanation, error) {
	e := &Explanation{Kind: cert.Kind, Bound: &cert.Bound, Concepts: append([]concept.Name{}, cert.Concepts...)}
	if cert.Bound == 0 {
		e.say("The lower bound is 0, which needs no argument.")
		return e, nil
	}
	a := argument{e, class, cert, n.Concept, n.Element}
	if cert.Twins != nil {
		a.twins()
	}
	if err := a.tell(); err != nil {
		return nil, err
	}
	if unknown := unknownCells(class, unknowns, cert.Concepts); unknown != "" {
		e.say("In this argument, what is unknown counts as absent: %s.", unknown)
	}
	return e, nil
}

func (a argument) tell() error {
	cert := a.cert
	switch {
	case cert.Kind == proof.Nested:
		return a.nested()
	case cert.Bound == 1 && len(cert.Concepts) >= 2:
		a.say("%s and %s differ, and with no example at all nothing would tell them apart.",
			cert.Concepts[0], cert.Concepts[1])
	case cert.Kind == proof.Matching:
		a.matching()
	case cert.Kind == proof.Counting:
		a.counting()
	case cert.Kind == proof.Refutation:
		a.refutation()
	default:
		return fmt.Errorf("unknown kind of certificate %q", cert.Kind)
	}
	a.say("So some %s needs at least %s.", a.noun, words.Count(cert.Bound, "example"))
	return nil
}

func (a argument) twins() {
	near := min(max(a.cert.Twins.Near, 1), len(a.cert.Concepts))
	a.say("The graph has many parts that can be swapped for one another, so if %s had fewer than %s, "+
		"they could be taken from the first %d parts of each sort; the rest is left out below.",
		names(a.cert.Concepts[:near]), words.Count(a.cert.Bound, "example"), a.cert.Twins.Keep)
}

func (a argument) supposeFewer() {
	a.say("Suppose that %s were enough for every %s.", words.Count(a.cert.Bound-1, "example"), a.noun)
}

func (a argument) matching() {
	a.supposeFewer()
	a.say("Adding true examples never makes a clash, so let each %s show exactly %d where it can.",
		a.noun, a.cert.Bound-1)
	a.say("Two %ss with the same examples would clash, so each needs a teaching set of its own.", a.noun)
	a.say("But %s (%s) have too few such sets between them to go round.",
		words.Count(len(a.cert.Concepts), a.noun), names(a.cert.Concepts))
}

func (a argument) counting() {
	a.supposeFewer()
	cert := a.cert
	groups := heaviestFirst(cert.Groups)
	kind, rule := "pair", "In each pair, one must show an example that rules out the other."
	if slices.ContainsFunc(groups, func(g proof.Group) bool { return len(g.Concepts) > 2 }) {
		kind, rule = "group", "In each group, all but one must show an example that rules out another member."
	}
	heaviest := namesAt(cert, groups[0].Concepts)
	a.say("The certificate gives weights to %s among %s; the heaviest is %s.",
		words.Count(len(groups), kind), words.Count(len(cert.Concepts), a.noun), names(heaviest))
	a.say("%s", rule)
	fewer := cert.Bound - 1
	a.say("Even if every %s takes the %s the most weight, some of the weight is left over, and with it a clash.",
		a.noun, words.Agree(fewer, "example that settles", words.Count(fewer, "example")+" that settle"))
}

func (a argument) refutation() {
	a.supposeFewer()
	a.say("Then that would also be enough for just these %s: %s.",
		words.Count(len(a.cert.Concepts), a.noun), names(a.cert.Concepts))
	choices := 0
	for _, examples := range a.cert.Derivation.Choices {
		choices += len(examples)
	}
	a.say("Between them they have %s of an example worth trying, "+
		"and the certificate derives step by step that two of them clash however they choose.",
		words.Count(choices, "choice"))
}
