package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// secondInterruptAfter tells a second Ctrl-C from the echo of the first: timeout(1) signals the process,
// and then at once its group.
const secondInterruptAfter = 200 * time.Millisecond

// endOnSignals returns a context that ends on Ctrl-C, SIGTERM or SIGHUP, so that the command can
// still write what it knows. Only a second Ctrl-C kills the process. The other two often come twice,
// as when a terminal closes and both the shell and the system send SIGHUP.
func endOnSignals() context.Context {
	requests := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if underNohup := signal.Ignored(syscall.SIGHUP); !underNohup {
		requests = append(requests, syscall.SIGHUP)
	}
	ctx, _ := signal.NotifyContext(context.Background(), requests...)
	context.AfterFunc(ctx, func() {
		time.AfterFunc(secondInterruptAfter, func() { signal.Reset(os.Interrupt) })
	})
	return ctx
}
