package report

func (c colour) css() markup {
	if c == none {
		return "none"
	}
	return markup("#" + palette[c].hex)
}

func (p *picture) svg() string {
	var d document
	d.add(`<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" role="img" font-family="Helvetica, Arial, sans-serif" stroke-linecap="round" stroke-linejoin="round">
<title>%[3]s</title>
<rect width="100%%" height="100%%" rx="8" fill="%[4]s"/>`, p.size.X, p.size.Y, p.title, paper.css())
	for _, s := range p.strokes {
		d.add(`<path d="M%.1f %.1fL%.1f %.1f" stroke="%s" stroke-width="%.1f"/>`, s.from.X, s.from.Y, s.to.X, s.to.Y, s.colour.css(), s.width)
	}
	for _, m := range p.marks {
		const paint = ` fill="%s" stroke="%s" stroke-width="%.1f"/>`
		x, y, r := m.at.X, m.at.Y, m.radius*m.scale
		fill, outline, width := m.fill.css(), m.outline.css(), m.outlineWidth()
		switch m.shape {
		case circle:
			d.add(`<circle cx="%.1f" cy="%.1f" r="%.1f"`+paint, x, y, r, fill, outline, width)
		case diamond:
			d.add(`<path d="M%.1f %.1fl%.1f %.1f %.1f %.1f %.1f %.1fz"`+paint, x, y-r, r, r, -r, r, -r, -r, fill, outline, width)
		case square:
			d.add(`<path d="M%.1f %.1fh%.1fv%.1fh%.1fz"`+paint, x-r, y-r, 2*r, 2*r, -2*r, fill, outline, width)
		}
	}
	for _, l := range p.labels {
		attributes := [...]markup{centered: ` text-anchor="middle"`, left: "", right: ` text-anchor="end"`, upward: ""}[l.align]
		if l.bold {
			attributes += ` font-weight="bold"`
		}
		turn := markup("")
		if l.align == upward {
			turn = " rotate(-90)"
		}
		d.add(`<text transform="translate(%.1f %.1f)%s" y="%.1f" font-size="%.1f" fill="%s"%s>%s</text>`,
			l.at.X, l.at.Y, turn, 0.35*l.size, l.size, l.colour.css(), attributes, l.text)
	}
	d.add("</svg>")
	return d.String()
}
