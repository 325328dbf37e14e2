package where

import (
	"fmt"
	"strconv"

	"github.com/nonclash/nonclash/internal/words"
	"github.com/nonclash/nonclash/measure"
)

// An operator is the kind of a node. Those below less give numbers, the others truths.
type operator int

const (
	constant operator = iota
	measured
	vertices
	edges
	elements
	concepts
	plus
	minus
	times
	less
	atMost
	equal
	unequal
	atLeast
	greater
	not
	and
	or
)

func (op operator) String() string {
	return [...]string{
		vertices: "vertices", edges: "edges", elements: "elements", concepts: "concepts",
		plus: "+", minus: "-", times: "*",
		less: "<", atMost: "<=", equal: "=", unequal: "!=", atLeast: ">=", greater: ">",
		not: "not", and: "and", or: "or",
	}[op]
}

func (op operator) givesNumber() bool { return op < less }

func (op operator) compares() bool { return less <= op && op <= greater }

// A Condition is a statement about a graph. It is immutable.
type Condition struct {
	op          operator
	left, right *Condition
	value       int             // for constant
	measure     measure.Measure // for measured
	measures    uint8           // the set of measures that it names
	offset      int             // where its text starts
}

func join(op operator, left, right *Condition) *Condition {
	c := &Condition{op: op, left: left, right: right, measures: left.measures, offset: left.offset}
	if right != nil {
		c.measures |= right.measures
	}
	return c
}

// Names reports whether the condition names the measure.
func (c *Condition) Names(m measure.Measure) bool { return c.measures>>m&1 != 0 }

// NeedsIncidence reports whether the condition names elements or concepts.
func (c *Condition) NeedsIncidence() bool {
	return c != nil && (c.op == elements || c.op == concepts || c.left.NeedsIncidence() || c.right.NeedsIncidence())
}

// Holds reports whether the facts alone show the condition to be true.
func (c *Condition) Holds(facts *Facts) bool { return c.truth(facts) == True }

// String returns the condition in one spelling, whichever way it was typed.
func (c *Condition) String() string {
	switch c.op {
	case constant:
		return strconv.Itoa(c.value)
	case measured:
		return c.measure.String()
	case vertices, edges, elements, concepts:
		return c.op.String()
	case not:
		return fmt.Sprintf("not (%s)", c.left)
	default:
		return fmt.Sprintf("%s %s %s", c.left.within(c), c.op, c.right.within(c))
	}
}

func (c *Condition) within(parent *Condition) string {
	if c.right == nil || c.op.compares() || parent.op.compares() {
		return c.String()
	}
	return "(" + c.String() + ")"
}

// Bounds are the least and the largest value that a measure may have.
type Bounds struct {
	Lower int `json:"lower"`
	Upper int `json:"upper"`
}

// Exact reports whether the bounds meet.
func (b Bounds) Exact() bool { return b.Lower == b.Upper }

// String returns the value, or "lower..upper".
func (b Bounds) String() string { return words.Bounds(b.Lower, b.Upper) }

// Facts are what is known about a graph.
type Facts struct {
	Vertices, Edges int
	// Elements and Concepts count those of an incidence graph, with equal concepts as one.
	Elements, Concepts int
	Bounds             [measure.VCD + 1]Bounds
}

// A Graph learns more facts when asked. A method returns false if it had to give up.
type Graph interface {
	Facts() *Facts
	// Settle makes the bounds of m meet. It leaves time for a further question.
	Settle(m measure.Measure) bool
	// Compare narrows the bounds of m until they show whether m ≤ k.
	Compare(m measure.Measure, k int) bool
}

// A Truth is the value of a condition. They are ordered so that "and" is the minimum.
type Truth int8

// The truths.
const (
	False Truth = iota - 1
	Undecided
	True
)

// CheapestFirst returns the measures in the order in which they are best computed.
func CheapestFirst() [5]measure.Measure {
	return [...]measure.Measure{measure.VCD, measure.TD, measure.RTD, measure.NCTDPlus, measure.NCTD}
}

// Decide returns whether the graph meets the condition.
func (c *Condition) Decide(g Graph) Truth {
	switch c.op {
	case not:
		return -c.left.Decide(g)
	case and, or:
		decisive := False
		if c.op == or {
			decisive = True
		}
		// What is known already may make both sides needless.
		if known := c.truth(g.Facts()); known != Undecided {
			return known
		}
		left := c.left.Decide(g)
		if left == decisive {
			return left
		}
		return c.op.combine(left, c.right.Decide(g))
	default:
		return c.decideComparison(g)
	}
}

func (op operator) combine(left, right Truth) Truth {
	if op == and {
		return min(left, right)
	}
	return max(left, right)
}

// decideComparison settles all measures but the dearest, and then asks of that one only on
// which side of a threshold it lies.
func (c *Condition) decideComparison(g Graph) Truth {
	facts, waiting := g.Facts(), c.measures
	for _, m := range CheapestFirst() {
		if !c.Names(m) || c.truth(facts) != Undecided {
			continue
		}
		waiting &^= 1 << m
		if waiting != 0 {
			g.Settle(m)
			continue
		}
		for {
			k, truth, uniform := c.threshold(facts, m)
			if uniform {
				return truth
			}
			if !g.Compare(m, k) {
				break
			}
		}
	}
	return c.truth(facts)
}

// threshold returns the truth of the comparison if m has its least possible value, the largest
// k up to which that stays so, and whether k is the largest possible value.
func (c *Condition) threshold(facts *Facts, m measure.Measure) (k int, truth Truth, uniform bool) {
	supposed, bounds := *facts, facts.Bounds[m]
	truthAt := func(value int) Truth {
		supposed.Bounds[m] = Bounds{value, value}
		return c.truth(&supposed)
	}
	k, truth = bounds.Lower, truthAt(bounds.Lower)
	for k < bounds.Upper && truthAt(k+1) == truth {
		k++
	}
	return k, truth, k == bounds.Upper
}

// truth evaluates the condition on the facts alone.
func (c *Condition) truth(facts *Facts) Truth {
	switch c.op {
	case not:
		return -c.left.truth(facts)
	case and, or:
		return c.op.combine(c.left.truth(facts), c.right.truth(facts))
	}
	least, most := minus.apply(c.left, c.right, facts)
	positive, negative := truthOf(least > 0, most <= 0), truthOf(most < 0, least >= 0)
	switch c.op {
	case less:
		return negative
	case atMost:
		return -positive
	case equal:
		return -max(negative, positive)
	case unequal:
		return max(negative, positive)
	case atLeast:
		return -negative
	default:
		return positive
	}
}

func truthOf(always, never bool) Truth {
	switch {
	case always:
		return True
	case never:
		return False
	}
	return Undecided
}

// span returns the least and the largest value of a number. Floating point is exact for any
// sensible condition and does not wrap round for the others.
func (c *Condition) span(facts *Facts) (least, most float64) {
	switch c.op {
	case constant:
		return float64(c.value), float64(c.value)
	case measured:
		return float64(facts.Bounds[c.measure].Lower), float64(facts.Bounds[c.measure].Upper)
	case vertices:
		return float64(facts.Vertices), float64(facts.Vertices)
	case edges:
		return float64(facts.Edges), float64(facts.Edges)
	case elements:
		return float64(facts.Elements), float64(facts.Elements)
	case concepts:
		return float64(facts.Concepts), float64(facts.Concepts)
	default:
		return c.op.apply(c.left, c.right, facts)
	}
}

func (op operator) apply(left, right *Condition, facts *Facts) (least, most float64) {
	a, b := left.span(facts)
	c, d := right.span(facts)
	switch op {
	case plus:
		return a + c, b + d
	case minus:
		return a - d, b - c
	default:
		return min(a*c, a*d, b*c, b*d), max(a*c, a*d, b*c, b*d)
	}
}
