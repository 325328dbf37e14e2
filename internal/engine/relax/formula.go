package relax

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/engine/cdcl"
)

// A formula is a relaxation as clauses. Each choice of each member is a variable, true if the member
// teaches that example. At most k of a member's variables are true, and each pair has a clause:
// one of the two teaches an example that the other lacks.
type formula struct {
	relaxation *relaxation
	solver     *cdcl.Solver

	// The variables of member i are first[i] up to first[i+1].
	first   []int32
	owner   []int32      // for each variable its member
	example []int32      // for each variable its example
	columns []bitset.Set // if closed: for each element, the members that hold it

	eliminated []bool // for each member, whether the solver has forgotten its variables

	stated  int     // the listed pairs that have their clauses
	axioms  []axiom // by tag
	scratch []cdcl.Lit
}

func newFormula(r *relaxation, storage cdcl.Storage) *formula {
	f := &formula{relaxation: r, solver: cdcl.New(), eliminated: make([]bool, len(r.members))}
	f.solver.LogProof(storage)
	return f
}

// build gives an empty formula its variables and clauses. The search starts from the given map. If the
// context ends, the formula is of no use.
func (f *formula) build(ctx context.Context, teaching [][]int32) error {
	r := f.relaxation
	err := f.declareMembers(ctx, teaching)
	if err != nil {
		return err
	}
	if r.closed {
		f.solver.SetTheory(f.newTheory())
	}
	if r.closed && r.isWhole() {
		f.breakSymmetry(ctx)
	}
	f.statePairs(ctx)
	if r.pins != nil {
		f.deriveFromOptions(ctx)
	}
	if r.pins != nil && !r.closed {
		f.eliminate(ctx)
	}
	r.meter.Charge(f.solver.Work())
	return ctx.Err()
}

// declareMembers brings every member's choices up to date, and makes their variables.
func (f *formula) declareMembers(ctx context.Context, teaching [][]int32) error {
	r := f.relaxation
	var columnSizes []int32
	if r.closed {
		columns, err := r.columns(ctx)
		if err != nil {
			return err
		}
		f.columns = columns
		for _, column := range f.columns {
			columnSizes = append(columnSizes, int32(column.Count()))
		}
	}
	f.first = []int32{0}
	for i := range r.members {
		if err := ctx.Err(); err != nil {
			return err
		}
		m := &r.members[i]
		if r.closed {
			r.chooser.chooseClosed(m, f.columns, columnSizes)
		} else if m.stale {
			r.chooser.chooseSparse(m, r.members, teaching[m.concept])
		}
		f.declare(int32(i))
		f.prefer(int32(i), teaching[m.concept])
	}
	return nil
}

// declare makes the variables of the next member.
func (f *formula) declare(i int32) {
	f.scratch = f.scratch[:0]
	for _, e := range f.member(i).choices {
		f.scratch = append(f.scratch, f.solver.NewVar())
		f.owner = append(f.owner, i)
		f.example = append(f.example, e)
	}
	f.first = append(f.first, int32(len(f.owner)))
	f.solver.AtMost(f.scratch, f.relaxation.k)
}

// prefer has the solver first try the choices of member i that can replace its present examples.
func (f *formula) prefer(i int32, present []int32) {
	m := f.member(i)
	for _, old := range present {
		at := slices.Index(m.choices, old)
		if at < 0 {
			at = slices.IndexFunc(m.choices, func(e int32) bool { return f.dominates(m, e, old) })
		}
		if at >= 0 {
			f.solver.Prefer(cdcl.Positive(f.first[i] + int32(at)))
		}
	}
}

// dominates reports whether e is as good for m as old.
func (f *formula) dominates(m *member, e, old int32) bool {
	if f.isClosed() {
		return f.columns[e].SubsetOf(f.columns[old])
	}
	onlyOldExcludes := func(j int32) bool { return f.row(j).Has(e) && !f.row(j).Has(old) }
	return !slices.ContainsFunc(m.partners, onlyOldExcludes)
}

// newTheory returns what stands for the pairs that a closed formula does not list.
func (f *formula) newTheory() cdcl.Theory {
	if f.relaxation.k == 1 {
		return newMatching(f)
	}
	return newClashFinder(f)
}

// size returns the number of members that have their variables.
func (f *formula) size() int { return len(f.first) - 1 }

// isClosed reports whether the relaxation was closed when the formula was built.
func (f *formula) isClosed() bool { return f.columns != nil }

// lacksMembers reports whether members have joined since the formula was built.
func (f *formula) lacksMembers() bool { return f.size() < len(f.relaxation.members) }

func (f *formula) member(i int32) *member { return &f.relaxation.members[i] }

func (f *formula) row(i int32) bitset.Set { return f.relaxation.members[i].row }

// isPossible reports whether variable v is not false.
func (f *formula) isPossible(v int32) bool { return !f.solver.False(cdcl.Positive(v)) }

// extend states the pairs that have joined. It returns false if they need variables that it lacks, or
// the context ends.
func (f *formula) extend(ctx context.Context) bool {
	if f.lacksMembers() || f.isClosed() != f.relaxation.closed {
		return false
	}
	for _, p := range f.relaxation.pairs[f.stated:] {
		for _, i := range [...]int32{p.a, p.b} {
			if f.eliminated[i] || ctx.Err() != nil {
				return false
			}
			renewed := f.updateChoices(f.member(i))
			if renewed {
				return false
			}
		}
	}
	f.statePairs(ctx)
	return f.stated == len(f.relaxation.pairs)
}

// updateChoices gives m other choices if its new partners call for them, and reports whether they do.
func (f *formula) updateChoices(m *member) (renewed bool) {
	if f.isClosed() || !m.stale {
		return false
	}
	return f.relaxation.chooser.chooseSparse(m, f.relaxation.members, m.choices)
}

// statePairs states the listed pairs that have no clause yet, until the context ends.
func (f *formula) statePairs(ctx context.Context) {
	pairs := f.relaxation.pairs
	for f.stated < len(pairs) && ctx.Err() == nil {
		f.statePair(pairs[f.stated])
		f.stated++
	}
}

// statePair requires one of two members to teach an example that the other lacks.
func (f *formula) statePair(p pair) {
	f.scratch = f.appendExcluding(f.scratch[:0], p.a, p.b)
	f.scratch = f.appendExcluding(f.scratch, p.b, p.a)
	f.solver.AddAxiom(f.tag(axiom{pair: p}), f.scratch)
}

// appendExcluding appends the variables of member i that exclude member j.
func (f *formula) appendExcluding(lits []cdcl.Lit, i, j int32) []cdcl.Lit {
	row := f.row(j)
	for v := f.first[i]; v < f.first[i+1]; v++ {
		if !row.Has(f.example[v]) {
			lits = append(lits, cdcl.Positive(v))
		}
	}
	return lits
}
