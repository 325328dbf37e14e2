package walk

// A Forest is a union-find structure: it keeps the components of a graph whose edges arrive one by
// one. It joins by size and halves paths, so each operation takes nearly constant time.
type Forest struct {
	parent []int32 // a root is its own parent
	size   []int32 // valid for roots
}

// NewForest returns n vertices, each a component of its own.
func NewForest(n int) *Forest {
	f := &Forest{parent: make([]int32, n), size: make([]int32, n)}
	f.Reset()
	return f
}

// Reset forgets all edges.
func (f *Forest) Reset() {
	for v := range f.parent {
		f.parent[v] = int32(v)
		f.size[v] = 1
	}
}

// Root returns the vertex that stands for the component of v, until the next Join.
func (f *Forest) Root(v int32) int32 {
	for f.parent[v] != v {
		f.parent[v] = f.parent[f.parent[v]]
		v = f.parent[v]
	}
	return v
}

// Size returns the number of vertices in the component of v.
func (f *Forest) Size(v int32) int { return int(f.size[f.Root(v)]) }

// Join adds an edge.
func (f *Forest) Join(u, v int32) {
	large, small := f.Root(u), f.Root(v)
	if large == small {
		return
	}
	if f.size[large] < f.size[small] {
		large, small = small, large
	}
	f.parent[small] = large
	f.size[large] += f.size[small]
}
