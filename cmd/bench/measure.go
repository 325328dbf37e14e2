package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/proof"
)

// A process is what one run of a program cost and gave.
type process struct {
	wall           time.Duration
	peak           int64 // resident bytes, or 0 where the system does not tell
	code           int   // -1 if it was killed or did not start
	stdout, stderr string
}

// failure describes a run that did not end as it should.
func (p process) failure() string {
	lines := strings.Split(strings.TrimSpace(p.stderr), "\n")
	return fmt.Sprintf("exit %d: %s", p.code, lines[len(lines)-1])
}

// once runs a program, and kills it at the limit.
func (b *bench) once(limit time.Duration, program string, args ...string) process {
	ctx, cancel := context.WithTimeout(b.ctx, limit)
	defer cancel()
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	forgetPeak()
	start := time.Now()
	err := cmd.Run()
	wall := time.Since(start)
	if cmd.ProcessState == nil {
		return process{code: -1, stderr: err.Error()}
	}
	return process{wall, peakOf(cmd.ProcessState), cmd.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}

// median repeats a run while it succeeds and is quick, and returns the middle one by time.
func (b *bench) median(run func() process) process {
	var runs []process
	for total := time.Duration(0); len(runs) < b.runs && total < 3*time.Second; {
		p := run()
		if p.code != 0 {
			return p
		}
		runs, total = append(runs, p), total+p.wall
	}
	slices.SortFunc(runs, func(p, q process) int { return cmp.Compare(p.wall, q.wall) })
	return runs[len(runs)/2]
}

// solve times nonclash on a file, with the result written, and then verifies the result. The
// result is nil if the row has a fault.
func (b *bench) solve(name, path string, flags ...string) (row, *nonclash.Result) {
	output, patience := b.temp("result.json"), 4*b.limit+time.Minute
	solved := b.median(func() process {
		_ = os.Remove(output) // replacing a file makes some file systems flush it
		return b.once(patience, b.nonclash, append([]string{"solve", path, "-o", output, "--time-limit", b.limit.String()}, flags...)...)
	})
	r := row{name: name, time: solved.wall, peak: solved.peak}
	if solved.code != 0 && solved.code != 3 {
		r.fault = "solve: " + solved.failure()
		return r, nil
	}
	verified := b.median(func() process { return b.once(patience, b.nonclash, "verify", path, output) })
	if r.verify = verified.wall; verified.code != 0 {
		r.fault = "verify: " + verified.failure()
		return r, nil
	}
	result, err := readResult(output)
	if err == nil {
		r.certificate, err = b.certificateCost(path, result)
	}
	if err != nil {
		r.fault = err.Error()
		return r, nil
	}
	r.answer = fmt.Sprintf("%d", result.Lower)
	if result.Status != nonclash.Optimal {
		r.answer = fmt.Sprintf("%d to %d", result.Lower, result.Upper)
	}
	if result.K != nil {
		r.answer = string(result.Status)
	}
	r.answer += ", " + string(result.Certificate.Kind)
	return r, result
}

func readResult(path string) (*nonclash.Result, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	return nonclash.ReadResult(file)
}

// certificateCost returns the time that a solve spends on checking and encoding its certificate.
// The solver cannot run without certificates, so those steps are repeated here. What a bound
// spends on noting its reason is not counted.
func (b *bench) certificateCost(path string, result *nonclash.Result) (time.Duration, error) {
	input, err := format.ReadFile(b.ctx, path, format.Options{})
	if err != nil {
		return 0, err
	}
	class := input.Class
	if radii := result.Class.Radii; radii != nil {
		if class, err = concept.BallsOfRadii(input.Graph, radii[0], radii[1]); err != nil {
			return 0, err
		}
	}
	start := time.Now()
	if err := proof.Check(b.ctx, class, result.Signed, result.Certificate); err != nil {
		return 0, err
	}
	_, err = json.Marshal(result.Certificate)
	return time.Since(start), err
}
