// Package kernel solves classes of balls in graphs with many like parts, after Section 4 of
// Ganian, Khazaliya, Mc Inerney and Rocton (ICLR 2025).
//
// A separator cuts the graph into blocks, and twin-blocks form groups. The kernel keeps a few
// blocks of each group. Its balls give a lower bound, and a map that the removed blocks can
// imitate gives an upper bound. Where the paper keeps a number of blocks that always suffices,
// this package keeps two, and doubles that until the bounds meet. See docs/kernel.md.
//
// FindTwins chooses the separator (partition.go) and groups the blocks (canon.go). For each kernel, a
// run (run.go) lists its balls (table.go), has the portfolio solve them, and repairs that map until
// it can be imitated (repair.go). Two arguments may raise the lower bound further (nested.go,
// refute.go). At the end the best map is lifted to the whole graph (lift.go) and checked.
package kernel

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/nonclash/nonclash/internal/base/memory"
	"github.com/nonclash/nonclash/internal/check/twins"
	"github.com/nonclash/nonclash/internal/check/verify"
	"github.com/nonclash/nonclash/internal/engine/portfolio"
	"github.com/nonclash/nonclash/proof"
)

// An Outcome is that of the portfolio, with the symmetry of its map.
type Outcome struct {
	portfolio.Outcome
	// Groups holds the blocks that are taught alike. It is nil unless the map was lifted.
	Groups []twins.Group
}

// Solve is portfolio.Solve by way of a kernel. If no kernel is worth solving, or none settles the
// question, it solves the class as it is.
func (t *Twins) Solve(ctx context.Context, options portfolio.Options) (*Outcome, error) {
	grace, release := withGrace(ctx)
	defer release()
	r := newRun(grace, t, options)
	err := r.solveKernels(ctx)
	var whole *portfolio.Outcome
	if err == nil && !r.kernelIsWorthSolving() {
		whole, err = portfolio.Solve(ctx, t.Class, r.optionsForWhole())
	}
	if err != nil && !r.canEndWithBounds(ctx, err) {
		return nil, err
	}
	return r.finish(grace, whole)
}

// canEndWithBounds reports whether the error only cut the solve short: it is the context's, or memory
// ran out after a smaller kernel had given a map.
func (r *run) canEndWithBounds(ctx context.Context, err error) bool {
	_, tooLarge := errors.AsType[*memory.TooLargeError](err)
	return errors.Is(err, ctx.Err()) || tooLarge && r.outline != nil
}

// Settle returns how many blocks of each group a kernel must keep to have the dimension of the
// whole class, as proved by solving it. If the context ends first, the number is the last one
// tried and proved is false.
func (t *Twins) Settle(ctx context.Context, options portfolio.Options) (keep int, proved bool, err error) {
	r := newRun(ctx, t, options) // no map is wanted, so it needs no grace
	err = r.solveKernels(ctx)
	if errors.Is(err, ctx.Err()) {
		err = nil
	}
	proved = r.settled() || t.Removed(r.keep) == 0
	return max(r.keep, r.certKeep), proved, err
}

// finish adds to the outcome on the whole class, if there is one, whatever the kernels did better.
// It checks the certificate and the map against the whole class, side by side if it may, and
// leaves out what it cannot check before the context ends.
func (r *run) finish(ctx context.Context, whole *portfolio.Outcome) (*Outcome, error) {
	out := &Outcome{}
	if whole != nil {
		out.Outcome = *whole
	} else {
		out.Upper = r.twins.Class.Elements()
		out.Certificate = &proof.Certificate{Kind: proof.Trivial}
	}
	out.Concepts = cmp.Or(out.Concepts, r.concepts)

	var certErr, mapErr error
	var background sync.WaitGroup
	if r.cert.Bound > out.Lower {
		background.Go(func() { certErr = r.certify(ctx, out) })
	}
	if r.Threads == 1 {
		background.Wait()
	}
	if r.outlineBeats(out) {
		mapErr = r.lift(ctx, out)
	}
	background.Wait()
	for _, err := range []error{certErr, mapErr} {
		if err != nil && !errors.Is(err, ctx.Err()) {
			return nil, err
		}
	}
	return out, nil
}

func (r *run) outlineBeats(out *Outcome) bool {
	return r.outline != nil && (out.Map == nil || r.upper() < out.Upper)
}

// certify checks the certificate, and gives it to the outcome.
func (r *run) certify(ctx context.Context, out *Outcome) error {
	err := proof.Check(ctx, r.twins.Class, r.Signed, r.cert)
	if err != nil {
		return fmt.Errorf("checking the kernel's certificate against the whole graph: %w", err)
	}
	out.Lower, out.Certificate = r.cert.Bound, r.cert
	return nil
}

// Rough estimates of the memory of a lifted map together with the result that names its examples.
const bytesPerLesson, bytesPerExample = 200, 20

// lift makes the outline's map, checks it as Verify would, and gives it to the outcome.
func (r *run) lift(ctx context.Context, out *Outcome) error {
	need := int64(r.concepts) * int64(bytesPerLesson+bytesPerExample*r.upper())
	if err := memory.Admit(float64(need), r.MemoryLimit); err != nil {
		return err
	}
	r.report("lifting the map")
	out.Index = nil
	lifted, err := r.outline.lift(ctx, r.concepts)
	if err != nil {
		return err
	}
	claim := &verify.Claim{Signed: r.Signed, Map: lifted, Symmetry: r.outline.groups}
	err = verify.CheckMap(ctx, r.twins.Class, claim, verify.Options{Threads: r.Threads, MemoryLimit: r.MemoryLimit})
	if err != nil {
		return fmt.Errorf("checking the kernel's map against the whole graph: %w", err)
	}
	out.Map = lifted
	out.Upper = r.upper()
	out.Groups = r.outline.groups
	return nil
}
