package report

import (
	"math"
	"slices"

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
	corners  []layout.Point // between the ends
	isDotted bool
}

func (s stroke) path() []layout.Point {
	return slices.Concat([]layout.Point{s.from}, s.corners, []layout.Point{s.to})
}

func gridLine(from, to layout.Point, c colour) stroke {
	return stroke{from: from, to: to, width: gridLineWidth, colour: c}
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

// Sizes are in points. Those of the figures were all chosen by eye.
const (
	margin    = 16.0
	titleRoom = 40.0

	titleSize   = 14.0
	textSize    = 11.0 // of the legend, and of the grid's names
	nameSize    = 10.0 // of the names of vertices and panels
	captionSize = 9.0  // of the examples below a panel

	legendMarkRadius = 5.0
	legendIndent     = 13.0 // from a mark to its text
	legendSpacing    = 34.0 // from a mark to the next, without the text

	gridCell       = 20.0
	gridMarkRadius = 4.8
	gridLineWidth  = 0.8
	gridGap        = 6.0 // between the names and the cells
)

// unknownMark stands in a cell that is unknown.
const unknownMark = "?"

// textWidth estimates the width of text, generously, as the reader's fonts are unknown.
func textWidth(text string, size float64) (width float64) {
	const (
		narrow, wide = 0.62, 1.02 // of a character, for a size of 1
		firstWide    = 0x2E80     // the East Asian scripts start here
	)
	for _, r := range words.Visible(text) {
		if r < firstWide {
			width += narrow * size
		} else {
			width += wide * size
		}
	}
	return width
}

func (f *Figure) draw() *picture {
	const boldWidening = 1.05
	p := &picture{title: f.title}
	if f.class.Graph() != nil {
		f.drawPanels(p)
	} else {
		f.drawGrid(p)
	}
	p.labels = append(p.labels, label{point(margin, margin+6), f.title, titleSize, ink, left, true})
	p.size.X = max(p.size.X, margin+boldWidening*textWidth(f.title, titleSize))
	f.drawLegend(p)
	p.size = point(math.Ceil(p.size.X+margin), math.Ceil(p.size.Y+margin))
	return p
}

func (f *Figure) drawLegend(p *picture) {
	at := point(margin+8, p.size.Y+20)
	describe := func(text string) {
		p.labels = append(p.labels, label{point(at.X+legendIndent, at.Y), text, textSize, muted, left, false})
		at.X += legendSpacing + textWidth(text, textSize)
	}
	add := func(l look, text string) {
		p.marks = append(p.marks, mark{at, legendMarkRadius, l})
		describe(text)
	}
	if f.class.Graph() != nil {
		add(centerRing, "centre")
		add(looks[inside], "in the ball")
		add(looks[outside], "outside")
	} else {
		add(looks[inside], "holds the "+f.nouns.Element)
	}
	add(looks[positive], "example")
	if f.signed {
		add(looks[negative], "negative example")
	}
	if f.showsUnknown() {
		p.markUnknown(at)
		describe("unknown")
	}
	p.size = point(max(p.size.X, at.X-20), at.Y+6)
}

func (p *picture) markUnknown(at layout.Point) {
	p.labels = append(p.labels, label{at, unknownMark, nameSize, ink, centered, true})
}

func (f *Figure) drawGrid(p *picture) {
	var namesWidth, namesHeight float64
	for _, row := range f.panels {
		namesWidth = max(namesWidth, textWidth(row.name, textSize))
	}
	for _, v := range f.columns {
		namesHeight = max(namesHeight, textWidth(f.class.ElementName(v), textSize))
	}
	corner := point(margin+namesWidth+8, titleRoom+namesHeight+gridGap)
	p.size = point(corner.X+gridCell*float64(len(f.columns)), corner.Y+gridCell*float64(len(f.panels)))
	middle := func(cell int) float64 { return gridCell * (float64(cell) + 0.5) }
	for column, v := range f.columns {
		x := corner.X + middle(column)
		p.labels = append(p.labels, label{point(x, corner.Y-4), f.class.ElementName(v), textSize, ink, upward, false})
		p.strokes = append(p.strokes, gridLine(point(x, corner.Y+2), point(x, p.size.Y-2), wash))
	}
	for i, row := range f.panels {
		y := corner.Y + middle(i)
		p.labels = append(p.labels, label{point(corner.X-gridGap, y), row.name, textSize, ink, right, false})
		p.strokes = append(p.strokes, gridLine(point(corner.X, y), point(p.size.X, y), faint))
		for column, v := range f.columns {
			at := point(corner.X+middle(column), y)
			if r := row.roles[v]; r != outside {
				p.marks = append(p.marks, mark{at, gridMarkRadius, looks[r]})
			}
			if row.isUnknown(v) {
				p.markUnknown(at)
			}
		}
	}
}
