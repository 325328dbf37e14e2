// Package testclass makes small classes for tests.
package testclass

import (
	"iter"
	"math/rand/v2"
	"strconv"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
)

// Must returns the value, and panics on an error.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Pick points at a random item of the list, or at a spare one if it is empty, for a test to change.
func Pick[T any](rng *rand.Rand, list []T) *T {
	if len(list) == 0 {
		return new(T)
	}
	return &list[rng.IntN(len(list))]
}

func numerals(n int) []string {
	names := make([]string, n)
	for v := range names {
		names[v] = strconv.Itoa(v)
	}
	return names
}

// Graph returns the graph on the vertices "0" to "n-1" with the edges u < v that joined accepts.
func Graph(n int, joined func(u, v int) bool) *graph.Graph {
	var ends []int32
	for v := range n {
		for u := range v {
			if joined(u, v) {
				ends = append(ends, int32(u), int32(v))
			}
		}
	}
	return Must(graph.New(numerals(n), ends))
}

// Path returns the path on n vertices.
func Path(n int) *graph.Graph {
	return Graph(n, func(u, v int) bool { return v == u+1 })
}

// Cycle returns the cycle on n vertices.
func Cycle(n int) *graph.Graph {
	return Graph(n, func(u, v int) bool { return v == u+1 || v-u == n-1 })
}

// RandomGraph returns a graph on n vertices that has each edge with probability p.
func RandomGraph(rng *rand.Rand, n int, p float64) *graph.Graph {
	return Graph(n, func(int, int) bool { return rng.Float64() < p })
}

// AllGraphs yields every labelled graph on n vertices.
func AllGraphs(n int) iter.Seq[*graph.Graph] {
	return func(yield func(*graph.Graph) bool) {
		for edges := range 1 << (n * (n - 1) / 2) {
			joined := func(u, v int) bool { return edges>>(v*(v-1)/2+u)&1 != 0 }
			if !yield(Graph(n, joined)) {
				return
			}
		}
	}
}

// Sets returns the class of m sets, named "1" to "m", over the elements "0" to "n-1".
func Sets(m, n int, holds func(set, element int) bool) *concept.Class {
	sets := make([]concept.Set, m)
	for i := range sets {
		for v := range n {
			if holds(i, v) {
				sets[i].Members = append(sets[i].Members, int32(v))
			}
		}
	}
	return Must(concept.FromSets(numerals(n), sets))
}

// Powerset returns all subsets of n elements.
func Powerset(n int) *concept.Class {
	return Sets(1<<n, n, func(set, v int) bool { return set>>v&1 != 0 })
}

// Warmuth returns Warmuth's class: the edges of a 5-cycle, without and with the opposite vertex.
func Warmuth() *concept.Class {
	const vertices = 5
	return Sets(2*vertices, vertices, func(set, v int) bool {
		inEdge := v == set%vertices || v == (set+1)%vertices
		opposite := v == (set+3)%vertices
		return inEdge || opposite && set >= vertices
	})
}

// RandomSets returns m sets, perhaps equal, that hold each of n elements with probability p.
func RandomSets(rng *rand.Rand, m, n int, p float64) *concept.Class {
	return Sets(m, n, func(int, int) bool { return rng.Float64() < p })
}

// Random returns a class of at most n elements, of any sort: sets, all balls, a range of radii
// or listed balls.
func Random(rng *rand.Rand, n int) *concept.Class {
	// Sets get two of the five lots, as balls have three sorts.
	const (
		radiusRangeLot = 2
		listedBallsLot = 3
		lots           = 5
	)
	n = max(1+rng.IntN(n), 1+rng.IntN(n)) // favours the larger sizes
	lot := rng.IntN(lots)
	if lot < radiusRangeLot {
		return RandomSets(rng, rng.IntN(2*n+1), n, 0.2+0.6*rng.Float64())
	}
	g := RandomGraph(rng, n, 0.1+0.5*rng.Float64())
	switch lot {
	case radiusRangeLot:
		least := rng.IntN(3)
		return Must(concept.BallsOfRadii(g, least, least+rng.IntN(2)))
	case listedBallsLot:
		balls := make([]concept.ID, rng.IntN(2*n+1))
		for i := range balls {
			balls[i] = concept.ID{Index: rng.Int32N(int32(n)), Radius: rng.Int32N(4)}
		}
		return Must(concept.ListedBalls(g, balls))
	}
	return concept.AllBalls(g)
}
