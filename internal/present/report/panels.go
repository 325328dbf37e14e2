package report

import (
	"math"
	"unicode/utf8"

	"github.com/nonclash/nonclash/internal/present/report/layout"
)

// The proportions of a drawing of a graph, in points. All were chosen by eye.
const (
	maxEdgeLength = 95.0
	minRadius     = 1.2 // of a vertex
	maxRadius     = 11.0
	// An example or a centre stays large enough to find in a large graph.
	minExampleRadius = 4.5
	// A vertex of at least this radius holds its name, if it has a character for every three points.
	minRadiusForName   = 7.0
	radiusPerCharacter = 3.0

	// In a figure of many panels, each drawing is small.
	smallEdgeLength            = 34.0
	minPanelSide, maxPanelSide = 80.0, 200.0
	maxSmallRadius             = 7.5
	captionRoom                = 24.0
	figureAspect               = 1.6 // the width over the height that the panels aim for

	maxNamedVertices = 40  // a larger graph names only the centre and the examples
	maxHaloVertices  = 300 // in a larger graph the halo would blur into a blot
)

// A frame is the size at which the graph is drawn in each panel.
type frame struct {
	scale, radius float64
	exampleRadius float64 // also that of the centre's ring
	namesInside   bool
	inset, size   layout.Point // the room around the graph, and the whole panel
	columns       int
}

func (f *Figure) frame() frame {
	longest, widest := 0, 0.0
	for v := range int32(len(f.points)) {
		longest = max(longest, utf8.RuneCountInString(f.graph.Name(v)))
		widest = max(widest, textWidth(f.graph.Name(v), nameSize))
	}
	var fr frame
	fr.scale, fr.radius = f.scale()
	// Examples stay large enough to find, and so in a crowd they may touch an edge.
	roomy := f.roomyRadius(fr.scale)
	fr.radius = max(min(fr.radius, roomy), min(fr.radius, minRadius))
	fr.exampleRadius = max(fr.radius, minExampleRadius)
	if len(f.points) <= wholeGraph {
		fr.exampleRadius = max(fr.radius, min(roomy, minExampleRadius))
	}
	fr.namesInside = fr.radius >= minRadiusForName && float64(longest) <= fr.radius/radiusPerCharacter
	fr.inset = point(2*fr.radius+8, 2*fr.radius+12)
	if !fr.namesInside && len(f.panels) == 1 {
		fr.inset.X = max(fr.inset.X, 0.55*widest) // a name may be centred on an outer vertex
	}
	fr.size = point(f.extent.X*fr.scale+2*fr.inset.X, f.extent.Y*fr.scale+2*fr.inset.Y)
	if len(f.panels) > 1 {
		for _, ball := range f.panels {
			fr.size.X = max(fr.size.X, textWidth(ball.name, nameSize)+8, textWidth(ball.examples, captionSize)+8)
		}
		fr.inset.X = (fr.size.X - f.extent.X*fr.scale) / 2
		fr.size.Y += captionRoom
	}
	columns := math.Sqrt(figureAspect * float64(len(f.panels)) * fr.size.Y / fr.size.X)
	fr.columns = min(len(f.panels), int(math.Ceil(columns)))
	return fr
}

// scale returns the length of an edge and the radius of a vertex. Vertices shrink with the square
// root of their number, so that together they cover about the same share of any drawing.
func (f *Figure) scale() (edge, radius float64) {
	n := float64(len(f.points))
	if len(f.panels) > 1 {
		span := max(f.extent.X, f.extent.Y, 1)
		side := min(max(smallEdgeLength*span, minPanelSide), maxPanelSide)
		return side / span, min(maxSmallRadius, 26/math.Sqrt(n))
	}
	width := 480 + 8*math.Sqrt(n)
	edge = min(maxEdgeLength, width/max(f.extent.X, 1.3*f.extent.Y))
	radius = edge/math.Sqrt(4+n/3)*0.42 + 0.8
	return edge, min(maxRadius, max(minRadius, radius))
}

// origin returns the top left corner of a panel.
func (fr frame) origin(panel int) layout.Point {
	return point(margin+float64(panel%fr.columns)*fr.size.X, titleRoom+float64(panel/fr.columns)*fr.size.Y)
}

// place returns where a panel has a vertex.
func (fr frame) place(panel int, p layout.Point) layout.Point {
	origin := fr.origin(panel)
	return point(origin.X+fr.inset.X+p.X*fr.scale, origin.Y+fr.inset.Y+p.Y*fr.scale)
}

func (f *Figure) drawPanels(p *picture) {
	fr := f.frame()
	routes := f.routes(fr)
	for i, ball := range f.panels {
		f.drawEdges(p, fr, i, routes)
		f.drawBall(p, fr, i)
		origin := fr.origin(i)
		p.size = point(max(p.size.X, origin.X+fr.size.X), origin.Y+fr.size.Y)
		if len(f.panels) > 1 {
			x := origin.X + fr.size.X/2
			p.labels = append(p.labels,
				label{point(x, p.size.Y-28), ball.name, nameSize, ink, centered, true},
				label{point(x, p.size.Y-16), ball.examples, captionSize, muted, centered, false})
		}
	}
}

func (f *Figure) drawBall(p *picture, fr frame, i int) {
	ball := f.panels[i]
	var onTop []mark
	for v := range int32(len(f.points)) {
		at, r := fr.place(i, f.points[v]), ball.roles[v]
		radius, _ := fr.markRadius(ball, v)
		m := mark{at, radius, looks[r]}
		if r.isExample() {
			onTop = append(onTop, m)
		} else {
			p.marks = append(p.marks, m)
		}
		if v == ball.center {
			onTop = append(onTop, mark{at, fr.exampleRadius, centerRing})
		}
		if fr.namesInside {
			p.labels = append(p.labels, label{at, f.graph.Name(v), 1.02 * fr.radius, m.text, centered, r != outside})
		}
	}
	p.marks = append(p.marks, onTop...)
	if len(f.panels) == 1 {
		f.drawNamesBeside(p, fr)
	}
}

// stroke returns an edge as a panel has it.
func (f *Figure) stroke(fr frame, panel int, edge route) stroke {
	const maxWidth = 1.1
	s := stroke{
		from: fr.place(panel, f.points[edge.u]), to: fr.place(panel, f.points[edge.v]),
		width: min(maxWidth, fr.radius/4), colour: faint,
	}
	shift := fr.origin(0).Minus(fr.origin(panel))
	for _, corner := range edge.corners {
		s.corners = append(s.corners, corner.Minus(shift))
	}
	if roles := f.panels[panel].roles; roles[edge.u].held() && roles[edge.v].held() {
		s.colour = insideEdge
	}
	return s
}

// drawEdges draws those inside the ball more strongly, and over a halo that shows the ball's shape.
func (f *Figure) drawEdges(p *picture, fr frame, panel int, routes []route) {
	const insideWidening, haloRadii = 1.7, 3.6
	var edges []stroke
	for _, route := range routes {
		edge := f.stroke(fr, panel, route)
		if edge.colour == insideEdge {
			edge.width *= insideWidening
			if halo := edge; len(f.points) <= maxHaloVertices {
				halo.width, halo.colour = haloRadii*fr.radius, wash
				p.strokes = append(p.strokes, halo)
			}
		}
		edges = append(edges, edge)
	}
	p.strokes = append(p.strokes, edges...)
}
