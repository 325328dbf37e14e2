package graph

import "github.com/nonclash/nonclash/internal/base/intern"

// A Builder collects vertices and edges by name. The zero value is an empty graph.
type Builder struct {
	index intern.Table
	ends  []int32
}

// AddVertex returns the number of the named vertex, adding the vertex if it is new.
func (b *Builder) AddVertex(name string) int32 { return b.index.Add(name) }

// AddEdge joins two named vertices, adding those that are new.
func (b *Builder) AddEdge(from, to string) {
	b.ends = append(b.ends, b.AddVertex(from), b.AddVertex(to))
}

// Build returns the graph, without loops or repeated edges, and empties the builder.
func (b *Builder) Build() *Graph {
	g := build(b.index.Names(), b.ends)
	g.index = b.index
	*b = Builder{}
	return g
}
