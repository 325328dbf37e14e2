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
	// In a large part it starts at so much for each concept, about what listing them took.
	nestedBudgetPerConcept work.Units = 512
	// After so many have run out the budget has long been the least, and the rest wait for the rounds.
	maxUnsettled = 12
	// nestedGrowth multiplies the budget of each retry that starts afresh. With a factor of four the
	// failed ones together cost a third of the last.
	nestedGrowth = 4
	// So many hard searches are kept, to go on where they stopped. Each may hold a large proof.
	maxKeptSearches = 2
	// Their budget grows only up to a tenth of a second, so that what they find is soon put to use.
	longestResumedBudget = longestBudget
)

// nestedBounds holds the concepts of a part whose nested bound is still to be found, and the budget
// for it.
type nestedBounds struct {
	search    *teachset.Search // nil until it is needed
	budget    work.Units
	unsettled []int32
	saved     work.Units // towards the next retry

	kept map[int32]*teachset.Search // for some of the unsettled
	// best holds, for each concept that was hard, the fewest examples found against those inside it.
	best map[int32][]int32
}

func newNestedBounds(concepts int) nestedBounds {
	return nestedBounds{budget: max(firstNestedBudget, nestedBudgetPerConcept*work.Units(concepts))}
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
	if isKept := n.takeStock(c, n.search, open); isKept {
		n.search = nil
	}
	if open {
		n.budget = max(n.budget/2, leastNestedBudget)
	}
	return cert
}

// takeStock notes what a search on c has come to, and reports whether it keeps the search.
func (n *nestedBounds) takeStock(c int32, search *teachset.Search, open bool) (isKept bool) {
	if open {
		n.unsettled = append(n.unsettled, c)
	}
	delete(n.kept, c)
	if !search.IsHardAt(c) {
		return false
	}
	if n.best == nil {
		n.best, n.kept = map[int32][]int32{}, map[int32]*teachset.Search{}
	}
	if known, isKnown := n.best[c]; !isKnown || len(search.Best) < len(known) {
		n.best[c] = slices.Clone(search.Best)
	}
	if open && len(n.kept) < maxKeptSearches {
		n.kept[c] = search
	}
	return n.kept[c] != nil
}

// release frees the search, since a class may have very many parts.
func (n *nestedBounds) release() { n.search = nil }

// shed also frees those that were kept.
func (n *nestedBounds) shed() {
	n.release()
	clear(n.kept)
}

func (n *nestedBounds) bytes() (bytes int64) {
	for _, search := range n.kept {
		bytes += search.Bytes()
	}
	return bytes
}

// standInTheWayOf reports whether no map of dimension k can be found before some nested search gains.
func (n *nestedBounds) standInTheWayOf(k int) bool {
	return slices.ContainsFunc(n.unsettled, func(c int32) bool { return len(n.best[c]) > k })
}

// retryIsDue reports whether a concept is waiting, and enough work has been saved for it.
func (n *nestedBounds) retryIsDue() bool { return len(n.unsettled) > 0 && n.saved >= n.budget }

// retry is try, with more work, for the concept that has waited longest.
func (n *nestedBounds) retry(ctx context.Context, part *space.Part, k int) *proof.Certificate {
	c := n.unsettled[0]
	n.unsettled = n.unsettled[1:]
	search, isResumed := n.kept[c]
	if !isResumed {
		search = teachset.NewSearch(part.Space)
	}
	before := search.Work()
	cert, open := bound.Nested(ctx, part, search, c, n.best[c], k, nestedGrowth*n.budget)
	n.saved = max(n.saved-(search.Work()-before), 0)
	isKept := n.takeStock(c, search, open)
	switch {
	case open && isKept:
		n.budget = max(n.budget, min(2*n.budget, longestResumedBudget/nestedGrowth))
	case open:
		n.budget *= nestedGrowth
	}
	return cert
}
