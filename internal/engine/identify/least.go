package identify

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/engine/hitting"
)

// A least is the search for a least hitting set, of sets that are written down as they are missed.
type least struct {
	problem *hitting.Problem
	// writeDownMissed adds to the problem some sets that the elements miss, and reports whether there are any.
	writeDownMissed func(elements []int32) bool

	best  []int32        // meets every set
	lower int            // so many are needed
	proof *hitting.Proof // of that, or nil for 0
	// shrinksFirst asks for local search even before branch and bound has failed.
	shrinksFirst bool
}

// firstBudget, some milliseconds, settles nearly every row of a real table.
const firstBudget work.Units = 1 << 22

// grown returns the next budget. With a factor of four, the attempts that failed together cost a third of the last.
func grown(budget work.Units) work.Units {
	const growth = 4
	return growth * min(budget, work.Unlimited/growth)
}

// swapsPerElement gives local search a few exchanges for each element, as for a nested bound.
const swapsPerElement = 4

func (l *least) isOpen() bool { return l.lower < len(l.best) }

// improve works until the bounds meet, or for about the budget. Going down needs one proof at its end. If that is
// too hard, it proves what is easy.
func (l *least) improve(ctx context.Context, budget work.Units) {
	const ascendingShare = 4
	end := l.problem.Work + budget
	for l.isOpen() {
		if l.attempt(ctx, len(l.best)-1, end) == hitting.GaveUp {
			break
		}
	}
	end = l.problem.Work + budget/ascendingShare
	for l.lower+1 < len(l.best) {
		k := min(max(l.lower+1, l.problem.EasyBound()), len(l.best)-1) - 1
		if l.attempt(ctx, k, end) == hitting.GaveUp {
			return
		}
	}
}

// attempt tries to do with k elements until the problem's work reaches end, and records what it learns.
func (l *least) attempt(ctx context.Context, k int, end work.Units) hitting.Verdict {
	trial := slices.Clone(l.best)
	for l.problem.Work < end && ctx.Err() == nil {
		var verdict hitting.Verdict
		verdict, trial = l.meetWrittenDown(ctx, trial, k, end)
		if verdict != hitting.Found {
			return verdict
		}
		if !l.writeDownMissed(trial) && ctx.Err() == nil {
			l.best = trial
			return hitting.Found
		}
	}
	return hitting.GaveUp
}

func (l *least) meetWrittenDown(ctx context.Context, trial []int32, k int, end work.Units) (hitting.Verdict, []int32) {
	p := l.problem
	if k > 0 && len(trial) > 0 && (l.shrinksFirst || p.IsHard()) {
		if shrunk, ok := p.Shrink(ctx, trial, k, swapsPerElement*k); ok {
			return hitting.Found, shrunk
		}
	}
	verdict, chosen, found := p.Prove(ctx, k, end-p.Work)
	if verdict == hitting.Impossible {
		l.lower, l.proof = k+1, found
	}
	return verdict, chosen
}
