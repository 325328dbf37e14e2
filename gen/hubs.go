package gen

import "github.com/nonclash/nonclash/internal/io/emit"

// A hubGraph has a few hubs, which are its first vertices, and many blocks of one size.
type hubGraph struct {
	hubs, blocks, size int
	// block gives the edges of the block with the vertices from first to last.
	block func(join joiner, first, last int) bool
}

func (h hubGraph) vertices() float64 { return float64(h.hubs) + float64(h.blocks)*float64(h.size) }

func (h hubGraph) list(join joiner) {
	for i := range h.blocks {
		if first := h.hubs + i*h.size; !h.block(join, first, first+h.size-1) {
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
	return hubGraph{1, legs, length, func(join joiner, first, last int) bool {
		return join(0, first) && join.chain(first, last)
	}}.instance(float64(length))
}

func windmill(a *arguments) (*Instance, error) {
	blades, size := a.count("BLADES", 0), a.optionalCount("SIZE", 2, 3)
	return hubGraph{1, blades, size - 1, func(join joiner, first, last int) bool {
		return join.fan(0, first, last) && join.clique(first, last)
	}}.instance(pairs(size))
}

func flower(a *arguments) (*Instance, error) {
	return newPaths(1, a.count("CYCLES", 0), a.count("LENGTH", 3))
}

func theta(a *arguments) (*Instance, error) {
	return newPaths(2, a.count("PATHS", 0), a.count("LENGTH", 2))
}

// newPaths joins the first hub to the last by paths.
func newPaths(hubs, paths, length int) (*Instance, error) {
	return hubGraph{hubs, paths, length - 1, func(join joiner, first, last int) bool {
		return join(0, first) && join.chain(first, last) && join(last, hubs-1)
	}}.instance(float64(length))
}

// randomBlocks repeats a few random shapes in turn. A shape is a random tree with an edge to
// some hub, and each other edge, within the block or to a hub, with probability 1/3.
func randomBlocks(a *arguments) (*Instance, error) {
	h := hubGraph{hubs: a.count("HUBS", 1), blocks: a.count("BLOCKS", 1), size: a.count("SIZE", 1)}
	kinds, rng := min(a.optionalCount("KINDS", 1, 1), h.blocks), a.source()()
	possible := pairs(h.size) + float64(h.hubs)*float64(h.size)
	if err := emit.CheckGraph(h.vertices(), float64(h.blocks)*possible/3); err != nil {
		return nil, err
	}
	// Vertices of a shape are numbered from 0, and hubs down from -1.
	shapes := make([][][2]int32, kinds)
	edges := float64(h.hubs - 1)
	for kind := range shapes {
		for v := range int32(h.size) {
			parent := -1 - rng.Int32N(int32(h.hubs))
			if v > 0 {
				parent = rng.Int32N(v)
			}
			for u := int32(-h.hubs); u < v; u++ {
				if u == parent || rng.IntN(3) == 0 {
					shapes[kind] = append(shapes[kind], [2]int32{u, v})
				}
			}
		}
		copies := (h.blocks - kind + kinds - 1) / kinds
		edges += float64(copies) * float64(len(shapes[kind]))
	}
	h.block = func(join joiner, first, _ int) bool {
		for _, edge := range shapes[(first-h.hubs)/h.size%kinds] {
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
	return newGraph(h.vertices(), edges, func(join joiner) {
		join.chain(0, h.hubs-1)
		h.list(join)
	})
}
