package main

import (
	"encoding/json"
	"fmt"
	"slices"
	"time"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/internal/base/memory"
)

// Each family of hubs is solved at sizes that grow by a factor.
const (
	leastHubVertices = 10_000
	mostHubVertices  = 1_000_000
	hubGrowth        = 10
)

// The project's targets for the kernel.
const (
	aboutLinear        = 2 * hubGrowth // the most that time and memory may grow from one size to the next
	leastKernelSpeedup = 20            // over --method search, at the least size
	largestHubsTime    = 30 * time.Second
	largestHubsPeak    = 4 * gibibyte
	mostAutoCost       = 0.05 // where the kernel does not pay
)

// A hubFamily is hubs with many copies of small blocks.
type hubFamily struct {
	name      string
	pattern   string // for "nonclash gen", with %d for the number of blocks
	blockSize int
	dimension int // 0 if it has no known value
}

const threeBlocks = "hubs 3 %d 5 3"

func hubFamilies() []hubFamily {
	return []hubFamily{
		{name: "star", pattern: "star %d", blockSize: 1, dimension: 2},
		{name: "spider", pattern: "spider %d 3", blockSize: 3, dimension: 2},
		{name: "windmill", pattern: "windmill %d", blockSize: 2, dimension: 2},
		{name: "K(3,n)", pattern: "multipartite 3 %d", blockSize: 1, dimension: 4},
		{name: "two hubs", pattern: "theta %d 3", blockSize: 2, dimension: 6},
		{name: "three blocks", pattern: threeBlocks, blockSize: 5},
	}
}

// kernelSection measures the kernel where it pays and where it does not, and the vertex integrity.
func kernelSection(b *bench) error {
	for _, family := range hubFamilies() {
		if err := b.growFamily(family); err != nil {
			return err
		}
	}
	if err := b.kernelOnRealGraphs(); err != nil {
		return err
	}
	return b.integrity(integrityCase{
		name:   "integrity, 1000000 vertices",
		input:  func() (string, error) { return b.generateGraph(fmt.Sprintf(threeBlocks, mostHubVertices/5)) },
		atMost: 3 + 5, // the hubs and a block
		target: largestHubsTime,
	})
}

func (b *bench) kernelOnRealGraphs() error {
	if !b.hasShared {
		b.noteSkipped("the real networks")
		return nil
	}
	for _, name := range []string{"as20000102", "as-oregon", "yeast"} {
		b.forceKernel(name)
	}
	for _, name := range []string{"karate", "celegans", "netscience", "email", "yeast", "power-grid", "as-oregon"} {
		b.costOfAuto(name)
	}
	return b.integrity(integrityCase{
		name:   "integrity of karate",
		input:  existing(b.referenceGraph("karate")),
		atMost: 11,
		target: 10 * time.Second,
	})
}

func (b *bench) referenceGraph(name string) string { return b.reference("graphs/" + name + ".edges") }

// growFamily solves and verifies a family at each size, and at the least without the kernel too.
func (b *bench) growFamily(family hubFamily) error {
	var previous row
	for vertices := leastHubVertices; vertices <= mostHubVertices; vertices *= hubGrowth {
		name := fmt.Sprintf("%s, %d vertices", family.name, vertices)
		if !b.wants(name) {
			previous = row{}
			continue
		}
		path, err := b.generateGraph(fmt.Sprintf(family.pattern, vertices/family.blockSize))
		if err != nil {
			return err
		}
		r, result := b.solve(name, path)
		if family.dimension > 0 && contradicts(result, family.dimension, family.dimension) {
			r.fault = fmt.Sprintf("the dimension is %d", family.dimension)
		}
		if previous.time > 0 && previous.peak > 0 {
			b.concludeGrowth(&r, previous, result)
		}
		switch vertices {
		case leastHubVertices:
			b.compareWithSearch(&r, path, result)
			b.conclude(isOptimal(result) && r.speedup().value >= leastKernelSpeedup,
				"%s is %v faster than --method search; the target is %d×", name, r.speedup(), leastKernelSpeedup)
		case mostHubVertices:
			b.concludeLargest(r, path, result)
		}
		b.add(r)
		previous = r
	}
	return nil
}

func (b *bench) concludeGrowth(r *row, previous row, result *nonclash.Result) {
	inTime := timeRatio(r.time+r.verify, previous.time+previous.verify)
	inMemory := ratio{value: float64(r.peak) / float64(previous.peak)}
	r.note = fmt.Sprintf("time %v, memory %v", inTime, inMemory)
	b.conclude(isOptimal(result) && max(inTime.value, inMemory.value) <= aboutLinear,
		"%s, against a tenth of that: %s; about linear is up to %d×", r.name, r.note, aboutLinear)
}

func (b *bench) concludeLargest(r row, path string, result *nonclash.Result) {
	total := r.time + r.verify
	peak := max(r.peak, b.once(b.nonclash, "verify", path, b.lastResult()).peak)
	b.conclude(isOptimal(result) && total <= largestHubsTime && peak < largestHubsPeak,
		"%s is solved, written and verified in %s and %s; the target is %v and %s",
		r.name, seconds(total), memory.Format(peak), largestHubsTime, memory.Format(largestHubsPeak))
}

// compareWithSearch makes --method search the row's peer. Its bounds must not contradict the result's.
func (b *bench) compareWithSearch(r *row, path string, result *nonclash.Result) {
	output := b.temp("search.json")
	p := b.timeSolve(path, output, "--method", "search")
	r.peer = peerResult{report: "--method search " + seconds(p.wall), time: p.wall, stopped: p.stopped()}
	if p.stopped() {
		r.peer.report += " (stopped)"
	}
	searched, err := readResult(output)
	if err != nil {
		r.fault = "search: " + p.failure()
	} else if contradicts(result, searched.Lower, searched.Upper) {
		r.fault = "search gives " + bounds(searched.Lower, searched.Upper)
	}
}

// forceKernel runs the kernel on a graph with many pendant vertices.
func (b *bench) forceKernel(graph string) {
	name, path := graph+" --method kernel", b.referenceGraph(graph)
	if !b.wants(name) {
		return
	}
	r, result := b.solve(name, path, "--method", "kernel")
	b.compareWithSearch(&r, path, result)
	var report struct {
		Before  struct{ Vertices int }
		Removed int
	}
	p := b.once(b.nonclash, "kernel", "--keep", "2", "--json", path)
	if err := json.Unmarshal([]byte(p.stdout), &report); err != nil {
		r.fault = "kernel: " + p.failure()
	}
	r.note = fmt.Sprintf("removes %d of %d vertices", report.Removed, report.Before.Vertices)
	b.add(r)

	_, auto := b.solve(name, path)
	used := auto != nil && auto.Symmetry != nil
	pays := r.speedup().value > 1
	b.conclude(auto != nil && used == pays,
		"on %s the kernel %s and has %v the speed of --method search; auto uses it: %t",
		graph, r.note, r.speedup(), used)
}

// costOfAuto alternates auto and search on a graph where the kernel does not pay. The difference is
// smaller than the noise of one run, so it compares the best times of many.
func (b *bench) costOfAuto(graph string) {
	const moreRuns = 20 // times as many as other rows get
	r := row{name: graph + " --method auto"}
	if !b.wants(r.name) {
		return
	}
	solveBy := func(method string) func() process {
		args := []string{"solve", b.referenceGraph(graph), "--method", method, "--time-limit", b.limit.String()}
		return func() process {
			p := b.once(b.nonclash, args...)
			if p.code != 0 {
				r.fault = "solve: " + p.failure()
			}
			return p
		}
	}
	runs := b.alternate(moreRuns*b.runs, solveBy("auto"), solveBy("search"))
	r.time = slices.MinFunc(runs[0], byTime).wall
	r.peer.time = slices.MinFunc(runs[1], byTime).wall
	r.peer.report = "--method search " + seconds(r.peer.time)
	b.add(r)
	cost := timeRatio(r.time, r.peer.time).value - 1
	b.conclude(cost < mostAutoCost, "auto costs %+.1f%% on %s; the target is under %.0f%%",
		100*cost, graph, 100*mostAutoCost)
}

// An integrityCase is a graph whose vertex integrity is known to be at most some value.
type integrityCase struct {
	name   string
	input  func() (path string, err error)
	atMost int
	target time.Duration
}

func (b *bench) integrity(c integrityCase) error {
	if !b.wants(c.name) {
		return nil
	}
	path, err := c.input()
	if err != nil {
		return err
	}
	p := b.repeated(b.nonclash, "integrity", "--json", "--time-limit", c.target.String(), path)
	r := timedRow(c.name, p)
	var report struct{ Lower, Upper int }
	err = json.Unmarshal([]byte(p.stdout), &report)
	if err != nil {
		r.fault = "integrity: " + p.failure()
	} else if report.Lower > c.atMost {
		r.fault = fmt.Sprintf("the integrity is at most %d", c.atMost)
	}
	r.answer = bounds(report.Lower, report.Upper)
	b.add(r)
	b.conclude(p.code == 0 && p.wall <= c.target, "the %s is %s after %s; the target is exact within %s",
		c.name, r.answer, seconds(p.wall), c.target)
	return nil
}
