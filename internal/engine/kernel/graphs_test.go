package kernel

import (
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
)

// A pattern is a block with its listed balls. In its edges, ^h is hub h.
type pattern struct {
	size  int32
	edges [][2]int32
	balls []concept.ID
}

// A hubGraph is hubs with blocks. Its vertices are numbered at random when it is built.
type hubGraph struct{ pattern }

func (d *hubGraph) add(p pattern, copies int) {
	for range copies {
		place := func(v int32) int32 {
			if v < 0 {
				return ^v
			}
			return d.size + v
		}
		for _, edge := range p.edges {
			d.edges = append(d.edges, [2]int32{place(edge[0]), place(edge[1])})
		}
		for _, ball := range p.balls {
			d.balls = append(d.balls, concept.ID{Index: place(ball.Index), Radius: ball.Radius})
		}
		d.size += p.size
	}
}

// build returns the graph and the listed balls.
func (d *hubGraph) build(rng *rand.Rand) (*graph.Graph, []concept.ID) {
	number, names := rng.Perm(int(d.size)), make([]string, d.size)
	for v, at := range number {
		names[at] = strconv.Itoa(v)
	}
	var ends []int32
	for _, edge := range d.edges {
		ends = append(ends, int32(number[edge[0]]), int32(number[edge[1]]))
	}
	balls := slices.Clone(d.balls)
	for i := range balls {
		balls[i].Index = int32(number[balls[i].Index])
	}
	return testclass.Must(graph.New(names, ends)), balls
}

// hubsWith returns all balls of some hubs, with no edges between them, and copies of a block.
func hubsWith(hubs int32, p pattern, copies int) *concept.Class {
	d := hubGraph{pattern{size: hubs}}
	d.add(p, copies)
	g, _ := d.build(rand.New(rand.NewPCG(0, 0)))
	return concept.AllBalls(g)
}

// chain returns the block that is a path from one hub to another.
func chain(size, from, to int32) pattern {
	p := pattern{size: size, edges: [][2]int32{{^from, 0}, {size - 1, ^to}}}
	for v := range size - 1 {
		p.edges = append(p.edges, [2]int32{v, v + 1})
	}
	return p
}

func randomPattern(rng *rand.Rand, size, hubs int32) pattern {
	p, density := pattern{size: size}, rng.Float64()
	for v := range size {
		for u := -hubs; u < v; u++ {
			if u < 0 && rng.IntN(3) == 0 || u >= 0 && rng.Float64() < density {
				p.edges = append(p.edges, [2]int32{u, v})
			}
		}
		// The larger radii give balls that coincide across blocks.
		for radius := range int32(6) {
			if rng.IntN(3) == 0 {
				p.balls = append(p.balls, concept.ID{Index: v, Radius: radius})
			}
		}
	}
	return p
}

// randomClass returns hubs with 1 to 12 copies each of a few blocks, some of them alike but for one
// edge or one ball, under any choice of balls. The graph is often disconnected.
func randomClass(rng *rand.Rand) *concept.Class {
	hubs := rng.Int32N(4)
	d := hubGraph{randomPattern(rng, hubs, 0)}
	for range 1 + rng.IntN(2) {
		p := randomPattern(rng, 1+rng.Int32N(4), hubs)
		d.add(p, 1+rng.IntN(12))
		switch rng.IntN(4) {
		case 0:
			p.edges = p.edges[min(1, len(p.edges)):]
		case 1:
			p.balls = p.balls[min(1, len(p.balls)):]
		default:
			continue
		}
		d.add(p, 1+rng.IntN(6))
	}
	g, balls := d.build(rng)
	switch rng.IntN(4) {
	case 0:
		return concept.AllBalls(g)
	case 1:
		least := rng.IntN(3)
		return testclass.Must(concept.BallsOfRadii(g, least, least+rng.IntN(3)))
	}
	return testclass.Must(concept.ListedBalls(g, balls))
}
