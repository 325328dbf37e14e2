package report

import (
	"fmt"
	"strings"

	"github.com/nonclash/nonclash/internal/present/report/layout"
	"github.com/nonclash/nonclash/internal/words"
)

func (c colour) css() markup {
	if c == none {
		return "none"
	}
	return markup("#" + palette[c].hex)
}

func (p *picture) svg() string {
	var d document
	d.add(`<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" `+
		`role="img" font-family="Helvetica, Arial, sans-serif" stroke-linecap="round" stroke-linejoin="round">`,
		p.size.X, p.size.Y)
	d.add(`<title>%s</title>`, p.title)
	d.add(`<rect width="100%%" height="100%%" rx="8" fill="%s"/>`, paper.css())
	for _, s := range p.strokes {
		var attributes markup
		if s.isDotted {
			attributes = ` stroke-dasharray="0.5 2"`
		} else if len(s.corners) > 0 {
			attributes = ` fill="none"`
		}
		d.add(`<path d="M%s" stroke="%s" stroke-width="%.1f"%s/>`,
			markup(s.joined("%.1f %.1f", "L")), s.colour.css(), s.width, attributes)
	}
	for _, m := range p.marks {
		d.add(`<%s fill="%s" stroke="%s" stroke-width="%.1f"/>`,
			m.svgShape(), m.fill.css(), m.outline.css(), m.outlineWidth())
	}
	for _, l := range p.labels {
		d.svgText(l)
	}
	d.add("</svg>")
	return d.String()
}

// joined formats each point of a stroke, and joins them.
func (s stroke) joined(format, separator string) string {
	texts := words.Each(s.path(), func(p layout.Point) string { return fmt.Sprintf(format, p.X, p.Y) })
	return strings.Join(texts, separator)
}

// svgShape returns the name of the mark's element, and the attributes that place it.
func (m mark) svgShape() markup {
	x, y := m.at.X, m.at.Y
	r := m.radius * m.scale
	switch m.shape {
	case diamond:
		return markup(fmt.Sprintf(`path d="M%.1f %.1fl%.1f %.1f %.1f %.1f %.1f %.1fz"`, x, y-r, r, r, -r, r, -r, -r))
	case square:
		return markup(fmt.Sprintf(`path d="M%.1f %.1fh%.1fv%.1fh%.1fz"`, x-r, y-r, 2*r, 2*r, -2*r))
	}
	return markup(fmt.Sprintf(`circle cx="%.1f" cy="%.1f" r="%.1f"`, x, y, r))
}

func (d *document) svgText(l label) {
	const baselineDrop = 0.35 // from the middle of a line of text, for a size of 1
	var turn, attributes markup
	switch l.align {
	case centered:
		attributes = ` text-anchor="middle"`
	case right:
		attributes = ` text-anchor="end"`
	case upward:
		turn = " rotate(-90)"
	}
	if l.bold {
		attributes += ` font-weight="bold"`
	}
	d.add(`<text transform="translate(%.1f %.1f)%s" y="%.1f" font-size="%.1f" fill="%s"%s>%s</text>`,
		l.at.X, l.at.Y, turn, baselineDrop*l.size, l.size, l.colour.css(), attributes, l.text)
}
