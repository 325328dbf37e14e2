package format

import (
	"cmp"
	"html"
	"strconv"
	"strings"
)

// readGML reads the Graph Modelling Language: nested lists of keys and values.
func (p *parser) readGML() {
	p.gmlList(0, func(key, _ string, isList bool) bool {
		if !isList || !oneOf(key, "graph") || !p.nextGraph() {
			return false
		}
		p.gmlGraph()
		return true
	})
}

func (p *parser) gmlGraph() {
	var list nodeList
	p.gmlList(1, func(key, value string, isList bool) bool {
		switch {
		case !isList:
			p.directed = p.directed || oneOf(key, "directed") && value != "0"
			return false
		case oneOf(key, "node"):
			p.gmlNode(&list)
		case oneOf(key, "edge"):
			p.gmlEdge(&list)
		default:
			return false
		}
		return true
	})
	p.setNodeGraph(&list)
}

func (p *parser) gmlNode(list *nodeList) {
	at, id := p.at, ""
	var labels [2]string
	p.gmlList(2, func(key, value string, _ bool) bool {
		if oneOf(key, "id") {
			id = value
		} else if rank := labelRank(key); rank >= 0 {
			labels[rank] = value
		}
		return false
	})
	p.at = at
	// A node without an id can have no edges, unless they name it by its label.
	v := p.declare(list, cmp.Or(id, labels[0], labels[1], "node "+strconv.Itoa(list.declared+1)))
	list.nodes[v].labels = labels
}

func (p *parser) gmlEdge(list *nodeList) {
	at, source, target := p.at, "", ""
	p.gmlList(2, func(key, value string, _ bool) bool {
		switch {
		case oneOf(key, "source"):
			source = value
		case oneOf(key, "target"):
			target = value
		case oneOf(key, "weight", "value"):
			p.weighted = true
		}
		return false
	})
	p.at = at
	p.link(list, source, target)
}

// gmlList visits the pairs up to the closing bracket, or at depth 0 up to the end. If a value is
// a list, visit says whether it has read it; otherwise it is skipped.
func (p *parser) gmlList(depth int, visit func(key, value string, isList bool) bool) {
	p.checkNesting(depth)
	for {
		key := p.gmlToken()
		switch {
		case key == "" && depth > 0:
			p.failf("the file ends inside a list; is it truncated?")
		case key == "", key == "]" && depth > 0:
			return
		case !isLetter(key[0]):
			p.failf("expected a key but found %s", quote(key))
		}
		value := p.gmlToken()
		switch {
		case value == "" || value == "]":
			p.failf("the key %s has no value", quote(key))
		case value == "[":
			if visit == nil || !visit(key, "", true) {
				p.gmlList(depth+1, nil)
			}
		case visit == nil:
		case value[0] == '"':
			visit(key, html.UnescapeString(strings.ReplaceAll(value[1:len(value)-1], `\"`, `"`)), false)
		default:
			visit(key, value, false)
		}
	}
}

// gmlToken returns a bracket, a word or a string with its quotes, or "" at the end.
func (p *parser) gmlToken() string {
	for p.skipSpace(); p.peek() == '#'; p.skipSpace() {
		p.line()
	}
	switch p.peek() {
	case '[', ']':
		p.next++
	case '"':
		p.gmlString()
	default:
		for c := p.peek(); c != 0 && !isSpace(c) && c != '[' && c != ']' && c != '"'; c = p.peek() {
			p.next++
		}
	}
	return p.text[p.at:p.next]
}

// gmlString passes a string. GML has no escapes, but some producers write \" and others end a
// string with a backslash, so such a quote closes the string if only brackets follow on its line.
func (p *parser) gmlString() {
	for p.next++; ; {
		i := strings.IndexByte(p.text[p.next:], '"')
		if i < 0 {
			p.failf("a string is not closed; is the file truncated?")
		}
		p.next += i + 1
		if rest := strings.TrimLeft(p.text[p.next:], " \t]"); p.text[p.next-2] != '\\' || rest == "" || rest[0] == '\n' {
			return
		}
	}
}

// looksLikeGML reports whether "graph [" follows a few pairs such as the Creator.
func (p *parser) looksLikeGML() bool {
	found := false
	p.probe(func(q *parser) {
		for range 16 {
			key, value := q.gmlToken(), q.gmlToken()
			if found = oneOf(key, "graph") && value == "["; found || key == "" || !isLetter(key[0]) || value == "[" {
				return
			}
		}
	})
	return found
}
