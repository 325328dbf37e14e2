package main

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/nonclash/nonclash/internal/testkit/suite"
)

// raceSolvers runs CaDiCaL on the textbook CNF and clasp on the textbook OPB, at k-1 and at k,
// where k is the listed upper bound. Encoding is not timed, and a run that reaches the limit
// counts as the limit. The row's peer time becomes the lesser of their two totals.
//
// With untilStuck, a solver is spared its second run once it has failed the first.
func (b *bench) raceSolvers(r *row, instance suite.Row, limit time.Duration, untilStuck bool) {
	k := max(instance.Upper, instance.Lower)
	var reports []string
	for _, solver := range []struct{ name, format string }{{"cadical", "cnf"}, {"clasp", "opb"}} {
		formula := b.temp("formula." + solver.format)
		var total time.Duration
		var times []string
		for at := max(k-1, 0); at <= k; at++ {
			args := []string{"encode", instance.Path, "-k", strconv.Itoa(at), "--to", solver.format, "--max-output", "2GiB", "-o", formula}
			if encoded := b.once(10*time.Minute, b.nonclash, append(args, instance.Flags...)...); encoded.code != 0 {
				if times, total = append(times, "too large"), 0; !strings.Contains(encoded.stderr, "--max-output") {
					r.fault = "encode: " + encoded.failure()
				}
				break
			}
			run := b.once(limit, solver.name, "-q", formula)
			_ = os.Remove(formula)
			total += min(run.wall, limit)
			satisfiable, refuted := run.code == 10 || run.code == 30, run.code == 20
			if satisfiable && at < instance.Lower || refuted && at == instance.Upper {
				r.fault = fmt.Sprintf("%s contradicts the suite at k = %d", solver.name, at)
			}
			if satisfiable || refuted {
				times = append(times, seconds(run.wall))
				continue
			}
			if run.wall < limit {
				times, total = append(times, "failed"), 0
				break
			}
			if times = append(times, "> "+limit.String()); untilStuck {
				break
			}
		}
		reports = append(reports, solver.name+" "+strings.Join(times, " + "))
		if total > 0 && (r.peerTime == 0 || total < r.peerTime) {
			r.peerTime = total
		}
	}
	r.peer = strings.Join(reports, "; ")
}

// raceBaseline runs the yardstick for large graphs.
func (b *bench) raceBaseline(r *row, instance suite.Row, baseline string) {
	run := b.once(10*time.Minute, baseline, instance.Path)
	if r.peer, r.peerTime = "baseline "+seconds(run.wall), run.wall; run.code != 0 {
		r.peer, r.peerTime = "baseline failed, "+run.failure(), 0
	} else if !strings.Contains(run.stdout, "closed=true") {
		r.peer += ", not closed"
	}
}
