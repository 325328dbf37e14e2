package nonclash

import (
	"context"
	"errors"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine/kernel"
	"github.com/nonclash/nonclash/internal/engine/trim"
)

// A Trim says when Solve shortens its map: it drops every example that is not needed, and if the
// work allows seeks smaller teaching sets. The dimension never rises.
type Trim string

// The settings of Trim.
const (
	// TrimAuto trims where that adds under a millisecond, or a few percent, to the solve.
	TrimAuto Trim = "auto"
	// TrimAlways trims at any cost, unless the context ends first.
	TrimAlways Trim = "always"
	// TrimNever keeps the map as it was found.
	TrimNever Trim = "never"
)

func (t Trim) known() bool { return t == "" || t == TrimAuto || t == TrimAlways || t == TrimNever }

// Budgets count work, at about a unit a nanosecond, so that a result does not depend on the clock.
const (
	freeTrimWork  = 600_000
	trimShare     = 32          // of the solver's work
	graceTrimWork = 150_000_000 // after the context has ended
)

// trim shortens the outcome's map, if the options and the time left allow.
func (o Options) trim(ctx context.Context, class *concept.Class, outcome *kernel.Outcome) (err error) {
	// A lifted map is checked by its symmetry, which trimming block by block would break. The
	// kernel has dropped its needless examples.
	if outcome.Map == nil || outcome.Groups != nil || o.Trim == TrimNever {
		return nil
	}
	budget := freeTrimWork + outcome.Work/trimShare
	if o.Trim == TrimAlways {
		budget = trim.Unlimited
		if o.Progress != nil {
			o.Progress(Progress{Phase: "trimming the map", Lower: outcome.Lower, Upper: outcome.Map.Dimension()})
		}
	}
	if ctx.Err() != nil {
		ctx, budget = context.WithoutCancel(ctx), min(budget, graceTrimWork)
	}
	index := outcome.Index
	if o.Method == MethodBrute {
		index, err = space.Build(ctx, class, space.Options{Signed: o.Signed, Threads: 1})
	}
	trimmed := outcome.Map
	if index != nil && err == nil {
		trimmed, err = trim.Map(ctx, index, outcome.Map, budget)
	}
	if err == nil {
		outcome.Map = trimmed
	} else if !errors.Is(err, ctx.Err()) {
		return err
	}
	return nil
}
