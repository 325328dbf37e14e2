package relax

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/engine/cdcl"
)

// A formula is a relaxation as clauses, with a variable for each choice of each member.
type formula struct {
	*relaxation
	solver *cdcl.Solver

	first   []int32      // for each member its first variable, and at the end their number
	owner   []int32      // for each variable its member
	example []int32      // for each variable its example
	columns []bitset.Set // if closed: for each element, the members that hold it

	eliminated []bool // for each member, whether the solver has forgotten its variables

	stated  int     // the listed pairs that have their clauses
	axioms  []axiom // by tag
	scratch []cdcl.Lit
}

// newFormula returns nil if the context ends first. The search starts from the given map.
func newFormula(ctx context.Context, r *relaxation, sets [][]int32) *formula {
	f := &formula{relaxation: r, solver: cdcl.New()}
	f.solver.LogProof()
	var sizes []int32
	if r.closed {
		f.columns = r.columns()
		for _, column := range f.columns {
			sizes = append(sizes, int32(column.Count()))
		}
	}
	for i := range r.members {
		if ctx.Err() != nil {
			return nil
		}
		m := &r.members[i]
		if r.closed {
			r.chooseClosed(m, f.columns, sizes)
		} else if m.stale {
			r.chooseSparse(m, sets[m.concept])
		}
		f.declare(int32(i), sets[m.concept])
	}
	f.first = append(f.first, int32(len(f.owner)))
	switch {
	case r.k == 1:
		f.solver.SetTheory(newMatching(f))
	case r.closed:
		f.solver.SetTheory(newClashFinder(f))
	}
	if r.closed && r.whole() && 1 > 0 {
		f.breakSymmetry()
	}
	f.statePairs()
	f.eliminated = make([]bool, len(r.members))
	if r.pins != nil {
		f.sharpen()
		if !r.closed {
			f.eliminate()
		}
	}
	r.meter.charge(int(f.solver.Work()))
	return f
}

// declare makes the variables of a member, and prefers those that can replace its present examples.
func (f *formula) declare(i int32, present []int32) {
	m, lits := &f.members[i], f.scratch[:0]
	f.first = append(f.first, int32(len(f.owner)))
	for _, e := range m.choices {
		lits = append(lits, f.solver.NewVar())
		f.owner, f.example = append(f.owner, i), append(f.example, e)
	}
	f.solver.AtMost(lits, f.k)
	f.scratch = lits
	for _, old := range present {
		at := slices.Index(m.choices, old)
		if at < 0 {
			at = slices.IndexFunc(m.choices, func(e int32) bool { return f.replaces(m, e, old) })
		}
		if at >= 0 {
			f.solver.Prefer(lits[at])
		}
	}
}

// replaces reports whether e is as good for m as old.
func (f *formula) replaces(m *member, e, old int32) bool {
	if f.closed {
		return f.columns[e].SubsetOf(f.columns[old])
	}
	return !slices.ContainsFunc(m.partners, func(d int32) bool {
		row := f.members[d].row
		return row.Has(e) && !row.Has(old)
	})
}

// size returns the number of members that have their variables.
func (f *formula) size() int { return len(f.first) - 1 }

// extend states the pairs that have joined, or returns false if they need variables that it lacks.
func (f *formula) extend() bool {
	if f.size() < len(f.members) || f.closed != (f.columns != nil) {
		return false
	}
	for _, p := range f.pairs[f.stated:] {
		for _, i := range []int32{p.a, p.b} {
			if m := &f.members[i]; f.eliminated[i] || !f.closed && m.stale && f.chooseSparse(m, m.choices) {
				return false
			}
		}
	}
	f.statePairs()
	return true
}

func (f *formula) statePairs() {
	for ; f.stated < len(f.pairs); f.stated++ {
		f.statePair(f.pairs[f.stated])
	}
}

// statePair requires one of two members to teach an example that the other lacks.
func (f *formula) statePair(p pair) {
	f.scratch = f.appendAgainst(f.appendAgainst(f.scratch[:0], p.a, p.b), p.b, p.a)
	f.solver.AddAxiom(f.tag(axiom{pair: p}), f.scratch)
}

// appendAgainst appends the variables of member i that exclude member j.
func (f *formula) appendAgainst(lits []cdcl.Lit, i, j int32) []cdcl.Lit {
	row := f.members[j].row
	for v := f.first[i]; v < f.first[i+1]; v++ {
		if !row.Has(f.example[v]) {
			lits = append(lits, cdcl.Positive(v))
		}
	}
	return lits
}

// taught appends the examples of member i in the solution.
func (f *formula) taught(examples []int32, i int32) []int32 {
	if f.eliminated[i] {
		return append(examples, f.restore(i)...)
	}
	return f.trueExamples(examples, i)
}

// trueExamples appends the examples of member i whose variables are true.
func (f *formula) trueExamples(examples []int32, i int32) []int32 {
	for v := f.first[i]; v < f.first[i+1]; v++ {
		if f.solver.True(cdcl.Positive(v)) {
			examples = append(examples, f.example[v])
		}
	}
	return examples
}

// apply changes the draft so that it separates the relaxation's pairs. A member's old examples suit
// the concepts outside, so in a sparse relaxation it keeps them unless a pair needs the new ones.
func (f *formula) apply(d *draft) {
	var examples []int32
	var moved []int32
	adopt := func(i int32) {
		m := &f.members[i]
		examples = f.taught(examples[:0], i)
		for _, e := range slices.Concat(d.sets[m.concept], m.choices) {
			if len(examples) < f.k && !slices.Contains(examples, e) {
				examples = append(examples, e)
			}
		}
		d.teach(m.concept, examples, &d.changed)
		moved = append(moved, i)
	}
	separate := func(i, j int32) {
		a, b := &f.members[i], &f.members[j]
		if a.row.HasAll(d.sets[b.concept]) && b.row.HasAll(d.sets[a.concept]) {
			if examples = f.taught(examples[:0], i); b.row.HasAll(examples) {
				i = j
			}
			adopt(i)
		}
	}
	f.meter.charge(3*len(f.pairs) + len(f.owner)>>2)
	if f.closed {
		for i := range f.members {
			adopt(int32(i))
		}
		return
	}
	for _, p := range f.pairs {
		separate(p.a, p.b)
	}
	for next := 0; next < len(moved); next++ {
		for _, j := range f.members[moved[next]].partners {
			separate(moved[next], j)
		}
	}
}
