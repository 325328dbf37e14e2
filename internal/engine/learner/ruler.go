package learner

import (
	"slices"

	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/base/walk"
)

// The largest maps belong to graphs in which a few hubs touch nearly everything, so that every
// breadth-first search would cross the whole graph. Distances from the hubs are therefore kept
// in tables. A shortest path passes a hub or avoids them all, and only the second kind needs a
// search, which stays local.
const (
	hubDegree = 512
	maxHubs   = 24
)

type hubs struct {
	graph    *graph.Graph
	vertices []int32
	searches []*walk.Search // one from each hub, as far as the largest radius
}

// findHubs prepares for questions about radii up to the largest.
func findHubs(g *graph.Graph, largest int32) *hubs {
	h := &hubs{graph: g}
	for v := range int32(g.Vertices()) {
		if len(g.Neighbors(v)) >= hubDegree {
			h.vertices = append(h.vertices, v)
		}
	}
	slices.SortStableFunc(h.vertices, func(u, v int32) int { return len(g.Neighbors(v)) - len(g.Neighbors(u)) })
	h.vertices = h.vertices[:min(len(h.vertices), maxHubs)]
	for _, hub := range h.vertices {
		search := walk.New(g)
		search.Start(hub)
		search.Within(largest)
		search.Order = nil
		h.searches = append(h.searches, search)
	}
	return h
}

// A ruler measures distances from one vertex, searching no further than the questions need.
type ruler struct {
	*hubs
	local  *walk.Search
	source int32
}

func newRuler(h *hubs) *ruler {
	r := &ruler{hubs: h, local: walk.New(h.graph)}
	r.local.Block(h.vertices)
	return r
}

func (r *ruler) place(source int32) {
	r.source = source
	r.local.Start(source)
}

// reaches reports whether v is within the given distance of the source.
func (r *ruler) reaches(v, radius int32) bool {
	for _, hub := range r.searches {
		if a, b := hub.Distance[r.source], hub.Distance[v]; a >= 0 && b >= 0 && a+b <= radius {
			return true
		}
	}
	return r.local.Reaches(v, radius)
}
