package portfolio

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine/bound"
	"github.com/nonclash/nonclash/internal/engine/teachset"
	"github.com/nonclash/nonclash/proof"
)

// Before there is a map, hard nested bounds must not hold it up. So the budget of one bound starts at
// some 30 ms and halves whenever it runs out, which keeps their sum near twice the first.
const (
	firstNestedBudget work.Units = 1 << 25
	leastNestedBudget work.Units = 1 << 17
	// After so many have run out the budget has long been the least, and the rest wait for the rounds.
	maxUnsettled = 12
	// nestedGrowth multiplies the budget of each retry. A retry starts afresh, so with a factor
	// of four the failed ones together cost a third of the last.
	nestedGrowth = 4
)

// nestedBounds holds the concepts of a part whose nested bound is still to be found, and the budget
// for it.
type nestedBounds struct {
	search    *teachset.Search // nil until it is needed
	budget    work.Units
	unsettled []int32
	saved     work.Units // towards the next retry
}

// try returns a certificate that concept c needs more than k examples, or nil. If the budget runs
// out, it keeps c for a retry.
func (n *nestedBounds) try(ctx context.Context, part *space.Part, c int32, guess []int32, k int) *proof.Certificate {
	if len(n.unsettled) >= maxUnsettled {
		n.unsettled = append(n.unsettled, c)
		return nil
	}
	if slices.Contains(n.unsettled, c) {
		return nil
	}
	if n.search == nil {
		n.search = teachset.NewSearch(part.Space)
	}
	cert, open := bound.Nested(ctx, part, n.search, c, guess, k, n.budget)
	if open {
		n.unsettled = append(n.unsettled, c)
		n.budget = max(n.budget/2, leastNestedBudget)
	}
	return cert
}

// release frees the search, since a class may have very many parts.
func (n *nestedBounds) release() { n.search = nil }

// retryIsDue reports whether a concept is waiting, and enough work has been saved for it.
func (n *nestedBounds) retryIsDue() bool { return len(n.unsettled) > 0 && n.saved >= n.budget }

// retry is try, with more work, for the concept that has waited longest.
func (n *nestedBounds) retry(ctx context.Context, part *space.Part, k int) *proof.Certificate {
	c := n.unsettled[0]
	n.unsettled = n.unsettled[1:]
	search := teachset.NewSearch(part.Space)
	cert, open := bound.Nested(ctx, part, search, c, nil, k, nestedGrowth*n.budget)
	n.saved = max(n.saved-search.Work(), 0)
	if open {
		n.unsettled = append(n.unsettled, c)
		n.budget *= nestedGrowth
	}
	return cert
}
