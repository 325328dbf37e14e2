package memory

import (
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
	w := newWatcher(allowed, func() { reports++ })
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

func TestWatchReportsAndRestoresTheCollector(t *testing.T) {
	before := debug.SetMemoryLimit(-1)
	exceeded := make(chan struct{})
	stop := Watch(1, func() { close(exceeded) })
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
