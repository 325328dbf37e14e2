package report

import (
	"math"

	"github.com/nonclash/nonclash/internal/present/report/layout"
	"github.com/nonclash/nonclash/internal/words"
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
	for _, r := range words.Visible(text) {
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
