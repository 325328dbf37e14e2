// Package bound finds lower bounds on the dimension of a part. Each comes as a certificate.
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

// Nested asks how many examples it takes to tell concept c from the concepts inside it, starting
// from the guess. If it proves that k are too few, it returns the best certificate that it finds
// in about budget units of the tutor's work. It reports whether more work could prove more.
func Nested(ctx context.Context, part *space.Part, t *teachset.Search, c int32, guess []int32, k int, budget work.Units) (cert *proof.Certificate, open bool) {
	if geometry, ok := part.Space.(space.Geometry); ok && guess == nil {
		guess = geometry.Spread(c, nil, k)
	}
	t.Start(c, nil, guess)
	end := t.Work() + budget
	reach := func(k int, allowed work.Units) hitting.Verdict {
		verdict := t.Reach(ctx, k, teachset.Effort{Rounds: 50 + int(min(budget>>16, 1<<20)), Swaps: 30 + 4*min(k, 50), Work: max(allowed, 1)})
		if verdict == hitting.Impossible {
			cert = nestedCertificate(part, c, t, k+1)
		}
		return verdict
	}
	// Going down needs one proof, where going up needs one for every size on the way.
	for len(t.Best) > k {
		verdict := reach(len(t.Best)-1, budget/2)
		if verdict == hitting.Impossible {
			return cert, false
		}
		if verdict == hitting.GaveUp || t.Work() > end {
			break
		}
	}
	// That was too hard. Prove what is easy, in steps that double while they succeed.
	end = t.Work() + budget
	for step := 1; step > 0 && k < len(t.Best) && t.Work() < end; {
		if try := min(k+step, len(t.Best)) - 1; reach(try, budget/8) == hitting.Impossible {
			k, step = try+1, 2*step
		} else {
			step /= 4
		}
	}
	return cert, k < len(t.Best)
}

func nestedCertificate(part *space.Part, c int32, t *teachset.Search, bound int) *proof.Certificate {
	cert := &proof.Certificate{Kind: proof.Nested, Bound: bound, Concepts: []concept.Name{part.Name(c)}, Cases: t.Cases}
	if apart := t.Cases[0].Apart; apart != nil {
		// The whole argument is these few concepts, which people can read.
		for i, d := range apart {
			cert.Concepts = append(cert.Concepts, part.Name(t.Rivals[d-1]))
			apart[i] = int32(i + 1)
		}
		return cert
	}
	for _, d := range t.Rivals {
		cert.Concepts = append(cert.Concepts, part.Name(d))
	}
	examples := map[int32]int32{}
	for _, step := range cert.Cases {
		for j, v := range step.Try {
			if _, ok := examples[v]; !ok {
				examples[v] = int32(len(cert.Examples))
				cert.Examples = append(cert.Examples, part.Example(v))
			}
			step.Try[j] = examples[v]
		}
	}
	return cert
}
