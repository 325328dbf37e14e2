// Package bound finds lower bounds on the dimension of a part. Each comes as a certificate, which
// docs/certificates.md explains.
//
// Nested looks at one concept and those inside it, Matching counts teaching sets, and Counting
// weighs groups of concepts by a linear program.
package bound

import (
	"context"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine/hitting"
	"github.com/nonclash/nonclash/internal/engine/teachset"
	"github.com/nonclash/nonclash/proof"
)

// The effort of one attempt at a number of examples. These were chosen by trial.
const (
	// An attempt gets one part in so many of the budget, going down or up.
	descendingShare = 2
	ascendingShare  = 8
	// It gets baseRounds of finding new rivals, and one more for each roundWork of the budget.
	baseRounds                = 50
	roundWork      work.Units = 1 << 16
	maxExtraRounds            = 1 << 20
	// Each round gets baseSwaps of local search, and more for each example up to a limit.
	baseSwaps       = 30
	swapsPerExample = 4
	maxExtraSwaps   = 50 * swapsPerExample
	// Going up, the stride doubles after a proof, and is divided by this after a failure.
	strideShrink = 4
)

// Nested asks how many examples it takes to tell concept c from the concepts inside it, starting
// from the guess. If it proves that k are too few, it returns the best certificate that it finds
// within about the budget. It reports whether more work could prove more. A search that has
// found c hard goes on where it stopped.
func Nested(
	ctx context.Context, part *space.Part, search *teachset.Search, c int32, guess []int32, k int, budget work.Units,
) (cert *proof.Certificate, open bool) {
	if !search.IsHardAt(c) {
		if geometry, ok := part.Space.(space.Geometry); ok && guess == nil {
			guess = geometry.Spread(c, nil, k)
		}
		search.Start(ctx, c, nil, guess)
	}
	n := nestedBound{part: part, search: search, concept: c, budget: budget, lower: k}
	n.descend(ctx)
	n.ascend(ctx)
	return n.cert, n.isOpen()
}

// A nestedBound is the state of one call of Nested.
type nestedBound struct {
	part    *space.Part
	search  *teachset.Search
	concept int32
	budget  work.Units

	lower int                // the bound to beat: the caller's, or else that of cert
	cert  *proof.Certificate // nil until there is a better one than the caller's
}

// upper returns the fewest examples that are known to be enough.
func (n *nestedBound) upper() int { return len(n.search.Best) }

func (n *nestedBound) isOpen() bool { return n.lower < n.upper() }

// descend seeks ever fewer examples. That needs one proof at its end, where going up needs one for
// every size on the way.
func (n *nestedBound) descend(ctx context.Context) {
	end := n.search.Work() + n.budget
	for n.isOpen() {
		verdict := n.attempt(ctx, n.upper()-1, n.budget/descendingShare)
		if verdict != hitting.Found || n.search.Work() > end {
			return
		}
	}
}

// ascend proves what is easy, where descending was too hard.
func (n *nestedBound) ascend(ctx context.Context) {
	end := n.search.Work() + n.budget
	stride := 1
	for stride > 0 && n.isOpen() && n.search.Work() < end {
		k := min(max(n.lower+stride, n.search.EasyBound()), n.upper()) - 1
		verdict := n.attempt(ctx, k, n.budget/ascendingShare)
		if verdict == hitting.Impossible {
			stride *= 2
		} else {
			stride /= strideShrink
		}
	}
}

// attempt tries to do with k examples, and raises the bound if that is impossible.
func (n *nestedBound) attempt(ctx context.Context, k int, allowed work.Units) hitting.Verdict {
	verdict := n.search.Reach(ctx, k, teachset.Effort{
		Rounds: baseRounds + int(min(n.budget/roundWork, maxExtraRounds)),
		Swaps:  baseSwaps + min(swapsPerExample*k, maxExtraSwaps),
		Work:   max(allowed, 1), // with 0 it would prove nothing
	})
	if verdict == hitting.Impossible {
		n.lower = k + 1
		n.cert = n.certificate()
	}
	return verdict
}

// certificate takes over the search's cases, and renumbers them for the concepts and examples that
// it lists.
func (n *nestedBound) certificate() *proof.Certificate {
	found := n.search.Proof
	n.search.Proof = nil
	rivals := n.search.Rivals
	if found.Sets == nil {
		for set := range int32(len(rivals)) {
			found.Sets = append(found.Sets, set)
		}
	}
	cert := &proof.Certificate{Kind: proof.Nested, Bound: n.lower, Concepts: []concept.Name{n.part.Name(n.concept)}}
	for _, set := range found.WriteInto(cert, n.part.Example) {
		cert.Concepts = append(cert.Concepts, n.part.Name(rivals[set]))
	}
	return cert
}
