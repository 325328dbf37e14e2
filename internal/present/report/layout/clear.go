package layout

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/nonclash/nonclash/graph"
)

// Minus returns the way from q to p.
func (p Point) Minus(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Length returns the distance from the origin.
func (p Point) Length() float64 { return math.Sqrt(p.X*p.X + p.Y*p.Y) }

// DistanceTo returns the distance to the segment from a to b.
func (p Point) DistanceTo(a, b Point) float64 {
	along, off := b.Minus(a), p.Minus(a)
	share := 0.0
	if square := along.X*along.X + along.Y*along.Y; square > 0 {
		share = min(max((off.X*along.X+off.Y*along.Y)/square, 0), 1)
	}
	return Point{off.X - share*along.X, off.Y - share*along.Y}.Length()
}

// toOrigin moves points so that none has a negative coordinate, and returns the size of the drawing.
func toOrigin(points []Point) (size Point) {
	least := Point{math.Inf(1), math.Inf(1)}
	for _, p := range points {
		least = Point{min(least.X, p.X), min(least.Y, p.Y)}
	}
	for v := range points {
		points[v] = points[v].Minus(least)
		size = Point{max(size.X, points[v].X), max(size.Y, points[v].Y)}
	}
	return size
}

// Given returns positions from a file as Place would: from the origin, and with a typical edge of length 1. It returns
// nil if two vertices share a position, since one would hide the other.
func Given(g *graph.Graph, positions [][2]float64) (points []Point, size Point) {
	taken := make(map[[2]float64]bool, len(positions))
	for _, at := range positions {
		taken[at] = true
		points = append(points, Point{at[0], at[1]})
	}
	if len(taken) < max(g.Vertices(), 2) {
		return nil, Point{}
	}
	size = toOrigin(points)
	lengths := []float64{max(size.X, size.Y) / math.Sqrt(float64(len(points)))} // stands in where there is no edge
	for u := range int32(len(points)) {
		for _, v := range g.Neighbors(u) {
			lengths = append(lengths, points[u].Minus(points[v]).Length())
		}
	}
	slices.Sort(lengths)
	// A drawing that is far wider than that would show nothing but a speck.
	const widest = 1e6
	unit := max(lengths[len(lengths)/2], max(size.X, size.Y)/widest)
	if unit == 0 {
		return nil, Point{}
	}
	for v, p := range points {
		points[v] = Point{p.X / unit, p.Y / unit}
	}
	return points, toOrigin(points)
}

// The constants of Clear were chosen by eye.
const (
	maxClearedPairs = 6000 // of a vertex and an edge; a denser drawing has no room to move in
	clearingPasses  = 40
	triesPerVertex  = 12
	vertexRoom      = 2.4   // between two vertices, in clearances
	moveCost        = 0.004 // of a squared distance from home, against a squared intrusion
	crossingCost    = 0.1   // of any intrusion at all, in squared clearances
)

// Clear moves vertices as little as it can, so that no edge comes within the clearance of a vertex that it does
// not join. It may not succeed. It returns the new size of the drawing.
func Clear(g *graph.Graph, points []Point, clearance float64) Point {
	if g.Vertices()*g.Edges() > maxClearedPairs {
		return toOrigin(points)
	}
	c := clearing{graph: g, points: points, home: slices.Clone(points), clearance: clearance}
	random := rand.New(rand.NewPCG(1, 2))
	for pass, isClear := 0, false; pass < clearingPasses && !isClear; pass++ {
		isClear = true
		for v := range int32(len(points)) {
			if c.intrusions(v) > 0 {
				isClear = false
				c.nudge(v, random)
			}
		}
	}
	return toOrigin(points)
}

type clearing struct {
	graph        *graph.Graph
	points, home []Point
	clearance    float64
}

func (c clearing) nudge(v int32, random *rand.Rand) {
	cost := func() float64 { return c.intrusions(v) + moveCost*math.Pow(c.points[v].Minus(c.home[v]).Length(), 2) }
	best, least := c.points[v], cost()
	for range triesPerVertex {
		step := c.clearance * random.ExpFloat64()
		c.points[v] = Point{best.X + step*random.NormFloat64(), best.Y + step*random.NormFloat64()}
		if price := cost(); price < least {
			best, least = c.points[v], price
		}
	}
	c.points[v] = best
}

// intrusions measures how far v and its edges come too near to other vertices and edges.
func (c clearing) intrusions(v int32) (sum float64) {
	add := func(distance, wanted float64) {
		if distance < wanted {
			sum += (wanted-distance)*(wanted-distance) + crossingCost*c.clearance*c.clearance
		}
	}
	at := c.points[v]
	for u, other := range c.points {
		if int32(u) == v {
			continue
		}
		add(at.Minus(other).Length(), vertexRoom*c.clearance)
		for _, w := range c.graph.Neighbors(int32(u)) {
			if w > int32(u) && w != v {
				add(at.DistanceTo(other, c.points[w]), c.clearance)
			}
		}
		for _, w := range c.graph.Neighbors(v) {
			if w != int32(u) {
				add(other.DistanceTo(at, c.points[w]), c.clearance)
			}
		}
	}
	return sum
}
