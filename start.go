package nonclash

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/check/verify"
	"github.com/nonclash/nonclash/internal/engine"
	"github.com/nonclash/nonclash/proof"
)

// checkStart verifies the start, and returns what of it holds for the signs of this solve. It
// returns nil if there is no start.
func (o Options) checkStart(ctx context.Context, class *concept.Class) (*engine.Outcome, error) {
	if o.Start == nil {
		return nil, nil
	}
	claim := o.Start.claim()
	if _, err := o.Start.verify(ctx, class, claim, VerifyOptions{o.Threads, o.MemoryLimit}); err != nil {
		return nil, err
	}
	start := engine.Unsolved(class)
	if claim.Map != nil && (o.Signed || isPositive(claim.Map)) {
		start.SetMap(claim.Map)
		start.Groups = claim.Symmetry
	}
	cert, err := certificateFor(ctx, class, claim, o.Signed)
	if err != nil {
		return nil, err
	}
	if cert != nil {
		start.Lower, start.Certificate = cert.Bound, cert
	}
	if o.Progress != nil {
		o.Progress(Progress{Phase: "starting", Lower: start.Lower, Upper: start.Upper, Cause: "the earlier result"})
	}
	return start, nil
}

func isPositive(m concept.Map) bool {
	return !slices.ContainsFunc(m, func(lesson concept.Lesson) bool { return len(lesson.Negative) > 0 })
}

// certificateFor returns the certificate of a verified claim if it proves its bound for the given
// signs, and otherwise nil. Every signed bound is a positive one too, but its argument may not be.
func certificateFor(
	ctx context.Context, class *concept.Class, claim *verify.Claim, signed bool,
) (*proof.Certificate, error) {
	if !claim.HasCertificate() {
		return nil, nil
	}
	if claim.Signed != signed && proof.Check(ctx, class, signed, claim.Certificate) != nil {
		return nil, ctx.Err()
	}
	return claim.Certificate, nil
}
