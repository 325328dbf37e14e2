package testenv

import (
	"context"
	"sync/atomic"
)

// A Countdown is a context whose Err reports cancellation after a number of looks, so that a
// test can reach every point at which some work can stop.
type Countdown struct {
	context.Context
	left atomic.Int64
}

// NewCountdown returns a context that ends after the given number of looks.
func NewCountdown(parent context.Context, looks int) *Countdown {
	c := &Countdown{Context: parent}
	c.left.Store(int64(looks))
	return c
}

// Err counts a look.
func (c *Countdown) Err() error {
	left := c.left.Add(-1)
	if left < 0 {
		return context.Canceled
	}
	return nil
}

// Left returns the number of looks left, which is negative once the context has ended.
func (c *Countdown) Left() int { return int(c.left.Load()) }
