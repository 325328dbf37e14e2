package format

import (
	"strconv"
	"strings"
)

// readPlainSets reads a .sets file: a concept a line, its elements separated by blanks or
// commas, after an optional "name:".
func (p *parser) readPlainSets() {
	var list setList
	colonsInElements := p.colonsInElements()
	if colonsInElements {
		p.notef("kept colons in element names")
	}
	for number := 1; ; number++ {
		line, ok := p.line()
		if !ok {
			break
		}
		if line == "" || isSetComment(line) {
			continue
		}
		name, body, named := cutSetName(line)
		if !named && !colonsInElements {
			name, body, named = strings.Cut(line, ":")
		}
		if !named {
			name, body = strconv.Itoa(number), line
		} else if name = trimBlanks(name); name == "" {
			p.failf("the name before the colon is empty")
		}
		p.addSet(&list, name)
		body = p.unbrace(trimBlanks(body))
		for start, i := 0, 0; i <= len(body); i++ {
			if i == len(body) || body[i] == ',' || isSpace(body[i]) {
				if i > start {
					p.addNamedMember(&list, body[start:i])
				}
				start = i + 1
			}
		}
	}
	p.setClass(&list)
}

// isSetComment takes "# text" for a comment, but "#tag" for an element.
func isSetComment(line string) bool {
	mark, _ := cutField(line)
	return mark != "" && strings.Trim(mark, "#") == ""
}

// cutSetName splits a line at the first colon that ends a word.
func cutSetName(line string) (name, body string, found bool) {
	for from := 0; ; {
		i := strings.IndexByte(line[from:], ':')
		if i < 0 {
			return "", line, false
		}
		if from += i + 1; from == len(line) || isBlank(line[from]) || line[from] == '{' {
			return line[:from-1], line[from:], true
		}
	}
}

// colonsInElements reports whether a colon inside a word belongs to an element, as in
// "GO:0008150 GO:0003674", and does not end a name, as in "cat:fur,tail". A line with two
// colons shows that it does.
func (p *parser) colonsInElements() bool {
	if !strings.Contains(p.text, ":") {
		return false
	}
	for line := range strings.Lines(p.text) {
		p.step()
		if _, body, named := cutSetName(trimBlanks(line)); !named && !isSetComment(line) && strings.Count(body, ":") > 1 {
			return true
		}
	}
	return false
}

// unbrace removes the braces from "{}" and "{a, b}".
func (p *parser) unbrace(body string) string {
	inner, opened := strings.CutPrefix(body, "{")
	if opened && !strings.Contains(inner, "}") {
		p.failf("the brace that opens %s is not closed", quote(body))
	}
	if inner, closed := strings.CutSuffix(inner, "}"); opened && closed && !strings.ContainsAny(inner, "{}") {
		return inner
	}
	return body
}
