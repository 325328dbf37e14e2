package portfolio_test

import (
	"context"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/gen"
	"github.com/nonclash/nonclash/internal/engine/portfolio"
	"github.com/nonclash/nonclash/internal/engine/reference/brute"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
	"github.com/nonclash/nonclash/proof"
)

func family(description string) *concept.Class {
	return testclass.Must(testclass.Must(gen.New(description, 1)).Class())
}

func checkOutcome(t *testing.T, class *concept.Class, signed bool, out *portfolio.Outcome, value int) {
	t.Helper()
	if out.Lower > value || out.Upper < value || out.Certificate.Bound != out.Lower {
		t.Fatalf("the bounds %d to %d miss the value %d", out.Lower, out.Upper, value)
	}
	if err := proof.Check(t.Context(), class, signed, out.Certificate); err != nil {
		t.Fatal(err)
	}
	if out.Map != nil {
		if err := brute.Check(class, signed, out.Map); err != nil || out.Map.Dimension() != out.Upper {
			t.Fatalf("the map has dimension %d, not %d, or: %v", out.Map.Dimension(), out.Upper, err)
		}
	}
}

func TestEachMethodClosesItsKindOfClass(t *testing.T) {
	for _, c := range []struct {
		family string
		signed bool
		value  int
		kind   proof.Kind
	}{
		{"cycle 40", false, 40, proof.Nested},
		{"cycle 41", false, 21, proof.Nested},
		{"path 60", false, 2, proof.Nested},
		{"warmuth", false, 2, proof.Matching},
		{"powerset 8", true, 4, proof.Counting},
	} {
		t.Run(c.family, func(t *testing.T) {
			class := family(c.family)
			out := testclass.Must(portfolio.Solve(t.Context(), class, portfolio.Options{Signed: c.signed}))
			checkOutcome(t, class, c.signed, out, c.value)
			if out.Lower != out.Upper || out.Certificate.Kind != c.kind {
				t.Errorf("got %d to %d by %s", out.Lower, out.Upper, out.Certificate.Kind)
			}
		})
	}
}

// These are large enough for batches and for implicit balls.
func TestLargerGraphsGetMapsThatPassThePairwiseCheck(t *testing.T) {
	for _, description := range []string{"grid 5 24", "tree 200", "cactus 150 9", "random 330 0.012"} {
		class := family(description)
		one := testclass.Must(portfolio.Solve(t.Context(), class, portfolio.Options{Threads: 1}))
		many := testclass.Must(portfolio.Solve(t.Context(), class, portfolio.Options{Threads: 3}))
		checkOutcome(t, class, false, many, one.Upper)
		again := testclass.Must(portfolio.Solve(t.Context(), class, portfolio.Options{Threads: 3}))
		if !reflect.DeepEqual(many.Map, again.Map) || !reflect.DeepEqual(many.Certificate, again.Certificate) {
			t.Errorf("%s: two runs differ", description)
		}
		if testing.Short() {
			break
		}
	}
}

func TestEveryCancellationPointLeavesTrueBounds(t *testing.T) {
	for _, c := range []struct {
		class  *concept.Class
		signed bool
	}{
		{family("cycle 31"), false},
		{family("powerset 5"), true},
		{testclass.Warmuth(), true},
		{testclass.RandomSets(rand.New(rand.NewPCG(1, 1)), 40, 8, 0.5), false},
	} {
		options := portfolio.Options{Signed: c.signed, Threads: 1}
		value := testclass.Must(portfolio.Solve(t.Context(), c.class, options)).Upper
		for asks, closed := 0, false; !closed; asks += 1 + asks/16 {
			ctx := testenv.NewCountdown(context.Background(), asks)
			out := testclass.Must(portfolio.Solve(ctx, c.class, options))
			checkOutcome(t, c.class, c.signed, out, value)
			closed = ctx.Left() >= 0
		}
	}
}

// The greedy pass takes several turns on this cycle, whose dimension is 251.
func TestASlowPassHasAMapBeforeItEnds(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes seconds")
	}
	class := family("cycle 501")
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	out := testclass.Must(portfolio.Solve(ctx, class, portfolio.Options{Threads: 2, Progress: func(p portfolio.Progress) {
		if p.Phase == "searching" {
			stop()
		}
	}}))
	if out.Map == nil || out.Lower > 251 || out.Upper < 251 || out.Upper == class.Elements() {
		t.Errorf("got %d to %d", out.Lower, out.Upper)
	}
}
