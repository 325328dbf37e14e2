package portfolio

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine/local"
	"github.com/nonclash/nonclash/proof"
)

// A run holds the bounds of one solve. The dimension is the largest of the parts' dimensions, so
// the parts share the lower bound, and a part whose map is within it needs no more work.
type run struct {
	Options
	class *concept.Class
	index *space.Index
	tasks []*task

	cert    *proof.Certificate // checked
	pending *proof.Certificate // better than cert, and not checked yet
	mapped  bool               // every task has a map
	work    work.Units

	phase, cause string
}

// A task is the work on one part.
type task struct {
	*space.Part
	best  [][]int32 // checked
	upper int

	greedy    *local.Greedy // nil unless its pass is under way
	greedyAim int           // of that pass
	nested    nestedBounds
	schedule  *schedule // nil outside the rounds
}

func newTask(part *space.Part) *task {
	return &task{Part: part, nested: newNestedBounds(part.Concepts())}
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

// refuted reports whether the question was to decide K, and the answer is no.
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

// confirm checks the pending certificate.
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

// recheckShare: once more than one concept in so many has changed, the whole map is checked. A changed
// concept is checked against all others and not only the earlier ones, which takes far longer.
const recheckShare = 16

// adopt checks a map and makes it the task's best. The task keeps the slices.
func (t *task) adopt(ctx context.Context, teaching [][]int32, threads int) error {
	var changed []int32
	for c := range int32(len(teaching)) {
		// Parts share no element, so one example keeps concepts of different parts from clashing.
		if len(teaching[c]) == 0 && t.Size(c) > 0 {
			teaching[c] = t.Pad(c, nil, 1)
		}
		if t.best != nil && !slices.Equal(teaching[c], t.best[c]) {
			changed = append(changed, c)
		}
	}
	if len(changed) > len(teaching)/recheckShare {
		changed = nil
	}
	if err := t.Check(ctx, teaching, changed, threads); err != nil {
		return internalError(ctx, "map", err)
	}
	t.best, t.upper = teaching, local.Dimension(teaching)
	return nil
}

// takeNestedSets changes a map with no clash. Wherever a nested search has found fewer examples, and they
// make no clash either, it takes those. It reports whether there were any.
func (t *task) takeNestedSets(ctx context.Context, teaching [][]int32, threads int) (changed bool) {
	for _, c := range slices.Sorted(maps.Keys(t.nested.best)) {
		present := teaching[c]
		if len(present) <= len(t.nested.best[c]) {
			continue
		}
		teaching[c] = t.nested.best[c]
		if t.Check(ctx, teaching, []int32{c}, threads) == nil {
			changed = true
		} else {
			teaching[c] = present
		}
	}
	return changed
}

// internalError explains a failed check of the solver's own work, unless it was only cut short.
func internalError(ctx context.Context, what string, err error) error {
	if errors.Is(err, ctx.Err()) {
		return err
	}
	return fmt.Errorf("internal error: the solver's %s fails its check: %w", what, err)
}

// enter reports a new phase.
func (r *run) enter(phase string) {
	r.phase = phase
	r.report()
}

// moved reports that a bound has moved.
func (r *run) moved(cause string) {
	r.cause = cause
	r.report()
}

func (r *run) report() {
	if r.Progress != nil {
		r.Progress(Progress{Phase: r.phase, Lower: r.lower(), Upper: r.upper(), Cause: r.cause})
	}
}
