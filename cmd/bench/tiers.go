package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/nonclash/nonclash/internal/base/memory"
	"github.com/nonclash/nonclash/internal/testkit/suite"
)

// The project's targets for the tiers.
const (
	mostVerifyOverSolve     = 2
	mostCertificateOverhead = 0.25
	leastSpeedupOverSolvers = 200
	leastSpeedupOverPlain   = 5
	scalePeak               = 1 * gibibyte
	openPeak                = 4 * gibibyte
	leastOpenRowsClosed     = 3
	timeToWrite             = 2 * time.Second // after the time limit
)

// instances returns the wanted rows of the tier that has the current section's name.
func (b *bench) instances() ([]suite.Row, error) {
	read, tier := suite.Read, b.section
	if name, isFamily := familyTiers()[b.section]; isFamily {
		read, tier = suite.ReadFamilies, name
	}
	all, err := read(b.shared)
	unwanted := func(instance suite.Row) bool { return instance.Tier != tier || !b.wants(instance.Name()) }
	return slices.DeleteFunc(all, unwanted), err
}

func tierJobs(b *bench) ([]job, error) {
	instances, err := b.instances()
	var jobs []job
	for _, instance := range instances {
		jobs = append(jobs, job{
			name:  instance.Name(),
			input: existing(instance.Path),
			args:  append([]string{"solve", "--time-limit", b.limit.String()}, instance.Flags...),
			keys:  []string{"lower", "upper"},
		})
	}
	return jobs, err
}

// A tier is the measured rows of one tier of the suite.
type tier struct {
	rows           []row
	proved, mapped int // how many rows are optimal, and how many have a map
	widestGap      int
}

// runTier solves the rows of the current section's tier, and has race run their peers.
func (b *bench) runTier(race func(*row, suite.Row), flags ...string) (tier, error) {
	var t tier
	instances, err := b.instances()
	if err != nil {
		return t, err
	}
	for _, instance := range instances {
		r, result := b.solve(instance.Name(), instance.Path, slices.Concat(instance.Flags, flags)...)
		if result != nil {
			r.fault = instance.Contradiction(result.Class.Concepts, result.Lower, result.Upper)
			if result.Lower > instance.Lower || result.Upper < instance.Upper {
				r.note = "better than listed"
			}
			t.widestGap = max(t.widestGap, result.Upper-result.Lower)
			if isOptimal(result) {
				t.proved++
			}
			if result.Teaching != nil {
				t.mapped++
			}
		}
		if b.peers && race != nil {
			race(&r, instance)
		}
		if b.ctx.Err() != nil {
			break
		}
		b.add(r)
		t.rows = append(t.rows, r)
	}
	return t, nil
}

func (b *bench) concludeProved(t tier) {
	b.concludeAllProved(t)
	verifying := spreadOf(t.rows, func(r row) ratio { return timeRatio(r.verify, r.time) })
	b.conclude(verifying.most.value <= mostVerifyOverSolve,
		"verifying takes at most %v the solve (geometric mean %v); the target is %d×",
		verifying.most, verifying.mean, mostVerifyOverSolve)
}

func (b *bench) concludeAllProved(t tier) {
	times := spreadOf(t.rows, func(r row) ratio { return timeRatio(r.time, time.Second) })
	b.conclude(t.proved == len(t.rows),
		"%d of %d rows proved optimal within %v (geometric mean %.3g s, slowest %.3g s)",
		t.proved, len(t.rows), b.limit, times.mean.value, times.most.value)
}

func (b *bench) concludeOverhead(t tier) {
	factors := spreadOf(t.rows, func(r row) ratio { return ratio{value: 1 + r.overhead()} })
	mean, most := factors.mean.value-1, factors.most.value-1
	b.conclude(mean <= mostCertificateOverhead,
		"checking and encoding certificates adds %.1f%% (geometric mean; at most %.1f%%); the target is %.0f%%",
		100*mean, 100*most, 100*mostCertificateOverhead)
}

func (b *bench) concludePeak(t tier, limit int64) {
	var most int64
	for _, r := range t.rows {
		most = max(most, r.peak)
	}
	b.conclude(most < limit, "the largest peak is %s; the target is under %s",
		memory.Format(most), memory.Format(limit))
}

func smallTier(b *bench) error {
	t, err := b.runTier(nil)
	if len(t.rows) > 0 {
		b.concludeProved(t)
	}
	return err
}

func peerTier(b *bench) error {
	t, err := b.runTier(func(r *row, instance suite.Row) { b.raceSolvers(r, instance, race{limit: b.peerLimit}) })
	if len(t.rows) == 0 {
		return err
	}
	b.concludeProved(t)
	b.concludeOverhead(t)
	if !b.peers {
		return nil
	}
	empty, err := b.emptyTime()
	if err != nil {
		return err
	}
	whole := spreadOf(t.rows, row.speedup)
	net := spreadOf(t.rows, func(r row) ratio { return r.netOf(empty).speedup() })
	b.remark(b.section, fmt.Sprintf(
		"%v the faster of CaDiCaL and clasp on the textbook encoding, for the whole process (geometric mean; least %v)",
		whole.mean, whole.least))
	b.conclude(net.mean.value >= leastSpeedupOverSolvers,
		"%v net of the %s of an empty Go program (geometric mean; least %v); the target is %d×",
		net.mean, seconds(empty), net.least, leastSpeedupOverSolvers)
	return nil
}

func scaleTier(b *bench) (err error) {
	var baseline string
	if b.peers {
		baseline, err = b.build("baseline", filepath.Join(b.shared, "baseline"), ".")
		if err != nil {
			return err
		}
	}
	t, err := b.runTier(func(r *row, instance suite.Row) { r.peer = b.raceBaseline(instance, baseline) })
	if len(t.rows) == 0 {
		return err
	}
	b.concludeProved(t)
	b.concludeOverhead(t)
	b.concludePeak(t, scalePeak)
	if b.peers {
		speedups := spreadOf(t.rows, row.speedup)
		b.conclude(speedups.mean.value >= leastSpeedupOverPlain && speedups.least.value >= 1,
			"%v the baseline (geometric mean; least %v); the target is %d× and never slower",
			speedups.mean, speedups.least, leastSpeedupOverPlain)
	}
	return nil
}

func hardTier(b *bench) error {
	t, err := b.runTier(func(r *row, instance suite.Row) {
		b.raceSolvers(r, instance, race{limit: b.limit, untilStuck: true})
	})
	if len(t.rows) > 0 {
		b.concludeProved(t)
	}
	return err
}

func openTier(b *bench) error {
	t, err := b.runTier(func(r *row, instance suite.Row) {
		b.raceSolvers(r, instance, race{limit: b.limit, untilStuck: true})
		r.peer.time = 0 // neither side need finish, so a ratio would say nothing
	}, "--memory-limit", "4GiB")
	if len(t.rows) == 0 {
		return err
	}
	var slowest time.Duration
	for _, r := range t.rows {
		slowest = max(slowest, r.time)
	}
	b.conclude(t.mapped == len(t.rows), "%d of %d rows have a checked map", t.mapped, len(t.rows))
	b.conclude(slowest <= b.limit+timeToWrite, "the slowest ends after %s; the limit is %v, with %v to write",
		seconds(slowest), b.limit, timeToWrite)
	b.concludePeak(t, openPeak)
	b.conclude(t.proved >= leastOpenRowsClosed, "%d of %d rows closed; the target is %d",
		t.proved, len(t.rows), leastOpenRowsClosed)
	return nil
}
