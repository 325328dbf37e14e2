package space

import (
	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/base/slab"
	"github.com/nonclash/nonclash/internal/base/vector"
	"github.com/nonclash/nonclash/internal/base/walk"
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

// Vertices and Neighbors make a region a walk.Graph.
func (r *region) Vertices() int { return len(r.vertices) }

func (r *region) Neighbors(u int32) []int32 { return r.adjacent[r.offsets[u]:r.offsets[u+1]] }

// regions splits g into components and bundles the small ones. With whole, it makes one region.
func regions(g *graph.Graph, whole bool) []*region {
	var found []*region
	var bundle *region
	components := walk.Split(g, nil)
	for i := range components.Len() {
		component := components.At(i)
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
	r.offsets = slab.Make[int](len(r.vertices) + 1)
	for u, v := range r.vertices {
		local[v] = int32(u)
		r.offsets[u+1] = r.offsets[u] + len(g.Neighbors(v))
	}
	r.adjacent = slab.Make[int32](r.offsets[len(r.vertices)])[:0]
	for _, v := range r.vertices {
		for _, w := range g.Neighbors(v) {
			r.adjacent = append(r.adjacent, local[w])
		}
	}
}

// sweep returns a finished search from root.
func (r *region) sweep(root int32) *walk.Search {
	search := walk.New(r)
	search.Run(root)
	return search
}

// extent estimates the typical eccentricity from the two ends of a long path. For a connected
// region it also bounds the diameter from above, by twice the eccentricity of the path's middle.
func (r *region) extent() (typical, diameterAtMost int) {
	end := r.sweep(int32(len(r.vertices) - 1)).Farthest()
	fromEnd := r.sweep(end)
	fromA, fromB := fromEnd.Distance, r.sweep(fromEnd.Farthest()).Distance
	total, middle := 0, end
	for u := range fromA {
		reach := max(fromA[u], fromB[u], 1)
		total += int(reach)
		if fromA[u] >= 0 && reach < max(fromA[middle], fromB[middle]) {
			middle = int32(u)
		}
	}
	fromMiddle := r.sweep(middle)
	return (total + len(fromA) - 1) / len(fromA), 2 * int(fromMiddle.Distance[fromMiddle.Farthest()])
}

// clusterReach bounds the vertices visited to fill one block, which keeps clustering linear.
const clusterReach = 64 * vector.Lanes

// clustered returns r renumbered so that each block of vector.Lanes vertices lies close together.
func (r *region) clustered(g *graph.Graph, local []int32) *region {
	placed := make([]bool, len(r.vertices))
	out := &region{vertices: make([]int32, 0, len(r.vertices)), connected: r.connected}
	search := walk.New(r)
	for seed := range int32(len(r.vertices)) {
		if placed[seed] {
			continue
		}
		// The search passes through placed vertices, so that pockets fill up from nearby.
		visited := 0
		for u := range search.Outward(seed) {
			if !placed[u] {
				placed[u] = true
				out.vertices = append(out.vertices, r.vertices[u])
				if len(out.vertices)%vector.Lanes == 0 {
					break
				}
			}
			visited++
			if visited == clusterReach {
				break
			}
		}
	}
	out.link(g, local)
	return out
}
