package format

import "strings"

// advance reads the next token.
func (d *dotReader) advance() {
	d.skipComments()
	rest := d.text[d.next:]
	kind := d.peek()
	switch {
	case kind == 0:
	case kind == '"':
		d.token = dotToken{dotString, d.quoted()}
		return
	case kind == '<':
		d.token = dotToken{dotHTML, d.markup()}
		return
	case strings.HasPrefix(rest, "--"), strings.HasPrefix(rest, "->"):
		d.next += 2
	case isLetter(kind):
		kind = dotWord
		d.skipWord()
	case isDigit(kind) || kind == '.' || kind == '-':
		kind = dotWord
		d.numeral()
	default:
		d.next++
	}
	d.token = dotToken{kind, d.text[d.at:d.next]}
}

func (d *dotReader) skipComments() {
	for {
		d.skipSpace()
		switch rest := d.text[d.next:]; {
		case strings.HasPrefix(rest, "#"), strings.HasPrefix(rest, "//"):
			d.line()
		case strings.HasPrefix(rest, "/*"):
			end := strings.Index(rest[2:], "*/")
			if end < 0 {
				d.failf("a comment is not closed; is the file truncated?")
			}
			d.next += end + 4
		default:
			return
		}
	}
}

func (d *dotReader) skipWord() {
	for isLetter(d.peek()) || isDigit(d.peek()) {
		d.next++
	}
	// Graphviz would read a-1 as the two nodes a and -1, and a.1 likewise.
	if rest := d.text[d.next:]; len(rest) > 1 && (rest[0] == '-' || rest[0] == '.') && (isLetter(rest[1]) || isDigit(rest[1])) {
		d.failf("the name that starts with %s needs quotes", quote(d.text[d.at:d.next+2]))
	}
}

// numeral passes a number. Graphviz splits 1a in two, with a warning; its author meant one name.
func (d *dotReader) numeral() {
	for d.next++; ; d.next++ {
		c := d.peek()
		exponentSign := (c == '-' || c == '+') && d.text[d.next-1]|0x20 == 'e' && d.next+1 < len(d.text) && isDigit(d.text[d.next+1])
		if !isDigit(c) && !isLetter(c) && c != '.' && !exponentSign {
			break
		}
	}
	if !strings.ContainsAny(d.text[d.at:d.next], "0123456789") {
		d.failf("expected a name or an edge but found %s", quote(d.text[d.at:d.next]))
	}
}

// quoted reads a string, in which a backslash escapes a quote or a line end.
func (d *dotReader) quoted() string {
	var unescaped []byte
	start := d.next + 1
	for i := start; i < len(d.text); i++ {
		switch {
		case d.text[i] == '"':
			d.next = i + 1
			if unescaped == nil {
				return d.text[start:i]
			}
			return string(append(unescaped, d.text[start:i]...))
		case d.text[i] == '\\' && i+1 < len(d.text):
			switch i++; d.text[i] {
			case '"':
				unescaped, start = append(unescaped, d.text[start:i-1]...), i
			case '\n':
				unescaped, start = append(unescaped, d.text[start:i-1]...), i+1
			}
		}
	}
	d.failf("a string is not closed; is the file truncated?")
	return ""
}

// markup reads an HTML string, in which angle brackets nest.
func (d *dotReader) markup() string {
	depth := 0
	for i := d.next; i < len(d.text); i++ {
		switch d.text[i] {
		case '<':
			depth++
			d.checkNesting(depth)
		case '>':
			if depth--; depth == 0 {
				d.next = i + 1
				return d.text[d.at+1 : i]
			}
		}
	}
	d.failf("an HTML string is not closed; is the file truncated?")
	return ""
}
