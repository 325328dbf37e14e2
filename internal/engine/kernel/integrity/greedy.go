package integrity

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/base/bucket"
	"github.com/nonclash/nonclash/internal/base/walk"
)

const (
	// polishWork bounds the vertices and edges that polish visits, to about a tenth of a second.
	polishWork = 1 << 24
	// A step of polish frees the neighbours of up to maxFreed vertices of the separator, and moves the
	// limit on a component by up to maxLimitShift. Both were chosen by trial.
	maxFreed      = 3
	maxLimitShift = 2
)

// A Cutter finds separators greedily, each in near-linear time.
type Cutter struct {
	g         *graph.Graph
	order     []int32 // by increasing degree, then breadth first
	kept      []bool
	forest    *walk.Forest // of the kept vertices
	countedBy []int32      // for each root, the last vertex that added its size, plus one
}

// NewCutter returns a cutter for g.
func NewCutter(g *graph.Graph) *Cutter {
	n := g.Vertices()
	breadthFirst := walk.Split(g, nil).Vertices
	degrees := make([]int32, n)
	for i, v := range breadthFirst {
		degrees[i] = int32(len(g.Neighbors(v)))
	}
	order := make([]int32, n)
	bucket.Sort(order, degrees)
	for at, i := range order {
		order[at] = breadthFirst[i]
	}
	return &Cutter{g: g, order: order, kept: make([]bool, n), forest: walk.NewForest(n), countedBy: make([]int32, n)}
}

// Cut returns a witness whose components have at most limit vertices. It builds the graph up
// from the vertices of least degree, and leaves out those that would join too much: the hubs.
func (c *Cutter) Cut(limit int) Witness {
	c.forest.Reset()
	clear(c.kept)
	clear(c.countedBy)
	var w Witness
	var roots []int32
	for _, v := range c.order {
		size := 1
		roots = roots[:0]
		for _, u := range c.g.Neighbors(v) {
			if !c.kept[u] {
				continue
			}
			root := c.forest.Root(u)
			if c.countedBy[root] == v+1 {
				continue
			}
			c.countedBy[root] = v + 1
			roots = append(roots, root)
			size += c.forest.Size(root)
			if size > limit {
				break
			}
		}
		if size > limit {
			w.Separator = append(w.Separator, v)
			continue
		}
		c.kept[v] = true
		for _, root := range roots {
			c.forest.Join(root, v)
		}
		w.Largest = max(w.Largest, size)
	}
	return w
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
		freed := min(1+rng.IntN(maxFreed), len(tail))
		for _, v := range tail[:freed] {
			for _, u := range c.g.Neighbors(v) {
				if !late[u] {
					late[u] = true
					tail = append(tail, u)
				}
			}
		}
		c.order = slices.DeleteFunc(c.order, func(v int32) bool { return late[v] })
		c.order = append(c.order, tail...)
		shift := rng.IntN(2*maxLimitShift+1) - maxLimitShift
		w := c.Cut(max(best.Largest+shift, 1))
		if w.Value() <= best.Value() {
			best = w
		}
	}
	return best
}
