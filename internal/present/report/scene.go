package report

// This file chooses the part of a graph that a figure shows, and where its vertices and edges go.

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/base/limit"
	"github.com/nonclash/nonclash/internal/present/report/layout"
	"github.com/nonclash/nonclash/internal/words"
)

const (
	// In a graph of more than wholeGraph vertices, a single ball is drawn with its examples and at most the vertices
	// next to them. Those are left out if they outnumber the rest by rimFactor, and wholeGraph too.
	wholeGraph = 60
	rimFactor  = 3
	// maxRoutedPairs of a vertex and an edge take about a second. Past that the vertices are specks.
	maxRoutedPairs = 50_000_000
	// edgeGap, in points, stays free between an edge and a vertex that it passes.
	edgeGap = 1.5
)

// layOut returns a position for each vertex, and the size of the drawing. It reports whether those are the file's.
func layOut(ctx context.Context, g *graph.Graph, given [][2]float64) ([]layout.Point, layout.Point, bool, error) {
	if points, extent := layout.Given(g, given); points != nil {
		return points, extent, true, nil
	}
	points, extent, err := layout.Place(ctx, g)
	return points, extent, false, err
}

func (f *Figure) placeGraph(ctx context.Context, positions [][2]float64) (err error) {
	f.graph = f.class.Graph()
	if len(f.panels) == 1 && f.graph.Vertices() > wholeGraph {
		positions = f.frameBall(positions)
	}
	if n := f.graph.Vertices(); n > maxElements || f.graph.Edges() > maxEdges {
		return limit.Errorf("a figure takes up to %d vertices and %d edges, and this one has %d and %d",
			maxElements, maxEdges, n, f.graph.Edges())
	}
	var areGiven bool
	f.points, f.extent, areGiven, err = layOut(ctx, f.graph, positions)
	if err != nil || areGiven {
		return err
	}
	// Moving vertices changes the scale a little, and with it the clearance.
	for range 2 {
		scale, radius := f.scale()
		f.extent = layout.Clear(f.graph, f.points, (centerRing.scale*radius+2*edgeGap)/scale)
	}
	return nil
}

// frameBall narrows the figure to its one ball. It returns the positions of the vertices that are left.
func (f *Figure) frameBall(positions [][2]float64) (left [][2]float64) {
	g, ball := f.graph, &f.panels[0]
	var shown, rim []int32
	for v := range int32(g.Vertices()) {
		if ball.roles[v] != outside {
			shown = append(shown, v)
		} else if slices.ContainsFunc(g.Neighbors(v), func(u int32) bool { return ball.roles[u] != outside }) {
			rim = append(rim, v)
		}
	}
	if len(rim) <= max(wholeGraph, rimFactor*len(shown)) {
		shown = append(shown, rim...)
		slices.Sort(shown)
	}
	if len(shown) == g.Vertices() {
		return positions
	}
	var names []string
	var ends []int32
	var roles []role
	for i, v := range shown {
		names, roles = append(names, g.Name(v)), append(roles, ball.roles[v])
		if positions != nil {
			left = append(left, positions[v])
		}
		for _, u := range g.Neighbors(v) {
			if j, isShown := slices.BinarySearch(shown[:i], u); isShown {
				ends = append(ends, int32(j), int32(i))
			}
		}
	}
	center, _ := slices.BinarySearch(shown, ball.center)
	ball.center, ball.roles = int32(center), roles
	f.title += fmt.Sprintf(" (%d of %s shown)", len(shown), words.Count(g.Vertices(), "vertex"))
	f.graph, _ = graph.New(names, ends) // the names differ, and the ends are among them
	return left
}

// markRadius returns the radius at which a vertex is drawn in a panel, and how far its mark then reaches.
func (fr frame) markRadius(ball panel, v int32) (radius, reach float64) {
	r := ball.roles[v]
	radius = fr.radius
	if r.isExample() {
		radius = fr.exampleRadius
	}
	reach = looks[r].scale * radius
	if looks[r].shape == square {
		reach *= math.Sqrt2
	}
	if v == ball.center {
		reach = max(reach, centerRing.scale*fr.exampleRadius)
	}
	return radius, reach
}

// A route is an edge with the corners between its ends, as the first panel has them.
type route struct {
	u, v    int32
	corners []layout.Point
}

// routes lists the edges, each bent around the vertices that it does not join. They are alike in all panels.
func (f *Figure) routes(fr frame) (routes []route) {
	discs := make([]layout.Disc, len(f.points))
	for v := range int32(len(discs)) {
		discs[v].Point = fr.place(0, f.points[v])
		for _, ball := range f.panels {
			_, reach := fr.markRadius(ball, v)
			discs[v].Radius = max(discs[v].Radius, reach+min(edgeGap, fr.radius/2))
		}
	}
	for u := range int32(len(discs)) {
		for _, v := range f.graph.Neighbors(u) {
			if v < u {
				continue
			}
			edge := route{u: u, v: v}
			if len(discs)*f.graph.Edges() <= maxRoutedPairs {
				edge.corners = layout.Route(discs, u, v)
			}
			routes = append(routes, edge)
		}
	}
	return routes
}

// roomyRadius returns the largest radius at which an edge can pass between any two vertices.
func (f *Figure) roomyRadius(scale float64) float64 {
	if len(f.points)*len(f.points) > maxRoutedPairs {
		return minRadius
	}
	nearest := math.Inf(1)
	for v, p := range f.points {
		for _, q := range f.points[:v] {
			nearest = min(nearest, scale*p.Minus(q).Length())
		}
	}
	room := nearest / 2 / layout.DetourRoom
	return max((room-edgeGap)/centerRing.scale, room/(centerRing.scale+0.5))
}
