//go:build unix

package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/nonclash/nonclash/internal/testkit/testclass"
)

// These tests run real processes. They wait for what a process reads or writes, and never for the clock.

// moreThanAPipe is a number of short lines that no pipe holds, so that writing them ends only once the
// program is reading. By then it has set up its signals.
const moreThanAPipe = 100_000

// shell returns a command line to run in a new folder, which holds path.edges.
func shell(t *testing.T, line string) *exec.Cmd {
	// A child inherits an ignored signal, as under nohup, but not a handler.
	hangups := make(chan os.Signal, 1)
	signal.Notify(hangups, syscall.SIGHUP)
	t.Cleanup(func() { signal.Stop(hangups) })

	process := exec.CommandContext(t.Context(), "sh", "-c", line)
	process.Dir = t.TempDir()
	must(t, os.WriteFile(filepath.Join(process.Dir, "path.edges"), []byte("a b\nb c\n"), 0o600))
	return process
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantExit(t *testing.T, process *exec.Cmd, code int) {
	t.Helper()
	_ = process.Wait()
	if process.ProcessState.ExitCode() != code {
		t.Errorf("%s: %v, want exit code %d", process.Args, process.ProcessState, code)
	}
}

func wantInFile(t *testing.T, process *exec.Cmd, name, want string) {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(process.Dir, name))
	if err != nil || !strings.Contains(string(text), want) {
		t.Errorf("%s: %s lacks %q: %v", process.Args, name, want, err)
	}
}

// startReading starts a process and returns its standard input, still open, once it is being read.
func startReading(t *testing.T, process *exec.Cmd, line string) io.Closer {
	stdin := testclass.Must(process.StdinPipe())
	must(t, process.Start())
	_, err := io.WriteString(stdin, strings.Repeat(line, moreThanAPipe))
	must(t, err)
	return stdin
}

func TestSignalsLeaveAResult(t *testing.T) {
	// No search settles the signed dimension of so many random sets.
	hard := generated(t, "baskets", "3000", "24")
	for _, signals := range [][]os.Signal{{syscall.SIGTERM}, {syscall.SIGHUP}, {syscall.SIGHUP, syscall.SIGHUP}} {
		process := shell(t, "exec nonclash solve --signed - -o result.json")
		process.Stdin = strings.NewReader(hard)
		stderr := bufio.NewReader(testclass.Must(process.StderrPipe()))
		must(t, process.Start())
		_, err := stderr.ReadString('\n') // says how the input was read
		must(t, err)
		for _, s := range signals {
			must(t, process.Process.Signal(s))
		}
		if message := string(testclass.Must(io.ReadAll(stderr))); !strings.Contains(message, "--start result.json") {
			t.Errorf("%v: %s", signals, message)
		}
		wantExit(t, process, exitOpen)
		wantInFile(t, process, "result.json", `"status": "bounded"`)
	}
}

func TestHangupStopsEveryCommandThatWaitsForInput(t *testing.T) {
	const blank, comment = "    \n", "c ...\n"
	for line, text := range map[string]string{
		"info -": blank, "dims -": blank, "kernel -": blank, "integrity -": blank, "encode -k 1 -": blank,
		"verify path.edges -": blank, "explain path.edges -": blank, "report path.edges - -o page.html": blank,
		"solve path.edges --start -": blank, "learn path.edges result.json --samples -": blank,
		"reduce sat -": comment, "reduce class path.edges --decode -": blank, "gen product -": blank,
	} {
		t.Run(line, func(t *testing.T) {
			t.Parallel()
			process := shell(t, "nonclash solve path.edges -o result.json && exec nonclash "+line)
			startReading(t, process, text)
			must(t, process.Process.Signal(syscall.SIGHUP))
			wantExit(t, process, exitOpen)
		})
	}
}

func TestHangupSavesACensus(t *testing.T) {
	process := shell(t, "exec nonclash census -o census.json")
	startReading(t, process, "DQo\n")
	must(t, process.Process.Signal(syscall.SIGHUP))
	wantExit(t, process, exitOpen)
	wantInFile(t, process, "census.json", `"complete": false`)
}

func TestNohupIsRespected(t *testing.T) {
	process := shell(t, "exec nohup nonclash solve --format edges - -o result.json")
	stdin := startReading(t, process, "a b\n")
	must(t, process.Process.Signal(syscall.SIGHUP))
	must(t, stdin.Close())
	wantExit(t, process, 0)
	wantInFile(t, process, "result.json", `"status": "optimal"`)
}

func brokenPipe(t *testing.T) *os.File {
	reader, writer, err := os.Pipe()
	must(t, err)
	must(t, reader.Close())
	t.Cleanup(func() { _ = writer.Close() })
	return writer
}

// goneTerminal returns a file on which every write fails, but not as on a pipe.
func goneTerminal(t *testing.T) *os.File {
	readOnly := testclass.Must(os.Open(os.DevNull))
	t.Cleanup(func() { _ = readOnly.Close() })
	return readOnly
}

func TestNoFileIsLostWithAStandardStream(t *testing.T) {
	for line, want := range map[string]string{
		"nonclash solve path.edges -o out":                      `"optimal"`,
		"nonclash dims path.edges -o out":                       `"vcd"`,
		"nonclash kernel path.edges -o out":                     "a b",
		"nonclash reduce class path.edges -o out --balls-out -": "x_",
		"echo Bw | nonclash census -o out":                      `"complete": true`,
	} {
		for _, broken := range []*os.File{brokenPipe(t), goneTerminal(t)} {
			noStderr := shell(t, line)
			noStderr.Stderr = broken
			must(t, noStderr.Start())
			wantExit(t, noStderr, 0)
			wantInFile(t, noStderr, "out", want)

			neither := shell(t, line)
			neither.Stdout, neither.Stderr = broken, broken
			if neither.Run() == nil {
				t.Errorf("%s: the lost answer is no failure", line)
			}
			wantInFile(t, neither, "out", want)
		}
		closed := shell(t, line+" >&- 2>&-")
		_ = closed.Run()
		wantInFile(t, closed, "out", want)
	}
}
