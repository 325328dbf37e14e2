// Package kernel solves classes of balls in graphs with many like parts, after Section 4 of
// Ganian, Khazaliya, Mc Inerney and Rocton (ICLR 2025).
//
// A separator cuts the graph into blocks, and twin-blocks form groups. The kernel keeps a few
// blocks of each group. Its balls give a lower bound, and a map that the removed blocks can
// imitate gives an upper bound. Where the paper keeps a number of blocks that always suffices,
// this package keeps two, and doubles that until the bounds meet. See docs/kernel.md.
package kernel

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"golang.org/x/sync/errgroup"

	"github.com/nonclash/nonclash/internal/base/memory"
	"github.com/nonclash/nonclash/internal/check/twins"
	"github.com/nonclash/nonclash/internal/check/verify"
	"github.com/nonclash/nonclash/internal/engine/portfolio"
	"github.com/nonclash/nonclash/proof"
)

const (
	// repairPatience is how often a pair may clash before a repair gives up.
	repairPatience = 100
	// These estimate the memory of a lifted map together with its result.
	bytesPerLesson, bytesPerExample = 200, 20
)

// An Outcome is that of the plain engine, with the symmetry of its map.
type Outcome struct {
	portfolio.Outcome
	// Groups holds the blocks that are taught alike. It is nil unless the map was lifted.
	Groups []twins.Group
}

// Solve is portfolio.Solve by way of a kernel. If no kernel is worth solving, or none settles the
// question, it solves the class as it is.
func (t *Twins) Solve(ctx context.Context, options portfolio.Options) (*Outcome, error) {
	r, class := newRun(t, options), t.Class
	err := r.shrink(ctx)
	var whole *portfolio.Outcome
	if err == nil && !r.worthShrinking() {
		whole, err = portfolio.Solve(ctx, class, r.relay("", true))
	}
	_, tooLarge := errors.AsType[*memory.TooLargeError](err)
	if err != nil && !errors.Is(err, ctx.Err()) && (!tooLarge || r.plan == nil) {
		return nil, err
	}
	return r.finish(context.WithoutCancel(ctx), whole)
}

// Settle returns how many blocks of each group a kernel must keep to have the dimension of the
// whole class, as proved by solving it. If the context ends first, the number is the last one
// tried and proved is false.
func (t *Twins) Settle(ctx context.Context, options portfolio.Options) (keep int, proved bool, err error) {
	r := newRun(t, options)
	if err = r.shrink(ctx); errors.Is(err, ctx.Err()) {
		err = nil
	}
	return max(r.keep, r.certKeep), r.settled() || t.Removed(r.keep) == 0, err
}

// A run holds the best bounds of one solve.
type run struct {
	portfolio.Options
	twins    *Twins
	keep     int
	concepts int
	cert     *proof.Certificate // not yet checked against the whole class
	certKeep int                // the blocks that the certificate's kernel kept
	plan     *plan              // nil until there is one
}

func newRun(twins *Twins, options portfolio.Options) *run {
	return &run{Options: options, twins: twins, keep: FirstKeep, cert: &proof.Certificate{Kind: proof.Trivial}}
}

func (r *run) upper() int {
	if r.plan == nil {
		return r.twins.Class.Elements()
	}
	return r.plan.dimension
}

// target returns the dimension of the map that would end the solve.
func (r *run) target() int {
	if r.K != nil {
		return max(r.cert.Bound, *r.K)
	}
	return r.cert.Bound
}

func (r *run) refuted() bool { return r.K != nil && r.cert.Bound > *r.K }

func (r *run) settled() bool { return r.refuted() || r.plan != nil && r.upper() <= r.target() }

func (r *run) worthShrinking() bool {
	return r.twins.Removed(r.keep) > 0 && (!r.twins.onlyIfItPays || r.twins.pays(r.keep))
}

// shrink solves ever larger kernels until one settles the question, one is left open, or the next
// is not worth it.
func (r *run) shrink(ctx context.Context) error {
	for ; r.worthShrinking(); r.keep *= 2 {
		t, err := newTable(ctx, r.twins, r.keep, r.Signed, r.MemoryLimit)
		if err != nil {
			return err
		}
		subclass, err := t.subclass()
		if err != nil {
			return err
		}
		r.concepts = t.concepts()
		label := fmt.Sprintf("kernel of %d vertices: ", t.n)
		out, err := portfolio.Solve(ctx, subclass, r.relay(label, false))
		if err != nil {
			return err
		}
		if out.Lower > r.cert.Bound {
			r.cert, r.certKeep = out.Certificate, r.keep
		}
		if out.Map != nil {
			r.report(label + "teaching twin-blocks alike")
			if err := r.imitate(ctx, t, out); err != nil {
				return err
			}
		}
		if r.settled() || out.Upper > r.target() || ctx.Err() != nil {
			break
		}
	}
	return nil
}

// imitate turns a map of the kernel into a plan, and tries to bring the lower bound up to it.
func (r *run) imitate(ctx context.Context, t *table, out *portfolio.Outcome) error {
	for k := max(out.Upper, r.target()); ; k = r.target() {
		repair := newRepair(t, t.adapt(out.Map), r.Seed)
		if !repair.run(ctx, k, repairPatience) {
			repair.run(context.WithoutCancel(ctx), math.MaxInt, math.MaxInt)
		}
		repair.trim(ctx)
		if p := t.plan(repair.lessons); r.plan == nil || p.dimension < r.plan.dimension {
			r.plan = p
		}
		var err error
		open := func() bool { return err == nil && ctx.Err() == nil && !r.settled() }
		if open() && !r.Signed {
			err = r.nested(ctx, t.above(r.target(), repair.lessons))
		}
		if open() && r.target() <= k {
			err = r.refute(ctx, t)
		}
		if !open() || r.target() <= k {
			return err
		}
	}
}

// relay returns the options for the plain engine. Its upper bounds count only on the whole class.
func (r *run) relay(label string, whole bool) portfolio.Options {
	options := r.Options
	if r.Progress != nil {
		options.Progress = func(p portfolio.Progress) {
			if !whole || r.upper() < p.Upper {
				p.Upper = r.upper()
			}
			p.Phase, p.Lower = label+p.Phase, max(p.Lower, r.cert.Bound)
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

// finish adds to the plain engine's outcome, if it ran, whatever the kernels did better, and
// checks that against the whole class.
func (r *run) finish(ctx context.Context, whole *portfolio.Outcome) (*Outcome, error) {
	class := r.twins.Class
	out := &Outcome{Outcome: portfolio.Outcome{Upper: class.Elements(), Certificate: &proof.Certificate{Kind: proof.Trivial}}}
	if whole != nil {
		out.Outcome = *whole
	}
	out.Concepts = cmp.Or(out.Concepts, r.concepts)
	var checks errgroup.Group
	if r.cert.Bound > out.Lower {
		out.Lower, out.Certificate = r.cert.Bound, r.cert
		checks.Go(func() error { return failed("certificate", proof.Check(ctx, class, r.Signed, r.cert)) })
	}
	if r.Threads == 1 {
		_ = checks.Wait() // the second Wait returns the same
	}
	var err error
	if r.plan != nil && (out.Map == nil || r.upper() < out.Upper) {
		err = r.lift(ctx, out)
	}
	if err = cmp.Or(checks.Wait(), err); err != nil {
		return nil, err
	}
	return out, nil
}

// lift gives the outcome the plan's map, and checks it as Verify would.
func (r *run) lift(ctx context.Context, out *Outcome) error {
	need := int64(r.concepts) * int64(bytesPerLesson+bytesPerExample*r.upper())
	if err := memory.Admit(float64(need), r.MemoryLimit); err != nil {
		return err
	}
	r.report("lifting the map")
	out.Map, out.Upper, out.Groups, out.Index = r.plan.lift(r.concepts), r.upper(), r.plan.groups, nil
	claim := &verify.Claim{Signed: r.Signed, Map: out.Map, Symmetry: out.Groups}
	return failed("map", verify.CheckMap(ctx, r.twins.Class, claim, verify.Options{Threads: r.Threads, MemoryLimit: r.MemoryLimit}))
}

func failed(what string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("checking the kernel's %s against the whole graph: %w", what, err)
}
