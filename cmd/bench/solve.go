package main

import (
	"encoding/json"
	"fmt"
	"os"
	"time"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/proof"
)

// lastResult returns the path of the result that solve wrote last.
func (b *bench) lastResult() string { return b.temp("result.json") }

// timeSolve times nonclash on a file, with the result written to output.
func (b *bench) timeSolve(path, output string, flags ...string) process {
	args := append([]string{"solve", path, "-o", output, "--time-limit", b.limit.String()}, flags...)
	return b.median(func() process {
		_ = os.Remove(output) // replacing a file makes some file systems flush it
		return b.once(b.nonclash, args...)
	})
}

// solve times nonclash on a file, and then verifies the result. The result is nil if the row has a fault.
func (b *bench) solve(name, path string, flags ...string) (row, *nonclash.Result) {
	return b.verified(name, path, b.lastResult(), b.timeSolve(path, b.lastResult(), flags...))
}

// verified is solve for a run that has already written its result to output.
func (b *bench) verified(name, path, output string, solved process) (row, *nonclash.Result) {
	r := timedRow(name, solved)
	if solved.failed() {
		r.fault = "solve: " + solved.failure()
		return r, nil
	}
	verified := b.repeated(b.nonclash, "verify", path, output)
	r.verify = verified.wall
	if verified.code != 0 {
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
	r.answer = bounds(result.Lower, result.Upper)
	if result.K != nil {
		r.answer = string(result.Status)
	}
	r.answer += ", " + string(result.Certificate.Kind)
	return r, result
}

func bounds(lower, upper int) string {
	if lower == upper {
		return fmt.Sprint(lower)
	}
	return fmt.Sprintf("%d to %d", lower, upper)
}

func isOptimal(result *nonclash.Result) bool {
	return result != nil && result.Status == nonclash.Optimal
}

// contradicts reports whether a result rules out every value from lower to upper.
func contradicts(result *nonclash.Result, lower, upper int) bool {
	return result != nil && (result.Lower > upper || result.Upper < lower)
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
		class, err = concept.BallsOfRadii(input.Graph, radii[0], radii[1])
		if err != nil {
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
