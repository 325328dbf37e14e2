package nonclash

import (
	"context"
	"errors"
	"fmt"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/check/twins"
	"github.com/nonclash/nonclash/internal/check/verify"
	"github.com/nonclash/nonclash/internal/engine/portfolio"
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
	// MemoryLimit is the size in bytes that the solver's tables may take, or 0 for the default.
	MemoryLimit int64
	// Method is the algorithm. The zero value is MethodAuto.
	Method Method
	// Trim says when to shorten the map. The zero value is TrimAuto.
	Trim Trim
	// Progress, if set, is called when the phase or a bound changes. It should return quickly.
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

// A TooLargeError reports that a class needs more memory than the limit: its fields Need and
// Limit give the estimate and the limit in bytes.
type TooLargeError = space.TooLargeError

// Solve computes the dimension of a class, with a checked map for the upper bound and a checked
// certificate for the lower bound.
//
// The end of the context is no error: Solve returns its best result, whose status is then
// Bounded or Unknown unless the question was already settled. With a *TooLargeError it also
// returns a result, with the trivial bounds. With any other error the result is nil.
func Solve(ctx context.Context, class *concept.Class, options Options) (*Result, error) {
	if err := options.check(class); err != nil {
		return nil, err
	}
	outcome, err := options.run(ctx, class)
	if _, tooLarge := errors.AsType[*TooLargeError](err); tooLarge {
		return options.result(class, noOutcome()), err
	}
	if err == nil {
		err = options.trim(ctx, class, outcome)
	}
	if err != nil {
		return nil, err
	}
	result := options.result(class, &outcome.Outcome)
	result.Symmetry = twins.Name[proof.TwinGroup](class, outcome.Groups)
	return result, nil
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

func (o Options) engine() portfolio.Options {
	engine := portfolio.Options{Signed: o.Signed, K: o.K, Threads: o.Threads, Seed: o.Seed, MemoryLimit: o.MemoryLimit}
	if o.Progress != nil {
		engine.Progress = func(p portfolio.Progress) { o.Progress(Progress{p.Phase, p.Lower, p.Upper, p.Cause}) }
	}
	return engine
}

// noOutcome is what is known before any work.
func noOutcome() *portfolio.Outcome {
	return &portfolio.Outcome{Certificate: &proof.Certificate{Kind: proof.Trivial}}
}

func (o Options) result(class *concept.Class, outcome *portfolio.Outcome) *Result {
	r := &Result{
		Class:       describeClass(class, outcome.Concepts),
		Signed:      o.Signed,
		Lower:       outcome.Lower,
		Upper:       class.Elements(),
		Teaching:    entries(class, outcome.Map),
		Certificate: outcome.Certificate,
	}
	if outcome.Map != nil {
		r.Upper = outcome.Map.Dimension()
	}
	if o.K != nil {
		r.K = new(*o.K)
	}
	r.Status = Status(verify.Status(r.K, r.Lower, r.Upper, outcome.Map != nil))
	return r
}
