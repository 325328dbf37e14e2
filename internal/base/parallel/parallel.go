// Package parallel spreads a loop over goroutines.
package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Threads returns the number of goroutines to use when asked for requested; 0 means all cores.
func Threads(requested int) int {
	if requested <= 0 {
		return runtime.GOMAXPROCS(0)
	}
	return min(requested, 1024)
}

// For calls body on ranges of at most chunk integers that together cover 0 to n. Calls with
// one worker number, which is below threads, never overlap and get increasing ranges. If the
// context ends, For skips the remaining ranges and returns its error.
func For(ctx context.Context, threads, n, chunk int, body func(worker, from, to int)) error {
	var next atomic.Int64
	work := func(worker int) {
		for ctx.Err() == nil {
			from := int(next.Add(int64(chunk))) - chunk
			if from >= n {
				return
			}
			body(worker, from, min(from+chunk, n))
		}
	}
	var group sync.WaitGroup
	for worker := 1; worker < threads && worker*chunk < n; worker++ {
		group.Go(func() { work(worker) })
	}
	work(0)
	group.Wait()
	return ctx.Err()
}
