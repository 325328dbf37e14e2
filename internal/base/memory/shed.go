package memory

import (
	"context"
	"errors"
	"sync"
)

// A search holds much that it could build again. When memory is short, it is interrupted, drops
// that, and waits while the memory is measured. Then it goes on.

// A Relief asks the searches that run under a context to shed memory.
type Relief struct {
	mutex    sync.Mutex
	searches map[*search]struct{}
}

// A search is one run of the work given to Shedding. It is interrupted at most once.
type search struct {
	ctx       context.Context
	interrupt context.CancelFunc
	request   *request // nil unless it has been asked to shed
}

// A request is one call of Ask.
type request struct{ shedding, measuring sync.WaitGroup }

type reliefKey struct{}

// WithRelief returns a context under which Shedding obeys the relief.
func WithRelief(ctx context.Context) (context.Context, *Relief) {
	r := &Relief{searches: map[*search]struct{}{}}
	return context.WithValue(ctx, reliefKey{}, r), r
}

// Ask has every running search shed, and calls measure before any of them goes on.
func (r *Relief) Ask(measure func()) {
	asked := &request{}
	asked.measuring.Add(1)
	defer asked.measuring.Done()

	r.mutex.Lock()
	asked.shedding.Add(len(r.searches))
	for s := range r.searches {
		s.request = asked
		s.interrupt()
	}
	clear(r.searches)
	r.mutex.Unlock()

	asked.shedding.Wait()
	measure()
}

// Shedding runs work, which must be able to go on after its context has ended. Whenever memory is
// short that context ends, shed is called, and work is called again. It returns what work returns
// when it is not interrupted in that way.
func Shedding(ctx context.Context, work func(context.Context) error, shed func()) error {
	r, ok := ctx.Value(reliefKey{}).(*Relief)
	if !ok {
		return work(ctx)
	}
	s := r.enter(ctx)
	for {
		err := work(s.ctx)
		asked := r.leave(s)
		if asked == nil {
			return err
		}
		shed()
		interrupted := errors.Is(err, context.Canceled) && ctx.Err() == nil
		if !interrupted {
			asked.shedding.Done()
			return err
		}
		s = r.enter(ctx) // before the answer, so that the next request cannot miss it
		asked.shedding.Done()
		asked.measuring.Wait()
	}
}

func (r *Relief) enter(ctx context.Context) *search {
	s := &search{}
	s.ctx, s.interrupt = context.WithCancel(ctx)
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.searches[s] = struct{}{}
	return s
}

// leave returns the request that the search must answer, or nil.
func (r *Relief) leave(s *search) *request {
	s.interrupt() // releases its context
	r.mutex.Lock()
	defer r.mutex.Unlock()
	delete(r.searches, s)
	return s.request
}
