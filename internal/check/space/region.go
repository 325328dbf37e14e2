package space

import (
	"slices"

	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/base/vector"
)

// bundleSize is the number of elements up to which small components share a part: a row of
// one word is no slower for them, and a million tiny parts would be.
const bundleSize = 64

// A region is a union of components of a graph, with its vertices numbered from 0.
type region struct {
	vertices  []int32 // the graph's number for each
	offsets   []int
	adjacent  []int32
	connected bool
}

func (r *region) neighbors(u int32) []int32 { return r.adjacent[r.offsets[u]:r.offsets[u+1]] }

// regions splits g into components and bundles the small ones. With whole, it makes one region.
func regions(g *graph.Graph, whole bool) []*region {
	var found []*region
	var bundle *region
	seen := make([]bool, g.Vertices())
	order := make([]int32, 0, g.Vertices())
	for root := range int32(g.Vertices()) {
		if seen[root] {
			continue
		}
		start := len(order)
		seen[root], order = true, append(order, root)
		for i := start; i < len(order); i++ {
			for _, v := range g.Neighbors(order[i]) {
				if !seen[v] {
					seen[v], order = true, append(order, v)
				}
			}
		}
		component := slices.Clip(order[start:])
		if bundle != nil && (whole || len(bundle.vertices)+len(component) <= bundleSize) {
			bundle.vertices, bundle.connected = append(bundle.vertices, component...), false
			continue
		}
		r := &region{vertices: component, connected: true}
		found = append(found, r)
		if whole || len(component) < bundleSize {
			bundle = r
		}
	}
	local := make([]int32, g.Vertices())
	for _, r := range found {
		r.link(g, local)
	}
	return found
}

// link copies the edges among r.vertices, and records each one's new number in local.
func (r *region) link(g *graph.Graph, local []int32) {
	r.offsets = make([]int, len(r.vertices)+1)
	for u, v := range r.vertices {
		local[v] = int32(u)
		r.offsets[u+1] = r.offsets[u] + len(g.Neighbors(v))
	}
	r.adjacent = make([]int32, 0, r.offsets[len(r.vertices)])
	for _, v := range r.vertices {
		for _, w := range g.Neighbors(v) {
			r.adjacent = append(r.adjacent, local[w])
		}
	}
}

// sweep returns the distances from root (-1 if unreachable) and a farthest vertex.
func (r *region) sweep(root int32) (distance []int32, farthest int32) {
	distance = slices.Repeat([]int32{-1}, len(r.vertices))
	distance[root] = 0
	queue := append(make([]int32, 0, len(r.vertices)), root)
	for i := 0; i < len(queue) && len(queue) < len(r.vertices); i++ {
		for _, v := range r.neighbors(queue[i]) {
			if distance[v] < 0 {
				distance[v], queue = distance[queue[i]]+1, append(queue, v)
			}
		}
	}
	return distance, queue[len(queue)-1]
}

// extent estimates the typical eccentricity from three sweeps. For a connected region it
// also bounds the diameter from above.
func (r *region) extent() (typical, diameterAtMost int) {
	_, a := r.sweep(int32(len(r.vertices) - 1))
	fromA, b := r.sweep(a)
	fromB, _ := r.sweep(b)
	total, middle := 0, a
	for u := range fromA {
		reach := max(fromA[u], fromB[u], 1)
		total += int(reach)
		if fromA[u] >= 0 && reach < max(fromA[middle], fromB[middle]) {
			middle = int32(u)
		}
	}
	fromMiddle, far := r.sweep(middle)
	return (total + len(fromA) - 1) / len(fromA), 2 * int(fromMiddle[far])
}

// clustered returns r renumbered so that each block of vector.Lanes vertices lies close together.
func (r *region) clustered(g *graph.Graph, local []int32) *region {
	placed := make([]bool, len(r.vertices))
	visited := make([]int32, len(r.vertices))
	out := &region{vertices: make([]int32, 0, len(r.vertices)), connected: r.connected}
	var queue []int32
	for seed := range int32(len(r.vertices)) {
		if placed[seed] {
			continue
		}
		// The search passes through placed vertices, so that pockets fill up from nearby.
		visited[seed], queue = seed+1, append(queue[:0], seed)
		for i := 0; i < len(queue) && i < 64*vector.Lanes; i++ {
			u := queue[i]
			if !placed[u] {
				placed[u], out.vertices = true, append(out.vertices, r.vertices[u])
				if len(out.vertices)%vector.Lanes == 0 {
					break
				}
			}
			for _, v := range r.neighbors(u) {
				if visited[v] != seed+1 {
					visited[v], queue = seed+1, append(queue, v)
				}
			}
		}
	}
	out.link(g, local)
	return out
}
