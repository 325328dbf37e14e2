package main

import (
	"slices"
	"sync"

	"github.com/nonclash/nonclash/internal/base/memory"
)

const endurancePeak = 100 << 20

// A longSearch is an instance that stays open, so that its search lasts until the time limit.
type longSearch struct {
	name, file string
	flags      []string

	solved process
}

// enduranceSection checks that memory stays flat. Its rows run at the same time, as each takes -endure.
func enduranceSection(b *bench) error {
	searches := []*longSearch{
		{name: "soybean", file: "classes/soybean.sets"},
		{name: "higman-sims --radius 1", file: "graphs/higman-sims.edges", flags: []string{"--radius", "1"}},
	}
	searches = slices.DeleteFunc(searches, func(s *longSearch) bool { return !b.wants(s.name) })
	output := func(s *longSearch) string { return b.temp(s.name + ".json") }
	var running sync.WaitGroup
	for _, s := range searches {
		args := []string{"solve", b.reference(s.file), "-o", output(s), "--time-limit", b.endure.String()}
		running.Go(func() { s.solved = b.within(b.endure+hangLimit, b.nonclash, append(args, s.flags...)...) })
	}
	running.Wait()

	for _, s := range searches {
		r, result := b.verified(s.name, b.reference(s.file), output(s), s.solved)
		b.add(r)
		lasted := isOptimal(result) || result != nil && r.time >= b.endure
		b.conclude(lasted && r.peak <= endurancePeak, "%s runs for %s of %v in %s; the target is %s",
			s.name, seconds(r.time), b.endure, memory.Format(r.peak), memory.Format(endurancePeak))
	}
	return nil
}
