package kernel

import (
	"context"
	"fmt"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/engine/portfolio"
	"github.com/nonclash/nonclash/proof"
)

// A run holds the best bounds of one solve.
type run struct {
	portfolio.Options
	grace    context.Context // ends a little after the context of the solve
	twins    *Twins
	keep     int // the blocks of each group in the present kernel, beside the spares
	concepts int // of the whole class

	cert     *proof.Certificate // not yet checked against the whole class
	certKeep int                // the blocks that the certificate's kernel kept
	outline  *outline           // nil until there is one
}

func newRun(grace context.Context, t *Twins, options portfolio.Options) *run {
	return &run{Options: options, grace: grace, twins: t, keep: FirstKeep, cert: &proof.Certificate{Kind: proof.Trivial}}
}

// upper returns the dimension of the best outline. With none, every concept can teach all its elements.
func (r *run) upper() int {
	if r.outline == nil {
		return r.twins.Class.Elements()
	}
	return r.outline.dimension
}

// target returns the dimension of the map that would end the solve.
func (r *run) target() int {
	if r.K != nil {
		return max(r.cert.Bound, *r.K)
	}
	return r.cert.Bound
}

// settled reports whether the question has its answer.
func (r *run) settled() bool {
	refuted := r.K != nil && r.cert.Bound > *r.K
	reached := r.outline != nil && r.upper() <= r.target()
	return refuted || reached
}

func (r *run) isOver(ctx context.Context) bool { return ctx.Err() != nil || r.settled() }

// raise takes a better certificate, from the kernel that keeps so many blocks.
func (r *run) raise(cert *proof.Certificate, keep int) {
	r.cert = cert
	r.certKeep = keep
}

func (r *run) kernelIsWorthSolving() bool {
	if r.twins.Removed(r.keep) == 0 {
		return false
	}
	return !r.twins.onlyIfItPays || r.twins.pays(r.keep)
}

// solveKernels solves ever larger kernels until one settles the question, one is left open, or the
// next is not worth it.
func (r *run) solveKernels(ctx context.Context) error {
	for r.kernelIsWorthSolving() {
		leftOpen, err := r.solveKernel(ctx)
		if err != nil {
			return err
		}
		if leftOpen || r.isOver(ctx) {
			break
		}
		r.keep *= 2
	}
	return nil
}

// solveKernel takes the bounds that the present kernel gives. It reports whether the portfolio
// stopped short of the target on it.
func (r *run) solveKernel(ctx context.Context) (leftOpen bool, err error) {
	t, err := newTable(ctx, r.twins, r.keep, r.Signed, r.MemoryLimit)
	if err != nil {
		return false, err
	}
	subclass, err := t.subclass()
	if err != nil {
		return false, err
	}
	r.concepts = t.wholeConcepts()
	label := fmt.Sprintf("kernel of %d vertices: ", t.vertices)
	out, err := portfolio.Solve(ctx, subclass, r.optionsForKernel(label))
	if err != nil {
		return false, err
	}
	if out.Lower > r.cert.Bound {
		r.raise(out.Certificate, r.keep)
	}
	if out.Map != nil {
		r.report(label + "teaching twin-blocks alike")
		err = r.closeGap(ctx, t, out)
	}
	return out.Upper > r.target(), err
}

// closeGap turns a map of the kernel into an outline, and tries to bring the lower bound up to it. If that
// rises past the dimension that the outline aimed at, it aims again at the new bound, which is easier.
func (r *run) closeGap(ctx context.Context, t *table, out *portfolio.Outcome) error {
	aim := max(out.Upper, r.target())
	for {
		teaching := r.makeOutline(ctx, t, out.Map, aim)
		err := r.raiseByTwins(ctx, t, teaching, aim)
		if err != nil {
			return err
		}
		if r.isOver(ctx) || r.target() <= aim {
			return nil
		}
		aim = r.target()
	}
}

// makeOutline repairs a map of the kernel until the removed blocks can imitate it, with at most aim
// examples a ball if it can. It keeps the outline if it is the best, and returns the teaching sets.
// It returns nil if even the grace ends first.
func (r *run) makeOutline(ctx context.Context, t *table, m concept.Map, aim int) [][]int32 {
	search := newRepair(t, t.adapt(m), r.Seed)
	solved := search.run(ctx, aim, maxClashes)
	if !solved {
		solved = search.runUnlimited(r.grace) // so that a solve that is cut short still has a map
	}
	if !solved {
		return nil
	}
	search.trim(ctx)
	found := t.outline(search.teaching)
	if r.outline == nil || found.dimension < r.outline.dimension {
		r.outline = found
	}
	return search.teaching
}

// raiseByTwins seeks a certificate with twins: the nested bound of the balls that took too many
// examples, and if that does not show the aim to be too low, a refutation.
func (r *run) raiseByTwins(ctx context.Context, t *table, teaching [][]int32, aim int) error {
	if r.isOver(ctx) {
		return nil
	}
	if !r.Signed { // with both signs no concept lies inside another
		err := r.raiseByNesting(ctx, t.ballsAbove(r.target(), teaching))
		if err != nil {
			return err
		}
	}
	if r.isOver(ctx) || r.target() > aim {
		return nil
	}
	return r.raiseByRefutation(ctx, t)
}

// optionsForKernel returns the portfolio's options for a kernel, whose upper bounds say nothing of
// the whole class.
func (r *run) optionsForKernel(label string) portfolio.Options {
	return r.editingProgress(func(p *portfolio.Progress) {
		p.Phase = label + p.Phase
		p.Upper = r.upper()
	})
}

func (r *run) optionsForWhole() portfolio.Options {
	return r.editingProgress(func(p *portfolio.Progress) { p.Upper = min(p.Upper, r.upper()) })
}

// editingProgress returns the run's options, with reports that are edited and know its lower bound.
func (r *run) editingProgress(edit func(*portfolio.Progress)) portfolio.Options {
	options := r.Options
	if r.Progress != nil {
		options.Progress = func(p portfolio.Progress) {
			edit(&p)
			p.Lower = max(p.Lower, r.cert.Bound)
			r.Progress(p)
		}
	}
	return options
}

func (r *run) report(phase string) {
	if r.Progress != nil {
		r.Progress(portfolio.Progress{Phase: phase, Lower: r.cert.Bound, Upper: r.upper()})
	}
}
