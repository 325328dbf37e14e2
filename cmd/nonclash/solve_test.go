package main

import (
	"context"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
)

func solveStdin(ctx context.Context, stdin io.Reader, flags ...string) (code int, stdout, stderr string) {
	var out, errs strings.Builder
	code = run(ctx, append([]string{"solve", "-"}, flags...), stdin, &out, &errs)
	return code, out.String(), errs.String()
}

func TestTimeLimitCoversReading(t *testing.T) {
	silent, writer := io.Pipe()
	defer func() { _ = writer.Close() }()
	if code, stdout, stderr := solveStdin(t.Context(), silent, "--time-limit", "1ms"); code != exitOpen || stdout != "" || !strings.Contains(stderr, "1ms while reading") {
		t.Errorf("exit %d: %s%s", code, stdout, stderr)
	}
}

func TestInterruptLeavesAResult(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	code, stdout, stderr := solveStdin(ctx, strings.NewReader("a b\n"), "--json")
	if code != exitOpen || !strings.Contains(stdout, `"bounded"`) || !strings.Contains(stderr, "interrupted with the question open") {
		t.Errorf("exit %d: %s%s", code, stdout, stderr)
	}
}

func TestRefusesWhatNoMachineHolds(t *testing.T) {
	var path strings.Builder
	for v := range 200_000 {
		fmt.Fprintln(&path, v, v+1)
	}
	code, stdout, stderr := solveStdin(t.Context(), strings.NewReader(path.String()))
	if code != exitInput || stdout != "" || !strings.Contains(stderr, "iB of memory, and this machine has") || !strings.Contains(stderr, "--balls") {
		t.Errorf("exit %d: %s%s", code, stdout, stderr)
	}
}

func TestShownEntriesAreShortAndHarmless(t *testing.T) {
	entry := nonclash.Entry{Name: concept.Name{Center: "\x1b[2J", Radius: 1}, Positive: []string{"a b", strings.Repeat("é", 99)}, Negative: []string{"c", "d"}}
	want := `B("\x1b[2J", 1) {"a b", ` + strings.Repeat("é", 31) + `…, and 2 more}`
	if got := shownName(entry.Name) + " " + shownExamples(entry); got != want {
		t.Errorf("got %s", got)
	}
	if entry.Positive = nil; shownExamples(entry) != "{not c, not d}" {
		t.Errorf("got %s", shownExamples(entry))
	}
}

func TestStatusLineShowsOnlyLongWork(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const line = "  0.5s  lower 2, upper 3  searching (last moved by luck)"
		for work, want := range map[time.Duration]string{
			450 * time.Millisecond: "",
			550 * time.Millisecond: "\r" + line + "\r" + strings.Repeat(" ", len(line)) + "\r",
		} {
			var screen strings.Builder
			status := startStatusLine(&screen, "starting", func() int { return 80 })
			status.report(nonclash.Progress{Phase: "searching", Lower: 2, Upper: 3, Cause: "luck"})
			time.Sleep(work)
			status.close()
			if time.Sleep(time.Second); screen.String() != want {
				t.Errorf("after %v: got %q, want %q", work, screen.String(), want)
			}
		}
	})
}
