// Package portfolio runs the exact method: bounds first and search last, because on real inputs
// the bounds usually meet.
//
// All budgets count work, not time, so one seed and thread count give one outcome.
package portfolio

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/parallel"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/proof"
)

// Options says what to solve and how.
type Options struct {
	Signed bool
	// K, unless nil, ends the solve once Upper ≤ K or Lower > K.
	K           *int
	Threads     int // 0 means all cores
	Seed        uint64
	MemoryLimit int64 // as in space.Options
	// Progress is called on the caller's goroutine when a phase starts or a bound moves.
	Progress func(Progress)
}

// Progress is the state of a solve.
type Progress struct {
	Phase        string
	Lower, Upper int
	Cause        string // what last moved a bound
}

// An Outcome holds true bounds on the dimension.
type Outcome struct {
	Concepts     int // 0 if the solve ended before they were listed
	Lower, Upper int
	// Map is checked and has dimension Upper. It is nil if the solve ended before it had a map.
	Map concept.Map
	// Certificate is checked and proves Lower.
	Certificate *proof.Certificate
	// Index holds the listed concepts, or is nil.
	Index *space.Index
	// Work is what the searches were given after the first map, at about a unit a nanosecond.
	Work int64
}

// Solve bounds the dimension of the class until the bounds meet or the context ends. The latter
// is no error. A class that will not fit in memory gives a *space.TooLargeError.
func Solve(ctx context.Context, class *concept.Class, options Options) (*Outcome, error) {
	options.Threads = parallel.Threads(options.Threads)
	r := &run{Options: options, class: class, cert: &proof.Certificate{Kind: proof.Trivial}}
	if err := r.solve(ctx); err != nil && !errors.Is(err, ctx.Err()) {
		return nil, err
	}
	// A bound found just before the end is worth a moment more.
	grace, stop := context.WithTimeout(context.WithoutCancel(ctx), 300*time.Millisecond)
	defer stop()
	if err := r.confirm(grace); err != nil && !errors.Is(err, grace.Err()) {
		return nil, err
	}
	out := &Outcome{Lower: r.cert.Bound, Upper: r.upper(), Certificate: r.cert, Index: r.index, Work: r.work}
	if r.index != nil {
		out.Concepts = r.index.Concepts()
	}
	if r.mapped {
		teaching := make([][][]int32, len(r.tasks))
		for i, t := range r.tasks {
			teaching[i] = t.best
		}
		out.Map = r.index.Map(teaching)
	}
	if out.Lower > out.Upper {
		return nil, fmt.Errorf("internal error: the lower bound %d exceeds the upper bound %d", out.Lower, out.Upper)
	}
	return out, nil
}

// A run is one solve. The dimension is the largest of the parts' dimensions, so the parts
// share the lower bound, and a part whose map is within it needs no more work.
type run struct {
	Options
	class *concept.Class
	index *space.Index
	tasks []*task

	cert    *proof.Certificate // checked
	pending *proof.Certificate // better than cert, and not checked yet
	mapped  bool               // every task has a map
	work    int64

	phase, cause string
}

func (r *run) solve(ctx context.Context) (err error) {
	r.enter("listing concepts")
	r.index, err = space.Build(ctx, r.class, space.Options{Signed: r.Signed, Threads: r.Threads, MemoryLimit: r.MemoryLimit})
	if err != nil {
		return err
	}
	for _, part := range r.index.Parts {
		r.tasks = append(r.tasks, newTask(part))
	}
	if r.index.Concepts() < 2 {
		for _, t := range r.tasks {
			t.best = make([][]int32, t.Concepts())
		}
		r.mapped = true
		return nil
	}
	for _, phase := range []func(context.Context) error{r.bound, r.construct, r.search} {
		if err := phase(ctx); err != nil {
			return err
		}
		if err := r.confirm(ctx); err != nil || r.refuted() {
			return err
		}
	}
	return nil
}

// lower returns the best lower bound, checked or not.
func (r *run) lower() int {
	if r.pending != nil {
		return r.pending.Bound
	}
	return r.cert.Bound
}

// upper returns the dimension of the best map. With none, it is still true that every concept
// can teach all its elements.
func (r *run) upper() int {
	if !r.mapped {
		return r.class.Elements()
	}
	upper := 0
	for _, t := range r.tasks {
		upper = max(upper, t.upper)
	}
	return upper
}

// target returns the dimension of the map that would end the solve.
func (r *run) target() int {
	if r.K != nil {
		return max(r.lower(), min(*r.K, r.class.Elements()))
	}
	return r.lower()
}

func (r *run) refuted() bool { return r.K != nil && r.lower() > *r.K }

// raise takes the certificate, if there is one and it proves more. The solve steers by it at
// once; it becomes the outcome's only through confirm.
func (r *run) raise(cert *proof.Certificate) {
	if cert != nil && cert.Bound > r.lower() {
		r.pending = cert
		r.moved(causeOf(cert.Kind))
	}
}

func causeOf(kind proof.Kind) string {
	if kind == proof.Refutation {
		return "clause learning"
	}
	return string(kind) + " bound"
}

func (r *run) confirm(ctx context.Context) error {
	if r.pending == nil {
		return nil
	}
	if err := proof.Check(ctx, r.class, r.Signed, r.pending); err != nil {
		return internalError(ctx, "certificate", err)
	}
	r.cert, r.pending = r.pending, nil
	return nil
}

// internalError explains a failed check of the solver's own work, unless it was only cut short.
func internalError(ctx context.Context, what string, err error) error {
	if errors.Is(err, ctx.Err()) {
		return err
	}
	return fmt.Errorf("internal error: the solver's %s fails its check: %w", what, err)
}

func (r *run) enter(phase string) {
	r.phase = phase
	r.moved(r.cause)
}

func (r *run) moved(cause string) {
	if r.cause = cause; r.Progress != nil {
		r.Progress(Progress{r.phase, r.lower(), r.upper(), cause})
	}
}
