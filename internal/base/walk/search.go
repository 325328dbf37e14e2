// Package walk finds what is connected in a graph, and how far apart: breadth-first search,
// balls, components and a union-find forest.
package walk

import (
	"iter"
	"slices"
)

// A Graph is undirected, and its vertices are numbered from 0.
type Graph interface {
	Vertices() int
	Neighbors(v int32) []int32
}

const (
	unreached = -1
	blocked   = -2
)

// A Search is a breadth-first search that can pause, and that starts again in time proportional
// to what it last reached.
type Search struct {
	// Distance is negative for a vertex that has not been reached.
	Distance []int32
	// Order lists the vertices reached, nearest first.
	Order []int32

	graph Graph
	next  int // the first vertex of Order whose neighbours have not been visited
}

// New returns a search that has reached nothing.
func New(g Graph) *Search {
	return &Search{graph: g, Distance: slices.Repeat([]int32{unreached}, g.Vertices())}
}

// Block keeps every search out of the given vertices. Call it before the first Start.
func (s *Search) Block(vertices []int32) {
	for _, v := range vertices {
		s.Distance[v] = blocked
	}
}

// Start forgets the last search and reaches only the sources.
func (s *Search) Start(sources ...int32) {
	for _, v := range s.Order {
		s.Distance[v] = unreached
	}
	s.Order = s.Order[:0]
	s.next = 0
	for _, source := range sources {
		if s.Distance[source] == unreached {
			s.Distance[source] = 0
			s.Order = append(s.Order, source)
		}
	}
}

// Run reaches all that is connected to the sources.
func (s *Search) Run(sources ...int32) {
	s.Start(sources...)
	// In a dense graph all vertices are reached long before all edges are seen.
	for s.next < len(s.Order) && len(s.Order) < len(s.Distance) {
		s.step()
	}
}

// Outward yields the vertices nearest to the source first, and searches only as far as it is read.
func (s *Search) Outward(source int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		s.Start(source)
		for s.next < len(s.Order) && yield(s.Order[s.next]) {
			s.step()
		}
	}
}

// Reaches reports whether v is within radius of the sources, and searches on only until it knows.
func (s *Search) Reaches(v, radius int32) bool {
	for s.Distance[v] == unreached && s.mayGrowWithin(radius) {
		s.step()
	}
	return s.Distance[v] >= 0 && s.Distance[v] <= radius
}

// Within returns the vertices within radius of the sources, nearest first, and searches no further. It
// is called with radii that do not fall.
func (s *Search) Within(radius int32) []int32 {
	for s.mayGrowWithin(radius) && len(s.Order) < len(s.Distance) {
		s.step()
	}
	return s.Order
}

// Farthest returns the vertex reached last.
func (s *Search) Farthest() int32 { return s.Order[len(s.Order)-1] }

func (s *Search) mayGrowWithin(radius int32) bool {
	return s.next < len(s.Order) && s.Distance[s.Order[s.next]] < radius
}

func (s *Search) step() {
	u := s.Order[s.next]
	s.next++
	distance := s.Distance
	further := distance[u] + 1
	for _, v := range s.graph.Neighbors(u) {
		if distance[v] == unreached {
			distance[v] = further
			s.Order = append(s.Order, v)
		}
	}
}
