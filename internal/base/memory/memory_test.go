package memory

import (
	"context"
	"errors"
	"runtime"
	"runtime/debug"
	"testing"

	"github.com/nonclash/nonclash/internal/base/limit"
)

func TestFormat(t *testing.T) {
	for bytes, want := range map[int64]string{0: "0 bytes", 1536: "1.5 KiB", 1023 << 20: "1023 MiB", 4 << 30: "4 GiB", 1 << 62: "4 EiB"} {
		if got := Format(bytes); got != want {
			t.Errorf("%d: got %s, want %s", bytes, got, want)
		}
	}
}

func TestWatcherSeesOnlyLiveMemory(t *testing.T) {
	const allowed = 96 << 20
	reports := 0
	_, relief := WithRelief(t.Context())
	w := newWatcher(allowed, relief, func() { reports++ })
	runtime.KeepAlive(make([]byte, allowed))
	w.look()
	if reports != 0 {
		t.Fatal("garbage counts against the limit")
	}
	block := make([]byte, allowed)
	w.look()
	w.look()
	if reports != 1 {
		t.Errorf("passing the limit was reported %d times", reports)
	}
	runtime.KeepAlive(block)
}

func TestOnlyWhatCannotBeShedExceedsTheLimit(t *testing.T) {
	const allowed = 96 << 20
	for _, canShed := range []bool{true, false} {
		ctx, cancel := context.WithCancel(t.Context())
		ctx, relief := WithRelief(ctx)
		w := newWatcher(allowed, relief, cancel)
		block := make([]byte, allowed)
		looked := make(chan struct{})
		runs := 0
		work := func(ctx context.Context) error {
			runs++
			if runs == 1 {
				go func() {
					w.look()
					close(looked)
				}()
				<-ctx.Done()
			}
			return ctx.Err()
		}
		err := Shedding(ctx, work, func() {
			if canShed {
				block = nil
			}
		})
		<-looked
		if (err == nil) != canShed || runs != 2 {
			t.Errorf("can shed %v: after %d runs the work ended with %v", canShed, runs, err)
		}
		runtime.KeepAlive(block)
		cancel()
	}
}

func TestWorkThatEndsWhileItIsAskedIsNotRunAgain(t *testing.T) {
	ctx, relief := WithRelief(t.Context())
	failure := errors.New("the work's own error")
	measured := make(chan struct{})
	work := func(ctx context.Context) error {
		go relief.Ask(func() { close(measured) })
		<-ctx.Done()
		return failure
	}
	err := Shedding(ctx, work, func() {})
	<-measured
	if !errors.Is(err, failure) {
		t.Errorf("got %v", err)
	}
}

func TestSlackFadesInALongRun(t *testing.T) {
	heapGoal := func(looks int, live uint64) uint64 {
		w := watcher{looks: looks}
		return live * uint64(100+w.gcPercent(live)) / 100 >> 20
	}
	early, late, large := heapGoal(0, 16<<20), heapGoal(earlyLooks, 16<<20), heapGoal(earlyLooks, 1<<30)
	if early != 96 || late != 64 || large != 2048 {
		t.Errorf("the heap may grow to %d, %d and %d MiB", early, late, large)
	}
}

func TestWatchReportsAndRestoresTheCollector(t *testing.T) {
	before := debug.SetMemoryLimit(-1)
	exceeded := make(chan struct{})
	_, stop := Watch(t.Context(), 1, func() { close(exceeded) })
	<-exceeded
	stop()
	if after := debug.SetMemoryLimit(-1); after != before {
		t.Errorf("the collector's limit was %d, and is now %d", before, after)
	}
}

func TestWithNoLimitTheMachineDecides(t *testing.T) {
	machine := Machine()
	if err := Admit(float64(machine), 0); err != nil {
		t.Error(err)
	}
	err := Admit(2*float64(machine), 0)
	refusal, ok := errors.AsType[*TooLargeError](err)
	if !ok || refusal.Limit != machine || !errors.Is(err, limit.ErrTooLarge) {
		t.Errorf("twice the machine's memory gives %v", err)
	}
}
