package portfolio

import (
	"context"

	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/engine/bound"
	"github.com/nonclash/nonclash/internal/engine/local"
	"github.com/nonclash/nonclash/proof"
)

// largestTried is how many concepts of each part are tried for the nested bound at the start. The
// number matters little: any other concept that would raise the bound resists the greedy pass.
const largestTried = 24

// bound finds the cheap lower bounds.
func (r *run) bound(ctx context.Context) error {
	r.enter("bounding")
	r.raise(r.twoConcepts())
	if err := r.confirm(ctx); err != nil {
		return err
	}
	for _, t := range r.tasks {
		r.raiseByLargestConcepts(ctx, t)
	}
	for _, t := range r.tasks {
		r.raiseByMatching(ctx, t)
	}
	return ctx.Err()
}

// twoConcepts returns the certificate that two concepts need an example.
func (r *run) twoConcepts() *proof.Certificate {
	cert := &proof.Certificate{Kind: proof.Trivial, Bound: 1}
	for _, t := range r.tasks {
		for c := int32(0); int(c) < t.Concepts() && len(cert.Concepts) < 2; c++ {
			cert.Concepts = append(cert.Concepts, t.Name(c))
		}
	}
	return cert
}

func (r *run) raiseByLargestConcepts(ctx context.Context, t *task) {
	smallest := max(0, t.Concepts()-largestTried)
	for c := t.Concepts() - 1; c >= smallest && ctx.Err() == nil; c-- {
		r.raiseByNesting(ctx, t, int32(c), nil)
	}
	t.nested.release()
}

// raiseByNesting raises the lower bound to what concept c needs against the concepts inside it.
func (r *run) raiseByNesting(ctx context.Context, t *task, c int32, guess []int32) {
	// With both signs no concept lies inside another.
	if r.Signed || r.refuted() || t.Size(c) <= r.target() {
		return
	}
	r.raise(t.nested.try(ctx, t.Part, c, guess, r.target()))
}

func (r *run) raiseByMatching(ctx context.Context, t *task) {
	for !r.refuted() {
		cert := bound.Matching(ctx, t.Part, r.target())
		if cert == nil {
			return
		}
		r.raise(cert)
	}
}

// greedyBudget, about a second, is how long a greedy pass may be held up before there must be a map.
// From then on it takes turns of that length with the nested bounds.
const greedyBudget work.Units = 1 << 30

// construct gives every part a first map. An open part that has one from the start gets the greedy
// pass too, since that finds the concepts worth a nested bound.
func (r *run) construct(ctx context.Context) error {
	r.enter("building a map")
	for _, t := range r.tasks {
		if t.best != nil && r.isClosed(t) {
			continue
		}
		t.greedy = &local.Greedy{Threads: r.Threads, Known: t.nested.best}
		t.greedy.Start(t.Space)
		if err := r.continueGreedily(ctx, t); err != nil || r.refuted() {
			return err
		}
		if t.best == nil {
			if err := r.finishHastily(ctx, t); err != nil {
				return err
			}
		}
	}
	r.mapped = true
	r.moved(greedyCause)
	return nil
}

const greedyCause = "greedy construction"

// continueGreedily gives the greedy pass a turn, and takes its map if it ends with a better one. Each
// concept that resists it is tried for the nested bound, and the turn stops early if that refutes K.
func (r *run) continueGreedily(ctx context.Context, t *task) error {
	turnCtx, stop := context.WithCancel(ctx)
	defer stop()
	defer t.nested.release()
	t.greedy.K, t.greedy.Enough = r.lower(), r.target()
	t.greedy.Resists = func(c int32, examples []int32) int {
		guess := examples[:min(len(examples), r.target())]
		r.raiseByNesting(turnCtx, t, c, guess)
		if r.refuted() {
			stop()
		}
		return r.lower()
	}
	teaching, err := t.greedy.Continue(turnCtx, greedyBudget)
	t.greedyAim = r.target()
	if r.refuted() {
		return nil
	}
	if teaching == nil {
		return err
	}
	t.greedy = nil
	t.takeNestedSets(ctx, teaching, r.Threads)
	if t.best != nil && t.upper <= local.Dimension(teaching) {
		return nil
	}
	if err := t.adopt(ctx, teaching, r.Threads); err != nil {
		return err
	}
	if r.mapped {
		r.moved(greedyCause)
	}
	return nil
}

func (r *run) finishHastily(ctx context.Context, t *task) error {
	teaching, err := t.greedy.FinishHastily(ctx)
	if err != nil {
		return err
	}
	return t.adopt(ctx, teaching, r.Threads)
}

// advanceSlowPart stands for a round while the greedy pass of a part is unfinished. The hasty map is too
// poor a start for local search, so the pass takes turns only with the nested bounds.
func (r *run) advanceSlowPart(ctx context.Context, t *task) error {
	t.nested.saved += greedyBudget / nestedShare
	for t.nested.retryIsDue() && !r.refuted() && ctx.Err() == nil {
		r.raise(t.nested.retry(ctx, t.Part, r.target()))
	}
	if err := r.confirm(ctx); err != nil || r.refuted() || r.isClosed(t) {
		return err
	}
	if err := r.continueGreedily(ctx, t); err != nil {
		return err
	}
	return r.confirm(ctx)
}
