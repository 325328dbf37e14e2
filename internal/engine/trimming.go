package engine

import (
	"context"
	"errors"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine/portfolio"
	"github.com/nonclash/nonclash/internal/engine/trim"
)

// A Trim says when Solve shortens its map, under the name by which users choose it. The empty
// one is TrimAuto.
type Trim string

// The settings of Trim.
const (
	TrimAuto   Trim = "auto"
	TrimAlways Trim = "always"
	TrimNever  Trim = "never"
)

const (
	// TrimAuto may add freeTrimWork, under a millisecond, which does not show in the time of a solve.
	freeTrimWork work.Units = 600_000
	// Nor does one further part in trimShare, some 3%, of the searches' work.
	trimShare = 32
	// lateTrimWork, 0.15 s, is the most that trimming may overrun a limit.
	lateTrimWork work.Units = 150_000_000
)

// trimmed returns the map that was found, shortened if the options and the time left allow.
func (o Options) trimmed(ctx context.Context, class *concept.Class, found *portfolio.Outcome) (concept.Map, error) {
	if o.Trim == TrimNever {
		return found.Map, nil
	}
	budget := freeTrimWork + found.Work/trimShare
	if o.Trim == TrimAlways {
		budget = work.Unlimited
		o.report(Progress{Phase: "trimming the map", Lower: found.Lower, Upper: found.Upper})
	}
	if ctx.Err() != nil {
		ctx = context.WithoutCancel(ctx)
		budget = min(budget, lateTrimWork)
	}
	m, err := o.trimWithin(ctx, class, found, budget)
	if err != nil && errors.Is(err, ctx.Err()) {
		return found.Map, nil
	}
	return m, err
}

func (o Options) trimWithin(
	ctx context.Context, class *concept.Class, found *portfolio.Outcome, budget work.Units,
) (m concept.Map, err error) {
	index := found.Index
	if o.Method == Brute {
		index, err = space.Build(ctx, class, space.Options{Signed: o.Signed, Threads: 1})
		if err != nil {
			return nil, err
		}
	}
	if index == nil {
		return found.Map, nil
	}
	return trim.Map(ctx, index, found.Map, budget)
}
