package nonclash_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"sync/atomic"
	"testing"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
)

// A fuse is a context that ends after a number of ticks. Each look at it is a tick.
type fuse struct {
	context.Context
	cancel context.CancelFunc
	left   atomic.Int64
}

func newFuse(t *testing.T, ticks int) *fuse {
	f := &fuse{}
	f.Context, f.cancel = context.WithCancel(t.Context())
	f.left.Store(int64(ticks))
	return f
}

func (f *fuse) tick() {
	if f.left.Add(-1) < 0 {
		f.cancel()
	}
}

func (f *fuse) Err() error {
	f.tick()
	return f.Context.Err()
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
					f := newFuse(t, ticks)
					ctx, options := context.Context(f), test.options
					options.Progress = func(p nonclash.Progress) {
						if f.tick(); p.Lower > want || p.Upper < want {
							t.Errorf("progress %+v excludes %d", p, want)
						}
					}
					if byProgress {
						ctx = f.Context
					}
					if r := solveUntil(ctx, t, test.class, options); r.Lower > want || r.Upper < want {
						t.Fatalf("after %d ticks: from %d to %d, which excludes %d", ticks, r.Lower, r.Upper, want)
					}
					if f.Context.Err() == nil {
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
		verdict, err := nonclash.Verify(newFuse(t, ticks), class, r, nonclash.VerifyOptions{})
		if err == nil && ticks > 0 {
			break
		}
		if verdict != nil || !errors.Is(err, context.Canceled) {
			t.Fatalf("after %d ticks: %+v, %v", ticks, verdict, err)
		}
	}
}
