package main

import (
	"cmp"
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/nonclash/nonclash/internal/testkit/suite"
)

// The exit codes of SAT solvers.
const (
	exitSatisfiable = 10
	exitRefuted     = 20
	exitExhausted   = 30 // clasp found a model, and knows that there is no other
)

func (p process) satisfiable() bool { return p.code == exitSatisfiable || p.code == exitExhausted }

func (p process) refuted() bool { return p.code == exitRefuted }

// A solver is a peer with the format of the textbook encoding that it reads.
type solver struct{ name, format string }

// A race holds the terms on which the solvers run.
type race struct {
	limit      time.Duration // of each run
	untilStuck bool          // a solver that reaches the limit at k-1 is spared the run at k
}

// raceSolvers runs CaDiCaL on the textbook CNF and clasp on the textbook OPB. The row's peer
// becomes the faster of them.
func (b *bench) raceSolvers(r *row, instance suite.Row, terms race) {
	var reports []string
	for _, s := range []solver{{"cadical", "cnf"}, {"clasp", "opb"}} {
		result, fault := b.raceSolver(s, instance, terms)
		r.fault = cmp.Or(r.fault, fault)
		reports = append(reports, s.name+" "+result.report)
		fastest := r.peer.time == 0 || result.time < r.peer.time
		if result.time > 0 && fastest {
			r.peer = result
		}
	}
	r.peer.report = strings.Join(reports, "; ")
}

// raceSolver adds up a solver's times at k-1 and at k, where k is the listed upper bound.
// Encoding is not timed, and a run that reaches the limit counts as the limit.
func (b *bench) raceSolver(s solver, instance suite.Row, terms race) (result peerResult, fault string) {
	var times []string
	withoutTime := func(reason string) peerResult {
		return peerResult{report: strings.Join(append(times, reason), " + ")}
	}
	formula := b.temp("formula." + s.format)
	listed := max(instance.Upper, instance.Lower)
	for k := max(listed-1, 0); k <= listed; k++ {
		encoded := b.encode(instance, k, s.format, formula)
		if encoded.code != 0 {
			if !strings.Contains(encoded.stderr, "--max-output") {
				fault = "encode: " + encoded.failure()
			}
			return withoutTime("too large"), fault
		}
		run := b.within(terms.limit, s.name, "-q", formula)
		_ = os.Remove(formula)
		if contradictsSuite(run, instance, k) {
			fault = fmt.Sprintf("%s contradicts the suite at k = %d", s.name, k)
		}
		switch {
		case run.satisfiable() || run.refuted():
			times = append(times, seconds(run.wall))
		case run.wall < terms.limit:
			return withoutTime("failed"), fault
		default:
			times = append(times, "> "+terms.limit.String())
			result.stopped = true
		}
		result.time += min(run.wall, terms.limit)
		if result.stopped && terms.untilStuck {
			break
		}
	}
	result.report = strings.Join(times, " + ")
	return result, fault
}

func (b *bench) encode(instance suite.Row, k int, format, output string) process {
	args := []string{"encode", instance.Path, "-k", strconv.Itoa(k), "--to", format, "--max-output", "2GiB"}
	args = append(args, "-o", output)
	return b.once(b.nonclash, append(args, instance.Flags...)...)
}

// contradictsSuite reports whether a solver's answer at k goes against the listed bounds.
func contradictsSuite(run process, instance suite.Row, k int) bool {
	if run.satisfiable() {
		return k < instance.Lower
	}
	return run.refuted() && k == instance.Upper
}

// raceBaseline runs the yardstick for large graphs.
func (b *bench) raceBaseline(instance suite.Row, baseline string) peerResult {
	run := b.once(baseline, instance.Path)
	if run.code != 0 {
		return peerResult{report: "baseline failed, " + run.failure()}
	}
	result := peerResult{report: "baseline " + seconds(run.wall), time: run.wall}
	if !strings.Contains(run.stdout, "closed=true") {
		result.report += ", not closed"
	}
	return result
}
