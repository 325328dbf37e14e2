// Package identify finds for each concept the fewest facts that fit it alone (alone.go), or the fewest features
// on which all concepts differ (shared.go).
//
// Both are hitting sets, with a set for each rival or for each pair. Those are too many to list, so only the ones
// that an attempt has missed are written down (least.go). What is impossible for them is impossible for all, and
// package hitting gives the proof.
package identify

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nonclash/nonclash/internal/base/grace"
	"github.com/nonclash/nonclash/internal/base/parallel"
	"github.com/nonclash/nonclash/internal/check/cells"
	"github.com/nonclash/nonclash/internal/check/identified"
)

// Options says what to find and how.
type Options struct {
	Signed, Shared bool
	Threads        int   // 0 means all cores
	MemoryLimit    int64 // in bytes; 0 means the machine's memory
	// Progress is called on the caller's goroutine when a phase starts or a bound moves.
	Progress func(phase string, lower, upper int)
}

// ErrNothingSeparates is the error for a class of two or more rows of which no two can be told apart.
var ErrNothingSeparates = errors.New("no two rows can be told apart: they are equal, or differ only where a cell is unknown")

// lastCheckTime is granted after the context has ended, to check what was found before. Without that check there
// would be no answer at all, so it is longer than that of a solve.
const lastCheckTime = 3 * time.Second

// Solve returns a claim that has passed its check. The end of the context is no error, and leaves the claim open.
func Solve(ctx context.Context, table *cells.Table, options Options) (*identified.Claim, error) {
	options.Threads = parallel.Threads(options.Threads)
	late, stop := grace.After(ctx, lastCheckTime)
	defer stop()

	claim, err := options.search(ctx, table)
	if err == nil {
		options.report("checking", claim.Lower, claim.Upper)
		err = check(late, table, claim, options)
	}
	if err != nil && (errors.Is(err, ctx.Err()) || errors.Is(err, late.Err())) {
		return Unsolved(table, options), nil
	}
	return claim, err
}

// Unsolved returns what is known of a class before any work.
func Unsolved(table *cells.Table, options Options) *identified.Claim {
	return &identified.Claim{Signed: options.Signed, IsShared: options.Shared, Upper: table.Class.Elements()}
}

func (o Options) search(ctx context.Context, table *cells.Table) (*identified.Claim, error) {
	claim := Unsolved(table, o)
	o.report("listing concepts", claim.Lower, claim.Upper)
	m, err := newMatrix(ctx, table, o.MemoryLimit)
	if err != nil {
		return nil, err
	}
	claim.Concepts = len(m.ids)
	claim.Inseparable = m.equalRows
	if o.Shared {
		err = o.separateAll(ctx, m, claim)
	} else {
		err = o.identifyEach(ctx, m, claim)
	}
	if err == nil && claim.Upper == 0 && len(claim.Inseparable) > 0 {
		return nil, ErrNothingSeparates
	}
	return claim, err
}

func check(ctx context.Context, table *cells.Table, claim *identified.Claim, options Options) error {
	upper, lower := identified.Check(ctx, table, claim, options.Threads, options.MemoryLimit)
	if err := errors.Join(upper, lower); err != nil {
		return fmt.Errorf("checking the answer: %w", err)
	}
	return nil
}

func (o Options) report(phase string, lower, upper int) {
	if o.Progress != nil {
		o.Progress(phase, lower, upper)
	}
}
