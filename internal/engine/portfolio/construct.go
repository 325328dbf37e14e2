package portfolio

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine/bound"
	"github.com/nonclash/nonclash/internal/engine/local"
	"github.com/nonclash/nonclash/internal/engine/tutor"
	"github.com/nonclash/nonclash/proof"
)

const (
	// largest is how many concepts of each part are tried for the nested bound at the start.
	// Any other concept that would raise it shows itself by resisting the greedy pass.
	largest      = 24
	maxUnsettled = 12
	// nestedWork is the first budget for one nested bound. It halves whenever it runs out.
	nestedWork, leastNestedWork = 1 << 25, 1 << 17
)

// A task is the work on one part.
type task struct {
	*space.Part
	best  [][]int32 // checked
	upper int

	tutor      *tutor.Tutor
	nestedWork int64
	unsettled  []int32 // concepts whose nested bound ran out of work

	contest *contest
}

func newTask(part *space.Part) *task { return &task{Part: part, nestedWork: nestedWork} }

// adopt checks a map and makes it the task's best. The task keeps the slices.
func (t *task) adopt(ctx context.Context, teaching [][]int32, threads int) error {
	var changed []int32
	upper := 0
	for c, examples := range teaching {
		// Parts share no element, so this keeps concepts of different parts from clashing.
		if len(examples) == 0 && t.Size(int32(c)) > 0 {
			examples = local.Fill(nil, t.Row(int32(c), bitset.New(t.Elements())), 1)
			teaching[c] = examples
		}
		upper = max(upper, len(examples))
		if t.best != nil && !slices.Equal(examples, t.best[c]) {
			changed = append(changed, int32(c))
		}
	}
	// A changed concept is checked against all others, not only the earlier ones.
	if len(changed) > len(teaching)/16 {
		changed = nil
	}
	if err := t.Check(ctx, teaching, changed, threads); err != nil {
		return internalError(ctx, "map", err)
	}
	t.best, t.upper = teaching, upper
	return nil
}

// nested raises the lower bound to what concept c needs against the concepts inside it.
func (r *run) nested(ctx context.Context, t *task, c int32, guess []int32) {
	if r.Signed || r.refuted() || t.Size(c) <= r.target() {
		return
	}
	if len(t.unsettled) >= maxUnsettled {
		t.unsettled = append(t.unsettled, c) // the part is hard, and needs a first map more
		return
	}
	if slices.Contains(t.unsettled, c) {
		return
	}
	if t.tutor == nil {
		t.tutor = tutor.New(t.Space)
	}
	cert, open := bound.Nested(ctx, t.Part, t.tutor, c, guess, r.target(), t.nestedWork)
	r.raise(cert)
	if open {
		t.unsettled, t.nestedWork = append(t.unsettled, c), max(t.nestedWork/2, leastNestedWork)
	}
}

// bound finds the cheap lower bounds.
func (r *run) bound(ctx context.Context) error {
	r.enter("bounding")
	two := &proof.Certificate{Kind: proof.Trivial, Bound: 1}
	for _, t := range r.tasks {
		for c := int32(0); int(c) < t.Concepts() && len(two.Concepts) < 2; c++ {
			two.Concepts = append(two.Concepts, t.Name(c))
		}
	}
	r.raise(two)
	if err := r.confirm(ctx); err != nil {
		return err
	}
	for _, t := range r.tasks {
		for c := t.Concepts() - 1; c >= max(0, t.Concepts()-largest) && ctx.Err() == nil; c-- {
			r.nested(ctx, t, int32(c), nil)
		}
		t.tutor = nil
	}
	for _, t := range r.tasks {
		for !r.refuted() {
			cert := bound.Matching(ctx, t.Part, r.target())
			if cert == nil {
				break
			}
			r.raise(cert)
		}
	}
	return ctx.Err()
}

// construct gives every part a first map.
func (r *run) construct(ctx context.Context) error {
	r.enter("building a map")
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	for _, t := range r.tasks {
		greedy := local.Greedy{K: r.lower(), Enough: r.target(), Threads: r.Threads}
		greedy.Resists = func(c int32, examples []int32) int {
			if r.nested(ctx, t, c, examples[:min(len(examples), r.target())]); r.refuted() {
				stop()
			}
			return r.lower()
		}
		teaching, err := greedy.Run(ctx, t.Space)
		if r.refuted() {
			return nil
		}
		if err == nil {
			err = t.adopt(ctx, teaching, r.Threads)
		}
		if err != nil {
			return err
		}
		t.tutor = nil
	}
	r.mapped = true
	r.moved("greedy construction")
	return nil
}
