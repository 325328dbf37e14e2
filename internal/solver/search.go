package solver

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/bound"
	"github.com/nonclash/nonclash/internal/improve"
	"github.com/nonclash/nonclash/internal/parallel"
	"github.com/nonclash/nonclash/internal/tutor"
	"github.com/nonclash/nonclash/proof"
)

// The work of a round grows by half while nothing moves. A unit is about a nanosecond.
const firstRound, longestRound = 300_000, 200_000_000

// A contest is the methods at work on one part, for one target.
type contest struct {
	k      int
	rounds int
	work   int64

	bold     *improve.Repair // seeks a map of dimension k
	cautious *improve.Repair // seeks a map one better than the best, if that is above k
}

// An entry is one method's turn in a round. It touches only its own state.
type entry func() finding

// A finding is a better map, a better certificate, or neither.
type finding struct {
	teaching [][]int32
	method   string
	cert     *proof.Certificate
}

// search closes the gap in rounds. Within a round the methods run side by side; what they find
// is taken in a fixed order afterwards, so the outcome does not depend on which is faster.
func (r *run) search(ctx context.Context) error {
	open := slices.Clone(r.tasks)
	for first := true; ; first = false {
		open = slices.DeleteFunc(open, func(t *task) bool {
			if t.upper <= r.target() {
				t.contest = nil
			}
			return t.upper <= r.target()
		})
		if len(open) == 0 {
			return nil
		}
		if first {
			r.enter("searching")
		}
		for _, t := range open {
			if t.upper <= r.target() {
				continue
			}
			if err := r.round(ctx, t); err != nil || r.refuted() {
				return err
			}
		}
	}
}

func (r *run) round(ctx context.Context, t *task) error {
	entries := r.schedule(ctx, t)
	findings := make([]finding, len(entries))
	if err := parallel.For(ctx, r.Threads, len(entries), 1, func(_, i, _ int) { findings[i] = entries[i]() }); err != nil {
		return err
	}
	c := t.contest
	r.work += c.work
	c.rounds++
	grown := min(c.work*3/2, longestRound)
	for _, f := range findings {
		if f.teaching != nil && dimension(f.teaching) < t.upper {
			if err := t.adopt(ctx, f.teaching, r.Threads); err != nil {
				return err
			}
			c.cautious, grown = nil, c.work
			r.moved(f.method)
		}
		r.raise(f.cert)
	}
	c.work = grown
	return r.confirm(ctx)
}

func dimension(teaching [][]int32) int {
	most := 0
	for _, examples := range teaching {
		most = max(most, len(examples))
	}
	return most
}

// schedule lists the entries of the next round, longest first.
func (r *run) schedule(ctx context.Context, t *task) []entry {
	k := r.target()
	if t.contest == nil || t.contest.k != k {
		t.contest = &contest{k: k, work: firstRound + 100*int64(t.Concepts())}
	}
	c := t.contest
	repair := func(walker **improve.Repair, k int, work int64) entry {
		return func() finding {
			if *walker == nil {
				*walker = improve.NewRepair(t.Space, t.best, k, r.Seed)
			}
			if !(*walker).Run(ctx, work) {
				return finding{}
			}
			return finding{teaching: (*walker).Teaching, method: "local search"}
		}
	}
	entries := []entry{repair(&c.bold, k, c.work)}
	if c.rounds == 0 {
		return entries // mostly enough, and it finds the clashes that the others start from
	}
	if r.K == nil && t.upper-1 > k {
		entries = append(entries, repair(&c.cautious, t.upper-1, c.work/2))
	}
	if len(t.unsettled) > 0 && c.rounds%4 == 0 {
		entries = append(entries, func() finding { return t.settleNested(ctx, k) })
	}
	return entries
}

// settleNested tries the nested bound again, with more work, on a concept where that ran out.
func (t *task) settleNested(ctx context.Context, k int) finding {
	c := t.unsettled[0]
	t.nestedWork = min(t.nestedWork*2, 1<<40)
	cert, open := bound.Nested(ctx, t.Part, tutor.New(t.Space), c, nil, k, t.nestedWork)
	if t.unsettled = t.unsettled[1:]; open && t.nestedWork < 1<<31 {
		t.unsettled = append(t.unsettled, c)
	}
	return finding{cert: cert}
}
