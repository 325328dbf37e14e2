package bound

import (
	"math/rand/v2"
	"testing"

	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
	"github.com/nonclash/nonclash/proof"
)

func TestPricingLooksAtTheContextOften(t *testing.T) {
	class := testclass.RandomSets(rand.New(rand.NewPCG(1, 1)), 300, 12, 0.5)
	s := NewCounting(testclass.Must(space.Build(t.Context(), class, space.Options{})).Parts[0], 12)
	s.start(t.Context())
	s.addNearest(t.Context())
	charged := func() int64 { return -int64(s.meter.Credit()) }
	before := charged()
	ctx := testenv.NewPace(t.Context(), charged)
	s.addWidened(ctx)
	s.addViolated(ctx)
	if total := charged() - before; 100*ctx.Longest() >= total {
		t.Errorf("%d of %d units of work went by with no look", ctx.Longest(), total)
	}

	countdown := testenv.NewCountdown(t.Context(), len(s.groups))
	s.compile(countdown)
	if !s.Stalled() {
		t.Error("compiling has fewer looks than groups")
	}
}

func TestCountingProvesNothingFalseWhereverItStops(t *testing.T) {
	class := testclass.RandomSets(rand.New(rand.NewPCG(2, 1)), 50, 7, 0.5)
	part := testclass.Must(space.Build(t.Context(), class, space.Options{})).Parts[0]
	for k := 2; k <= 4; k++ {
		for looks, finished := 0, false; !finished; looks += 1 + looks/16 {
			s := NewCounting(part, k)
			ctx := testenv.NewCountdown(t.Context(), looks)
			first := s.Run(ctx, 1e7)
			finished = ctx.Left() >= 0
			for _, cert := range []*proof.Certificate{first, s.Run(t.Context(), 1e6)} {
				if cert != nil && proof.Check(t.Context(), class, false, cert) != nil {
					t.Fatalf("k = %d: after %d looks the certificate fails", k, looks)
				}
			}
		}
	}
}
