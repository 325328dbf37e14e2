// Package memory measures the machine's memory, and keeps a process within a limit.
package memory

import (
	"fmt"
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
	// leastHeap is the heap that the runtime assumes when less is live.
	leastHeap = 4 << 20
	interval  = 20 * time.Millisecond
)

// Watch calls exceeded, once, when the process nears limit bytes and collecting does not help.
// Until stop is called it also tunes the collector, so it is for programs, not libraries. The
// variables GOGC and GOMEMLIMIT override the tuning.
func Watch(limit int64, exceeded func()) (stop func()) {
	tune, oldLimit, oldPercent := os.Getenv("GOGC") == "", int64(-1), 0
	if os.Getenv("GOMEMLIMIT") == "" {
		oldLimit = debug.SetMemoryLimit(max(limit/4*3, slack/4))
	}
	if tune {
		oldPercent = debug.SetGCPercent(gcPercent(0))
	}
	done := make(chan struct{})
	var watcher sync.WaitGroup
	watcher.Go(func() {
		samples := []metrics.Sample{
			{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}, {Name: "/gc/heap/live:bytes"},
		}
		// The last tenth is left for writing the result.
		full := func() bool {
			metrics.Read(samples)
			return int64(samples[0].Value.Uint64()-samples[1].Value.Uint64()) > limit/10*9
		}
		for percent, reported := gcPercent(0), false; ; {
			select {
			case <-done:
				return
			case <-time.After(interval):
			}
			if full() && !reported {
				debug.FreeOSMemory() // on a busy machine the collector may only be late
				if reported = full(); reported {
					exceeded()
				}
			}
			if next := gcPercent(samples[2].Value.Uint64()); tune && next != percent {
				percent = next
				debug.SetGCPercent(percent)
			}
		}
	})
	return func() {
		close(done)
		watcher.Wait()
		debug.SetMemoryLimit(oldLimit)
		if tune {
			debug.SetGCPercent(oldPercent)
		}
	}
}

func gcPercent(live uint64) int { return int(100 + 100*slack/max(live, leastHeap)) }

// Format writes a size as people read it, such as "1.5 GiB".
func Format(bytes int64) string {
	if bytes < 1<<10 {
		return fmt.Sprintf("%d bytes", bytes)
	}
	size, unit := float64(bytes)/1024, 0
	for ; size >= 1024; size /= 1024 {
		unit++
	}
	if size >= 100 {
		return fmt.Sprintf("%.0f %ciB", size, "KMGTPE"[unit])
	}
	return fmt.Sprintf("%.3g %ciB", size, "KMGTPE"[unit])
}

// unknown stands for the memory of a machine that does not tell.
const unknown = 1 << 40
