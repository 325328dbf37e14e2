package integrity

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/nonclash/nonclash/graph"
)

// polishWork bounds the vertices and edges that polish visits.
const polishWork = 1 << 24

// A Cutter finds separators greedily, each in near-linear time.
type Cutter struct {
	g     *graph.Graph
	order []int32 // by increasing degree, then breadth first
	// A union-find forest. A root holds minus its size, and a vertex outside the forest is absent.
	parent  []int32
	counted []int32 // for each root, the last vertex that added its size, plus one
}

const absent = -1 << 31

// NewCutter returns a cutter for g.
func NewCutter(g *graph.Graph) *Cutter {
	n := g.Vertices()
	c := &Cutter{g: g, order: make([]int32, n), parent: make([]int32, n), counted: make([]int32, n)}
	starts := make([]int32, n+1)
	for v := range int32(n) {
		starts[len(g.Neighbors(v))+1]++
	}
	for degree := range n {
		starts[degree+1] += starts[degree]
	}
	for _, v := range Split(g, nil).Vertices {
		degree := len(g.Neighbors(v))
		c.order[starts[degree]] = v
		starts[degree]++
	}
	return c
}

// Cut returns a witness whose components have at most limit vertices. It builds the graph up
// from the vertices of least degree, and leaves out those that would join too much: the hubs.
func (c *Cutter) Cut(limit int) Witness {
	for v := range c.parent {
		c.parent[v], c.counted[v] = absent, 0
	}
	var w Witness
	var roots []int32
	for _, v := range c.order {
		size := 1
		roots = roots[:0]
		for _, u := range c.g.Neighbors(v) {
			if c.parent[u] == absent {
				continue
			}
			if root := c.find(u); c.counted[root] != v+1 {
				c.counted[root] = v + 1
				roots = append(roots, root)
				if size -= int(c.parent[root]); size > limit {
					break
				}
			}
		}
		if size > limit {
			w.Separator = append(w.Separator, v)
			continue
		}
		for _, root := range roots {
			c.parent[root] = v
		}
		c.parent[v] = int32(-size)
		w.Largest = max(w.Largest, size)
	}
	return w
}

func (c *Cutter) find(v int32) int32 {
	root := v
	for c.parent[root] >= 0 {
		root = c.parent[root]
	}
	for v != root {
		v, c.parent[v] = c.parent[v], root
	}
	return root
}

// polish improves a witness by local search. Each step puts the separator back in random order
// ahead of a few of its neighbours, which may then have to leave instead. It spoils the order.
func (c *Cutter) polish(ctx context.Context, best Witness) Witness {
	n := c.g.Vertices()
	rng := rand.New(rand.NewPCG(0, 0))
	late := make([]bool, n)
	steps := min(n*n, polishWork/(n+c.g.Edges()+1))
	for ; steps > 0 && len(best.Separator) > 0 && ctx.Err() == nil; steps-- {
		tail := slices.Clone(best.Separator)
		rng.Shuffle(len(tail), func(i, j int) { tail[i], tail[j] = tail[j], tail[i] })
		clear(late)
		for _, v := range tail {
			late[v] = true
		}
		for _, v := range tail[:min(1+rng.IntN(3), len(tail))] {
			for _, u := range c.g.Neighbors(v) {
				if !late[u] {
					late[u], tail = true, append(tail, u)
				}
			}
		}
		c.order = append(slices.DeleteFunc(c.order, func(v int32) bool { return late[v] }), tail...)
		if w := c.Cut(max(best.Largest+rng.IntN(5)-2, 1)); w.Value() <= best.Value() {
			best = w
		}
	}
	return best
}
