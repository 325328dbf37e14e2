package report

import (
	"math"
	"unicode/utf8"

	"github.com/nonclash/nonclash/internal/explain"
	"github.com/nonclash/nonclash/internal/layout"
)

// A colour is an index into palette.
type colour uint8

const (
	none colour = iota
	paper
	ink
	muted
	faint
	wash
	insideEdge
	blue
	amber
	rose
)

// palette keeps its steps of lightness when printed in grey.
var palette = [...]struct{ name, hex string }{
	paper: {"paper", "FFFFFF"}, ink: {"ink", "1B2230"}, muted: {"muted", "596273"}, faint: {"faint", "C3C8D1"},
	wash: {"wash", "E4EDFB"}, insideEdge: {"edge", "7C9FDC"}, blue: {"inside", "2560C4"},
	amber: {"positive", "FFC233"}, rose: {"negative", "FFB3A6"},
}

type shape uint8

const (
	circle shape = iota
	diamond
	square
)

// A look is how an element is drawn. Shape and fill tell the roles apart without colour.
type look struct {
	shape               shape
	scale               float64
	fill, outline, text colour
}

var looks = [...]look{
	outside:  {circle, 0.9, paper, muted, muted},
	inside:   {circle, 1, blue, blue, paper},
	positive: {diamond, 1.5, amber, ink, ink},
	negative: {square, 1.05, rose, ink, ink},
}

// centerRing is drawn around the centre of a ball.
var centerRing = look{circle, 1.55, none, ink, none}

// A picture is a figure reduced to what SVG and TikZ both draw, in points from the top left.
// Strokes lie under marks, and marks under labels.
type picture struct {
	title   string
	size    layout.Point
	strokes []stroke
	marks   []mark
	labels  []label
}

// A stroke is a line with round ends.
type stroke struct {
	from, to layout.Point
	width    float64
	colour   colour
}

type mark struct {
	at     layout.Point
	radius float64
	look
}

func (m mark) outlineWidth() float64 { return min(1.3, m.radius/4) }

type alignment uint8

const (
	centered alignment = iota
	left
	right
	upward // starts at its point and reads upward
)

type label struct {
	at     layout.Point
	text   string
	size   float64
	colour colour
	align  alignment
	bold   bool
}

func point(x, y float64) layout.Point { return layout.Point{X: x, Y: y} }

// textWidth estimates the width of text, generously, as the reader's fonts are unknown.
func textWidth(text string, size float64) (width float64) {
	for _, r := range explain.Visible(text) {
		if width += 0.62 * size; r >= 0x2E80 {
			width += 0.4 * size
		}
	}
	return width
}

const (
	margin    = 16.0
	titleRoom = 40.0
)

func (f *Figure) draw() *picture {
	p := &picture{title: f.title}
	if f.class.Graph() != nil {
		f.drawPanels(p)
	} else {
		f.drawGrid(p)
	}
	p.labels = append(p.labels, label{point(margin, margin+6), f.title, 14, ink, left, true})
	p.size.X = max(p.size.X, margin+1.05*textWidth(f.title, 14))
	f.drawLegend(p)
	p.size = point(math.Ceil(p.size.X+margin), math.Ceil(p.size.Y+margin))
	return p
}

func (f *Figure) drawLegend(p *picture) {
	at := point(margin+8, p.size.Y+20)
	add := func(l look, text string) {
		p.marks = append(p.marks, mark{at, 5, l})
		p.labels = append(p.labels, label{point(at.X+13, at.Y), text, 11, muted, left, false})
		at.X += 34 + textWidth(text, 11)
	}
	if f.class.Graph() != nil {
		add(centerRing, "centre")
		add(looks[inside], "in the ball")
		add(looks[outside], "outside")
	} else {
		add(looks[inside], "holds the element")
	}
	add(looks[positive], "example")
	if f.signed {
		add(looks[negative], "negative example")
	}
	p.size = point(max(p.size.X, at.X-20), at.Y+6)
}

func (f *Figure) drawGrid(p *picture) {
	const cell, textSize = 20.0, 11.0
	var namesWidth, namesHeight float64
	for _, row := range f.panels {
		namesWidth = max(namesWidth, textWidth(row.name, textSize))
	}
	for _, v := range f.columns {
		namesHeight = max(namesHeight, textWidth(f.class.ElementName(v), textSize))
	}
	corner := point(margin+namesWidth+8, titleRoom+namesHeight+6)
	p.size = point(corner.X+cell*float64(len(f.columns)), corner.Y+cell*float64(len(f.panels)))
	x := func(column int) float64 { return corner.X + cell*(float64(column)+0.5) }
	for column, v := range f.columns {
		p.labels = append(p.labels, label{point(x(column), corner.Y-4), f.class.ElementName(v), textSize, ink, upward, false})
		p.strokes = append(p.strokes, stroke{point(x(column), corner.Y+2), point(x(column), p.size.Y-2), 0.8, wash})
	}
	for i, row := range f.panels {
		y := corner.Y + cell*(float64(i)+0.5)
		p.labels = append(p.labels, label{point(corner.X-6, y), row.name, textSize, ink, right, false})
		p.strokes = append(p.strokes, stroke{point(corner.X, y), point(p.size.X, y), 0.8, faint})
		for column, v := range f.columns {
			if r := row.roles[v]; r != outside {
				p.marks = append(p.marks, mark{point(x(column), y), 4.8, looks[r]})
			}
		}
	}
}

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
		fr.scale, fr.radius = min(34, 200/max(f.extent.X, f.extent.Y)), min(7.5, 26/math.Sqrt(float64(n)))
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
			above := point(at.X, at.Y-reach-7)
			p.labels = append(p.labels, label{above, g.Name(u), 10, ink, centered, r >= positive})
		}
	}
	if len(f.points) <= 300 {
		p.strokes = append(p.strokes, halo...)
	}
	p.strokes, p.marks = append(p.strokes, edges...), append(p.marks, examples...)
}
