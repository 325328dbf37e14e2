package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

// endOnSignals returns a context that ends on Ctrl-C, SIGTERM or SIGHUP, so that the command can
// still write what it knows.
func endOnSignals() context.Context {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C kills the process

	if underNohup := signal.Ignored(syscall.SIGHUP); underNohup {
		return ctx
	}
	// A second SIGHUP must not kill: when a terminal closes, both the shell and the system send one.
	ctx, _ = signal.NotifyContext(ctx, syscall.SIGHUP)
	return ctx
}
