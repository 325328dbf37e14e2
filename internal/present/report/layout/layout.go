// Package layout places the vertices of a graph in the plane, in near-linear time.
//
// Each component is drawn so that distances in the plane follow distances in the graph, which
// makes balls look round. The components are then packed in rows. An edge is about 1 long.
package layout

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/base/walk"
)

// A Point is a position, or a width and a height.
type Point struct{ X, Y float64 }

// aspect is the width over the height that packing aims for.
const aspect = 1.5

// Place returns a point for each vertex, with no negative coordinate, and the size of the
// drawing. One graph always gives one drawing.
func Place(ctx context.Context, g *graph.Graph) (points []Point, size Point, err error) {
	d := drawing{
		graph:  g,
		search: walk.New(g),
		random: rand.New(rand.NewPCG(1, 2)),
		points: make([]Point, g.Vertices()),
	}
	var boxes []box
	placed := make([]bool, g.Vertices())
	for v := range placed {
		if placed[v] {
			continue
		}
		d.search.Run(int32(v))
		component := slices.Clone(d.search.Order)
		for _, u := range component {
			placed[u] = true
		}
		if err := d.relax(ctx, component); err != nil {
			return nil, Point{}, err
		}
		d.separate(component)
		boxes = append(boxes, box{component, d.level(component)})
	}
	return d.points, d.pack(boxes), nil
}

type drawing struct {
	graph  *graph.Graph
	search *walk.Search
	random *rand.Rand
	points []Point
}

type box struct {
	vertices []int32
	size     Point
}

// The constants of separate were chosen by eye.
const (
	maxGap    = 0.6 // between two vertices
	gapShare  = 1.6 // of the spacing that the vertices would have if they were spread evenly
	pushShare = 0.4 // of the missing distance, by which each of two vertices moves
	// A large component gets fewer passes, down to two, so that the time stays linear.
	maxPasses    = 30
	passVertices = 50_000
	maxPerCell   = 8
)

// separate pushes apart vertices that would be drawn on top of each other. Each is compared
// with a bounded number of others in the grid cells around it.
func (d *drawing) separate(component []int32) {
	gap := d.gap(component)
	if gap == 0 {
		return
	}
	for range min(maxPasses, 2+passVertices/len(component)) {
		cells := make(map[[2]int32][]int32, len(component))
		for _, v := range component {
			x, y := int32(math.Floor(d.points[v].X/gap)), int32(math.Floor(d.points[v].Y/gap))
			for row := y - 1; row <= y+1; row++ {
				for column := x - 1; column <= x+1; column++ {
					d.pushFrom(v, cells[[2]int32{column, row}], gap)
				}
			}
			cells[[2]int32{x, y}] = append(cells[[2]int32{x, y}], v)
		}
	}
}

// gap returns the distance to keep between vertices. Long chains make a drawing wide, and dense
// graphs crowd all vertices into a small disc.
func (d *drawing) gap(component []int32) float64 {
	var spread float64
	middle := d.middle(component)
	for _, v := range component {
		spread += math.Hypot(d.points[v].X-middle.X, d.points[v].Y-middle.Y) / float64(len(component))
	}
	return min(maxGap, gapShare*spread/math.Sqrt(float64(len(component))))
}

func (d *drawing) pushFrom(v int32, cell []int32, gap float64) {
	for _, u := range cell[max(0, len(cell)-maxPerCell):] {
		dx, dy := d.points[v].X-d.points[u].X, d.points[v].Y-d.points[u].Y
		if dx*dx+dy*dy < gap*gap {
			d.pull(v, u, gap, pushShare, pushShare)
		}
	}
}

func (d *drawing) middle(component []int32) (middle Point) {
	for _, v := range component {
		middle.X += d.points[v].X / float64(len(component))
		middle.Y += d.points[v].Y / float64(len(component))
	}
	return middle
}

// level turns a component's long axis horizontal, moves it to the origin and returns its size.
func (d *drawing) level(component []int32) (size Point) {
	middle := d.middle(component)
	var xx, xy, yy float64
	for _, v := range component {
		x, y := d.points[v].X-middle.X, d.points[v].Y-middle.Y
		xx += x * x
		xy += x * y
		yy += y * y
	}
	angle := math.Atan2(2*xy, xx-yy) / 2
	const roundness = 0.02 // the variances along the two axes differ by less than this share
	if math.Hypot(2*xy, xx-yy) < roundness*(xx+yy) {
		// A round drawing, such as a square grid, looks best with an edge level.
		p, q := d.points[component[0]], d.points[component[1]]
		angle = math.Atan2(q.Y-p.Y, q.X-p.X)
	}
	sin, cos := math.Sincos(angle)
	least := Point{math.Inf(1), math.Inf(1)}
	for _, v := range component {
		p := &d.points[v]
		*p = Point{p.X*cos + p.Y*sin, p.Y*cos - p.X*sin}
		least = Point{min(least.X, p.X), min(least.Y, p.Y)}
	}
	for _, v := range component {
		p := &d.points[v]
		*p = Point{p.X - least.X, p.Y - least.Y}
		size = Point{max(size.X, p.X), max(size.Y, p.Y)}
	}
	return size
}

// pack sets the boxes in rows, tallest first, and returns the size of the whole.
func (d *drawing) pack(boxes []box) (size Point) {
	const margin = 1
	slices.SortStableFunc(boxes, func(a, b box) int { return cmp.Compare(b.size.Y, a.size.Y) })
	var area, width float64
	for _, b := range boxes {
		area += (b.size.X + margin) * (b.size.Y + margin)
		width = max(width, b.size.X)
	}
	width = max(width, math.Sqrt(area*aspect))
	var at Point
	for _, b := range boxes {
		if at.X+b.size.X > width {
			at = Point{0, size.Y + margin}
		}
		for _, v := range b.vertices {
			d.points[v].X += at.X
			d.points[v].Y += at.Y
		}
		size = Point{max(size.X, at.X+b.size.X), max(size.Y, at.Y+b.size.Y)}
		at.X += b.size.X + margin
	}
	return size
}
