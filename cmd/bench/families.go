package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/nonclash/nonclash/internal/testkit/suite"
)

// The project's targets for the tiers of the textbook graphs.
const (
	leastSpeedupOverHiGHS = 5
	leastFamiliesClosed   = 4
	leastSignedClosed     = 9
	widestSignedGap       = 1
	signedPeak            = 2 * gibibyte
	signedLimitFactor     = 2 // times -limit
)

// familyTiers gives the tier of families.tsv that each section runs.
func familyTiers() map[string]string {
	return map[string]string{"family": "family", "family-open": "open", "signed": "signed"}
}

func familyTier(b *bench) error {
	t, err := b.runTier(func(r *row, instance suite.Row) {
		// The hitting set of a cycle takes HiGHS no time, and with both signs there is none.
		if !slices.Contains(instance.Flags, "--signed") && !strings.HasPrefix(instance.Name(), "cycle") {
			b.raceHiGHS(r, instance)
		}
	})
	if len(t.rows) == 0 {
		return err
	}
	b.concludeAllProved(t)
	if speedups := spreadOf(t.rows, row.speedup); speedups.mean.value > 0 {
		b.conclude(speedups.mean.value >= leastSpeedupOverHiGHS,
			"%v HiGHS on the lower bound alone (geometric mean; least %v); the target is %d×",
			speedups.mean, speedups.least, leastSpeedupOverHiGHS)
	}
	return nil
}

// runMIP runs the script that is its first argument. On a dense graph, Debian's SciPy refuses the
// script's kind of matrix, so that is converted first. The script times only HiGHS.
const runMIP = `
import runpy, sys
from scipy.sparse import csgraph
paths = csgraph.shortest_path
csgraph.shortest_path = lambda graph, **options: paths(graph.tocsr(), **options)
del sys.argv[0]
runpy.run_path(sys.argv[0], run_name="__main__")
`

// raceHiGHS takes the time that the script reports, which leaves out starting Python and reading.
func (b *bench) raceHiGHS(r *row, instance suite.Row) {
	script := filepath.Join(b.shared, "baseline", "mip.py")
	run := b.once(b.python, "-c", runMIP, script, instance.Path, fmt.Sprint(b.limit.Seconds()))
	var lower, upper int
	var elapsed float64
	if _, err := fmt.Sscan(run.stdout, &lower, &upper, &elapsed); err != nil {
		r.peer.report = "HiGHS failed, " + run.failure()
		return
	}
	if lower > instance.Upper {
		r.fault = fmt.Sprintf("HiGHS contradicts the suite with a lower bound of %d", lower)
	}
	r.peer = peerResult{time: time.Duration(elapsed * float64(time.Second)), stopped: lower < upper}
	r.peer.report = fmt.Sprintf("HiGHS %s in %s", bounds(lower, upper), seconds(r.peer.time))
}

func openFamilyTier(b *bench) error {
	t, err := b.runTier(nil)
	if len(t.rows) > 0 {
		b.conclude(t.proved >= leastFamiliesClosed, "%d of %d rows closed; the target is %d",
			t.proved, len(t.rows), leastFamiliesClosed)
	}
	return err
}

// signedTier sets no memory limit, so that the peak is what a user would see.
func signedTier(b *bench) error {
	defer func(limit time.Duration) { b.limit = limit }(b.limit)
	b.limit *= signedLimitFactor
	t, err := b.runTier(nil)
	if len(t.rows) == 0 {
		return err
	}
	b.conclude(t.proved >= leastSignedClosed, "%d of %d rows closed within %v; the target is %d",
		t.proved, len(t.rows), b.limit, leastSignedClosed)
	b.conclude(t.widestGap <= widestSignedGap, "the widest gap is %d; the target is %d", t.widestGap, widestSignedGap)
	b.concludePeak(t, signedPeak)
	return nil
}
