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
	"github.com/nonclash/nonclash/internal/testkit/testclass"
)

func solveStdin(ctx context.Context, stdin io.Reader, flags ...string) (code int, stdout, stderr string) {
	var out, errs strings.Builder
	code = run(ctx, append([]string{"solve", "-"}, flags...), stdin, &out, &errs)
	return code, out.String(), errs.String()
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
	class := concept.AllBalls(testclass.Cycle(3))
	long := strings.Repeat("é", 99)
	result := &nonclash.Result{Doubts: []string{"\x1b[2J"}, Teaching: []nonclash.Entry{
		{Name: concept.Name{Center: "\x1b[2J", Radius: 1}, Positive: []string{"a b", long}, Negative: []string{"c", "d"}},
		{Name: concept.Name{Center: "e"}, Negative: []string{"c", "d"}},
	}}
	got := solution{Result: result, class: class}.summary(nil)
	for _, want := range []string{
		`Doubt: \x1b[2J`, `B("\x1b[2J", 1)  {"a b", ` + strings.Repeat("é", 31) + `…, and 2 more}`, "{not c, not d}",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("%s is not in\n%s", want, got)
		}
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
			time.Sleep(time.Second)
			if screen.String() != want {
				t.Errorf("after %v: got %q, want %q", work, screen.String(), want)
			}
		}
	})
}
