package memory

import (
	"context"
	"os"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"time"
)

const (
	// slack is the garbage that may gather beyond the collector's usual share. Most solves
	// allocate less, and so never collect.
	slack = 64 << 20
	// After earlyLooks, a second, a few collections no longer show in the time. The slack then only
	// keeps a small heap from being collected all the time.
	earlyLooks = int(time.Second / interval)
	// leastHeap is the heap that the runtime assumes when less is live.
	leastHeap = 4 << 20
	// interval is the time between two looks. No search allocates more than some megabytes in it.
	interval = 20 * time.Millisecond

	// From collectingPercent of the limit the collector works harder. At fullPercent the work must
	// shed memory or stop, since the rest is needed for writing the result.
	collectingPercent = 75
	fullPercent       = 90
)

// Watch keeps the process within limit bytes. Near the limit it collects, then has the searches under
// the returned context shed memory, and if neither helps it calls exceeded, once. Until stop is called
// it also tunes the collector, so it is for programs, not libraries. The variables GOGC and GOMEMLIMIT
// override the tuning.
func Watch(ctx context.Context, limit int64, exceeded func()) (watched context.Context, stop func()) {
	watched, relief := WithRelief(ctx)
	w := newWatcher(limit, relief, exceeded)
	restore := w.tuneCollector()
	done := make(chan struct{})
	var watching sync.WaitGroup
	watching.Go(func() {
		for {
			select {
			case <-done:
				return
			case <-time.After(interval):
				w.look()
			}
		}
	})
	return watched, func() {
		close(done)
		watching.Wait()
		restore()
	}
}

type watcher struct {
	limit    int64
	relief   *Relief
	looks    int
	exceeded func() // nil once it has been called
	percent  int    // the collector's setting, or 0 if the user has chosen it
	samples  []metrics.Sample
}

func newWatcher(limit int64, relief *Relief, exceeded func()) *watcher {
	return &watcher{limit: limit, relief: relief, exceeded: exceeded, samples: []metrics.Sample{
		{Name: "/memory/classes/total:bytes"},
		{Name: "/memory/classes/heap/released:bytes"},
		{Name: "/gc/heap/live:bytes"},
	}}
}

func (w *watcher) tuneCollector() (restore func()) {
	const keep = -1
	oldLimit := debug.SetMemoryLimit(keep)
	if os.Getenv("GOMEMLIMIT") == "" {
		// Under a tiny limit the collector would run without pause.
		debug.SetMemoryLimit(max(w.limit/100*collectingPercent, slack/4))
	}
	if os.Getenv("GOGC") != "" {
		return func() { debug.SetMemoryLimit(oldLimit) }
	}
	w.percent = w.gcPercent(0)
	oldPercent := debug.SetGCPercent(w.percent)
	return func() {
		debug.SetMemoryLimit(oldLimit)
		debug.SetGCPercent(oldPercent)
	}
}

// look relieves a full memory, and adapts the collector's pace to what is live.
func (w *watcher) look() {
	w.looks++
	held, live := w.measure()
	if w.exceeded != nil && w.isFull(held) {
		w.relieve()
		_, live = w.measure()
	}
	percent := w.gcPercent(live)
	if w.percent != 0 && percent != w.percent {
		w.percent = percent
		debug.SetGCPercent(percent)
	}
}

func (w *watcher) relieve() {
	if !w.isFullAfterCollecting() { // on a busy machine the collector may only be late
		return
	}
	w.relief.Ask(func() {
		if w.isFullAfterCollecting() {
			w.exceeded()
			w.exceeded = nil
		}
	})
}

func (w *watcher) isFullAfterCollecting() bool {
	debug.FreeOSMemory()
	held, _ := w.measure()
	return w.isFull(held)
}

func (w *watcher) isFull(held uint64) bool { return int64(held) > w.limit/100*fullPercent }

// measure returns the bytes that the process holds, and those that were live at the last collection.
func (w *watcher) measure() (held, live uint64) {
	metrics.Read(w.samples)
	total, released := w.samples[0].Value.Uint64(), w.samples[1].Value.Uint64()
	return total - released, w.samples[2].Value.Uint64()
}

// gcPercent lets the heap grow to twice what is live, at first plus the slack. Later a small heap, which
// is cheap to collect, grows only up to the slack, or by half.
func (w *watcher) gcPercent(live uint64) int {
	const doubling, byHalf = 100, 50
	slackPercent := int(100 * slack / max(live, leastHeap))
	switch {
	case w.looks < earlyLooks:
		return doubling + slackPercent
	case live < slack:
		return max(byHalf, slackPercent-100)
	}
	return doubling
}
