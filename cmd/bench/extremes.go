package main

import (
	"fmt"
	"io"
	"math/rand/v2"
	"time"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/internal/base/memory"
	"github.com/nonclash/nonclash/internal/io/atomicfile"
)

func init() { sections = append(sections, section{name: "extremes", order: 35, run: extremes}) }

// extremes measures a huge diameter, and a few balls in a huge graph.
func extremes(b *bench) error {
	if err := longPath(b); err != nil {
		return err
	}
	return fewBalls(b)
}

// writeLines writes a temporary file of count lines, and returns its path.
func (b *bench) writeLines(name string, count int, line func(w io.Writer, i int)) (string, error) {
	return b.temp(name), atomicfile.Write(b.temp(name), func(w io.Writer) error {
		for i := range count {
			line(w, i)
		}
		return nil
	})
}

func longPath(b *bench) error {
	const name = "path of 1,000 vertices"
	if !b.wants(name) {
		return nil
	}
	path, err := b.writeLines("path.edges", 999, func(w io.Writer, v int) { fmt.Fprintln(w, v, v+1) })
	if err != nil {
		return err
	}
	r, result := b.solve(name, path)
	if result != nil && (result.Lower > 2 || result.Upper < 2) {
		r.fault = "a tree has dimension 2"
	}
	b.add(r)
	b.conclude(result != nil && result.Status == nonclash.Optimal && r.time <= 30*time.Second, "the %s takes %s; the target is 30 s", name, seconds(r.time))
	return nil
}

// fewBalls uses a ring with a random chord at each vertex, where large balls overlap.
func fewBalls(b *bench) error {
	const name, vertices = "10 balls, 1,000,000 vertices", 1_000_000
	if !b.wants(name) {
		return nil
	}
	rng := rand.New(rand.NewPCG(1, 1))
	path, err := b.writeLines("million.edges", vertices, func(w io.Writer, v int) {
		fmt.Fprintf(w, "%d %d\n%d %d\n", v, (v+1)%vertices, v, rng.IntN(vertices))
	})
	if err != nil {
		return err
	}
	balls, err := b.writeLines("million.balls", 10, func(w io.Writer, i int) { fmt.Fprintln(w, rng.IntN(vertices), 3+i) })
	if err != nil {
		return err
	}
	r, result := b.solve(name, path, "--balls", balls)
	b.add(r)
	b.conclude(result != nil && result.Status == nonclash.Optimal && r.time <= 10*time.Second && r.peak < 1<<30,
		"%s take %s and %s; the target is seconds, and no table of all distances", name, seconds(r.time), memory.Format(r.peak))
	return nil
}
