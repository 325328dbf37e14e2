package kernel

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/check/twins"
)

// canonWork bounds the vertices and edge ends that ordering a block may visit, as a multiple of
// its own. Past it the best order so far stands, which may part twins but never joins others.
const canonWork = 1 << 14

// A canon puts blocks into canonical order, so that twins get one shape: it refines colours,
// tries each vertex of a colour that is still shared, and takes the order with the least shape.
// Automorphisms found on the way prune the tries, as in McKay and Piperno's nauty.
type canon struct {
	g      *graph.Graph
	shapes *twins.Shapes
	local  []int32 // each vertex's position in the block, plus one

	block         []int32
	starts, edges []int32 // the block's own adjacency lists
	work          int
	path          []int32 // the vertices singled out so far
	first, best   leaf
	automorphisms [][]int32
	scratch       []uint64
}

// A leaf is an order of the block's positions, with its shape and the path that led to it.
type leaf struct {
	order, path []int32
	shape       []byte
}

// order returns the block's positions in canonical order, and the shape in that order. The
// colours must be the same for counterparts in twin-blocks.
func (c *canon) order(block []int32, colors []uint64) leaf {
	for i, v := range block {
		c.local[v] = int32(i) + 1
	}
	c.block, c.starts, c.edges = block, append(c.starts[:0], 0), c.edges[:0]
	start := make([]uint64, len(block))
	for i, v := range block {
		for _, u := range c.g.Neighbors(v) {
			if c.local[u] > 0 {
				c.edges = append(c.edges, c.local[u]-1)
			}
		}
		c.starts, start[i] = append(c.starts, int32(len(c.edges))), colors[v]
	}
	for _, v := range block {
		c.local[v] = 0
	}
	c.work, c.first, c.best, c.automorphisms = canonWork*(len(block)+len(c.edges)), leaf{}, leaf{}, nil
	c.explore(start)
	return c.best
}

// explore searches below the current path. It returns the depth at which the search goes on.
func (c *canon) explore(colors []uint64) int {
	depth := len(c.path)
	shared, ok := c.refine(colors)
	if !ok || c.work < 0 {
		return c.reach(colors)
	}
	var tried []int32
	for i, color := range colors {
		v := int32(i)
		if color != shared || c.equivalent(v, tried) {
			continue
		}
		tried = append(tried, v)
		next := slices.Clone(colors)
		next[v] = mix(color + 1)
		c.path = append(c.path, v)
		resume := c.explore(next)
		c.path = c.path[:depth]
		if resume < depth || c.work < 0 {
			return resume
		}
	}
	return depth
}

// refine mixes neighbours' colours in until no colour splits. It returns the least colour that
// two vertices still share, if there is one.
func (c *canon) refine(colors []uint64) (shared uint64, ok bool) {
	for before := len(colors) + 1; ; {
		c.scratch = append(c.scratch[:0], colors...)
		slices.Sort(c.scratch)
		repeats := 0
		for i := len(colors) - 1; i > 0; i-- {
			if c.scratch[i] == c.scratch[i-1] {
				shared = c.scratch[i]
				repeats++
			}
		}
		if repeats == 0 || repeats >= before || c.work < 0 {
			return shared, repeats > 0
		}
		before = repeats
		copy(c.scratch, colors)
		for v := range colors {
			var around uint64
			for _, u := range c.edges[c.starts[v]:c.starts[v+1]] {
				around += c.scratch[u]
			}
			colors[v] = mix(mix(around) + c.scratch[v])
		}
		c.work -= len(colors) + len(c.edges)
	}
}

// reach records the order that the colours give. If an earlier order had the same shape, the two
// differ by an automorphism, and the search goes back to where their paths parted.
func (c *canon) reach(colors []uint64) (resume int) {
	l := leaf{order: make([]int32, len(colors)), path: slices.Clone(c.path)}
	for i := range l.order {
		l.order[i] = int32(i)
	}
	slices.SortFunc(l.order, func(u, v int32) int { return cmp.Compare(colors[u], colors[v]) })
	l.shape = c.shapes.Append(nil, l.arrange(nil, c.block))
	for _, earlier := range []leaf{c.first, c.best} {
		if !bytes.Equal(earlier.shape, l.shape) {
			continue
		}
		image := make([]int32, len(l.order))
		for i, v := range earlier.order {
			image[v] = l.order[i]
		}
		c.automorphisms = append(c.automorphisms, image)
		for resume < min(len(l.path), len(earlier.path)) && l.path[resume] == earlier.path[resume] {
			resume++
		}
		return resume
	}
	if c.first.order == nil {
		c.first, c.best = l, l
	} else if bytes.Compare(l.shape, c.best.shape) < 0 {
		c.best = l
	}
	return len(c.path)
}

// arrange appends the block's vertices in the leaf's order.
func (l leaf) arrange(out, block []int32) []int32 {
	for _, i := range l.order {
		out = append(out, block[i])
	}
	return out
}

// equivalent reports whether known automorphisms that fix the path take v to a tried vertex.
func (c *canon) equivalent(v int32, tried []int32) bool {
	if len(tried) == 0 {
		return false
	}
	var fixing [][]int32
	for _, image := range c.automorphisms {
		if !slices.ContainsFunc(c.path, func(u int32) bool { return image[u] != u }) {
			fixing = append(fixing, image)
		}
	}
	reached := make([]bool, len(c.block))
	reached[v] = true
	for orbit := []int32{v}; len(orbit) > 0; orbit = orbit[1:] {
		c.work -= len(fixing)
		for _, image := range fixing {
			if u := image[orbit[0]]; !reached[u] {
				reached[u], orbit = true, append(orbit, u)
			}
		}
	}
	return slices.ContainsFunc(tried, func(u int32) bool { return reached[u] })
}

// mix scrambles a hash. Hashes only propose: twins are always confirmed by their shapes.
func mix(x uint64) uint64 {
	x = (x ^ x>>32 + 0x9e3779b97f4a7c15) * 0xd6e8feb86659fd93
	x = (x ^ x>>32) * 0xd6e8feb86659fd93
	return x ^ x>>32
}
