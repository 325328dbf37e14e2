package layout

import (
	"cmp"
	"math"
	"slices"
)

// A Disc is the room that a vertex takes.
type Disc struct {
	Point
	Radius float64
}

const (
	// An edge is bent by up to so many steps, each this share of its length, before it makes a detour instead.
	bendSteps = 8
	bendShare = 0.03
	// curveSegments make a curve look smooth at the size of a figure.
	curveSegments = 16
	// A detour turns by at most arcStep at a corner.
	arcStep = math.Pi / 8
	// DetourRoom is how many radii a detour keeps from the middle of a disc, so that the straight pieces between its
	// corners stay outside.
	DetourRoom = 1.04
)

// Route returns the corners between the ends of an edge that keep it out of the discs of all other vertices: none
// if it is clear as it is, else those of a gentle bend, else those of a detour around each disc in its way. The last
// works wherever the discs, grown by DetourRoom, do not overlap.
func Route(discs []Disc, u, v int32) []Point {
	from, to := discs[u].Point, discs[v].Point
	reach := bendSteps * bendShare * to.Minus(from).Length()
	var near, inTheWay []Disc
	for w, disc := range discs {
		distance := disc.DistanceTo(from, to)
		if int32(w) == u || int32(w) == v || distance >= reach+disc.Radius {
			continue
		}
		near = append(near, disc)
		if distance < disc.Radius {
			inTheWay = append(inTheWay, disc)
		}
	}
	if len(inTheWay) == 0 || reach == 0 {
		return nil
	}
	for step := 1.0; step <= bendSteps; step++ {
		for _, side := range []float64{1, -1} {
			if curve := bend(from, to, side*step*bendShare); avoids(curve, near) {
				return curve[1:curveSegments]
			}
		}
	}
	return detours(from, to, inTheWay)
}

// bend returns a parabola with its ends, whose middle lies off the segment by a share of its length.
func bend(from, to Point, share float64) []Point {
	way, curve := to.Minus(from), make([]Point, curveSegments+1)
	for i := range curve {
		t := float64(i) / curveSegments
		off := 4 * t * (1 - t) * share
		curve[i] = Point{from.X + t*way.X - off*way.Y, from.Y + t*way.Y + off*way.X}
	}
	return curve
}

func avoids(path []Point, discs []Disc) bool {
	for _, disc := range discs {
		for i := 1; i < len(path); i++ {
			if disc.DistanceTo(path[i-1], path[i]) < disc.Radius {
				return false
			}
		}
	}
	return true
}

// detours follows the rim of each disc in turn, on its shorter side.
func detours(from, to Point, discs []Disc) (corners []Point) {
	way := to.Minus(from)
	heading := math.Atan2(way.Y, way.X)
	along := func(d Disc) float64 { return (d.X-from.X)*way.X + (d.Y-from.Y)*way.Y }
	slices.SortFunc(discs, func(a, b Disc) int { return cmp.Compare(along(a), along(b)) })
	for _, disc := range discs {
		radius := DetourRoom * disc.Radius
		// How far the segment passes beside the middle of the disc, with the side as its sign.
		beside := ((from.Y-disc.Y)*way.X - (from.X-disc.X)*way.Y) / way.Length()
		side := math.Copysign(1, beside)
		leaving := math.Asin(min(math.Abs(beside)/radius, 1))
		turn := math.Pi - 2*leaving
		steps := max(math.Ceil(turn/arcStep), 1)
		for i := steps; i >= 0; i-- {
			sin, cos := math.Sincos(heading + side*(leaving+turn*i/steps))
			corners = append(corners, Point{disc.X + radius*cos, disc.Y + radius*sin})
		}
	}
	return corners
}
