package main

import (
	"context"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

// These tests run on synctest's clock, which moves only while everything waits. So a limit ends
// exactly while the input is being waited for, however slow the machine is.

// A slowReader waits before it gives its text.
type slowReader struct {
	delay time.Duration
	text  io.Reader
}

func (r *slowReader) Read(p []byte) (int, error) {
	time.Sleep(r.delay)
	r.delay = 0
	return r.text.Read(p)
}

// runLate runs a command whose standard input comes after its time limit, by the given delay.
func runLate(t *testing.T, late time.Duration, stdin string, args ...string) (code int, stdout, stderr string) {
	var out, errs strings.Builder
	synctest.Test(t, func(t *testing.T) {
		slow := &slowReader{time.Second + late, strings.NewReader(stdin)}
		code = run(t.Context(), append(args, "-", "--time-limit", "1s"), slow, &out, &errs)
		time.Sleep(late + time.Second) // for whatever still waits on the clock
	})
	return code, out.String(), errs.String()
}

func TestTimeLimitCoversReading(t *testing.T) {
	code, stdout, stderr := runLate(t, 2*readingGrace, "a b\n", "solve")
	if code != exitOpen || stdout != "" || !strings.Contains(stderr, "1s while reading") {
		t.Errorf("exit %d: %s%s", code, stdout, stderr)
	}
}

func TestTimeLimitLeavesAResultThatVerifies(t *testing.T) {
	const path = "a b\nb c\n"
	result := filepath.Join(t.TempDir(), "result.json")
	code, _, stderr := runLate(t, readingGrace/2, path, "solve", "-k", "1", "-o", result)
	written, _ := os.ReadFile(result)
	if code != exitOpen || !strings.Contains(stderr, "stopped by the time limit of 1s") ||
		!strings.Contains(string(written), `"status": "unknown"`) {
		t.Errorf("exit %d: %s%s", code, stderr, written)
	}
	var output strings.Builder
	if code := run(t.Context(), []string{"verify", "-", result}, strings.NewReader(path), &output, &output); code != 0 {
		t.Errorf("verify: exit %d: %s", code, &output)
	}
}

func generated(t *testing.T, family ...string) string {
	var text strings.Builder
	if code := run(t.Context(), append([]string{"gen"}, family...), nil, &text, io.Discard); code != 0 {
		t.Fatalf("gen %s: exit %d", family, code)
	}
	return text.String()
}

type openBounds struct {
	Status       string
	Lower, Upper int
}

func (b openBounds) enclose(value int) bool {
	return b.Status == "bounded" && b.Lower <= value && value <= b.Upper
}

func TestTimeLimitLeavesTrueBounds(t *testing.T) {
	const tdOfWarmuth, integrityOfGrid = 3, 9

	code, stdout, stderr := runLate(t, readingGrace/2, generated(t, "warmuth"), "dims", "--measures", "td", "--json")
	var dims struct{ TD openBounds }
	if json.Unmarshal([]byte(stdout), &dims) != nil || code != exitOpen || !dims.TD.enclose(tdOfWarmuth) ||
		!strings.Contains(stderr, "stopped by the time limit of 1s with td open") {
		t.Errorf("dims: exit %d: %s%s", code, stdout, stderr)
	}

	code, stdout, stderr = runLate(t, readingGrace/2, generated(t, "grid", "4", "4"), "integrity", "--json")
	var integrity openBounds
	if json.Unmarshal([]byte(stdout), &integrity) != nil || code != exitOpen || !integrity.enclose(integrityOfGrid) {
		t.Errorf("integrity: exit %d: %s%s", code, stdout, stderr)
	}
}

func TestInterruptLeavesAResult(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		code, stdout, stderr := solveStdin(ctx, strings.NewReader("a b\n"), "--json")
		if code != exitOpen || !strings.Contains(stdout, `"bounded"`) ||
			!strings.Contains(stderr, "interrupted with the question open") {
			t.Errorf("exit %d: %s%s", code, stdout, stderr)
		}
	})
}

// runAtOnce runs a command while the clock stands still, so that no limit ends it but by a refusal.
func runAtOnce(t *testing.T, stdin string, args ...string) (code int, stdout, stderr string) {
	var out, errs strings.Builder
	synctest.Test(t, func(t *testing.T) { code = run(t.Context(), args, strings.NewReader(stdin), &out, &errs) })
	return code, out.String(), errs.String()
}

func TestTimeLimitStopsTheUsersOfAResult(t *testing.T) {
	const path = "a b\nb c\n"
	t.Chdir(t.TempDir())
	if err := os.WriteFile("path.edges", []byte(path), 0o600); err != nil {
		t.Fatal(err)
	}
	_, result, _ := runAtOnce(t, "", "solve", "path.edges", "--json")
	runAtOnce(t, "", "solve", "path.edges", "-o", "result.json")
	for line, stdin := range map[string]string{
		"explain path.edges":                        result,
		"learn -p a path.edges":                     result,
		"learn path.edges result.json --samples":    "a\n",
		"encode -k 1 -o result.json":                path,
		"solve --start result.json -o result.json ": path,
	} {
		code, stdout, stderr := runLate(t, readingGrace/2, stdin, strings.Fields(line)...)
		if code != exitOpen || stdout != "" || !strings.Contains(stderr, "stopped by the time limit of 1s") {
			t.Errorf("%s: exit %d: %s%s", line, code, stdout, stderr)
		}
		if kept, _ := os.ReadFile("result.json"); string(kept) != result {
			t.Fatalf("%s: the file became %s", line, kept)
		}
	}
}

func TestAStoppedSolveSaysHowToGoOn(t *testing.T) {
	t.Chdir(t.TempDir())
	for line, want := range map[string]string{
		"solve":                         "write it with -o result.json",
		"solve -o map.csv":              "write it with -o result.json",
		"solve -o map.csv -o r.json.gz": "solve again with --start r.json.gz",
	} {
		code, _, stderr := runLate(t, readingGrace/2, "a b\n", strings.Fields(line)...)
		if code != exitOpen || !strings.Contains(stderr, want) {
			t.Errorf("%s: exit %d: %s", line, code, stderr)
		}
	}
}
