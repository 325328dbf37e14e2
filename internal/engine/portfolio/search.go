package portfolio

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/base/parallel"
	"github.com/nonclash/nonclash/internal/engine/local"
	"github.com/nonclash/nonclash/proof"
)

// An entry is one method's turn in a round. It touches only that method's state.
type entry func(context.Context) finding

// A finding is what a turn has brought: a map with no clash, a certificate, or neither.
type finding struct {
	teaching [][]int32
	method   string // that found the map
	cert     *proof.Certificate
}

// search closes the gap in rounds. Within a round the methods run side by side; what they find
// is taken in a fixed order afterwards, so the outcome does not depend on which is faster.
func (r *run) search(ctx context.Context) error {
	closed := func(t *task) bool { return t.upper <= r.target() }
	open := slices.DeleteFunc(slices.Clone(r.tasks), closed)
	if len(open) > 0 {
		r.enter("searching")
	}
	for ; len(open) > 0; open = slices.DeleteFunc(open, closed) {
		for _, t := range open {
			if !closed(t) {
				if err := r.round(ctx, t); err != nil || r.refuted() {
					return err
				}
			}
			if closed(t) {
				t.contest = nil
			}
		}
	}
	return nil
}

func (r *run) round(ctx context.Context, t *task) error {
	if t.contest == nil {
		t.contest = &contest{task: t, seed: r.Seed, threads: r.Threads, minimising: r.K == nil}
	}
	entries := t.contest.schedule(r.target())
	findings := make([]finding, len(entries))
	err := parallel.For(ctx, r.Threads, len(entries), 1, func(_, i, _ int) { findings[i] = entries[i](ctx) })
	if err != nil {
		return err
	}
	r.work += t.contest.work
	for _, f := range findings {
		if f.teaching != nil && local.Dimension(f.teaching) < t.upper {
			if err := t.adopt(ctx, f.teaching, r.Threads); err != nil {
				return err
			}
			r.moved(f.method)
		}
		r.raise(f.cert)
	}
	return r.confirm(ctx)
}
