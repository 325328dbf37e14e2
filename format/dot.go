package format

import (
	"slices"
	"strings"
)

// A dotReader reads the DOT language of Graphviz. Gonum's parser builds a syntax tree of the
// whole file first, so it could neither stop at a limit nor be cancelled.
type dotReader struct {
	*parser
	token dotToken

	wanted    bool
	list      nodeList
	mentions  []int32 // the vertices named inside subgraphs, in order
	subgraphs map[string][][2]int
	depth     int
	expanded  int
}

// A dotToken is an ID, an edge operator or one character of punctuation. Its kind is 0 at the end.
type dotToken struct {
	kind byte
	text string
}

const (
	dotWord   = 'w'
	dotString = '"'
	dotHTML   = '<'
	dotEdge   = '-'
)

func (t dotToken) isID() bool { return t.kind == dotWord || t.kind == dotString || t.kind == dotHTML }

func (t dotToken) is(keywords ...string) bool { return t.kind == dotWord && oneOf(t.text, keywords...) }

func (p *parser) readDOT() {
	d := &dotReader{parser: p}
	for d.advance(); d.token.kind != 0; d.accept(';') {
		directed := d.graphHead()
		if d.wanted = p.nextGraph(); d.wanted {
			p.directed, d.subgraphs = directed, map[string][][2]int{}
		}
		d.statements()
		if d.wanted {
			p.setNodeGraph(&d.list)
		}
	}
}

func (p *parser) looksLikeDOT() bool {
	return p.probe(func(q *parser) {
		d := &dotReader{parser: q}
		d.advance()
		d.graphHead()
	})
}

// graphHead reads up to the opening brace, and reports whether the graph is directed.
func (d *dotReader) graphHead() bool {
	if d.token.is("strict") {
		d.advance()
	}
	directed := d.token.is("digraph")
	if !directed && !d.token.is("graph") {
		d.unexpected(`"graph" or "digraph"`)
	}
	if d.advance(); d.token.isID() {
		d.advance()
	}
	if d.token.kind != '{' {
		d.unexpected(`"{"`)
	}
	return directed
}

// statements reads a list of statements with its braces.
func (d *dotReader) statements() {
	d.expect('{')
	for !d.accept('}') {
		if d.token.is("graph", "node", "edge") {
			d.advance()
			d.attributes()
		} else if !d.accept(';') {
			d.statement()
		}
	}
}

// statement reads a chain of operands, joined by edge operators, and its attributes.
func (d *dotReader) statement() {
	var one, other [1]int32
	isSubgraph := d.token.kind == '{' || d.token.is("subgraph")
	from := d.operand(one[:0], false)
	isNode := !isSubgraph && d.token.kind != dotEdge
	for spare := other[:0]; d.accept(dotEdge); {
		to := d.operand(spare, true)
		d.checkEdges(len(d.ends)/2+len(from)*len(to), "edges")
		for _, u := range from {
			d.step()
			for _, v := range to {
				d.addEdge(u, v)
			}
		}
		from, spare = to, from[:0]
	}
	if labels, labelled := d.attributes(); labelled && isNode {
		for _, v := range from {
			d.list.nodes[v].labels = labels
		}
	}
}

// operand reads a subgraph, or nodes separated by commas, and appends their vertices.
func (d *dotReader) operand(vertices []int32, afterEdge bool) []int32 {
	if d.token.kind == '{' || d.token.is("subgraph") {
		spans := d.subgraph()
		if !afterEdge && d.token.kind != dotEdge {
			return vertices
		}
		for _, span := range spans {
			d.checkContext()
			d.expanded += span[1] - span[0] // a named subgraph can be used again and again
			d.checkEdges(d.expanded/2, "edges between subgraphs")
			vertices = append(vertices, d.mentions[span[0]:span[1]]...)
		}
		slices.Sort(vertices)
		return slices.Compact(vertices)
	}
	for {
		if d.token.is("node", "edge", "graph", "digraph", "subgraph", "strict") {
			d.unexpected("a name (a keyword needs quotes)")
		}
		name := d.id()
		if !afterEdge && d.accept('=') { // an attribute of the graph
			d.id()
			return vertices
		}
		for d.accept(':') { // a port
			d.id()
		}
		if name == "" {
			name = `""`
		}
		if d.wanted {
			v := d.mention(&d.list, name)
			vertices = append(vertices, v)
			if d.depth > 0 {
				d.mentions = append(d.mentions, v)
			}
		}
		if !d.accept(',') || !d.token.isID() {
			return vertices
		}
	}
}

// subgraph reads a subgraph and returns its spans of mentions: several, if its name was used before.
func (d *dotReader) subgraph() [][2]int {
	name := ""
	if d.token.kind != '{' {
		if d.advance(); d.token.isID() {
			name = d.id()
		}
	}
	start := len(d.mentions)
	if name == "" || d.token.kind == '{' {
		d.depth++
		d.checkNesting(d.depth)
		d.statements()
		d.depth--
	}
	span := [2]int{start, len(d.mentions)}
	if name == "" || !d.wanted {
		return [][2]int{span}
	}
	if span[1] > start {
		d.subgraphs[name] = append(d.subgraphs[name], span)
	}
	return d.subgraphs[name]
}

// attributes reads lists in brackets, and returns the labels that can serve as names.
func (d *dotReader) attributes() (labels [2]string, labelled bool) {
	for d.accept('[') {
		for !d.accept(']') {
			if d.accept(',') || d.accept(';') {
				continue
			}
			key := d.id()
			if !d.accept('=') {
				continue
			}
			kind := d.token.kind
			value := d.id()
			d.weighted = d.weighted || d.wanted && key == "weight"
			// Markup, record fields and \N describe a drawing, not a name.
			if rank := labelRank(key); rank >= 0 && kind != dotHTML && !strings.ContainsAny(value, "|{") && !strings.Contains(value, `\N`) {
				for _, lineBreak := range [...]string{`\n`, `\l`, `\r`} {
					value = strings.ReplaceAll(value, lineBreak, " ")
				}
				labels[rank], labelled = value, true
			}
		}
	}
	return labels, labelled
}

func (d *dotReader) id() string {
	if !d.token.isID() {
		d.unexpected("a name")
	}
	text := d.token.text
	if d.advance(); d.token.kind != '+' {
		return text
	}
	pieces := []string{text}
	for d.accept('+') {
		pieces = append(pieces, d.token.text)
		d.expect(dotString)
	}
	return strings.Join(pieces, "")
}

func (d *dotReader) accept(kind byte) bool {
	if d.token.kind != kind {
		return false
	}
	d.advance()
	return true
}

func (d *dotReader) expect(kind byte) {
	if !d.accept(kind) {
		d.unexpected(quote(string(kind)))
	}
}

func (d *dotReader) unexpected(wanted string) {
	if d.token.kind == 0 {
		d.failf("expected %s but the file ends; is it truncated?", wanted)
	}
	d.failf("expected %s but found %s", wanted, quote(d.token.text))
}
