package gen

import (
	"slices"

	"github.com/nonclash/nonclash/internal/io/emit"
)

const shortestCycle = 3

// A joiner takes the next edge of a graph, and reports whether more are wanted.
type joiner func(u, v int) bool

// newGraph returns the graph whose edges list gives, unless it is too large.
func newGraph(vertices, edges float64, list func(join joiner)) (*Instance, error) {
	if err := emit.CheckGraph(vertices, edges); err != nil {
		return nil, err
	}
	all := func(yield func(u, v int32) bool) {
		// A range loop that has ended must not be called again.
		wanted := true
		list(func(u, v int) bool {
			wanted = wanted && yield(int32(u), int32(v))
			return wanted
		})
	}
	return &Instance{graph: &emit.Graph{Vertices: int(vertices), Edges: all}}, nil
}

// chain joins the vertices from first to last into a path.
func (join joiner) chain(first, last int) bool {
	for v := first; v < last; v++ {
		if !join(v, v+1) {
			return false
		}
	}
	return true
}

// fan joins u to the vertices from first to last.
func (join joiner) fan(u, first, last int) bool {
	for v := first; v <= last; v++ {
		if !join(u, v) {
			return false
		}
	}
	return true
}

func (join joiner) clique(first, last int) bool {
	for u := first; u < last; u++ {
		if !join.fan(u, u+1, last) {
			return false
		}
	}
	return true
}

func pairs(n int) float64 { return float64(n) * float64(n-1) / 2 }

func path(a *arguments) (*Instance, error) {
	n := a.count("N", 1)
	return newGraph(float64(n), float64(n-1), func(join joiner) { join.chain(0, n-1) })
}

func cycle(a *arguments) (*Instance, error) {
	n := a.count("N", shortestCycle)
	return newGraph(float64(n), float64(n), func(join joiner) {
		join.chain(0, n-1)
		join(n-1, 0)
	})
}

func complete(a *arguments) (*Instance, error) {
	n := a.count("N", 1)
	return newGraph(float64(n), pairs(n), func(join joiner) { join.clique(0, n-1) })
}

func multipartite(a *arguments) (*Instance, error) {
	sizes := a.counts("SIZE")
	var vertices, edges float64
	for _, size := range sizes {
		edges += vertices * float64(size)
		vertices += float64(size)
	}
	return newGraph(vertices, edges, func(join joiner) {
		u := 0
		for _, size := range sizes {
			for next := u + size; u < next; u++ {
				if !join.fan(u, next, int(vertices)-1) {
					return
				}
			}
		}
	})
}

func grid(a *arguments) (*Instance, error) { return newGrid(a.counts("SIDE")) }

func hypercube(a *arguments) (*Instance, error) {
	const beyondAnyLimit = 64
	return newGrid(slices.Repeat([]int{2}, min(a.count("D", 0), beyondAnyLimit)))
}

// newGrid numbers the vertices row by row: the last coordinate changes fastest.
func newGrid(sides []int) (*Instance, error) {
	vertices, edges := 1.0, 0.0
	for _, side := range sides {
		edges = edges*float64(side) + vertices*float64(side-1)
		vertices *= float64(side)
	}
	return newGraph(vertices, edges, func(join joiner) {
		for v := range int(vertices) {
			stride := 1
			for _, side := range slices.Backward(sides) {
				coordinate := v / stride % side
				if coordinate < side-1 {
					wanted := join(v, v+stride)
					if !wanted {
						return
					}
				}
				stride *= side
			}
		}
	})
}
