package format

import (
	"encoding/json"
	"strings"
)

// A jsonValue is a checked piece of the text, taken apart only on demand. Package json would
// refuse the NaN and Infinity that Python writes, and keeps no positions for errors.
type jsonValue struct {
	at   int
	text string // "" if the value is absent
}

func (v jsonValue) isObject() bool { return strings.HasPrefix(v.text, "{") }
func (v jsonValue) isArray() bool  { return strings.HasPrefix(v.text, "[") }
func (v jsonValue) isString() bool { return strings.HasPrefix(v.text, `"`) }
func (v jsonValue) isNested() bool { return v.isObject() || v.isArray() }

// jsonValue passes the next value, and shows visit its members or items.
func (p *parser) jsonValue(depth int, visit func(key string, child jsonValue)) jsonValue {
	p.skipSpace()
	start := p.next
	switch p.peek() {
	case '{':
		p.jsonChildren('}', depth+1, visit)
	case '[':
		p.jsonChildren(']', depth+1, visit)
	case '"':
		for p.next++; p.peek() != '"'; p.next++ {
			if p.peek() == '\\' {
				p.next++
			}
			if p.next >= len(p.text) {
				p.failf("a string is not closed; is the file truncated?")
			}
		}
		p.next++
	default:
		for c := p.peek(); isLetter(c) || isDigit(c) || c == '-' || c == '+' || c == '.'; c = p.peek() {
			p.next++
		}
		word := p.text[start:p.next]
		if !isNumber(word) && !oneOf(word, "true", "false", "null", "NaN", "Infinity", "-Infinity") {
			p.jsonUnexpected("a value")
		}
	}
	return jsonValue{start, p.text[start:p.next]}
}

func (p *parser) jsonChildren(closer byte, depth int, visit func(key string, child jsonValue)) {
	p.checkNesting(depth)
	p.next++
	for p.skipSpace(); p.peek() != closer; p.skipSpace() {
		var key jsonValue
		if closer == '}' {
			if p.peek() != '"' {
				p.jsonUnexpected("a key in quotes")
			}
			key = p.jsonValue(depth, nil)
			if p.skipSpace(); p.peek() != ':' {
				p.jsonUnexpected("a colon")
			}
			p.next++
		}
		child := p.jsonValue(depth, nil)
		if visit != nil {
			next := p.next
			visit(p.jsonText(key), child)
			p.next = next
		}
		if p.skipSpace(); p.peek() == ',' {
			p.next++
		} else if p.peek() != closer {
			p.jsonUnexpected("a comma or " + quote(string(closer)))
		}
	}
	p.next++
}

func (p *parser) jsonUnexpected(wanted string) {
	if p.at >= len(p.text) {
		p.failf("expected %s but the file ends; is it truncated?", wanted)
	}
	found, _, _ := strings.Cut(p.text[p.at:], "\n")
	p.failf("expected %s but found %s", wanted, quote(found))
}

// jsonEach visits the members of an object or the items of an array.
func (p *parser) jsonEach(v jsonValue, visit func(key string, child jsonValue)) {
	if v.isNested() {
		p.next = v.at
		p.jsonValue(0, visit)
	}
}

// jsonText returns a value as a name. NetworkX writes a tuple as an array, and its spacing
// depends on the indentation.
func (p *parser) jsonText(v jsonValue) string {
	switch {
	case v.text == "null":
		return ""
	case v.isArray():
		var items []string
		p.jsonEach(v, func(_ string, item jsonValue) { items = append(items, p.jsonText(item)) })
		return "(" + strings.Join(items, ", ") + ")"
	case !v.isString():
		if whole, fraction := strings.CutSuffix(v.text, ".0"); fraction {
			return whole
		}
		return v.text
	case !strings.Contains(v.text, `\`):
		return v.text[1 : len(v.text)-1]
	}
	var text string
	if err := json.Unmarshal([]byte(v.text), &text); err != nil {
		p.failAt(v.at, "the string %s has a bad escape", quote(v.text))
	}
	return text
}
