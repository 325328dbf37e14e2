package relax

import (
	"slices"

	"github.com/nonclash/nonclash/internal/engine/cdcl"
)

// A member is loose if it can give up its matched example and move to a free one, perhaps by
// displacing others, and otherwise tight.
const (
	loose = -1
	tight = -2
)

// components is the state of Tarjan's algorithm on the members, where each points to the users of
// its open examples.
type components struct {
	*matching
	low   []int32 // 0 until visited, then the least number reached, and at last tight or loose
	stack []int32
	count int32
}

// survey draws, before the first decision, the conclusions that hold in every matching (Régin, AAAI
// 1994). It rules out the choices that are in none, and says that each example that is in all has
// a teacher. Those clauses prune nearly as much as a survey at every node would, at far less cost.
func (t *matching) survey() {
	c := components{matching: t, low: make([]int32, len(t.members))}
	t.walk = t.walk[:0]
	for i := range int32(len(c.low)) {
		if c.low[i] == 0 {
			c.visit(i)
		}
		if c.low[i] == tight && t.mate[i] != none {
			t.walk = append(t.walk, i)
		}
	}
	members, examples := slices.Clone(t.walk), t.matchedExamples(t.walk)
	teachers := make([][]cdcl.Lit, len(t.user))
	for _, i := range members {
		for v := t.first[i]; v < t.first[i+1]; v++ {
			teachers[t.example[v]] = append(teachers[t.example[v]], cdcl.Positive(v))
		}
	}
	t.solver.Charge(2 * len(t.owner))
	outside := t.hallClause(nil, examples) // all false by now, but part of each clause
	if len(outside)*len(examples) > 16*maxChoices {
		return
	}
	for _, e := range examples {
		t.solver.AddAxiom(t.tag(axiom{hall: &hallSet{members, examples, e, none}}), append(teachers[e], outside...))
	}
}

// visit explores from i, and rules out each choice that leads into a finished tight component.
func (c *components) visit(i int32) {
	c.count++
	number, base := c.count, len(c.stack)
	c.low[i], c.stack = number, append(c.stack, i)
	for v := c.first[i]; v < c.first[i+1]; v++ {
		if !c.open(v) {
			continue
		}
		j := c.user[c.example[v]]
		if j == none {
			c.low[i] = loose
			continue
		}
		if c.low[j] == 0 {
			c.visit(j)
		}
		if c.low[j] == tight {
			c.solver.Imply(cdcl.Positive(v).Not(), none)
		} else {
			c.low[i] = min(c.low[i], c.low[j])
		}
	}
	// The members above i on the stack all reach it, so they share its fate.
	if fate := c.low[i]; fate == number || fate == loose {
		if fate == number {
			fate = tight
		}
		for _, j := range c.stack[base:] {
			c.low[j] = fate
		}
		c.stack = c.stack[:base]
	}
}
