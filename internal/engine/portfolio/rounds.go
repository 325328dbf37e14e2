package portfolio

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/base/memory"
	"github.com/nonclash/nonclash/internal/base/parallel"
	"github.com/nonclash/nonclash/internal/engine/local"
	"github.com/nonclash/nonclash/proof"
)

// A turn is one method's share of a round. It touches only that method's state.
type turn func(context.Context) finding

// A finding is what a turn has brought: a map with no clash, a certificate, or neither.
type finding struct {
	teaching [][]int32
	method   string // that found the map
	cert     *proof.Certificate
}

// search closes the gap. If memory runs short, it sheds some (shed.go) and goes on.
func (r *run) search(ctx context.Context) error {
	if len(r.openTasks()) == 0 {
		return nil
	}
	r.enter("searching")
	defer func() {
		for _, t := range r.tasks {
			t.dropSchedule()
		}
	}()
	return memory.Shedding(ctx, r.rounds, r.shed)
}

// rounds lets the open parts take a round each in turn, since a bound that one of them proves may
// close the others.
func (r *run) rounds(ctx context.Context) error {
	err := r.confirm(ctx) // in case that was interrupted
	if err != nil || r.refuted() {
		return err
	}
	for open := r.openTasks(); len(open) > 0; open = slices.DeleteFunc(open, r.isClosed) {
		for _, t := range open {
			if !r.isClosed(t) {
				err = r.round(ctx, t)
			}
			if err != nil || r.refuted() {
				return err
			}
			if r.isClosed(t) {
				t.dropSchedule()
			} else if r.exceedsLimit(t) {
				t.schedule.shed()
			}
		}
	}
	return nil
}

func (r *run) openTasks() []*task { return slices.DeleteFunc(slices.Clone(r.tasks), r.isClosed) }

// dropSchedule frees the methods.
func (t *task) dropSchedule() {
	if t.schedule != nil {
		t.schedule.dropHelpers()
		t.schedule = nil
	}
}

func (r *run) isClosed(t *task) bool { return t.upper <= r.target() }

// round runs the turns side by side. What they find is taken in a fixed order afterwards, so the
// outcome does not depend on which is faster.
func (r *run) round(ctx context.Context, t *task) error {
	if t.greedy != nil {
		return r.advanceSlowPart(ctx, t)
	}
	if t.schedule == nil {
		t.schedule = newSchedule(t, r.index, r.Options)
	}
	turns := t.schedule.nextRound(r.target())
	findings := make([]finding, len(turns))
	err := parallel.For(ctx, r.Threads, len(turns), 1, func(_, i, _ int) { findings[i] = turns[i](ctx) })
	if err != nil {
		return err
	}
	r.work += t.schedule.budget
	for _, f := range findings {
		if err := r.take(ctx, t, f); err != nil {
			return err
		}
	}
	return r.confirm(ctx)
}

func (r *run) take(ctx context.Context, t *task, f finding) error {
	if f.teaching != nil && local.Dimension(f.teaching) < t.upper {
		if err := t.adopt(ctx, f.teaching, r.Threads); err != nil {
			return err
		}
		r.moved(f.method)
	}
	r.raise(f.cert)
	return nil
}
