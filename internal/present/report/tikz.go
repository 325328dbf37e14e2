package report

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/nonclash/nonclash/internal/base/limit"
	"github.com/nonclash/nonclash/internal/words"
)

// TeX runs out of memory on more paths, and cannot compute with lengths past 16,383 points.
const (
	maxTikZPaths = 20_000
	maxTikZSide  = 16_000
)

// texFontSize is that of a document with no options.
const texFontSize = 10

func (c colour) tex() string {
	if c == none {
		return "none"
	}
	return "nonclash-" + palette[c].name
}

// tikz returns a document of the class standalone, whose tikzpicture can also be copied alone.
func (p *picture) tikz() (string, error) {
	paths := len(p.strokes) + len(p.marks) + len(p.labels)
	if paths > maxTikZPaths || max(p.size.X, p.size.Y) > maxTikZSide {
		return "", limit.Errorf(
			"this figure, of %d parts and %.0f × %.0f points, is too large for TeX; write it as .svg",
			paths, p.size.X, p.size.Y)
	}
	var b strings.Builder
	b.WriteString("\\documentclass[tikz]{standalone}\n\\usepackage{iftex}\n\\ifPDFTeX\n\\usepackage[T1]{fontenc}\n")
	b.WriteString("\\IfFileExists{lmodern.sty}{\\usepackage{lmodern}}{}\n")
	// pdfTeX stops at a character that it has no font for, unless told what to print instead.
	for _, r := range p.foreignRunes() {
		fmt.Fprintf(&b, "\\ifcsname u8:\\detokenize{%c}\\endcsname", r)
		fmt.Fprintf(&b, "\\else\\DeclareUnicodeCharacter{%04X}{[U+%04[1]X]}\\fi\n", r)
	}
	b.WriteString("\\fi\n\\begin{document}\n")
	b.WriteString("\\begin{tikzpicture}[x=1pt, y=-1pt, line cap=round, line join=round, inner sep=0pt]\n")
	for _, c := range palette[paper:] {
		fmt.Fprintf(&b, "\\definecolor{nonclash-%s}{HTML}{%s}\n", c.name, c.hex)
	}
	fmt.Fprintf(&b, "\\path (0,0) rectangle (%.0f,%.0f);\n", p.size.X, p.size.Y)
	for _, s := range p.strokes {
		style := s.colour.tex()
		if s.isDotted {
			style += ", dotted"
		}
		fmt.Fprintf(&b, "\\draw[%s, line width=%.1fpt] %s;\n", style, s.width, s.joined("(%.1f,%.1f)", " -- "))
	}
	for _, m := range p.marks {
		fmt.Fprintf(&b, "\\draw[draw=%s, fill=%s, line width=%.1fpt] (%.1f,%.1f) ",
			m.outline.tex(), m.fill.tex(), m.outlineWidth(), m.at.X, m.at.Y)
		fmt.Fprintln(&b, strings.ReplaceAll([...]string{
			circle:  "circle[radius=Rpt];",
			diamond: "+(R,0) -- +(0,R) -- +(-R,0) -- +(0,-R) -- cycle;",
			square:  "+(-R,-R) rectangle +(R,R);",
		}[m.shape], "R", fmt.Sprintf("%.1f", m.radius*m.scale)))
	}
	for _, l := range p.labels {
		anchor := [...]string{
			centered: "mid", left: "mid west", right: "mid east", upward: "mid west, rotate=90",
		}[l.align]
		weight := ""
		if l.bold {
			weight = `\bfseries`
		}
		fmt.Fprintf(&b, "\\node[text=%s, anchor=%s, scale=%.2f, font=\\sffamily%s] at (%.1f,%.1f) {%s};\n",
			l.colour.tex(), anchor, l.size/texFontSize, weight, l.at.X, l.at.Y, texText(l.text))
	}
	b.WriteString("\\end{tikzpicture}\n\\end{document}\n")
	return b.String(), nil
}

// foreignRunes lists the characters of the labels beyond ASCII.
func (p *picture) foreignRunes() []rune {
	var runes []rune
	for _, l := range p.labels {
		for _, r := range words.Visible(l.text) {
			if r > unicode.MaxASCII {
				runes = append(runes, r)
			}
		}
	}
	slices.Sort(runes)
	return slices.Compact(runes)
}

// texText makes TeX print a name as it is: no command, no ligature, no curled quote.
func texText(name string) string {
	const special = "\\^~<>|\"'`"
	commands := [...]string{
		"backslash", "asciicircum", "asciitilde", "less", "greater", "bar", "quotedbl", "quotesingle", "asciigrave",
	}
	var b strings.Builder
	var last rune
	for _, r := range words.Visible(name) {
		at := strings.IndexRune(special, r)
		switch {
		case at >= 0:
			b.WriteString(`\text` + commands[at] + "{}")
		case strings.ContainsRune("{}$&#_%", r):
			b.WriteString(`\` + string(r))
		case r == last && strings.ContainsRune("-, ", r):
			b.WriteString(`\kern0pt{}` + string(r))
		default:
			b.WriteRune(r)
		}
		last = r
	}
	return b.String()
}
