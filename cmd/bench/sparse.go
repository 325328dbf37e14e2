package main

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/nonclash/nonclash/internal/base/memory"
)

// The project's targets for sparse classes.
const (
	sparsePeak        = 2 * gibibyte
	mostSolveOverInfo = 25
	sizeStep          = 10 // between the small and the large input of a kind
	mostGrowth        = 13 // of time and of memory, over that step
	allBallsTime      = 3 * time.Minute
	allBallsPeak      = 6 * gibibyte
)

// provingLimit replaces -limit for the rows that must be proved, so that a missed target still has a figure.
const provingLimit = 2 * allBallsTime

// The sizes of the inputs, in proportion to -vertices.
const (
	verticesPerBasket = 2
	basketsPerItem    = 5
	verticesPerCubic  = 50
)

// A sparseInput is a generated class.
type sparseInput struct {
	description string // for gen
	isGraph     bool
}

func graphInput(family string, vertices int) sparseInput {
	return sparseInput{description: fmt.Sprint(family, " ", vertices), isGraph: true}
}

func basketInput(baskets int) sparseInput {
	return sparseInput{description: fmt.Sprint("baskets ", baskets, " ", baskets/basketsPerItem)}
}

// sparseFlags returns the flags that choose its sparse class.
func (in sparseInput) sparseFlags() []string {
	if in.isGraph {
		return []string{"--radius", "1"}
	}
	return nil
}

func (in sparseInput) rowName(flags ...string) string {
	return strings.Join(append([]string{in.description}, flags...), " ")
}

// sparsePath returns the path of an input, which it generates the first time.
func (b *bench) sparsePath(in sparseInput) (string, error) {
	path := b.temp(in.description + ".sets")
	if in.isGraph {
		path = b.temp(in.description + ".edges")
	}
	if _, err := os.Stat(path); err == nil {
		return path, nil
	}
	return path, b.generate(in.description, path)
}

func sparseSection(b *bench) error {
	large, small := b.vertices, b.vertices/sizeStep
	for _, kind := range []struct{ small, large sparseInput }{
		{graphInput("geometric", small), graphInput("geometric", large)},
		{graphInput("powerlaw", small), graphInput("powerlaw", large)},
		{basketInput(small / verticesPerBasket), basketInput(large / verticesPerBasket)},
	} {
		if err := b.proveAtTwoSizes(kind.small, kind.large); err != nil {
			return err
		}
		if err := b.attemptHarder(kind.large); err != nil {
			return err
		}
	}
	if err := b.proveAllBalls(graphInput("powerlaw", small)); err != nil {
		return err
	}
	return b.firstMaps()
}

func (b *bench) proveAtTwoSizes(small, large sparseInput) error {
	before, err := b.proveSparse(small)
	if err != nil {
		return err
	}
	after, err := b.proveSparse(large)
	if err != nil || before.time == 0 || after.time == 0 {
		return err
	}
	longer := timeRatio(after.time, before.time)
	longer.atLeast, longer.atMost = after.stopped, before.stopped
	larger := ratio{value: float64(after.peak) / float64(max(before.peak, 1))}
	met := max(longer.value, larger.value) <= mostGrowth && !after.stopped
	b.conclude(met, "%s takes %v the time and %v the memory of %s; the target is %d×",
		large.description, longer, larger, small.description, mostGrowth)
	return nil
}

// proveSparse returns the row of an input's sparse class, which is empty if it is not wanted.
func (b *bench) proveSparse(in sparseInput) (row, error) {
	name := in.rowName(in.sparseFlags()...)
	if !b.wants(name) {
		return row{}, nil
	}
	path, err := b.sparsePath(in)
	if err != nil {
		return row{}, err
	}
	info := b.repeated(b.nonclash, "info", path)
	if info.code != 0 {
		return row{}, fmt.Errorf("info on %s: %s", in.description, info.failure())
	}
	r, result := b.solve(name, path, append(in.sparseFlags(), "--time-limit", provingLimit.String())...)
	overInfo, verifying := timeRatio(r.time, info.wall), timeRatio(r.verify, r.time)
	overInfo.atLeast = r.stopped
	r.peer.report = "info " + seconds(info.wall)
	b.add(r)
	b.conclude(isOptimal(result) && r.peak <= sparsePeak && overInfo.value <= mostSolveOverInfo,
		"%s takes %s and %v the time of info; the target is a proof in %s and %d×",
		name, memory.Format(r.peak), overInfo, memory.Format(sparsePeak), mostSolveOverInfo)
	b.conclude(result != nil && verifying.value <= mostVerifyOverSolve,
		"verifying %s takes %v the solve; the target is %d×", name, verifying, mostVerifyOverSolve)
	return r, nil
}

// attemptHarder asks the questions that have no target: each ends closed, bounded or refused.
func (b *bench) attemptHarder(in sparseInput) error {
	if in.isGraph {
		if err := b.attempt(in, "solve", "--radius", "2"); err != nil {
			return err
		}
	}
	if err := b.attempt(in, "solve", append(in.sparseFlags(), "--signed")...); err != nil {
		return err
	}
	return b.attempt(in, "dims", append(in.sparseFlags(), "--measures", "vcd")...)
}

func (b *bench) attempt(in sparseInput, command string, flags ...string) error {
	name := in.rowName(flags...)
	if !b.wants(name) {
		return nil
	}
	path, err := b.sparsePath(in)
	if err != nil {
		return err
	}
	// A fixed limit gives every machine the same refusals.
	flags = append(flags, "--memory-limit", fmt.Sprint(int64(allBallsPeak)), "--time-limit", b.limit.String())
	var r row
	var p process
	if command == "solve" {
		p = b.timeSolve(path, b.lastResult(), flags...)
		r, _ = b.verified(name, path, b.lastResult(), p)
	} else {
		vcd := job{name: name, keys: []string{"vcd.lower", "vcd.upper"}}
		p = b.repeated(b.nonclash, slices.Concat([]string{command, "--json", path}, flags)...)
		r = vcd.row(p)
	}
	switch {
	case p.refused():
		r = timedRow(name, p)
		r.answer = "refused"
	case p.stopped():
		r.note = "bounded"
	case !p.failed():
		r.note = "closed"
	}
	b.add(r)
	return nil
}

func (b *bench) proveAllBalls(in sparseInput) error {
	name := in.description + ", all balls"
	if !b.wants(name) {
		return nil
	}
	path, err := b.sparsePath(in)
	if err != nil {
		return err
	}
	r, result := b.solve(name, path, "--time-limit", provingLimit.String())
	b.add(r)
	b.conclude(isOptimal(result) && r.time <= allBallsTime && r.peak <= allBallsPeak,
		"%s take %s and %s; the target is a proof in %v and %s",
		name, seconds(r.time), memory.Format(r.peak), allBallsTime, memory.Format(allBallsPeak))
	return nil
}

// firstMaps uses two graphs whose lower bounds are dear, and must not hold up a map.
func (b *bench) firstMaps() error {
	const cycle = "cycle 1001"
	if err := b.firstMap(cycle, func() (string, error) { return b.generateGraph(cycle) }); err != nil {
		return err
	}
	vertices := b.vertices / verticesPerCubic &^ 1 // a cubic graph has an even number
	return b.firstMap(fmt.Sprint("cubic ", vertices), func() (string, error) { return b.writeCubic(vertices) })
}

// firstMap doubles the time limit until the result has a map, and reports that run.
func (b *bench) firstMap(graph string, input func() (string, error)) error {
	const firstLimit = 125 * time.Millisecond
	name := graph + ", first map"
	if !b.wants(name) {
		return nil
	}
	path, err := input()
	if err != nil {
		return err
	}
	for limit := min(firstLimit, b.limit); ; limit = min(2*limit, b.limit) {
		_ = os.Remove(b.lastResult())
		solved := b.once(b.nonclash, "solve", path, "-o", b.lastResult(), "--time-limit", limit.String())
		result, err := readResult(b.lastResult())
		mapped := err == nil && result.Teaching != nil
		if mapped || solved.failed() || limit == b.limit {
			r, _ := b.verified(name, path, b.lastResult(), solved)
			r.note = "with --time-limit " + limit.String()
			b.add(r)
			b.conclude(mapped, "%s: the run with a limit of %v takes %s; the target is a map within %v",
				name, limit, seconds(r.time), b.limit)
			return nil
		}
	}
}

// writeCubic writes a ring with a random perfect matching that repeats none of its edges.
func (b *bench) writeCubic(vertices int) (string, error) {
	rng := rand.New(rand.NewPCG(seed, seed))
	ends := rng.Perm(vertices)
	for repeatsRing(ends) {
		ends = rng.Perm(vertices)
	}
	return b.writeLines("cubic.edges", vertices, func(w io.Writer, v int) {
		fmt.Fprintln(w, v, (v+1)%vertices)
		if v%2 == 0 {
			fmt.Fprintln(w, ends[v], ends[v+1])
		}
	})
}

func repeatsRing(ends []int) bool {
	for edge := range slices.Chunk(ends, 2) {
		gap := max(edge[0], edge[1]) - min(edge[0], edge[1])
		if gap == 1 || gap == len(ends)-1 {
			return true
		}
	}
	return false
}
