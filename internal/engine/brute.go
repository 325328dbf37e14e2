package engine

import (
	"context"
	"errors"
	"fmt"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/check/verify"
	"github.com/nonclash/nonclash/internal/engine/portfolio"
	"github.com/nonclash/nonclash/internal/engine/reference/brute"
	"github.com/nonclash/nonclash/proof"
)

// solveByBruteForce takes the map and the value from brute force. Exhaustion leaves no proof,
// so the certificate comes from the portfolio, which must agree.
func (o Options) solveByBruteForce(ctx context.Context, class *concept.Class) (*portfolio.Outcome, error) {
	o.report(Progress{Phase: "trying every map", Upper: class.Elements()})
	outcome := &portfolio.Outcome{Upper: class.Elements(), Certificate: &proof.Certificate{Kind: proof.Trivial}}
	m, refuted, err := o.tryEveryMap(ctx, class)
	if err == nil && m != nil {
		limits := verify.Options{Threads: o.Threads, MemoryLimit: o.MemoryLimit}
		err = verify.CheckMap(ctx, class, &verify.Claim{Signed: o.Signed, Map: m}, limits)
	}
	switch {
	case errors.Is(err, brute.ErrTooLarge):
		return nil, fmt.Errorf("%w; the method %q has no such limit", err, Auto)
	case err != nil && ctx.Err() != nil:
		return outcome, nil
	case err != nil:
		return nil, err
	}
	if m != nil {
		outcome.Map, outcome.Upper = m, m.Dimension()
	}
	outcome.Concepts = len(m)
	if refuted < 0 {
		return outcome, nil
	}

	o.K = &refuted
	proved, err := portfolio.Solve(ctx, class, o.forPortfolio())
	if err != nil {
		return nil, err
	}
	foundSmaller := proved.Map != nil && proved.Upper <= refuted
	if foundSmaller || proved.Lower > outcome.Upper {
		return nil, fmt.Errorf("internal error, please report it: brute force and the search disagree about k = %d",
			refuted)
	}
	outcome.Lower, outcome.Certificate = proved.Lower, proved.Certificate
	outcome.Concepts = max(outcome.Concepts, proved.Concepts)
	return outcome, nil
}

// tryEveryMap returns a map, if there is one, and the largest k shown to have none, or -1.
func (o Options) tryEveryMap(ctx context.Context, class *concept.Class) (m concept.Map, refuted int, err error) {
	if o.K == nil {
		m, err = brute.Solve(ctx, class, o.Signed)
		return m, m.Dimension() - 1, err
	}
	m, err = brute.Decide(ctx, class, o.Signed, *o.K)
	if m == nil {
		return nil, *o.K, err
	}
	return m, -1, err
}
