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
	namesInside   bool
	inset, size   layout.Point // the room around the graph, and the whole panel
	columns       int
}

func (f *Figure) frame() frame {
	longest, widest := 0, 0.0
	for v := range int32(len(f.points)) {
		longest = max(longest, utf8.RuneCountInString(f.class.ElementName(v)))
		widest = max(widest, textWidth(f.class.ElementName(v), nameSize))
	}
	var fr frame
	fr.scale, fr.radius = f.scale()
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

// namesBeside reports whether a vertex has its name next to it.
func (f *Figure) namesBeside(fr frame, ball panel, v int32) bool {
	if fr.namesInside || len(f.panels) > 1 {
		return false
	}
	return len(f.points) <= maxNamedVertices || ball.roles[v].isExample() || v == ball.center
}

// nameBeside puts a vertex's name on the side that its edges leave most free, above if it can.
func (f *Figure) nameBeside(fr frame, v int32, reach float64) (best label) {
	const enough = 0.3 * math.Pi // an angle to the nearest edge that leaves a name clear
	at, name := fr.place(0, f.points[v]), f.class.ElementName(v)
	widest := -1.0
	// The directions are in eighths of a turn, clockwise from the right, the best first.
	for _, eighths := range []float64{-2, 2, -1, -3, 1, 3, 0, 4} {
		y, x := math.Sincos(eighths * math.Pi / 4)
		l := label{point(at.X+(reach+2)*x, at.Y+(reach+8)*y), name, nameSize, ink, centered, false}
		width := textWidth(name, l.size)
		switch {
		case x > 0.5 && l.at.X+width < fr.size.X+margin:
			l.align = left
		case x < -0.5 && l.at.X-width > margin:
			l.align = right
		case math.Abs(x) > 0.5:
			continue
		}
		free := enough
		for _, u := range f.class.Graph().Neighbors(v) {
			edge := math.Atan2(f.points[u].Y-f.points[v].Y, f.points[u].X-f.points[v].X)
			free = min(free, math.Abs(math.Remainder(edge-eighths*math.Pi/4, 2*math.Pi)))
		}
		if free > widest {
			best, widest = l, free
		}
	}
	return best
}

func (f *Figure) drawPanels(p *picture) {
	fr := f.frame()
	for i, ball := range f.panels {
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
	f.drawEdges(p, fr, i)
	ball := f.panels[i]
	var onTop []mark
	for v := range int32(len(f.points)) {
		at, r := fr.place(i, f.points[v]), ball.roles[v]
		m := mark{at, fr.radius, looks[r]}
		if r.isExample() {
			m.radius = max(m.radius, minExampleRadius)
			onTop = append(onTop, m)
		} else {
			p.marks = append(p.marks, m)
		}
		reach := m.scale * m.radius
		if v == ball.center {
			ring := mark{at, max(m.radius, minExampleRadius), centerRing}
			onTop = append(onTop, ring)
			reach = ring.scale * ring.radius
		}
		if fr.namesInside {
			name := label{at, f.class.ElementName(v), 1.02 * fr.radius, m.text, centered, r != outside}
			p.labels = append(p.labels, name)
		} else if f.namesBeside(fr, ball, v) {
			name := f.nameBeside(fr, v, reach)
			name.bold = r.isExample()
			p.labels = append(p.labels, name)
		}
	}
	p.marks = append(p.marks, onTop...)
}

// drawEdges draws those inside the ball more strongly, and over a halo that shows the ball's shape.
func (f *Figure) drawEdges(p *picture, fr frame, i int) {
	const maxWidth, insideWidening, haloRadii = 1.1, 1.7, 3.6
	ball := f.panels[i]
	var halo, edges []stroke
	for u := range int32(len(f.points)) {
		for _, v := range f.class.Graph().Neighbors(u) {
			if v < u {
				continue
			}
			edge := stroke{fr.place(i, f.points[u]), fr.place(i, f.points[v]), min(maxWidth, fr.radius/4), faint}
			if ball.roles[u].held() && ball.roles[v].held() {
				halo = append(halo, stroke{edge.from, edge.to, haloRadii * fr.radius, wash})
				edge.width *= insideWidening
				edge.colour = insideEdge
			}
			edges = append(edges, edge)
		}
	}
	if len(f.points) <= maxHaloVertices {
		p.strokes = append(p.strokes, halo...)
	}
	p.strokes = append(p.strokes, edges...)
}
