package main

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"time"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/internal/base/memory"
)

func init() { sections = append(sections, section{name: "kernel", order: 50, run: kernelSection}) }

// A hubFamily is hubs with many copies of small blocks.
type hubFamily struct {
	name      string
	args      func(vertices int) []any // of "nonclash gen"
	dimension int                      // 0 if it has no known value
}

func hubFamilies() []hubFamily {
	return []hubFamily{
		{"star", func(n int) []any { return []any{"star", n} }, 2},
		{"spider", func(n int) []any { return []any{"spider", n / 3, 3} }, 2},
		{"windmill", func(n int) []any { return []any{"windmill", n / 2} }, 2},
		{"K(3,n)", func(n int) []any { return []any{"multipartite", 3, n} }, 4},
		{"two hubs", func(n int) []any { return []any{"theta", n / 2, 3} }, 6},
		{"three blocks", func(n int) []any { return []any{"hubs", 3, n / 5, 5, 3} }, 0},
	}
}

// kernelSection measures the kernel where it pays and where it does not, and the vertex integrity.
func kernelSection(b *bench) error {
	for _, family := range hubFamilies() {
		if err := b.growFamily(family); err != nil {
			return err
		}
	}
	for _, name := range []string{"as20000102", "as-oregon", "yeast"} {
		b.kernelOfRealGraph(name)
	}
	for _, name := range []string{"karate", "celegans", "netscience", "email", "yeast", "power-grid", "as-oregon"} {
		b.costOfAuto(name)
	}
	b.integrity("integrity of karate", b.sharedGraph("karate"), 11, 10*time.Second)
	const name = "integrity, 1000000 vertices"
	if !b.wants(name) {
		return nil
	}
	path, err := b.generateGraph("hubs", 3, 200_000, 5, 3)
	if err == nil {
		b.integrity(name, path, 8, 30*time.Second)
	}
	return err
}

func (b *bench) sharedGraph(name string) string {
	return filepath.Join(b.shared, "bench", "graphs", name+".edges")
}

// generateGraph runs "nonclash gen", and returns the path of the edge list.
func (b *bench) generateGraph(args ...any) (string, error) {
	path := b.temp("generated.edges")
	words := []string{"gen", "-o", path}
	for _, arg := range args {
		words = append(words, fmt.Sprint(arg))
	}
	if p := b.once(5*time.Minute, b.nonclash, words...); p.code != 0 {
		return "", fmt.Errorf("gen %v: %s", args, p.failure())
	}
	return path, nil
}

// growFamily solves and verifies a family at three sizes, and at the least without the kernel too.
func (b *bench) growFamily(family hubFamily) error {
	const least, most = 10_000, 1_000_000
	var previous row
	for vertices := least; vertices <= most; vertices *= 10 {
		name := fmt.Sprintf("%s, %d vertices", family.name, vertices)
		if !b.wants(name) {
			previous = row{}
			continue
		}
		path, err := b.generateGraph(family.args(vertices)...)
		if err != nil {
			return err
		}
		r, result := b.solve(name, path)
		optimal := result != nil && result.Status == nonclash.Optimal
		if want := family.dimension; result != nil && want > 0 && (result.Lower > want || result.Upper < want) {
			r.fault = fmt.Sprintf("the dimension is %d", want)
		}
		if previous.time > 0 && previous.peak > 0 {
			timeGrowth, peakGrowth := ratio(r.time+r.verify, previous.time+previous.verify), float64(r.peak)/float64(previous.peak)
			r.note = fmt.Sprintf("time ×%.1f, memory ×%.1f", timeGrowth, peakGrowth)
			b.conclude(optimal && max(timeGrowth, peakGrowth) <= 20, "%s, against a tenth of that: %s; about linear is up to ×20", name, r.note)
		}
		switch vertices {
		case least:
			b.compareWithSearch(&r, path, result)
			b.conclude(optimal && r.speedup() >= 20, "%s is %.0f× faster than --method search; the target is 20×", name, r.speedup())
		case most:
			peak := max(r.peak, b.once(10*time.Minute, b.nonclash, "verify", path, b.temp("result.json")).peak)
			b.conclude(optimal && r.time+r.verify <= 30*time.Second && peak < 4<<30,
				"%s is solved, written and verified in %s and %s; the target is 30 s and 4 GiB", name, seconds(r.time+r.verify), memory.Format(peak))
		}
		b.add(r)
		previous = r
	}
	return nil
}

// compareWithSearch makes --method search the row's peer. Its bounds must not contradict the result's.
func (b *bench) compareWithSearch(r *row, path string, result *nonclash.Result) {
	output := b.temp("search.json")
	p := b.median(func() process {
		_ = os.Remove(output)
		return b.once(4*b.limit+time.Minute, b.nonclash, "solve", path, "--method", "search", "-o", output, "--time-limit", b.limit.String())
	})
	r.peer, r.peerTime = "--method search "+seconds(p.wall), p.wall
	switch other, err := readResult(output); {
	case err != nil:
		r.fault = "search: " + p.failure()
	case result != nil && (other.Lower > result.Upper || other.Upper < result.Lower):
		r.fault = fmt.Sprintf("search gives %d to %d", other.Lower, other.Upper)
	case other.Status != nonclash.Optimal:
		r.peer += " (stopped)"
	}
}

// kernelOfRealGraph forces the kernel on a graph with many pendant vertices.
func (b *bench) kernelOfRealGraph(graph string) {
	name, path := graph+" --method kernel", b.sharedGraph(graph)
	if !b.wants(name) {
		return
	}
	r, result := b.solve(name, path, "--method", "kernel")
	b.compareWithSearch(&r, path, result)
	var report struct {
		Before  struct{ Vertices int }
		Removed int
	}
	if p := b.once(time.Minute, b.nonclash, "kernel", "--keep", "2", "--json", path); json.Unmarshal([]byte(p.stdout), &report) != nil {
		r.fault = "kernel: " + p.failure()
	}
	r.note = fmt.Sprintf("removes %d of %d vertices", report.Removed, report.Before.Vertices)
	b.add(r)
	_, auto := b.solve(name, path)
	used := auto != nil && auto.Symmetry != nil
	b.conclude(auto != nil && used == (r.speedup() > 1), "on %s the kernel %s and has %.2f× the speed of --method search; auto uses it: %t",
		graph, r.note, r.speedup(), used)
}

// costOfAuto alternates auto and search on a graph where the kernel does not pay, and compares
// their best times, as the difference is smaller than the noise of one run.
func (b *bench) costOfAuto(graph string) {
	r := row{name: graph + " --method auto", time: math.MaxInt64, peerTime: math.MaxInt64}
	if !b.wants(r.name) {
		return
	}
	run := func(method string) time.Duration {
		p := b.once(b.limit+time.Minute, b.nonclash, "solve", b.sharedGraph(graph), "--method", method, "--time-limit", b.limit.String())
		if p.code != 0 {
			r.fault = "solve: " + p.failure()
		}
		return p.wall
	}
	for runs, start := 0, time.Now(); runs < b.runs || runs < 20*b.runs && time.Since(start) < time.Second; runs++ {
		r.time, r.peerTime = min(r.time, run("auto")), min(r.peerTime, run("search"))
	}
	r.peer = "--method search " + seconds(r.peerTime)
	b.add(r)
	cost := 100 * (ratio(r.time, r.peerTime) - 1)
	b.conclude(cost < 5, "auto costs %+.1f%% on %s; the target is under 5%%", cost, graph)
}

// integrity times the command on a graph whose integrity is at most the given value.
func (b *bench) integrity(name, path string, most int, target time.Duration) {
	if !b.wants(name) {
		return
	}
	p := b.median(func() process {
		return b.once(target+time.Minute, b.nonclash, "integrity", "--json", "--time-limit", target.String(), path)
	})
	r := row{name: name, time: p.wall, peak: p.peak}
	var report struct{ Lower, Upper int }
	if json.Unmarshal([]byte(p.stdout), &report) != nil {
		r.fault = "integrity: " + p.failure()
	} else if report.Lower > most {
		r.fault = fmt.Sprintf("the integrity is at most %d", most)
	}
	if r.answer = fmt.Sprint(report.Lower); report.Lower < report.Upper {
		r.answer += fmt.Sprintf(" to %d", report.Upper)
	}
	b.add(r)
	b.conclude(p.code == 0 && p.wall <= target, "the %s is %s after %s; the target is exact within %s", name, r.answer, seconds(p.wall), target)
}
