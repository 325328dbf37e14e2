package report

// This file puts the names of vertices beside them, apart from each other and from the marks.

import (
	"math"
	"slices"

	"github.com/nonclash/nonclash/internal/present/report/layout"
)

// What it costs for a name to cover something, or to stand farther off. All were chosen by eye.
const (
	coveredName = 100.0
	coveredMark = 30.0
	coveredEdge = 1.0
	ringCost    = 4.0 // of each further ring, where a name needs a line to its vertex
	rings       = 6
	ringWidth   = 13.0
	// Among more marks than this, a name may cover those that are no example and no centre.
	maxAvoidedMarks = 400
	maxNames        = 200 // no reader finds more
)

// A box is the room that a name or a mark takes.
type box struct{ low, high layout.Point }

func (b box) overlaps(other box) bool {
	return b.low.X < other.high.X && other.low.X < b.high.X && b.low.Y < other.high.Y && other.low.Y < b.high.Y
}

func boxAround(at layout.Point, halfWidth, halfHeight float64) box {
	return box{point(at.X-halfWidth, at.Y-halfHeight), point(at.X+halfWidth, at.Y+halfHeight)}
}

// A labeller places the names of a figure of one ball.
type labeller struct {
	*Figure
	frame
	marks, names []box
}

// namesBeside reports whether a vertex has its name next to it.
func (f *Figure) namesBeside(fr frame, ball panel, v int32) bool {
	if fr.namesInside || len(f.panels) > 1 {
		return false
	}
	return len(f.points) <= maxNamedVertices || ball.roles[v].isExample() || v == ball.center
}

// drawNamesBeside gives the examples and the centre the first choice.
func (f *Figure) drawNamesBeside(p *picture, fr frame) {
	l, ball := labeller{Figure: f, frame: fr}, f.panels[0]
	var first, others []int32
	for v := range int32(len(f.points)) {
		isImportant := ball.roles[v].isExample() || v == ball.center
		if _, reach := fr.markRadius(ball, v); isImportant || len(f.points) <= maxAvoidedMarks {
			l.marks = append(l.marks, boxAround(fr.place(0, f.points[v]), reach, reach))
		}
		switch {
		case !f.namesBeside(fr, ball, v):
		case isImportant:
			first = append(first, v)
		default:
			others = append(others, v)
		}
	}
	named := slices.Concat(first, others)
	for _, v := range named[:min(len(named), maxNames)] {
		l.drawName(p, v)
	}
}

func (l *labeller) drawName(p *picture, v int32) {
	ball, at := l.panels[0], l.place(0, l.points[v])
	name := label{text: l.graph.Name(v), size: nameSize, colour: ink, bold: ball.roles[v].isExample()}
	_, reach := l.markRadius(ball, v)
	halfWidth, halfHeight := textWidth(name.text, nameSize)/2+1, nameSize/2+1
	least, leader := math.Inf(1), stroke{}
	for ring := range rings {
		// The directions are in eighths of a turn, clockwise from the right, the best first.
		for _, eighths := range []float64{-2, 2, -1, -3, 1, 3, 0, 4} {
			y, x := math.Sincos(eighths * math.Pi / 4)
			x, y = math.Round(x), math.Round(y)
			distance := reach + 1 + float64(ring)*ringWidth
			middle := point(at.X+x*(distance+halfWidth), at.Y+y*(distance+halfHeight))
			cost := float64(ring)*ringCost + l.coverCost(boxAround(middle, halfWidth, halfHeight)) + l.edgeCost(v, eighths)
			if cost < least {
				least, name.at, leader = cost, middle, stroke{}
			}
			if name.at == middle && ring > 0 {
				leader = stroke{from: at, to: point(at.X+x*distance, at.Y+y*distance), width: 0.6, colour: ink, isDotted: true}
			}
		}
	}
	if least >= coveredName { // the figure's title still names the first examples
		return
	}
	if leader.width > 0 {
		p.strokes = append(p.strokes, leader)
	}
	l.names = append(l.names, boxAround(name.at, halfWidth, halfHeight))
	p.labels = append(p.labels, name)
}

func (l *labeller) coverCost(b box) (cost float64) {
	origin := l.origin(0)
	leavesSideways := b.low.X < 0 || b.high.X > origin.X+l.size.X+margin
	leavesUpOrDown := b.low.Y < origin.Y-nameSize || b.high.Y > origin.Y+l.size.Y+nameSize
	if leavesSideways || leavesUpOrDown {
		return math.Inf(1)
	}
	if slices.ContainsFunc(l.names, b.overlaps) {
		cost += coveredName
	}
	if slices.ContainsFunc(l.marks, b.overlaps) {
		cost += coveredMark
	}
	return cost
}

// edgeCost grows as one of the vertex's own edges comes near a direction.
func (l *labeller) edgeCost(v int32, eighths float64) float64 {
	const enough = 0.3 * math.Pi // an angle to the nearest edge that leaves a name clear
	free := enough
	for _, u := range l.graph.Neighbors(v) {
		way := l.points[u].Minus(l.points[v])
		free = min(free, math.Abs(math.Remainder(math.Atan2(way.Y, way.X)-eighths*math.Pi/4, 2*math.Pi)))
	}
	return coveredEdge * (1 - free/enough)
}
