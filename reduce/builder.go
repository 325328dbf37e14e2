package reduce

import "github.com/nonclash/nonclash/graph"

// A builder collects a graph whose size is known, by vertex number.
type builder struct {
	names []string
	ends  []int32
}

func newBuilder(vertices, edges float64) *builder {
	return &builder{names: make([]string, 0, int(vertices)), ends: make([]int32, 0, 2*int(edges))}
}

func (b *builder) vertex(name string) int32 {
	b.names = append(b.names, name)
	return int32(len(b.names) - 1)
}

func (b *builder) join(u int32, others ...int32) {
	for _, v := range others {
		b.ends = append(b.ends, u, v)
	}
}

func (b *builder) clique(vertices []int32) {
	for i, u := range vertices {
		b.join(u, vertices[i+1:]...)
	}
}

func (b *builder) biclique(left, right []int32) {
	for _, u := range left {
		b.join(u, right...)
	}
}

func (b *builder) build() (*graph.Graph, error) { return graph.New(b.names, b.ends) }
