package testenv

import (
	"context"
	"errors"
	"math"
	"testing"
)

// LooksOften fails the test unless work looks at its context at least so many times, and returns the
// context's error soon after any of those looks has reported the end. Choose the number from the size
// of the input, so that it bounds the work between two looks.
func LooksOften(t testing.TB, atLeast int, work func(context.Context) error) {
	t.Helper()
	whole := NewCountdown(t.Context(), math.MaxInt32)
	if err := work(whole); err != nil {
		t.Fatal(err)
	}
	looks := math.MaxInt32 - whole.Left()
	if looks < atLeast {
		t.Fatalf("%d looks at the context, want at least %d", looks, atLeast)
	}
	const (
		stops     = 16 // spread evenly over the work
		lateLooks = 16 // each loop and caller on the way out may look once more
	)
	for stop := range stops {
		ctx := NewCountdown(t.Context(), stop*looks/stops)
		err := work(ctx)
		if !errors.Is(err, context.Canceled) || -ctx.Left() > lateLooks {
			t.Fatalf("stopped at look %d of %d, it looked %d more times and returned %v",
				stop*looks/stops, looks, -ctx.Left(), err)
		}
	}
}
