package main

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/internal/base/grace"
	"github.com/nonclash/nonclash/internal/base/memory"
)

// limitFlags are the flags that bound a command's time, memory and cores.
type limitFlags struct {
	time    timeLimit
	memory  int64 // after start, never more than the machine has
	threads int

	machineBound bool // the memory limit is the machine's, not the user's
}

func (f *limitFlags) register(cmd *cobra.Command) {
	cmd.Flags().Var(&f.time, "time-limit", "stop after `TIME`, such as 30s or 5m (default: no limit)")
	addPositiveFlag(cmd, "memory-limit", "stay within `SIZE`, such as 4GiB (default: the machine's memory)", &f.memory)
	cmd.Flags().Var((*threadCount)(&f.threads), "threads", "use `N` cores (default: all)")
}

// registerForOneCore is register for a command that uses one core. It takes --threads all the same, so
// that a script can give every command the same limits.
func (f *limitFlags) registerForOneCore(cmd *cobra.Command) {
	f.register(cmd)
	cmd.Flags().Lookup("threads").Hidden = true
}

// start makes the command's context end at the limits. Call stop when the command is done.
func (f *limitFlags) start(cmd *cobra.Command) (stop func()) {
	if machine := memory.Machine(); f.memory == 0 || f.memory > machine {
		f.memory = machine
		f.machineBound = true
	}
	ctx, cancel := context.WithCancelCause(cmd.Context())
	stopTimer := func() {}
	if f.time > 0 {
		cause := limitReached("the time limit of " + f.time.String())
		ctx, stopTimer = context.WithTimeoutCause(ctx, time.Duration(f.time), cause)
	}
	ctx, stopWatch := memory.Watch(ctx, f.memory, func() {
		cancel(limitReached("the memory limit of " + memory.Format(f.memory)))
	})
	cmd.SetContext(ctx)
	return func() {
		stopTimer()
		stopWatch()
		cancel(nil)
	}
}

// outlastLimits lets a command write what is known, even after a limit or Ctrl-C has ended its work.
func outlastLimits(cmd *cobra.Command) { cmd.SetContext(context.WithoutCancel(cmd.Context())) }

// A limitReached is the cause of a context that a limit has ended.
type limitReached string

func (l limitReached) Error() string { return string(l) }

// isStop reports whether an error comes from the end of a context.
func isStop(err error) bool {
	return errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}

// stopped is the error of a command whose context ended at the given point.
func stopped(ctx context.Context, point string) error {
	if limit, ok := errors.AsType[limitReached](context.Cause(ctx)); ok {
		return exitError{exitOpen, fmt.Errorf("stopped by %w %s", limit, point)}
	}
	return exitError{exitOpen, errors.New("interrupted " + point)}
}

// leftOpen is the error of a search that ended with no answer, whether or not its context did.
func leftOpen(ctx context.Context, point string) error {
	if ctx.Err() != nil {
		return stopped(ctx, point)
	}
	return exitError{exitOpen, errors.New("the search reached its size limits " + point)}
}

// tooLarge explains a refusal. Going past the user's own limit leaves the question open, while
// going past the machine makes the input unusable.
func (f *limitFlags) tooLarge(refusal *nonclash.TooLargeError, advice string) error {
	need, limit := memory.Format(refusal.Need), memory.Format(refusal.Limit)
	if f.machineBound {
		return fmt.Errorf("the class needs about %s of memory, and this machine has %s%s", need, limit, advice)
	}
	err := fmt.Errorf("the class needs about %s of memory, and --memory-limit is %s%s", need, limit, advice)
	return exitError{exitOpen, err}
}

// readingGrace lets a small file yield true bounds under any limit.
const readingGrace = 500 * time.Millisecond

// readInTime runs read, which may block on a pipe, until shortly after the context ends.
func readInTime[T any](ctx context.Context, read func(context.Context) (T, error)) (T, error) {
	late, stop := grace.After(ctx, readingGrace)
	defer stop()

	value, err := untilStopped(late, func() (T, error) { return read(late) })
	if err != nil && late.Err() != nil {
		return value, stopped(ctx, "while reading, so there is no result")
	}
	return value, err
}

// untilStopped returns what work returns, or the context's error as soon as there is one. It is for work
// that takes no context or may block. That work runs on until the program exits, so it must write no output.
func untilStopped[T any](ctx context.Context, work func() (T, error)) (T, error) {
	var value, none T
	if err := ctx.Err(); err != nil {
		return none, err
	}
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-ctx.Done():
		return none, ctx.Err()
	}
}

// A timeLimit is a duration. A bare number counts seconds, and 0 is no limit.
type timeLimit time.Duration

func (t *timeLimit) Type() string { return "duration" }

func (t *timeLimit) String() string {
	if *t == 0 {
		return ""
	}
	return time.Duration(*t).String()
}

func (t *timeLimit) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	limit, err := time.ParseDuration(text)
	if err != nil || limit < 0 {
		return errors.New("expected a time such as 30s, 5m or 1h30m")
	}
	*t = timeLimit(limit)
	return nil
}

// A threadCount is a number of cores, or 0 for all.
type threadCount int

func (n *threadCount) Type() string   { return "int" }
func (n *threadCount) String() string { return strconv.Itoa(int(*n)) }

func (n *threadCount) Set(text string) error {
	const most = 4096 // more than any machine has, so a larger number is a mistake
	count, err := strconv.Atoi(text)
	if err != nil || count < 0 || count > most {
		return fmt.Errorf("expected a whole number from 1 to %d, or 0 for all cores", most)
	}
	*n = threadCount(count)
	return nil
}
