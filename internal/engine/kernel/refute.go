package kernel

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/check/steps"
	"github.com/nonclash/nonclash/internal/engine/cdcl"
	"github.com/nonclash/nonclash/proof"
)

const (
	// refuteWork is the budget of one refutation, for each kept block.
	refuteWork = 1 << 21
	// refuteBalls bounds the balls of a refutation, which writes down every pair.
	refuteBalls = 320
)

// refute tries to raise the lower bound past the target. It extends the argument of nested to all
// the balls at once that treat twin-blocks alike: with enough blocks, none needs the spare.
// The table is the one that keeps r.keep blocks.
func (r *run) refute(ctx context.Context, t *table) error {
	k, near := r.target(), len(t.even())
	keep := max(r.keep, near*(k+1)-1) // the model is one more
	if near == 0 || near+(int(t.free)-near)*(keep+1)/(r.keep+1) > refuteBalls || r.twins.Removed(keep) == 0 {
		return nil
	}
	t, err := newTable(ctx, r.twins, keep, r.Signed, r.MemoryLimit)
	if err != nil {
		return err
	}
	// A group that now stays whole adds its own balls, which tend to be the smaller ones.
	even := t.even()
	f := newFormula(t, even[len(even)-near:], k)
	if f.solver.Solve(ctx, refuteWork*cdcl.Ticks(r.keep)) == cdcl.Unsatisfiable {
		r.cert, r.certKeep = f.certificate(k), keep
		r.cert.Twins = r.twins.confine(keep, near, keep+1)
	}
	return nil
}

// even returns the balls that are private to no block, smallest first.
func (t *table) even() (balls []int32) {
	for c := range t.free {
		v := int32(0)
		for v < t.n && t.rows[c].Has(v) == t.rows[c].Has(t.roles[v].kept[0]) {
			v++
		}
		if v == t.n {
			balls = append(balls, c)
		}
	}
	return balls
}

// A formula says that the free balls have a map in which the near ones teach from no copy.
type formula struct {
	*table
	solver  *cdcl.Solver
	order   []int32      // the balls, the near ones first
	choices [][]int32    // for each of those, the examples that it may teach
	teaches [][]cdcl.Lit // and their variables
}

func newFormula(t *table, near []int32, k int) *formula {
	f := &formula{table: t, solver: cdcl.New(), order: slices.Clone(near)}
	f.solver.LogProof()
	for c := range t.free {
		if !slices.Contains(near, c) {
			f.order = append(f.order, c)
		}
	}
	for i, c := range f.order {
		choices := slices.DeleteFunc(t.rows[c].AppendTo([]int32{}), func(e int32) bool { return i < len(near) && t.roles[e%t.n].inCopy })
		teaches := make([]cdcl.Lit, len(choices))
		for j := range teaches {
			teaches[j] = f.solver.NewVar()
		}
		f.solver.AtMost(teaches, k)
		f.choices, f.teaches = append(f.choices, choices), append(f.teaches, teaches)
	}
	var clause []cdcl.Lit
	for i := range t.free {
		for j := range i {
			clause = f.appendExcluding(f.appendExcluding(clause[:0], i, j), j, i)
			f.solver.AddAxiom(i*t.free+j, clause)
		}
	}
	return f
}

// appendExcluding appends the variables by which the ball at i in the order excludes that at j.
func (f *formula) appendExcluding(clause []cdcl.Lit, i, j int32) []cdcl.Lit {
	for at, e := range f.choices[i] {
		if !f.rows[f.order[j]].Has(e) {
			clause = append(clause, f.teaches[i][at])
		}
	}
	return clause
}

// certificate returns the refutation that the solver has found. Its variables are the solver's.
func (f *formula) certificate(k int) *proof.Certificate {
	cert := &proof.Certificate{Kind: proof.Refutation, Bound: k + 1}
	for _, c := range f.order {
		cert.Concepts = append(cert.Concepts, f.Class.Name(f.balls[c].id))
	}
	for e := range int32(len(f.columns)) {
		cert.Examples = append(cert.Examples, proof.Example{Element: f.Class.ElementName(e % f.n), Negative: e >= f.n})
	}
	var out steps.Writer
	var position int32
	for step := range f.solver.Proof {
		if step.Axiom {
			out.Numbers(steps.Pair, step.Tag/f.free, step.Tag%f.free)
		} else {
			lemma := make([]int32, len(step.Lits))
			for i, l := range step.Lits {
				lemma[i] = int32(l)
			}
			out.Lemma(position, lemma, step.Hints)
		}
		position++
	}
	cert.Derivation = &proof.Derivation{Choices: f.choices, Steps: out}
	return cert
}
