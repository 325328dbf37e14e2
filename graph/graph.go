// Package graph holds simple undirected graphs with named vertices.
package graph

import (
	"fmt"
	"slices"
	"sync"

	"github.com/nonclash/nonclash/internal/intern"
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

func build(names []string, ends []int32) *Graph {
	n := len(names)
	offsets := make([]int, n+2)
	for i := 0; i < len(ends); i += 2 {
		if u, v := ends[i], ends[i+1]; u != v {
			offsets[u+2]++
			offsets[v+2]++
		}
	}
	for v := 2; v < len(offsets); v++ {
		offsets[v] += offsets[v-1]
	}
	neighbors := make([]int32, offsets[n+1])
	for i := 0; i < len(ends); i += 2 {
		if u, v := ends[i], ends[i+1]; u != v {
			neighbors[offsets[u+1]], neighbors[offsets[v+1]] = v, u
			offsets[u+1]++
			offsets[v+1]++
		}
	}
	kept := 0
	for v := range n {
		list := neighbors[offsets[v]:offsets[v+1]]
		slices.Sort(list)
		offsets[v] = kept
		kept += copy(neighbors[kept:], slices.Compact(list))
	}
	offsets[n] = kept
	return &Graph{names: names, offsets: offsets[:n+1], neighbors: neighbors[:kept]}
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
