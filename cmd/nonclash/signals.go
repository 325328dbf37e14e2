package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

// endOnSignals returns a context that ends on Ctrl-C, SIGTERM or SIGHUP, so that the command can
// still write what it knows.
//
// Catching a signal takes some turns between threads, up to a tenth of a small solve, so the command
// does not wait for that. Until then a signal kills the process, as it does before main.
func endOnSignals() context.Context {
	ctx, end := context.WithCancel(context.Background())
	go func() {
		defer end()
		interrupted, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
		context.AfterFunc(interrupted, stop) // a second Ctrl-C kills the process
		ended := interrupted
		if underNohup := signal.Ignored(syscall.SIGHUP); !underNohup {
			// A second SIGHUP must not kill: when a terminal closes, both the shell and the system send one.
			ended, _ = signal.NotifyContext(interrupted, syscall.SIGHUP)
		}
		<-ended.Done()
	}()
	return ctx
}
