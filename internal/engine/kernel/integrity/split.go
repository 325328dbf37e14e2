package integrity

import "github.com/nonclash/nonclash/graph"

// Components lists the connected components of a graph less a separator.
type Components struct {
	// Vertices holds one component after another, each in breadth-first order.
	Vertices []int32
	starts   []int32
}

// Split returns the components of g without the separator, in order of their least vertices.
func Split(g *graph.Graph, separator []int32) Components {
	seen := make([]bool, g.Vertices())
	for _, v := range separator {
		seen[v] = true
	}
	queue, starts := make([]int32, 0, len(seen)-len(separator)), []int32{0}
	for root := range seen {
		if seen[root] {
			continue
		}
		seen[root] = true
		next := len(queue)
		for queue = append(queue, int32(root)); next < len(queue); next++ {
			for _, v := range g.Neighbors(queue[next]) {
				if !seen[v] {
					seen[v] = true
					queue = append(queue, v)
				}
			}
		}
		starts = append(starts, int32(len(queue)))
	}
	return Components{queue, starts}
}

// Len returns the number of components.
func (c Components) Len() int { return len(c.starts) - 1 }

// At returns the vertices of component i.
func (c Components) At(i int) []int32 { return c.Vertices[c.starts[i]:c.starts[i+1]:c.starts[i+1]] }
