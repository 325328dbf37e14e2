package graphfile

import (
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
)

// advance reads the next token.
func (d *dotReader) advance() {
	d.skipComments()
	rest := d.Text[d.Next:]
	kind := d.Peek()
	switch {
	case kind == 0:
	case kind == '"':
		d.token = dotToken{dotString, d.quoted()}
		return
	case kind == '<':
		d.token = dotToken{dotHTML, d.markup()}
		return
	case strings.HasPrefix(rest, "--"), strings.HasPrefix(rest, "->"):
		d.Next += 2
	case lex.IsLetter(kind):
		kind = dotWord
		d.skipWord()
	case lex.IsDigit(kind) || kind == '.' || kind == '-':
		kind = dotWord
		d.numeral()
	default:
		d.Next++
	}
	d.token = dotToken{kind, d.Text[d.At:d.Next]}
}

func (d *dotReader) skipComments() {
	for {
		d.SkipSpace()
		switch rest := d.Text[d.Next:]; {
		case strings.HasPrefix(rest, "#"), strings.HasPrefix(rest, "//"):
			d.Line()
		case strings.HasPrefix(rest, "/*"):
			end := strings.Index(rest[2:], "*/")
			if end < 0 {
				d.Failf("a comment is not closed; is the file truncated?")
			}
			d.Next += end + 4
		default:
			return
		}
	}
}

func (d *dotReader) skipWord() {
	for lex.IsLetter(d.Peek()) || lex.IsDigit(d.Peek()) {
		d.Next++
	}
	// Graphviz would read a-1 as the two nodes a and -1, and a.1 likewise.
	rest := d.Text[d.Next:]
	hasJoiner := len(rest) > 1 && (rest[0] == '-' || rest[0] == '.')
	if hasJoiner && (lex.IsLetter(rest[1]) || lex.IsDigit(rest[1])) {
		d.Failf("the name that starts with %s needs quotes", lex.Quote(d.Text[d.At:d.Next+2]))
	}
}

// numeral passes a number. Graphviz splits 1a in two, with a warning; its author meant one name.
func (d *dotReader) numeral() {
	for d.Next++; ; d.Next++ {
		c := d.Peek()
		if !lex.IsDigit(c) && !lex.IsLetter(c) && c != '.' && !d.atSignOfExponent() {
			break
		}
	}
	if !strings.ContainsAny(d.Text[d.At:d.Next], "0123456789") {
		d.Failf("expected a name or an edge but found %s", lex.Quote(d.Text[d.At:d.Next]))
	}
}

func (d *dotReader) atSignOfExponent() bool {
	isSign := d.Peek() == '-' || d.Peek() == '+'
	digitFollows := d.Next+1 < len(d.Text) && lex.IsDigit(d.Text[d.Next+1])
	return isSign && digitFollows && lex.OneOf(d.Text[d.Next-1:d.Next], "e")
}

// quoted reads a string, in which a backslash escapes a quote or a line end.
func (d *dotReader) quoted() string {
	var unescaped []byte
	start := d.Next + 1
	for i := start; i < len(d.Text); i++ {
		switch {
		case d.Text[i] == '"':
			d.Next = i + 1
			if unescaped == nil {
				return d.Text[start:i]
			}
			return string(append(unescaped, d.Text[start:i]...))
		case d.Text[i] == '\\' && i+1 < len(d.Text):
			i++
			switch d.Text[i] {
			case '"':
				unescaped, start = append(unescaped, d.Text[start:i-1]...), i
			case '\n':
				unescaped, start = append(unescaped, d.Text[start:i-1]...), i+1
			}
		}
	}
	d.Failf("a string is not closed; is the file truncated?")
	return ""
}

// markup reads an HTML string, in which angle brackets nest.
func (d *dotReader) markup() string {
	depth := 0
	for i := d.Next; i < len(d.Text); i++ {
		switch d.Text[i] {
		case '<':
			depth++
			d.CheckNesting(depth)
		case '>':
			depth--
			if depth == 0 {
				d.Next = i + 1
				return d.Text[d.At+1 : i]
			}
		}
	}
	d.Failf("an HTML string is not closed; is the file truncated?")
	return ""
}
