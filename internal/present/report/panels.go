package report

import (
	"math"
	"unicode/utf8"

	"github.com/nonclash/nonclash/internal/present/report/layout"
)

// A frame is the size at which the graph is drawn in each panel.
type frame struct {
	scale, radius float64
	namesInside   bool
	inset, size   layout.Point // the room around the graph, and the whole panel
	columns       int
}

func (f *Figure) frame() frame {
	n := len(f.points)
	longest, widest := 0, 0.0
	for v := range int32(n) {
		longest = max(longest, utf8.RuneCountInString(f.class.ElementName(v)))
		widest = max(widest, textWidth(f.class.ElementName(v), 10))
	}
	scale := min(95, (480+8*math.Sqrt(float64(n)))/max(f.extent.X, 1.3*f.extent.Y))
	fr := frame{scale: scale, radius: min(11, max(1.2, scale/math.Sqrt(4+float64(n)/3)*0.42+0.8))}
	if len(f.panels) > 1 {
		span := max(f.extent.X, f.extent.Y, 1)
		fr.scale, fr.radius = min(max(34*span, 80), 200)/span, min(7.5, 26/math.Sqrt(float64(n)))
	}
	fr.namesInside = fr.radius >= 7 && float64(longest) <= fr.radius/3
	fr.inset = point(2*fr.radius+8, 2*fr.radius+12)
	if !fr.namesInside && len(f.panels) == 1 {
		fr.inset.X = max(fr.inset.X, 0.55*widest)
	}
	fr.size = point(f.extent.X*fr.scale+2*fr.inset.X, f.extent.Y*fr.scale+2*fr.inset.Y)
	if len(f.panels) > 1 {
		for _, ball := range f.panels {
			fr.size.X = max(fr.size.X, textWidth(ball.name, 10)+8, textWidth(ball.examples, 9)+8)
		}
		fr.inset.X = (fr.size.X - f.extent.X*fr.scale) / 2
		fr.size.Y += 24
	}
	fr.columns = min(len(f.panels), int(math.Ceil(math.Sqrt(1.6*float64(len(f.panels))*fr.size.Y/fr.size.X))))
	return fr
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
	return !fr.namesInside && len(f.panels) == 1 && (len(f.points) <= 40 || ball.roles[v] >= positive || v == ball.center)
}

// nameBeside puts a vertex's name on the side that its edges leave most free, above if it can.
func (f *Figure) nameBeside(fr frame, v int32, reach float64) (best label) {
	const enough = 0.3 * math.Pi
	at, name, widest := fr.place(0, f.points[v]), f.class.ElementName(v), -1.0
	for _, eighths := range []float64{-2, 2, -1, -3, 1, 3, 0, 4} {
		y, x := math.Sincos(eighths * math.Pi / 4)
		l := label{point(at.X+(reach+2)*x, at.Y+(reach+8)*y), name, 10, ink, centered, false}
		switch width := textWidth(name, l.size); {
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
				label{point(x, p.size.Y-28), ball.name, 10, ink, centered, true},
				label{point(x, p.size.Y-16), ball.examples, 9, muted, centered, false})
		}
	}
}

func (f *Figure) drawBall(p *picture, fr frame, i int) {
	ball, g := f.panels[i], f.class.Graph()
	var halo, edges []stroke
	var examples []mark
	for u := range int32(len(f.points)) {
		at, r := fr.place(i, f.points[u]), ball.roles[u]
		for _, v := range g.Neighbors(u) {
			if v < u {
				continue
			}
			edge := stroke{at, fr.place(i, f.points[v]), min(1.1, fr.radius/4), faint}
			if r.held() && ball.roles[v].held() {
				halo = append(halo, stroke{edge.from, edge.to, 3.6 * fr.radius, wash})
				edge.width, edge.colour = 1.7*edge.width, insideEdge
			}
			edges = append(edges, edge)
		}
		// In a large graph the centre and the examples stay large enough to find.
		m := mark{at, fr.radius, looks[r]}
		if r >= positive {
			m.radius = max(m.radius, 4.5)
			examples = append(examples, m)
		} else {
			p.marks = append(p.marks, m)
		}
		reach := m.scale * m.radius
		if u == ball.center {
			ring := mark{at, max(m.radius, 4.5), centerRing}
			examples, reach = append(examples, ring), ring.scale*ring.radius
		}
		if fr.namesInside {
			p.labels = append(p.labels, label{at, g.Name(u), 1.02 * fr.radius, m.text, centered, r != outside})
		} else if f.namesBeside(fr, ball, u) {
			name := f.nameBeside(fr, u, reach)
			name.bold = r >= positive
			p.labels = append(p.labels, name)
		}
	}
	if len(f.points) <= 300 {
		p.strokes = append(p.strokes, halo...)
	}
	p.strokes, p.marks = append(p.strokes, edges...), append(p.marks, examples...)
}
