package symmetry

import "github.com/nonclash/nonclash/internal/base/bitset"

// Incidence returns the graph that joins each set to its members, which are below the given number.
// The members keep their numbers, and the sets follow, in another colour.
func Incidence(sets []bitset.Set, members int) *Graph {
	g := &Graph{Neighbors: make([][]int32, members+len(sets)), Colors: make([]int32, members+len(sets))}
	edges := 0
	for _, set := range sets {
		edges += set.Count()
	}
	store := make([]int32, 0, 2*edges)
	for v, holders := range bitset.Transpose(sets, members) {
		store = holders.AppendTo(store[len(store):])
		for i := range store {
			store[i] += int32(members)
		}
		g.Neighbors[v] = store
	}
	for i, set := range sets {
		store = set.AppendTo(store[len(store):])
		g.Neighbors[members+i] = store
		g.Colors[members+i] = 1
	}
	return g
}
