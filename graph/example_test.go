package graph_test

import (
	"fmt"

	"github.com/nonclash/nonclash/graph"
)

func Example() {
	var builder graph.Builder
	builder.AddEdge("Oslo", "Bergen")
	builder.AddEdge("Oslo", "Lund")
	builder.AddEdge("Lund", "Oslo") // the same edge again
	builder.AddVertex("Reykjavík")
	g := builder.Build()
	fmt.Println(g.Vertices(), "vertices,", g.Edges(), "edges")

	oslo, _ := g.Vertex("Oslo")
	for _, v := range g.Neighbors(oslo) {
		fmt.Println("Oslo is joined to", g.Name(v))
	}
	// Output:
	// 4 vertices, 2 edges
	// Oslo is joined to Bergen
	// Oslo is joined to Lund
}
