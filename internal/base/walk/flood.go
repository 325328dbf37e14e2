package walk

import "math"

// A flood is a breadth-first search that keeps no distances, and so a quarter of a Search's memory.
type flood struct {
	graph   Graph
	reached []bool
	order   []int32
}

func newFlood(g Graph) flood { return flood{graph: g, reached: make([]bool, g.Vertices())} }

// spread reaches the vertices within radius of the source, and appends them to the order.
func (f *flood) spread(source, radius int32) {
	reached := f.reached
	reached[source] = true
	next := len(f.order)
	order := append(f.order, source)
	for ; radius > 0 && next < len(order); radius-- {
		// In a dense graph all vertices are reached long before all edges are seen.
		for layerEnd := len(order); next < layerEnd; next++ {
			if len(order) == len(reached) {
				f.order = order
				return
			}
			for _, v := range f.graph.Neighbors(order[next]) {
				if !reached[v] {
					reached[v] = true
					order = append(order, v)
				}
			}
		}
	}
	f.order = order
}

// Ball returns the vertices within radius of the centre, in increasing order.
func Ball(g Graph, center, radius int32) []int32 {
	f := newFlood(g)
	f.spread(center, radius)
	members := f.order[:0]
	for v, in := range f.reached {
		if in {
			members = append(members, int32(v))
		}
	}
	return members
}

// Components lists the connected components of a graph less a separator.
type Components struct {
	// Vertices holds one component after another, each in breadth-first order.
	Vertices []int32
	starts   []int32
}

// Split returns the components of g without the separator, in order of their least vertices.
func Split(g Graph, separator []int32) Components {
	f := newFlood(g)
	f.order = make([]int32, 0, g.Vertices()-len(separator))
	for _, v := range separator {
		f.reached[v] = true
	}
	starts := []int32{0}
	for root := range f.reached {
		if !f.reached[root] {
			f.spread(int32(root), math.MaxInt32)
			starts = append(starts, int32(len(f.order)))
		}
	}
	return Components{f.order, starts}
}

// Len returns the number of components.
func (c Components) Len() int { return len(c.starts) - 1 }

// At returns the vertices of component i.
func (c Components) At(i int) []int32 {
	start, end := c.starts[i], c.starts[i+1]
	return c.Vertices[start:end:end]
}
