package kernel

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/steps"
	"github.com/nonclash/nonclash/internal/engine/cdcl"
	"github.com/nonclash/nonclash/internal/engine/refutation"
	"github.com/nonclash/nonclash/proof"
)

// A ball is symmetric if it is private to no block, and so treats all twin-blocks alike. Such balls
// are the ones that gain by teaching a spare (see nested.go). Where the nested bound forbids that to
// one ball, a refutation forbids it to all of them at once, in a kernel that has enough blocks for
// their examples. The comment on proof.Twins says why that is sound.

// Both were chosen by trial.
const (
	// refutationWork, some 20 ms, is the budget of one refutation for each kept block.
	refutationWork = cdcl.Tick << 21
	// maxRefutationBalls bounds the balls of a refutation, which writes down every pair.
	maxRefutationBalls = 320
)

// raiseByRefutation tries to raise the lower bound past the target. The table is the present kernel's.
func (r *run) raiseByRefutation(ctx context.Context, present *table) error {
	k := r.target()
	symmetric := len(present.symmetricBalls(ctx))
	// Each symmetric ball needs a block for its centre and one for each example. The model is one.
	keep := max(r.keep, symmetric*(k+1)-1)
	// The other balls grow in number with the kept blocks and the model.
	expectedBalls := symmetric + (int(present.originals)-symmetric)*(keep+1)/(r.keep+1)
	if symmetric == 0 || expectedBalls > maxRefutationBalls || r.twins.Removed(keep) == 0 {
		return nil
	}
	t, err := newTable(ctx, r.twins, keep, r.Signed, r.MemoryLimit)
	if err != nil {
		return err
	}
	// A group that now stays whole adds its own balls, which tend to be the smaller ones.
	restricted := t.symmetricBalls(ctx)
	if err := ctx.Err(); err != nil {
		return err
	}
	restricted = restricted[len(restricted)-symmetric:]

	f := newFormula(t, restricted, k)
	defer f.solver.Close()
	err = f.statePairs(ctx)
	if err != nil {
		return err
	}
	status := f.solver.Solve(ctx, refutationWork*work.Units(r.keep))
	if status != cdcl.Unsatisfiable {
		return nil
	}
	cert, err := f.certificate(ctx)
	if err != nil {
		return err
	}
	cert.Twins = r.twins.restriction(keep, len(restricted), keep+1)
	r.raise(cert, keep)
	return nil
}

// symmetricBalls returns the symmetric balls, smallest first, or only some if the context ends.
func (t *table) symmetricBalls(ctx context.Context) (balls []int32) {
	for c := int32(0); c < t.originals && ctx.Err() == nil; c++ {
		if t.isSymmetric(c) {
			balls = append(balls, c)
		}
	}
	return balls
}

func (t *table) isSymmetric(c int32) bool {
	for v := range t.vertices {
		if t.rows[c].Has(v) != t.rows[c].Has(t.roles[v].kept[0]) {
			return false
		}
	}
	return true
}

// A formula says that the original balls have a map of dimension k in which the restricted ones
// teach from no copy. It has a variable for each choice of each ball, and a clause for each pair.
type formula struct {
	table   *table
	k       int
	solver  *cdcl.Solver
	balls   []int32      // the restricted ones first, as a certificate lists them
	choices [][]int32    // for each of those, the examples that it may teach
	teaches [][]cdcl.Lit // and their variables
}

// newFormula returns a formula with its variables, and no pair stated.
func newFormula(t *table, restricted []int32, k int) *formula {
	f := &formula{table: t, k: k, solver: cdcl.New()}
	f.solver.LogProof(cdcl.DefaultStorage())
	inCopy := func(e int32) bool { return t.roleOf(e).inCopy }
	for _, c := range restricted {
		f.declare(c, slices.DeleteFunc(t.rows[c].AppendTo([]int32{}), inCopy))
	}
	for c := range t.originals {
		if !slices.Contains(restricted, c) {
			f.declare(c, t.rows[c].AppendTo([]int32{}))
		}
	}
	return f
}

func (f *formula) statePairs(ctx context.Context) error {
	var clause []cdcl.Lit
	for i := range f.table.originals {
		if err := ctx.Err(); err != nil {
			return err
		}
		for j := range i {
			clause = f.appendExcluding(clause[:0], i, j)
			clause = f.appendExcluding(clause, j, i)
			f.solver.AddAxiom(f.tagOf(i, j), clause)
		}
	}
	return nil
}

// declare lets ball c teach at most k of the choices.
func (f *formula) declare(c int32, choices []int32) {
	teaches := make([]cdcl.Lit, len(choices))
	for i := range teaches {
		teaches[i] = f.solver.NewVar()
	}
	f.solver.AtMost(teaches, f.k)
	f.balls = append(f.balls, c)
	f.choices = append(f.choices, choices)
	f.teaches = append(f.teaches, teaches)
}

// appendExcluding appends the variables by which the formula's ball i excludes its ball j.
func (f *formula) appendExcluding(clause []cdcl.Lit, i, j int32) []cdcl.Lit {
	row := f.table.rows[f.balls[j]]
	for at, e := range f.choices[i] {
		if !row.Has(e) {
			clause = append(clause, f.teaches[i][at])
		}
	}
	return clause
}

// tagOf and pairOf convert between a pair and the tag of its clause.
func (f *formula) tagOf(i, j int32) int32 { return i*f.table.originals + j }

func (f *formula) pairOf(tag int32) (i, j int32) {
	return tag / f.table.originals, tag % f.table.originals
}

// certificate returns the refutation that the solver has found. It lists all balls and examples, so
// its variables are the solver's.
func (f *formula) certificate(ctx context.Context) (*proof.Certificate, error) {
	t := f.table
	legend := refutation.Legend{K: f.k, Choices: f.choices}
	for _, c := range f.balls {
		legend.Concepts = append(legend.Concepts, t.fold.Class.Name(t.balls[c].id))
	}
	for e := range int32(t.examples()) {
		name := t.fold.Class.ElementName(t.vertexOf(e))
		legend.Examples = append(legend.Examples, proof.Example{Element: name, Negative: !t.isPositive(e)})
	}
	legend.WriteAxiom = func(out *steps.Writer, axiom *cdcl.Step) {
		i, j := f.pairOf(axiom.Tag)
		out.Numbers(steps.Pair, i, j)
	}
	return refutation.Certificate(ctx, f.solver, legend)
}
