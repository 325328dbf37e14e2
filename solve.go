package nonclash

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/limit"
	"github.com/nonclash/nonclash/internal/base/memory"
	"github.com/nonclash/nonclash/internal/check/twins"
	"github.com/nonclash/nonclash/internal/check/verify"
	"github.com/nonclash/nonclash/internal/engine"
	"github.com/nonclash/nonclash/proof"
)

// Options adjusts Solve. The zero value minimises with positive examples on all cores.
type Options struct {
	// Signed allows negative examples too.
	Signed bool
	// K, if set, asks only whether the dimension is at most *K.
	K *int
	// Threads is the number of cores to use, or 0 for all.
	Threads int
	// Seed varies the random choices. One seed and thread count give one result, unless the
	// solve is cut short.
	Seed uint64
	// MemoryLimit is the size in bytes that the solver's tables may take, or 0 for the
	// machine's memory. A class that needs more is refused before any heavy work, and a search
	// that grows past the limit, by its own estimate, starts afresh.
	MemoryLimit int64
	// Method is the algorithm. The zero value is MethodAuto.
	Method Method
	// Trim says when to shorten the map. The zero value is TrimAuto.
	Trim Trim
	// Start, if set, is an earlier result for the class, which Solve verifies and then goes on from.
	// Its K does not matter. If its signs are not those of Signed, Solve takes its map and its
	// certificate only where they hold for Signed too.
	Start *Result
	// Progress, if set, is called when the phase or a bound changes. It should return quickly.
	// With a Start, the first call gives the bounds that were taken from it.
	Progress func(Progress)
}

// Progress is the state of a running solve.
type Progress struct {
	// Phase is what the solver is doing, in words for people.
	Phase string
	// Lower and Upper are the bounds so far.
	Lower, Upper int
	// Cause is what last moved a bound.
	Cause string
}

// ErrTooLarge is matched, with errors.Is, by every refusal for size in this module: of a class that
// will not fit in memory or is beyond MethodBrute, of a file past a limit of package format, and of
// an instance past the limits of packages gen and reduce.
var ErrTooLarge = limit.ErrTooLarge

// A TooLargeError reports that a class needs more memory than the limit. It matches ErrTooLarge.
// Its fields are:
//
//	Need  int64 // the estimate, in bytes
//	Limit int64 // in bytes
type TooLargeError = memory.TooLargeError

// Solve computes the dimension of a class, with a checked map for the upper bound and a checked
// certificate for the lower bound.
//
// The end of the context is no error: Solve returns its best result, whose status is then
// Bounded or Unknown unless the question was already settled. With a *TooLargeError it also
// returns a result, with the trivial bounds. With any other error the result is nil.
//
// With Options.Start no bound is worse than the one taken from it. If the start does not pass its
// check, or the check cannot finish, the result is nil and the error is that of Verify.
func Solve(ctx context.Context, class *concept.Class, options Options) (*Result, error) {
	if err := options.check(class); err != nil {
		return nil, err
	}
	start, err := options.checkStart(ctx, class)
	if err != nil {
		return nil, err
	}
	outcome, err := engine.Solve(ctx, class, options.forEngine(start))
	if _, tooLarge := errors.AsType[*TooLargeError](err); tooLarge {
		return options.result(class, cmp.Or(start, engine.Unsolved(class))), err
	}
	if err != nil {
		return nil, err
	}
	return options.result(class, outcome), nil
}

func (o Options) check(class *concept.Class) error {
	switch {
	case class == nil:
		return errors.New("there is no class to solve")
	case o.K != nil && (*o.K < 0 || *o.K > concept.Unbounded):
		return fmt.Errorf("k must be from 0 to %d, not %d", concept.Unbounded, *o.K)
	case !o.Trim.known():
		return fmt.Errorf("trimming is auto, always or never, not %q", o.Trim)
	case o.Threads < 0:
		return fmt.Errorf("the number of threads, %d, is negative", o.Threads)
	case o.MemoryLimit < 0:
		return fmt.Errorf("the memory limit, %d, is negative", o.MemoryLimit)
	}
	return nil
}

func (o Options) forEngine(start *engine.Outcome) engine.Options {
	options := engine.Options{
		Signed:      o.Signed,
		K:           o.K,
		Threads:     o.Threads,
		Seed:        o.Seed,
		MemoryLimit: o.MemoryLimit,
		Method:      engine.Method(o.Method),
		Trim:        engine.Trim(o.Trim),
		Start:       start,
	}
	if o.Progress != nil {
		options.Progress = func(p engine.Progress) { o.Progress(Progress(p)) }
	}
	return options
}

func (o Options) result(class *concept.Class, outcome *engine.Outcome) *Result {
	r := &Result{
		Class:       describeClass(class, outcome.Concepts),
		Signed:      o.Signed,
		Lower:       outcome.Lower,
		Upper:       outcome.Upper,
		Teaching:    entries(class, outcome.Map),
		Symmetry:    twins.Name[proof.TwinGroup](class, outcome.Groups),
		Certificate: outcome.Certificate,
	}
	if o.K != nil {
		r.K = new(*o.K)
	}
	r.Status = Status(verify.Status(r.K, r.Lower, r.Upper, outcome.Map != nil))
	return r
}
