package report

import (
	"fmt"
	"html"
	"strings"

	"github.com/nonclash/nonclash/internal/words"
)

const pointsPerInch = 72

// dotText escapes a name for a quoted or an HTML-like label. Graphviz reads entities and
// backslash sequences in both.
func dotText(name string) string {
	return strings.ReplaceAll(html.EscapeString(words.Visible(name)), `\`, `\\`)
}

// dot returns the figure for Graphviz. Vertices are pinned where the other formats have them.
func (f *Figure) dot() string {
	var b strings.Builder
	b.WriteString("graph nonclash {\n")
	fmt.Fprintf(&b, "  graph [label=\"%s\", labelloc=t, fontname=Helvetica, pad=0.2];\n", dotText(f.title))
	if f.class.Graph() != nil {
		b.WriteString("  graph [layout=neato, inputscale=72, outputorder=edgesfirst];\n")
		b.WriteString("  node [fontname=Helvetica, fontsize=10, style=filled, fixedsize=true, label=\"\"];\n")
		fr := f.frame()
		routes := f.routes(fr)
		for i := range f.panels {
			f.dotBall(&b, fr, i)
			f.dotEdges(&b, fr, i, routes)
		}
	} else {
		f.dotGrid(&b)
	}
	b.WriteString("}\n")
	return b.String()
}

func (f *Figure) dotBall(b *strings.Builder, fr frame, i int) {
	ball, g := f.panels[i], f.graph
	for v := range int32(len(f.points)) {
		at, l := fr.place(i, f.points[v]), looks[ball.roles[v]]
		shape := [...]string{circle: "circle", diamond: "diamond", square: "square"}[l.shape]
		inches := 2 * fr.radius * l.scale / pointsPerInch
		fmt.Fprintf(b, `  b%dv%d [pos="%.1f,%.1f!", shape=%s, width=%.3f, height=%.3f, fillcolor="%s", color="%s"`,
			i, v, at.X, -at.Y, shape, inches, inches, l.fill.css(), l.outline.css())
		name := dotText(g.Name(v))
		switch {
		case fr.namesInside:
			fmt.Fprintf(b, `, label="%s", fontsize=%.1f, fontcolor="%s"`, name, 0.9*fr.radius, l.text.css())
		case f.namesBeside(fr, ball, v):
			fmt.Fprintf(b, `, xlabel="%s"`, name)
		default:
			fmt.Fprintf(b, `, tooltip="%s"`, name)
		}
		if v == ball.center {
			b.WriteString(", peripheries=2")
		}
		b.WriteString("];\n")
	}
	if len(f.panels) > 1 {
		origin := fr.origin(i)
		fmt.Fprintf(b, "  b%d [pos=\"%.1f,%.1f!\", shape=plain, style=solid, fixedsize=false, label=\"%s\\n%s\"];\n",
			i, origin.X+fr.size.X/2, 22-origin.Y-fr.size.Y, dotText(ball.name), dotText(ball.examples))
	}
}

// dotEdges draws a bent edge in pieces, between points that have no size. Graphviz would route it in its own way.
func (f *Figure) dotEdges(b *strings.Builder, fr frame, panel int, routes []route) {
	for number, route := range routes {
		edge := f.stroke(fr, panel, route)
		chain := fmt.Sprintf("b%dv%d", panel, route.u)
		for i, at := range edge.corners {
			corner := fmt.Sprintf("b%de%dc%d", panel, number, i)
			fmt.Fprintf(b, "  %s [pos=\"%.1f,%.1f!\", shape=point, width=0, height=0, style=invis];\n", corner, at.X, -at.Y)
			chain += " -- " + corner
		}
		clipping := ""
		if len(edge.corners) > 0 {
			clipping = ", headclip=false, tailclip=false"
		}
		fmt.Fprintf(b, "  %s -- b%dv%d [color=\"%s\"%s];\n", chain, panel, route.v, edge.colour.css(), clipping)
	}
}

func (f *Figure) dotGrid(b *strings.Builder) {
	b.WriteString("  map [shape=plain, fontname=Helvetica, fontsize=10, label=<\n")
	fmt.Fprintf(b, `    <table border="0" cellborder="1" cellspacing="0" cellpadding="3" color="%s">`, faint.css())
	b.WriteString("\n    <tr><td></td>")
	for _, v := range f.columns {
		fmt.Fprintf(b, "<td>%s</td>", dotText(f.class.ElementName(v)))
	}
	cells := [...]string{
		outside:  "<td></td>",
		inside:   fmt.Sprintf(`<td><font color="%s">●</font></td>`, blue.css()),
		positive: fmt.Sprintf(`<td bgcolor="%s">+</td>`, amber.css()),
		negative: fmt.Sprintf(`<td bgcolor="%s">−</td>`, rose.css()),
	}
	unknownCells := [...]string{
		outside:  "<td>" + unknownMark + "</td>",
		negative: fmt.Sprintf(`<td bgcolor="%s">%s</td>`, rose.css(), unknownMark),
	}
	for _, row := range f.panels {
		fmt.Fprintf(b, "</tr>\n    <tr><td align=\"right\">%s</td>", dotText(row.name))
		for _, v := range f.columns {
			if row.isUnknown(v) {
				b.WriteString(unknownCells[row.roles[v]])
			} else {
				b.WriteString(cells[row.roles[v]])
			}
		}
	}
	b.WriteString("</tr>\n    </table>>];\n")
}
