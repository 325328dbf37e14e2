// Package walk is a breadth-first search that can pause, and that starts again in time
// proportional to what it last reached.
package walk

import "github.com/nonclash/nonclash/graph"

const (
	unreached = -1
	blocked   = -2
)

// A Search holds what has been reached from its source.
type Search struct {
	// Distance is negative for a vertex that has not been reached.
	Distance []int32
	// Order lists the vertices reached, nearest first.
	Order []int32

	graph *graph.Graph
	next  int // the first vertex of Order whose neighbours have not been visited
}

// New returns a search that has reached nothing.
func New(g *graph.Graph) *Search {
	s := &Search{graph: g, Distance: make([]int32, g.Vertices())}
	for v := range s.Distance {
		s.Distance[v] = unreached
	}
	return s
}

// Block keeps every search out of the given vertices. Call it before the first Start.
func (s *Search) Block(vertices []int32) {
	for _, v := range vertices {
		s.Distance[v] = blocked
	}
}

// Start forgets the last search and reaches only the source.
func (s *Search) Start(source int32) {
	for _, v := range s.Order {
		s.Distance[v] = unreached
	}
	s.Order, s.next = s.Order[:0], 0
	if s.Distance[source] == unreached {
		s.Distance[source] = 0
		s.Order = append(s.Order, source)
	}
}

// Run reaches the whole component of the source.
func (s *Search) Run(source int32) {
	for s.Start(source); s.next < len(s.Order); {
		s.step()
	}
}

// Reaches reports whether v is within radius of the source, and searches on only until it knows.
func (s *Search) Reaches(v, radius int32) bool {
	for s.Distance[v] == unreached && s.next < len(s.Order) && s.Distance[s.Order[s.next]] < radius {
		s.step()
	}
	return s.Distance[v] >= 0 && s.Distance[v] <= radius
}

func (s *Search) step() {
	u := s.Order[s.next]
	s.next++
	for _, v := range s.graph.Neighbors(u) {
		if s.Distance[v] == unreached {
			s.Distance[v] = s.Distance[u] + 1
			s.Order = append(s.Order, v)
		}
	}
}
