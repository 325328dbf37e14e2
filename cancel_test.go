package nonclash_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
	"github.com/nonclash/nonclash/proof"
)

// stopAfter returns a context that ends after so many ticks. With byProgress those are the calls
// of tick, and otherwise the looks at the context.
func stopAfter(t *testing.T, ticks int, byProgress bool) (ctx context.Context, tick func(), stopped func() bool) {
	countdown := testenv.NewCountdown(t.Context(), ticks)
	stopped = func() bool { return countdown.Left() < 0 }
	if !byProgress {
		return countdown, func() {}, stopped
	}
	ctx, cancel := context.WithCancel(t.Context())
	t.Cleanup(cancel)
	tick = func() {
		if countdown.Err() != nil {
			cancel()
		}
	}
	return ctx, tick, stopped
}

func TestCancellingLeavesTrueBounds(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	for name, test := range map[string]struct {
		class   *concept.Class
		options nonclash.Options
	}{
		"components":   {concept.AllBalls(testclass.RandomGraph(rng, 60, 0.03)), nonclash.Options{}},
		"long cycle":   {concept.AllBalls(testclass.Cycle(41)), nonclash.Options{}},
		"signed balls": {concept.AllBalls(testclass.Cycle(9)), nonclash.Options{Signed: true}},
		"sets":         {testclass.RandomSets(rng, 40, 7, 0.5), nonclash.Options{}},
		"powerset":     {testclass.Powerset(5), nonclash.Options{Signed: true}},
		"decide":       {testclass.Warmuth(), nonclash.Options{Signed: true, K: new(1)}},
		"brute":        {testclass.Warmuth(), nonclash.Options{Method: nonclash.MethodBrute}},
	} {
		t.Run(name, func(t *testing.T) {
			want := solve(t, test.class, nonclash.Options{Signed: test.options.Signed}).Upper
			// It stops at each report of progress in turn, and then at ever later looks at the context.
			for _, byProgress := range []bool{true, false} {
				for ticks := 0; ; ticks += 1 + ticks/rounds(8) {
					ctx, tick, stopped := stopAfter(t, ticks, byProgress)
					options := test.options
					options.Progress = func(p nonclash.Progress) {
						tick()
						if p.Lower > want || p.Upper < want {
							t.Errorf("progress %+v excludes %d", p, want)
						}
					}
					if r := solveUntil(ctx, t, test.class, options); r.Lower > want || r.Upper < want {
						t.Fatalf("after %d ticks: from %d to %d, which excludes %d", ticks, r.Lower, r.Upper, want)
					}
					if !stopped() {
						break
					}
				}
			}
		})
	}
}

func TestCancelledVerifyNeverRejects(t *testing.T) {
	class := concept.AllBalls(testclass.Cycle(12))
	r := solve(t, class, nonclash.Options{})
	for ticks := 0; ; ticks++ {
		verdict, err := nonclash.Verify(testenv.NewCountdown(t.Context(), ticks), class, r, nonclash.VerifyOptions{})
		if err == nil && ticks > 0 {
			break
		}
		if verdict != nil || !errors.Is(err, context.Canceled) {
			t.Fatalf("after %d ticks: %+v, %v", ticks, verdict, err)
		}
	}
}

func TestVerifyLooksAtItsContextForEachEntry(t *testing.T) {
	const leaves = 3000
	star := concept.AllBalls(testclass.Graph(1+leaves, func(u, v int) bool { return u == 0 || v == 0 }))
	lifted := solve(t, star, nonclash.Options{Method: nonclash.MethodKernel})
	if lifted.Symmetry == nil {
		t.Fatal("the map of a star is not lifted")
	}
	// Each entry is put into numbers and has its examples placed. Each block has its edges, its shape
	// and its entries checked.
	testenv.LooksOften(t, 2*len(lifted.Teaching)+3*(leaves-1), func(ctx context.Context) error {
		_, err := nonclash.Verify(ctx, star, lifted, nonclash.VerifyOptions{Threads: 1})
		return err
	})
}

func TestCertificatesAreCheckedWithLooksForEachConcept(t *testing.T) {
	for kind, test := range map[proof.Kind]struct {
		class  *concept.Class
		signed bool
	}{
		proof.Nested:     {testclass.Powerset(8), false},
		proof.Counting:   {testclass.Powerset(4), true},
		proof.Refutation: {testclass.Warmuth(), true},
	} {
		cert := solve(t, test.class, nonclash.Options{Signed: test.signed}).Certificate
		t.Run(string(kind), func(t *testing.T) {
			// A concept is listed, and widened to all the elements that are used, before any argument.
			testenv.LooksOften(t, 2*len(cert.Concepts), func(ctx context.Context) error {
				return proof.Check(ctx, test.class, test.signed, cert)
			})
		})
	}
}
