package main

import (
	_ "embed"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/nonclash/nonclash"
)

// The project's targets for the apples of the reference data.
const (
	appleMarkers = 16
	appleTime    = 10 * time.Second
)

//go:embed scripts/shared_set.py
var sharedSetScript string

// identifySection compares identify with TD from dims, and with --shared with HiGHS.
func identifySection(b *bench) error {
	paths, err := filepath.Glob(b.reference("classes/*.sets"))
	if err != nil {
		return err
	}
	var alone, shared []row
	for _, path := range paths {
		name := strings.TrimSuffix(filepath.Base(path), ".sets")
		if b.wants(name + " --signed") {
			alone = append(alone, b.identifyAlone(name+" --signed", path))
			b.add(alone[len(alone)-1])
		}
		if b.wants(name + " --shared") {
			shared = append(shared, b.identifyShared(name+" --shared", path))
			b.add(shared[len(shared)-1])
		}
	}
	if s := spreadOf(alone, row.speedup); len(alone) > 0 {
		b.conclude(s.least.value >= 1, "%v dims --measures td (geometric mean; %v to %v); the target is 1× on each",
			s.mean, s.least, s.most)
	}
	shared = slices.DeleteFunc(shared, func(r row) bool { return r.stopped && r.peer.stopped }) // these have no ratio
	if s := spreadOf(shared, row.speedup); s.mean.value > 0 {
		b.remark(b.section, fmt.Sprintf("--shared is %v HiGHS (geometric mean; %v to %v)", s.mean, s.least, s.most))
	}
	if b.wants("apples") {
		path := filepath.Join(b.shared, "cases", "apples.csv")
		r, found := b.identified("apples", path, "--transpose", "--missing", "-1", "--shared")
		b.add(r)
		isProved := found.Status == nonclash.Optimal && found.Upper == appleMarkers && len(found.Inseparable) == 1
		b.conclude(isProved && r.time <= appleTime, "apples: %s markers in %s; the target is %d, proved in %v",
			r.answer, seconds(r.time), appleMarkers, appleTime)
	}
	return nil
}

func (b *bench) identifyArguments(path string, flags ...string) []string {
	return append([]string{"identify", path, "--time-limit", b.limit.String()}, flags...)
}

// identified times identify with its result written, and verifies that.
func (b *bench) identified(name, path string, flags ...string) (row, *nonclash.Identification) {
	run := b.repeated(b.nonclash, append(b.identifyArguments(path, flags...), "-o", b.lastResult())...)
	r, found := timedRow(name, run), &nonclash.Identification{}
	text, err := os.ReadFile(b.lastResult())
	if run.failed() || err != nil || found.UnmarshalJSON(text) != nil {
		r.fault = "identify: " + run.failure()
		return r, found
	}
	r.answer = bounds(found.Lower, found.Upper)
	verified := b.once(b.nonclash, "verify", path, b.lastResult())
	if r.verify = verified.wall; verified.code != 0 {
		r.fault = "verify: " + verified.failure()
	}
	return r, found
}

// identifyAlone times both commands in turns, and with no file written by either.
func (b *bench) identifyAlone(name, path string) row {
	r, found := b.identified(name, path, "--signed")
	dims := job{args: []string{"dims", path, "--measures", "td", "--time-limit", b.limit.String()}, keys: []string{"td.upper"}}
	runs := b.alternate(b.runs,
		func() process { return b.once(b.nonclash, b.identifyArguments(path, "--signed")...) },
		func() process { return b.once(b.nonclash, dims.args...) })
	r.time, r.peer.time = middle(runs[0]).wall, middle(runs[1]).wall
	td, err := dims.answer(b.once(b.nonclash, append(dims.args, "--json")...))
	if err != nil || td[0] != fmt.Sprint(found.Upper) {
		r.fault = fmt.Sprintf("dims gives TD = %v", td)
	}
	r.peer.report = "dims " + seconds(r.peer.time)
	return r
}

// identifyShared takes the time that the peer's script reports, which leaves out starting Python and reading.
func (b *bench) identifyShared(name, path string) row {
	r, found := b.identified(name, path, "--shared")
	if !b.peers {
		return r
	}
	run := b.once(b.python, "-c", sharedSetScript, path, fmt.Sprint(b.limit.Seconds()))
	var lower, upper int
	var elapsed float64
	if _, err := fmt.Sscan(run.stdout, &lower, &upper, &elapsed); err != nil {
		r.peer.report = "HiGHS failed, " + run.failure()
		return r
	}
	if lower > found.Upper || upper < found.Lower {
		r.fault = "HiGHS contradicts identify"
	}
	r.peer = peerResult{time: time.Duration(elapsed * float64(time.Second)), stopped: lower < upper}
	r.peer.report = fmt.Sprintf("HiGHS %s in %s", bounds(lower, upper), seconds(r.peer.time))
	return r
}
