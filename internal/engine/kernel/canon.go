package kernel

import (
	"bytes"
	"cmp"
	"context"
	"slices"

	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/twins"
)

// maxCanonPasses bounds the work of ordering a block to so many passes over it. Past that the best
// order so far stands, which may part twins but never joins others. It was chosen by trial.
const maxCanonPasses = 1 << 14

// A canon puts blocks into canonical order, so that twins get one shape: it refines colours,
// tries each vertex of a colour that is still shared, and takes the order with the least shape.
// Automorphisms found on the way prune the tries, as in McKay and Piperno's nauty.
type canon struct {
	g        *graph.Graph
	shapes   *twins.Shapes
	position []int32 // for each vertex of the graph its position in the block, plus one, or 0

	// The block being ordered. Its vertices are known by their positions.
	block         []int32
	starts, edges []int32 // the neighbours of v are edges[starts[v]:starts[v+1]]

	workLeft      work.Units
	path          []int32 // the vertices singled out so far
	first, best   leaf
	automorphisms [][]int32
	scratch       []uint64
}

func newCanon(g *graph.Graph, shapes *twins.Shapes) *canon {
	return &canon{g: g, shapes: shapes, position: make([]int32, g.Vertices())}
}

// A leaf is an order of the block's positions, with its shape and the path that led to it.
type leaf struct {
	order, path []int32
	shape       []byte
}

// order returns the block's positions in canonical order, and the shape in that order. The
// colours must be the same for counterparts in twin-blocks. If the context ends, the work has run out.
func (c *canon) order(ctx context.Context, block []int32, colors []uint64) (order []int32, shape []byte) {
	c.load(block)
	c.workLeft = maxCanonPasses * c.passWork()
	c.first, c.best = leaf{}, leaf{}
	c.automorphisms = nil
	own := make([]uint64, len(block))
	for i, v := range block {
		own[i] = colors[v]
	}
	c.explore(ctx, own)
	return c.best.order, c.best.shape
}

// load copies the edges within the block.
func (c *canon) load(block []int32) {
	for i, v := range block {
		c.position[v] = int32(i) + 1
	}
	c.block = block
	c.starts = append(c.starts[:0], 0)
	c.edges = c.edges[:0]
	for _, v := range block {
		for _, u := range c.g.Neighbors(v) {
			if c.position[u] > 0 {
				c.edges = append(c.edges, c.position[u]-1)
			}
		}
		c.starts = append(c.starts, int32(len(c.edges)))
	}
	for _, v := range block {
		c.position[v] = 0
	}
}

// passWork counts a visit to each vertex of the block and each end of an edge.
func (c *canon) passWork() work.Units { return work.Units(len(c.block) + len(c.edges)) }

func (c *canon) outOfWork() bool { return c.workLeft < 0 }

// explore searches below the current path. It returns the depth at which the search goes on.
func (c *canon) explore(ctx context.Context, colors []uint64) int {
	depth := len(c.path)
	shared, ok := c.refine(ctx, colors)
	if !ok || c.outOfWork() {
		return c.visitLeaf(colors)
	}
	var tried []int32
	for i, color := range colors {
		v := int32(i)
		if color != shared {
			continue
		}
		needless := c.equivalent(v, tried)
		if needless {
			continue
		}
		tried = append(tried, v)
		next := slices.Clone(colors)
		next[v] = mix(color + 1)
		c.path = append(c.path, v)
		resume := c.explore(ctx, next)
		c.path = c.path[:depth]
		if resume < depth || c.outOfWork() {
			return resume
		}
	}
	return depth
}

// refine mixes neighbours' colours in until no colour splits. It returns the least colour that
// two vertices still share, if there is one.
func (c *canon) refine(ctx context.Context, colors []uint64) (shared uint64, ok bool) {
	shared, repeats := c.findRepeats(colors)
	for repeats > 0 && !c.outOfWork() {
		if ctx.Err() != nil {
			c.workLeft = -1
			break
		}
		before := repeats
		c.mixNeighbors(colors)
		shared, repeats = c.findRepeats(colors)
		if repeats >= before {
			break
		}
	}
	return shared, repeats > 0
}

// findRepeats returns the least colour that occurs twice, and how many vertices repeat a colour.
func (c *canon) findRepeats(colors []uint64) (least uint64, repeats int) {
	c.scratch = append(c.scratch[:0], colors...)
	slices.Sort(c.scratch)
	for i := len(colors) - 1; i > 0; i-- {
		if c.scratch[i] == c.scratch[i-1] {
			least = c.scratch[i]
			repeats++
		}
	}
	return least, repeats
}

func (c *canon) mixNeighbors(colors []uint64) {
	c.scratch = append(c.scratch[:0], colors...)
	for v := range colors {
		var around uint64
		for _, u := range c.edges[c.starts[v]:c.starts[v+1]] {
			around += c.scratch[u]
		}
		colors[v] = mix(mix(around) + c.scratch[v])
	}
	c.workLeft -= c.passWork()
}

// visitLeaf records the order that the colours give. If an earlier order had the same shape, the two
// differ by an automorphism, and the search goes back to where their paths parted.
func (c *canon) visitLeaf(colors []uint64) (resume int) {
	l := leaf{order: make([]int32, len(colors)), path: slices.Clone(c.path)}
	for i := range l.order {
		l.order[i] = int32(i)
	}
	slices.SortFunc(l.order, func(u, v int32) int { return cmp.Compare(colors[u], colors[v]) })
	l.shape = c.shapes.Append(nil, appendInOrder(nil, c.block, l.order))
	for _, earlier := range []leaf{c.first, c.best} {
		if !bytes.Equal(earlier.shape, l.shape) {
			continue
		}
		image := make([]int32, len(l.order))
		for i, v := range earlier.order {
			image[v] = l.order[i]
		}
		c.automorphisms = append(c.automorphisms, image)
		return commonPrefix(l.path, earlier.path)
	}
	if c.first.order == nil {
		c.first, c.best = l, l
	} else if bytes.Compare(l.shape, c.best.shape) < 0 {
		c.best = l
	}
	return len(c.path)
}

func commonPrefix(a, b []int32) (length int) {
	for length < min(len(a), len(b)) && a[length] == b[length] {
		length++
	}
	return length
}

// appendInOrder appends the block's vertices at the given positions.
func appendInOrder(out, block, positions []int32) []int32 {
	for _, i := range positions {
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
		c.workLeft -= work.Units(len(fixing)) // a look-up in each
		for _, image := range fixing {
			if u := image[orbit[0]]; !reached[u] {
				reached[u] = true
				orbit = append(orbit, u)
			}
		}
	}
	return slices.ContainsFunc(tried, func(u int32) bool { return reached[u] })
}

// mix scrambles a hash, by two rounds of folding and multiplying with large odd numbers.
// Hashes only propose: twins are always confirmed by their shapes.
func mix(x uint64) uint64 {
	x = (x ^ x>>32 + 0x9e3779b97f4a7c15) * 0xd6e8feb86659fd93
	x = (x ^ x>>32) * 0xd6e8feb86659fd93
	return x ^ x>>32
}
