package gen

import (
	"math/rand/v2"

	"github.com/nonclash/nonclash/internal/io/emit"
)

// A hubGraph has a few hubs, which are its first vertices, and many blocks of one size.
type hubGraph struct {
	hubs, blocks, size int
	// block gives the edges of the block with the vertices from first to last.
	block func(join joiner, first, last int) bool
}

func (h hubGraph) vertices() float64 { return float64(h.hubs) + float64(h.blocks)*float64(h.size) }

func (h hubGraph) list(join joiner) {
	for i := range h.blocks {
		first := h.hubs + i*h.size
		if !h.block(join, first, first+h.size-1) {
			return
		}
	}
}

func (h hubGraph) instance(edgesPerBlock float64) (*Instance, error) {
	return newGraph(h.vertices(), float64(h.blocks)*edgesPerBlock, h.list)
}

func star(a *arguments) (*Instance, error) { return newSpider(a.count("LEAVES", 0), 1) }

func spider(a *arguments) (*Instance, error) {
	return newSpider(a.count("LEGS", 0), a.count("LENGTH", 1))
}

func newSpider(legs, length int) (*Instance, error) {
	leg := func(join joiner, first, last int) bool { return join(0, first) && join.chain(first, last) }
	return hubGraph{hubs: 1, blocks: legs, size: length, block: leg}.instance(float64(length))
}

func windmill(a *arguments) (*Instance, error) {
	blades := a.count("BLADES", 0)
	size := a.optionalCount("SIZE", 2, defaultBladeSize)
	blade := func(join joiner, first, last int) bool { return join.fan(0, first, last) && join.clique(first, last) }
	return hubGraph{hubs: 1, blocks: blades, size: size - 1, block: blade}.instance(pairs(size))
}

func flower(a *arguments) (*Instance, error) {
	return newPaths(1, a.count("CYCLES", 0), a.count("LENGTH", shortestCycle))
}

func theta(a *arguments) (*Instance, error) {
	return newPaths(2, a.count("PATHS", 0), a.count("LENGTH", 2))
}

// newPaths joins the first hub to the last by paths.
func newPaths(hubs, paths, length int) (*Instance, error) {
	path := func(join joiner, first, last int) bool {
		return join(0, first) && join.chain(first, last) && join(last, hubs-1)
	}
	return hubGraph{hubs: hubs, blocks: paths, size: length - 1, block: path}.instance(float64(length))
}

// randomBlocks joins the hubs into a path, and has the blocks repeat a few random shapes in turn.
func randomBlocks(a *arguments) (*Instance, error) {
	h := hubGraph{hubs: a.count("HUBS", 1), blocks: a.count("BLOCKS", 1), size: a.count("SIZE", 1)}
	kinds := min(a.optionalCount("KINDS", 1, defaultKinds), h.blocks)
	start := a.source()
	// The shapes are held in memory, so their expected size is checked before they are drawn.
	possible := pairs(h.size) + float64(h.hubs)*float64(h.size)
	if err := emit.CheckGraph(h.vertices(), float64(h.blocks)*possible/oneEdgeIn); err != nil {
		return nil, err
	}
	rng := start()
	shapes := make([]shape, kinds)
	edges := float64(h.hubs - 1)
	for kind := range shapes {
		shapes[kind] = randomShape(rng, int32(h.hubs), int32(h.size))
		copies := (h.blocks - kind + kinds - 1) / kinds
		edges += float64(copies) * float64(len(shapes[kind]))
	}
	h.block = func(join joiner, first, _ int) bool {
		number := (first - h.hubs) / h.size
		return shapes[number%kinds].list(join, first)
	}
	return newGraph(h.vertices(), edges, func(join joiner) {
		join.chain(0, h.hubs-1)
		h.list(join)
	})
}

// A shape is the edges of a block, each with its lesser end first. The block's vertices are
// numbered from 0, and the hubs down from -1.
type shape [][2]int32

// oneEdgeIn gives the odds of each further edge of a shape. docs/gen.md promises them.
const oneEdgeIn = 3

// randomShape draws a tree with an edge to some hub, and further edges within it and to the hubs.
func randomShape(rng *rand.Rand, hubs, size int32) shape {
	var s shape
	for v := range size {
		parent := -1 - rng.Int32N(hubs)
		if v > 0 {
			parent = rng.Int32N(v)
		}
		for u := -hubs; u < v; u++ {
			joined := u == parent || rng.IntN(oneEdgeIn) == 0
			if joined {
				s = append(s, [2]int32{u, v})
			}
		}
	}
	return s
}

// list gives the edges of the copy whose vertices start at first.
func (s shape) list(join joiner, first int) bool {
	for _, edge := range s {
		u := first + int(edge[0])
		if edge[0] < 0 {
			u = -1 - int(edge[0])
		}
		if !join(u, first+int(edge[1])) {
			return false
		}
	}
	return true
}
