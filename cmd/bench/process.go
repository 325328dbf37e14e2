package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"time"

	"github.com/nonclash/nonclash/internal/testkit/peak"
)

const (
	exitKilled  = -1 // also for a program that did not start
	exitStopped = 3  // nonclash reached a limit with the question open

	// hangLimit ends a run that has no limit of its own. No row comes near it.
	hangLimit = 10 * time.Minute
)

// A process is what one run of a program cost and gave.
type process struct {
	wall, cpu      time.Duration
	peak           int64 // resident bytes, or 0 where the system does not tell
	code           int
	stdout, stderr string
}

// stopped reports whether nonclash gave up at a limit.
func (p process) stopped() bool { return p.code == exitStopped }

// refused reports whether nonclash found the class too large for the memory.
func (p process) refused() bool {
	return p.code != 0 && strings.Contains(p.stderr, "the class needs about")
}

// failed reports whether nonclash neither answered nor stopped at a limit.
func (p process) failed() bool { return p.code != 0 && !p.stopped() }

// failure describes a run that did not end as it should.
func (p process) failure() string {
	lines := strings.Split(strings.TrimSpace(p.stderr), "\n")
	return fmt.Sprintf("exit %d: %s", p.code, lines[len(lines)-1])
}

// within runs a program, and kills it at the limit.
func (b *bench) within(limit time.Duration, program string, args ...string) process {
	peak.Forget()
	start := time.Now() // before the limit begins, so that a run which it stops has taken at least that long
	ctx, cancel := context.WithTimeout(b.ctx, limit)
	defer cancel()
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Stdout = &stdout
	cmd.Stderr = &stderr
	err := cmd.Run()
	wall := time.Since(start)
	state := cmd.ProcessState
	if state == nil {
		return process{code: exitKilled, stderr: err.Error()}
	}
	return process{
		wall: wall, cpu: state.UserTime() + state.SystemTime(), peak: peak.Of(state),
		code: state.ExitCode(), stdout: stdout.String(), stderr: stderr.String(),
	}
}

// once runs a program that should end by itself, at the latest soon after -limit.
func (b *bench) once(program string, args ...string) process {
	return b.within(b.limit+hangLimit, program, args...)
}

// repeated runs a program as median does.
func (b *bench) repeated(program string, args ...string) process {
	return b.median(func() process { return b.once(program, args...) })
}

// median repeats a run while it succeeds and is quick, and returns the middle one by time.
func (b *bench) median(run func() process) process {
	return middle(b.alternate(b.runs, run)[0])
}

// alternate gives each contender the same number of runs, in turns, so that a change in the
// machine's speed falls on all alike. The order is reversed after each round, as a run may gain
// from the one before it. The rounds end early after -repeat-for, or when a run does not succeed.
func (b *bench) alternate(mostRounds int, contenders ...func() process) [][]process {
	runs := make([][]process, len(contenders))
	var order []int
	for i := range contenders {
		order = append(order, i)
	}
	var spent time.Duration
	for range mostRounds {
		succeeded := true
		for _, i := range order {
			p := contenders[i]()
			runs[i] = append(runs[i], p)
			spent += p.wall
			succeeded = succeeded && p.code == 0
		}
		if !succeeded || spent >= b.repeatFor {
			break
		}
		slices.Reverse(order)
	}
	return runs
}

// middle returns the median run by time, or the last if that did not succeed. Of an even number
// it takes the faster of the middle two, as noise only ever adds time.
func middle(runs []process) process {
	last := runs[len(runs)-1]
	if last.code != 0 {
		return last
	}
	return slices.SortedFunc(slices.Values(runs), byTime)[(len(runs)-1)/2]
}

func byTime(p, q process) int { return cmp.Compare(p.wall, q.wall) }
