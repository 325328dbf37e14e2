package kernel

import (
	"context"
	"testing"

	"github.com/nonclash/nonclash/internal/engine/portfolio"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
)

func TestEachPhaseLooksAtTheContextForEachBlockOrBall(t *testing.T) {
	const blocks, keep = 300, 40
	class := hubsWith(2, chain(2, 0, 1), blocks)
	p := testclass.Must(bestPartition(t.Context(), class, 1, class.Elements()))
	found := testclass.Must(p.group(t.Context()))
	kernel := testclass.Must(newTable(t.Context(), found, keep, true, 0))
	balls := int(kernel.originals)
	unrepaired := func() [][]int32 { return make([][]int32, balls) }

	for _, phase := range []struct {
		name  string
		items int
		run   func(context.Context)
	}{
		{"grouping", blocks, func(ctx context.Context) { testclass.Must(p.group(ctx)) }},
		{"listing", balls, func(ctx context.Context) { testclass.Must(newTable(ctx, found, keep, true, 0)) }},
		{"symmetry", balls, func(ctx context.Context) { kernel.symmetricBalls(ctx) }},
		{"repairing", balls, func(ctx context.Context) { newRepair(kernel, unrepaired(), 1).runUnlimited(ctx) }},
		{"stating", balls, func(ctx context.Context) { _ = newFormula(kernel, nil, 2).statePairs(ctx) }},
		{"lifting", blocks - keep, func(ctx context.Context) { testclass.Must(kernel.outline(unrepaired()).lift(ctx, 0)) }},
	} {
		const plenty = 1 << 30
		ctx := testenv.NewCountdown(t.Context(), plenty)
		phase.run(ctx)
		if looks := plenty - ctx.Left(); looks < phase.items {
			t.Errorf("%s: %d looks for %d items", phase.name, looks, phase.items)
		}
	}
}

func TestWhatIsNotCheckedWithinTheGraceIsLeftOut(t *testing.T) {
	class := hubsWith(2, chain(2, 0, 1), 20)
	r := newRun(t.Context(), testclass.Must(FindTwins(t.Context(), class)), portfolio.Options{Threads: 1})
	if err := r.solveKernels(t.Context()); err != nil {
		t.Fatal(err)
	}
	for looks, finished := 0, false; !finished; looks += 1 + looks/4 {
		ctx := testenv.NewCountdown(t.Context(), looks)
		out := testclass.Must(r.finish(ctx, nil))
		finished = ctx.Left() >= 0
		if err := checkPlainly(class, false, out); err != nil {
			t.Fatalf("after %d looks: %v", looks, err)
		}
		if finished && out.Lower != out.Upper || looks == 0 && out.Map != nil {
			t.Errorf("after %d looks the bounds are %d to %d", looks, out.Lower, out.Upper)
		}
	}
}
