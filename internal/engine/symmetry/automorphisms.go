// Package symmetry finds the automorphisms of a coloured graph, and subgroups of them that fix few
// vertices. The searches only take them as suggestions: the checkers confirm whatever is built on them.
//
// The method is McKay's. Single out a vertex, refine the partition, and repeat until all vertices are
// alone. Any other sequence of choices that refines in the same way, to the end, gives a permutation.
package symmetry

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/base/walk"
	"github.com/nonclash/nonclash/internal/base/work"
)

// A Graph is undirected and simple. Its colours are small numbers from 0.
type Graph struct {
	Neighbors [][]int32
	Colors    []int32
}

// Generators returns automorphisms that keep the colours, and the work done. Within the budget, and
// until the context ends, they generate all. Those that fix the fewest choices come last.
func Generators(ctx context.Context, g *Graph, budget work.Units) ([]Permutation, work.Units) {
	s := &search{partition: newPartition(g), ctx: ctx, budget: budget}
	if !s.followFirstPath() {
		return nil, s.work
	}
	s.orbits = walk.NewForest(len(g.Colors))
	s.marks = make([]int32, len(g.Colors))
	for level := len(s.path) - 1; level >= 0; level-- {
		s.completeOrbit(level)
	}
	return s.found, s.work
}

type search struct {
	*partition
	ctx    context.Context
	budget work.Units

	path      []choice
	firstLeaf []int32 // the order of the vertices at the end of the path

	found  []Permutation
	orbits *walk.Forest // of those found
	marks  []int32      // scratch space of isAutomorphism
}

// A choice is a step of the first path.
type choice struct {
	splits       int // before it
	cell, vertex int32
	trace        []uint64 // of the refinement after it
}

func (s *search) mayGoOn() bool { return s.work < s.budget && s.ctx.Err() == nil }

// followFirstPath reports whether it reached the end.
func (s *search) followFirstPath() bool {
	s.refine(func(uint64) bool { return s.mayGoOn() })
	for s.mayGoOn() {
		cell, isSplittable := s.largestCell()
		if !isSplittable {
			s.firstLeaf = slices.Clone(s.order)
			return true
		}
		step := choice{splits: len(s.splits), cell: cell, vertex: s.order[cell]}
		s.singleOut(step.vertex)
		s.refine(func(hash uint64) bool {
			step.trace = append(step.trace, hash)
			return s.work < s.budget
		})
		s.path = append(s.path, step)
	}
	return false
}

// completeOrbit finds automorphisms that fix the earlier choices, until the orbit of this one is whole.
func (s *search) completeOrbit(level int) {
	step := s.path[level]
	s.undo(step.splits)
	settled := []int32{step.vertex} // one vertex of its orbit, and of each that is known to be another
	for _, v := range slices.Clone(s.members(step.cell)) {
		if !s.mayGoOn() {
			return
		}
		s.work += work.Units(len(settled))
		if slices.ContainsFunc(settled, func(u int32) bool { return s.orbits.Root(u) == s.orbits.Root(v) }) {
			continue
		}
		if found := s.leadsToAutomorphism(level, v); !found {
			settled = append(settled, v)
		}
	}
}

// leadsToAutomorphism chooses v in place of the first path's vertex, and tries all later choices.
func (s *search) leadsToAutomorphism(level int, v int32) bool {
	step := s.path[level]
	defer s.undo(step.splits)
	s.singleOut(v)
	if !s.refinesAlike(step.trace) {
		return false
	}
	if level+1 == len(s.path) {
		return s.takeLeaf()
	}
	next := s.path[level+1]
	if len(s.splits) != next.splits || s.cellOf[s.order[next.cell]] != next.cell || len(s.members(next.cell)) < 2 {
		return false // the hashes were equal by chance
	}
	candidates := slices.Clone(s.members(next.cell))
	s.work += work.Units(len(candidates))
	for i := 0; i < len(candidates) && s.mayGoOn(); i++ {
		if found := s.leadsToAutomorphism(level+1, candidates[i]); found {
			return true
		}
	}
	return false
}

func (s *search) refinesAlike(trace []uint64) bool {
	finished := s.refine(func(hash uint64) bool {
		if len(trace) == 0 || trace[0] != hash {
			return false
		}
		trace = trace[1:]
		return true
	})
	return finished && len(trace) == 0
}

// takeLeaf keeps the permutation from the first leaf to this one, if it is an automorphism.
func (s *search) takeLeaf() bool {
	image := make(Permutation, len(s.order))
	for at, v := range s.firstLeaf {
		image[v] = s.order[at]
	}
	s.work += vertexWork * work.Units(len(image))
	if !s.isAutomorphism(image) {
		return false
	}
	s.found = append(s.found, image)
	for v, w := range image {
		s.orbits.Join(int32(v), w)
	}
	return true
}

// isAutomorphism looks only at the vertices that move, since an edge between two others stays.
func (s *search) isAutomorphism(image Permutation) bool {
	clear(s.marks)
	for v, w := range image {
		if int32(v) == w {
			continue
		}
		own, theirs := s.graph.Neighbors[v], s.graph.Neighbors[w]
		s.work += edgeWork * work.Units(len(own))
		mark := w + 1
		for _, u := range theirs {
			s.marks[u] = mark
		}
		if slices.ContainsFunc(own, func(u int32) bool { return s.marks[image[u]] != mark }) {
			return false
		}
	}
	return true
}
