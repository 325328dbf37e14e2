package main

import (
	"path/filepath"
	"time"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/internal/base/memory"
	"github.com/nonclash/nonclash/internal/testkit/suite"
)

func init() {
	solvers := []string{"cadical", "clasp"}
	sections = append(sections,
		section{name: "small", order: 10, run: smallTier},
		section{name: "peer", order: 20, peers: solvers, run: peerTier},
		section{name: "scale", order: 30, run: scaleTier},
		section{name: "hard", order: 40, peers: solvers, run: hardTier},
		section{name: "open", order: 50, peers: solvers, run: openTier},
	)
}

// A tier is the measured rows of one tier of the suite.
type tier struct {
	rows           []row
	proved, mapped int // how many rows are optimal, and how many have a map
}

// runTier solves the rows of the current section's tier, and has race run their peers.
func (b *bench) runTier(race func(*row, suite.Row), flags ...string) (tier, error) {
	var t tier
	instances, err := suite.Read(b.shared)
	for _, instance := range instances {
		if instance.Tier != b.section || !b.wants(instance.Name()) {
			continue
		}
		r, result := b.solve(instance.Name(), instance.Path, append(instance.Flags, flags...)...)
		if result != nil {
			r.fault = instance.Contradiction(result.Class.Concepts, result.Lower, result.Upper)
			if result.Lower > instance.Lower || result.Upper < instance.Upper {
				r.note = "better than listed"
			}
			if result.Status == nonclash.Optimal {
				t.proved++
			}
			if result.Teaching != nil {
				t.mapped++
			}
		}
		if b.peers && race != nil {
			race(&r, instance)
		}
		b.add(r)
		t.rows = append(t.rows, r)
	}
	return t, err
}

func (b *bench) concludeProved(t tier) {
	mean, _, most := spread(t.rows, func(r row) float64 { return r.time.Seconds() })
	b.conclude(t.proved == len(t.rows), "%d of %d rows proved optimal within %v (geometric mean %.3g s, slowest %.3g s)", t.proved, len(t.rows), b.limit, mean, most)
	mean, _, most = spread(t.rows, func(r row) float64 { return ratio(r.verify, r.time) })
	b.conclude(most <= 2, "verifying takes at most %.2f× the solve (geometric mean %.2f×); the target is 2×", most, mean)
}

func (b *bench) concludeOverhead(t tier) {
	mean, _, most := spread(t.rows, func(r row) float64 { return 1 + r.overhead() })
	b.conclude(mean <= 1.25, "checking and encoding certificates adds %.1f%% (geometric mean; at most %.1f%%); the target is 25%%", 100*(mean-1), 100*(most-1))
}

func (b *bench) concludePeak(rows []row, limit int64) {
	_, _, most := spread(rows, func(r row) float64 { return float64(r.peak) })
	b.conclude(int64(most) < limit, "the largest peak is %s; the target is under %s", memory.Format(int64(most)), memory.Format(limit))
}

func smallTier(b *bench) error {
	t, err := b.runTier(nil)
	if len(t.rows) > 0 {
		b.concludeProved(t)
	}
	return err
}

func peerTier(b *bench) error {
	t, err := b.runTier(func(r *row, instance suite.Row) { b.raceSolvers(r, instance, b.peerLimit, false) })
	if len(t.rows) == 0 {
		return err
	}
	b.concludeProved(t)
	b.concludeOverhead(t)
	if mean, least, _ := spread(t.rows, row.speedup); b.peers {
		b.conclude(mean >= 200, "%.0f× the faster of CaDiCaL and clasp (geometric mean; least %.0f×); the target is 200×", mean, least)
	}
	return err
}

func scaleTier(b *bench) (err error) {
	var baseline string
	if b.peers {
		if baseline, err = b.build("baseline", filepath.Join(b.shared, "baseline"), "."); err != nil {
			return err
		}
	}
	t, err := b.runTier(func(r *row, instance suite.Row) { b.raceBaseline(r, instance, baseline) })
	if len(t.rows) == 0 {
		return err
	}
	b.concludeProved(t)
	b.concludeOverhead(t)
	b.concludePeak(t.rows, 1<<30)
	if mean, least, _ := spread(t.rows, row.speedup); b.peers {
		b.conclude(mean >= 5 && least >= 1, "%.1f× the baseline (geometric mean; least %.1f×); the target is 5× and never slower", mean, least)
	}
	return err
}

func hardTier(b *bench) error {
	t, err := b.runTier(func(r *row, instance suite.Row) { b.raceSolvers(r, instance, b.limit, true) })
	if len(t.rows) > 0 {
		b.concludeProved(t)
	}
	return err
}

func openTier(b *bench) error {
	t, err := b.runTier(func(r *row, instance suite.Row) {
		b.raceSolvers(r, instance, b.limit, true)
		r.peerTime = 0 // neither side need finish, so a ratio would say nothing
	}, "--memory-limit", "4GiB")
	if len(t.rows) == 0 {
		return err
	}
	var slowest time.Duration
	for _, r := range t.rows {
		slowest = max(slowest, r.time)
	}
	b.conclude(t.mapped == len(t.rows), "%d of %d rows have a checked map", t.mapped, len(t.rows))
	b.conclude(slowest <= b.limit+2*time.Second, "the slowest ends after %s; the limit is %v, with 2 s to write", seconds(slowest), b.limit)
	b.concludePeak(t.rows, 4<<30)
	b.conclude(t.proved >= 3, "%d of %d rows closed; the target is 3", t.proved, len(t.rows))
	return err
}
