package main

import (
	_ "embed"
	"fmt"
	"os"
	"time"

	"github.com/nonclash/nonclash/internal/testkit/python"
)

// The project's targets for the Python package.
const (
	mostCallOverhead = 5 * time.Millisecond
	leastCensusShare = 0.5
)

//go:embed scripts/python_costs.py
var pythonCostsScript string

// pythonSection times the package beside the command, both from one Python process.
func pythonSection(b *bench) error {
	interpreter, found := python.With(b.ctx, "sys")
	if !found || !b.wants("python") {
		return nil
	}
	graph, err := b.generateGraph("petersen")
	if err != nil {
		return err
	}
	graphs := b.temp("graphs.g6")
	if err := b.generate("random 9 0.5 --count 260000", graphs); err != nil {
		return err
	}
	if err := os.Setenv("NONCLASH_PROGRAM", b.nonclash); err != nil {
		return err
	}
	run := b.once(interpreter, "-B", "-c", pythonCostsScript, "python", graph, graphs)
	var call, solve, stream, census float64
	if _, err := fmt.Sscan(run.stdout, &call, &solve, &stream, &census); err != nil {
		return fmt.Errorf("the Python package: %s", run.failure())
	}
	duration := func(s float64) time.Duration { return time.Duration(s * float64(time.Second)) }
	beside := func(name string, own, command float64) {
		peer := peerResult{report: "the command " + seconds(duration(command)), time: duration(command)}
		b.add(row{name: name, time: duration(own), peer: peer})
	}
	beside("python, solve of the Petersen graph", call, solve)
	beside("python, census of 260,000 lines", stream, census)
	b.conclude(duration(call-solve) <= mostCallOverhead, "a call adds %.1f ms; the target is %v",
		(call-solve)*1000, mostCallOverhead)
	b.conclude(census/stream >= leastCensusShare, "a census reaches %.2f of the command's rate; the target is %.1f",
		census/stream, leastCensusShare)
	return nil
}
