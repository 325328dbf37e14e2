package main

import (
	"fmt"
	"io"
	"math/rand/v2"
	"time"

	"github.com/nonclash/nonclash/internal/base/memory"
)

// extremesSection measures a huge diameter, and a few balls in a huge graph.
func extremesSection(b *bench) error {
	if err := b.longPath(); err != nil {
		return err
	}
	return b.fewBalls()
}

func (b *bench) longPath() error {
	const (
		name     = "path of 1,000 vertices"
		vertices = 1000
		target   = 30 * time.Second
	)
	if !b.wants(name) {
		return nil
	}
	path, err := b.writeLines("path.edges", vertices-1, func(w io.Writer, v int) { fmt.Fprintln(w, v, v+1) })
	if err != nil {
		return err
	}
	r, result := b.solve(name, path)
	if contradicts(result, 2, 2) {
		r.fault = "a tree has dimension 2"
	}
	b.add(r)
	b.conclude(isOptimal(result) && r.time <= target, "the %s takes %s; the target is %v",
		name, seconds(r.time), target)
	return nil
}

// fewBalls uses a ring with a random chord at each vertex, where large balls overlap.
func (b *bench) fewBalls() error {
	const (
		name        = "10 balls, 1,000,000 vertices"
		vertices    = 1_000_000
		balls       = 10
		leastRadius = 3
		target      = 10 * time.Second
	)
	if !b.wants(name) {
		return nil
	}
	rng := rand.New(rand.NewPCG(seed, seed))
	path, err := b.writeLines("million.edges", vertices, func(w io.Writer, v int) {
		fmt.Fprintf(w, "%d %d\n%d %d\n", v, (v+1)%vertices, v, rng.IntN(vertices))
	})
	if err != nil {
		return err
	}
	list, err := b.writeLines("million.balls", balls, func(w io.Writer, i int) {
		fmt.Fprintln(w, rng.IntN(vertices), leastRadius+i)
	})
	if err != nil {
		return err
	}
	r, result := b.solve(name, path, "--balls", list)
	b.add(r)
	b.conclude(isOptimal(result) && r.time <= target && r.peak < gibibyte,
		"%s take %s and %s; the target is seconds, and no table of all distances",
		name, seconds(r.time), memory.Format(r.peak))
	return nil
}
