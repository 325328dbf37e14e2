package memory

import (
	"runtime"
	"testing"
	"time"
)

func TestFormat(t *testing.T) {
	for bytes, want := range map[int64]string{0: "0 bytes", 1536: "1.5 KiB", 1023 << 20: "1023 MiB", 4 << 30: "4 GiB", 1 << 62: "4 EiB"} {
		if got := Format(bytes); got != want {
			t.Errorf("%d: got %s, want %s", bytes, got, want)
		}
	}
}

func TestWatchSeesOnlyLiveMemory(t *testing.T) {
	const limit = 96 << 20
	exceeded := make(chan struct{})
	defer Watch(limit, func() { close(exceeded) })()
	var block []byte
	for range 200 {
		block = make([]byte, 1<<20)
		time.Sleep(interval / 20) // a solver does not allocate faster than any collector can free
	}
	select {
	case <-exceeded:
		t.Fatal("garbage counts against the limit")
	case <-time.After(3 * interval):
	}
	block = make([]byte, limit+len(block))
	select {
	case <-exceeded:
	case <-time.After(time.Minute):
		t.Error("the limit is passed unseen")
	}
	runtime.KeepAlive(block)
}
