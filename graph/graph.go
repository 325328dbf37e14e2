// Package graph holds simple undirected graphs with named vertices.
package graph

import (
	"fmt"
	"sync"

	"github.com/nonclash/nonclash/internal/base/intern"
)

// A Graph is an immutable simple undirected graph. Its vertices are numbered from 0.
type Graph struct {
	names     []string
	offsets   []int
	neighbors []int32

	indexOnce sync.Once
	index     intern.Table
}

// New returns the graph on the named vertices whose edges join ends[0] and ends[1], ends[2]
// and ends[3], and so on. Loops are dropped and repeated edges merged. The names must be
// distinct, and the graph keeps the slice.
func New(names []string, ends []int32) (*Graph, error) {
	if len(ends)%2 != 0 {
		return nil, fmt.Errorf("graph: %d edge ends do not pair up", len(ends))
	}
	for _, v := range ends {
		if v < 0 || int(v) >= len(names) {
			return nil, fmt.Errorf("graph: edge end %d is not one of the %d vertices", v, len(names))
		}
	}
	return build(names, ends), nil
}

// Vertices returns the number of vertices.
func (g *Graph) Vertices() int { return len(g.names) }

// Edges returns the number of edges.
func (g *Graph) Edges() int { return len(g.neighbors) / 2 }

// Name returns the name of vertex v.
func (g *Graph) Name(v int32) string { return g.names[v] }

// Neighbors returns the neighbours of v in increasing order. The caller must not change them.
func (g *Graph) Neighbors(v int32) []int32 {
	return g.neighbors[g.offsets[v]:g.offsets[v+1]:g.offsets[v+1]]
}

// Vertex returns the vertex with the given name, and whether there is one.
func (g *Graph) Vertex(name string) (int32, bool) {
	g.indexOnce.Do(func() {
		for _, name := range g.names[g.index.Len():] {
			g.index.Add(name)
		}
	})
	return g.index.Find(name)
}
