// Package proof holds the certificates of lower bounds and checks them.
//
// Every certificate argues about a few concepts of the class, with all elements available:
// a subclass is never harder to teach than the class. The checker rebuilds those concepts
// from the input, uses only integer arithmetic, and imports nothing that searches. The format
// and the argument for each kind are in docs/certificates.md.
package proof

import "github.com/nonclash/nonclash/concept"

// A Kind is the argument that a certificate makes.
type Kind string

// The kinds of certificate.
const (
	// Trivial proves 0 from nothing, and 1 from two different concepts.
	Trivial Kind = "trivial"
	// Nested shows that fewer examples cannot tell the first concept from those inside it.
	Nested Kind = "nested"
	// Matching shows that the concepts outnumber the teaching sets open to them.
	Matching Kind = "matching"
	// Counting shows that the examples cannot carry the weight of the groups they must separate.
	Counting Kind = "counting"
	// Refutation derives the empty clause from clauses that every smaller map satisfies.
	Refutation Kind = "refutation"

	// Identifying shows that fewer facts about the first concept cannot exclude the others. Like the next kind it
	// says nothing of clashes, and is for CheckIdentifying.
	Identifying Kind = "identifying"
	// Separating shows that fewer features cannot separate some pairs of concepts.
	Separating Kind = "separating"
)

// A Certificate proves that every map with no clash gives some concept at least Bound examples.
// For Identifying and Separating, Bound counts facts or features, and Cases and Cuts are as for Nested.
// Its parts refer to concepts and examples by their position in Concepts and Examples.
type Certificate struct {
	Kind     Kind           `json:"kind"`
	Bound    int            `json:"bound"`
	Concepts []concept.Name `json:"concepts,omitempty"`
	Examples []Example      `json:"examples,omitempty"`

	Cases      []Case      `json:"cases,omitempty"`      // for Nested
	Twins      *Twins      `json:"twins,omitempty"`      // on a graph with many twin-blocks
	Groups     []Group     `json:"groups,omitempty"`     // for Counting
	Derivation *Derivation `json:"derivation,omitempty"` // for Refutation
	Cuts       []Cut       `json:"cuts,omitempty"`       // for Nested
	Pairs      [][]int32   `json:"pairs,omitempty"`      // for Separating
}

// An Example is an element with a sign.
type Example struct {
	Element  string `json:"element"`
	Negative bool   `json:"negative,omitempty"`
}

// A Case is a node of the case analysis in a nested certificate. Cases are listed in preorder.
//
// With Split, some example must exclude that concept, and Try lists the examples worth trying,
// each followed by its own case. With Try alone, a further case follows those, in which the
// examples tried are not allowed. With Apart, the case ends: no example excludes two of these
// concepts, and they outnumber the examples left. With Sum it ends too. With none of these, it ends
// because at most one example is left and none excludes all the remaining concepts.
type Case struct {
	Split int32   `json:"split,omitempty"`
	Try   []int32 `json:"try,omitempty"`
	Apart []int32 `json:"apart,omitempty"`

	// Sum demands more than the examples left can give.
	Sum *Sum `json:"sum,omitempty"`
	// Symmetries may stand beside any of the above, and spare the examples that are like one that has
	// failed. Each lists the images of the concepts not yet excluded, taken in increasing order.
	Symmetries [][]int32 `json:"symmetries,omitempty"`
}

// A Sum adds up demands that every teaching set meets, each times its weight. Demand d is that some
// example excludes concept d. The numbers after the last concept's stand for the cuts.
type Sum struct {
	Demands []int32 `json:"demands"`
	Weights []int64 `json:"weights"`
}

// A Cut is a further demand: a sum of earlier ones, divided and rounded up.
type Cut struct {
	Sum
	Divisor int64 `json:"divisor"`
}

// A Group is two or more concepts with a weight. All of them but one must teach an example
// that some other member does not fit.
type Group struct {
	Concepts []int32 `json:"concepts"`
	Weight   int64   `json:"weight"`
}
