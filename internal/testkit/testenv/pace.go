package testenv

import "context"

// A Pace is a context that never ends, and finds the most work that was done between two looks at it.
// It is not safe for concurrent use.
type Pace struct {
	context.Context
	done          func() int64
	last, longest int64
}

// NewPace returns a context that calls done at each look, for the work done so far.
func NewPace(parent context.Context, done func() int64) *Pace {
	return &Pace{Context: parent, done: done, last: done()}
}

// Err counts a look.
func (p *Pace) Err() error {
	p.look()
	return nil
}

// Longest returns the most work between two looks, or since the last.
func (p *Pace) Longest() int64 {
	p.look()
	return p.longest
}

func (p *Pace) look() {
	now := p.done()
	p.longest = max(p.longest, now-p.last)
	p.last = now
}
