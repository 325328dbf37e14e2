// Package portfolio solves a class exactly with a portfolio of methods. Bounds come first and
// search last, because on real inputs the bounds usually meet.
//
// A solve lists the concepts, finds cheap lower bounds and builds a greedy map (construct.go). While
// a gap is left it runs rounds (rounds.go), in which the methods (methods.go) take turns as the
// schedule says (schedule.go). All budgets count work, not time, so one seed and thread count give
// one outcome.
package portfolio

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/parallel"
	"github.com/nonclash/nonclash/internal/base/work"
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
	Start       Start
	// Storage is for tests, as in space.Options.
	Storage space.Storage
	// Progress is called on the caller's goroutine when a phase starts or a bound moves.
	Progress func(Progress)
}

// A Start is what an earlier solve of the class has found. Either part may be nil. Both are checked again.
type Start struct {
	Map         concept.Map
	Certificate *proof.Certificate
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
	// Work is what the searches were given after the first map.
	Work work.Units
}

// lastCheckTime is granted after the context has ended, to check a bound found just before. It is
// about as long as a person waits after Ctrl-C without noticing.
const lastCheckTime = 300 * time.Millisecond

// Solve bounds the dimension of the class until the bounds meet or the context ends. The latter
// is no error. A class that will not fit in memory gives a *memory.TooLargeError.
func Solve(ctx context.Context, class *concept.Class, options Options) (*Outcome, error) {
	options.Threads = parallel.Threads(options.Threads)
	r := &run{Options: options, class: class, cert: &proof.Certificate{Kind: proof.Trivial}}
	if err := r.solve(ctx); err != nil && !errors.Is(err, ctx.Err()) {
		return nil, err
	}
	grace, stop := context.WithTimeout(context.WithoutCancel(ctx), lastCheckTime)
	defer stop()
	if err := r.confirm(grace); err != nil && !errors.Is(err, grace.Err()) {
		return nil, err
	}
	return r.outcome()
}

func (r *run) solve(ctx context.Context) error {
	if err := r.list(ctx); err != nil {
		return err
	}
	if r.index.Concepts() < 2 {
		r.teachNothing()
		return nil
	}
	for _, phase := range []func(context.Context) error{r.resume, r.bound, r.construct, r.search} {
		if err := phase(ctx); err != nil {
			return err
		}
		if err := r.confirm(ctx); err != nil || r.refuted() {
			return err
		}
	}
	return nil
}

func (r *run) list(ctx context.Context) error {
	r.enter("listing concepts")
	options := space.Options{Signed: r.Signed, Threads: r.Threads, MemoryLimit: r.MemoryLimit, Storage: r.Storage}
	index, err := space.Build(ctx, r.class, options)
	if err != nil {
		return err
	}
	r.index = index
	for _, part := range index.Parts {
		r.tasks = append(r.tasks, newTask(part))
	}
	return nil
}

// resume takes over the start.
func (r *run) resume(ctx context.Context) error {
	r.raise(r.Start.Certificate)
	if r.Start.Map == nil {
		return nil
	}
	teaching, err := r.index.Teaching(r.Start.Map)
	if err != nil {
		return internalError(ctx, "first map", err)
	}
	for i, t := range r.tasks {
		if err := t.adopt(ctx, teaching[i], r.Threads); err != nil {
			return err
		}
	}
	r.mapped = true
	r.moved("the earlier result")
	return nil
}

// teachNothing gives the map of a class with no two concepts.
func (r *run) teachNothing() {
	for _, t := range r.tasks {
		t.best = make([][]int32, t.Concepts())
	}
	r.mapped = true
}

func (r *run) outcome() (*Outcome, error) {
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
