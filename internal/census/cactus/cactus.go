// Package cactus lists the cacti: the connected graphs in which no edge lies on two cycles.
// Filtering geng's output would spend nearly all its time on other graphs.
//
// A cactus has a unique centre. Either there is a vertex at which every branch, without that
// vertex, holds fewer than half of the vertices, or there is a block whose edges, removed,
// leave pieces of at most half. Around the centre hang rooted cacti, so listing the ways to
// hang them, up to the centre's symmetry, gives each cactus once.
package cactus

import (
	"iter"
	"slices"
)

// MaxVertices is the largest order that All takes. Its cacti would take years to list.
const MaxVertices = 26

// A piece is a rooted graph, whose root is vertex 0.
type piece struct {
	vertices int
	ends     []uint8
}

// A catalog holds the small pieces, each kind in order of size.
type catalog struct {
	rooted   []piece // every rooted cactus
	branches []piece // those whose root lies in one block
}

// All yields each cactus on n vertices once, for n from 1 to MaxVertices, as the ends of its
// edges. The slice is reused.
func All(n int) iter.Seq[[]uint8] {
	return func(yield func([]uint8) bool) {
		c := newCatalog(n / 2)
		// A branch may hold (n-1)/2 vertices besides its root, which is one more than the
		// catalog's largest piece if n is odd.
		if n%2 == 1 && n > 1 {
			c.addBranches(n/2 + 1)
		}
		var g piece
		more := sequences(c.branches, n-1, 1, true, nil, func(chosen []int) bool {
			g = c.atVertex(g.ends[:0], chosen)
			return yield(g.ends)
		})
		if !more {
			return
		}
		for first, p := range c.rooted {
			// The first piece has the largest number, as in the canonical rotation.
			more := sequences(c.rooted[:first+1], n-p.vertices, 0, false, []int{first}, func(chosen []int) bool {
				if len(chosen) < 2 || !isBracelet(chosen) {
					return true
				}
				g = c.atBlock(g.ends[:0], chosen)
				return yield(g.ends)
			})
			if !more {
				return
			}
		}
	}
}

func newCatalog(largest int) *catalog {
	c := &catalog{rooted: []piece{{vertices: 1}}}
	for size := 2; size <= largest; size++ {
		c.addBranches(size)
		sequences(c.branches, size-1, 1, true, nil, func(chosen []int) bool {
			c.rooted = append(c.rooted, c.atVertex(nil, chosen))
			return true
		})
	}
	return c
}

// addBranches lists the branches of one size: a block with a bare root, up to reflection.
func (c *catalog) addBranches(size int) {
	sequences(c.rooted, size-1, 0, false, []int{0}, func(chosen []int) bool {
		if !precedes(chosen, 0, -1) {
			c.branches = append(c.branches, c.atBlock(nil, chosen))
		}
		return true
	})
}

// sequences visits the ways to extend chosen by pieces that bring exactly so many vertices,
// when each shares the given number with what is there. It stops when visit returns false.
func sequences(pieces []piece, vertices, shared int, sorted bool, chosen []int, visit func([]int) bool) bool {
	if vertices == 0 {
		return visit(chosen)
	}
	for i := 0; i < len(pieces) && pieces[i].vertices-shared <= vertices; i++ {
		next := pieces
		if sorted {
			next = pieces[:i+1]
		}
		if !sequences(next, vertices-pieces[i].vertices+shared, shared, sorted, append(chosen, i), visit) {
			return false
		}
	}
	return true
}

// precedes reports whether the ring is less than itself read from start in the given direction.
func precedes(ring []int, start, step int) bool {
	for i, own := range ring {
		if other := ring[(start+i*step+len(ring))%len(ring)]; own != other {
			return own < other
		}
	}
	return false
}

// isBracelet reports whether the ring is the greatest of its rotations and reflections.
func isBracelet(ring []int) bool {
	for start := range ring {
		if precedes(ring, start, 1) || precedes(ring, start, -1) {
			return false
		}
	}
	return true
}

// attach adds a copy of p whose root is the vertex root.
func (g *piece) attach(p piece, root int) {
	g.ends = slices.Grow(g.ends, len(p.ends))
	for _, v := range p.ends {
		if v == 0 {
			g.ends = append(g.ends, uint8(root))
		} else {
			g.ends = append(g.ends, v+uint8(g.vertices-1))
		}
	}
	g.vertices += p.vertices - 1
}

// atVertex joins branches at their roots.
func (c *catalog) atVertex(ends []uint8, chosen []int) piece {
	g := piece{1, ends}
	for _, i := range chosen {
		g.attach(c.branches[i], 0)
	}
	return g
}

// atBlock hangs rooted cacti on a cycle, or on an edge if there are two.
func (c *catalog) atBlock(ends []uint8, chosen []int) piece {
	g := piece{len(chosen), ends}
	for v, i := range chosen {
		if v > 0 || len(chosen) > 2 {
			g.ends = append(g.ends, uint8(v), uint8((v+1)%len(chosen)))
		}
		g.attach(c.rooted[i], v)
	}
	return g
}
