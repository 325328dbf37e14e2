package graphfile

import (
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
)

// A dotReader reads the DOT language of Graphviz. Gonum's parser builds a syntax tree of the
// whole file first, so it could neither stop at a limit nor be cancelled.
type dotReader struct {
	*source.Source
	token dotToken

	wanted    bool // the graph being read is the chosen one
	graph     *build.Nodes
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

func (t dotToken) is(keywords ...string) bool {
	return t.kind == dotWord && lex.OneOf(t.text, keywords...)
}

// DOT reads one graph of a DOT file.
func DOT(src *source.Source, choice build.Choice) build.Result {
	d := &dotReader{Source: src, graph: build.NewNodes(src), subgraphs: map[string][][2]int{}}
	graphs := build.Series{Choice: choice}
	for d.advance(); d.token.kind != 0; d.accept(';') {
		d.graph.Directed = d.graphHead()
		d.wanted = graphs.Next()
		d.statements()
		if d.wanted {
			graphs.Keep(d.graph.Finish(choice))
		}
	}
	return graphs.Result()
}

// IsDOT reports whether the text opens as a graph does, up to its brace.
func IsDOT(src *source.Source) bool {
	return src.Probe(func() {
		d := &dotReader{Source: src}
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
	d.advance()
	if d.token.isID() {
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
		d.CheckEdges(d.graph.Listed()+len(from)*len(to), "edges")
		for _, u := range from {
			d.Step()
			for _, v := range to {
				d.graph.AddEdge(u, v)
			}
		}
		from, spare = to, from[:0]
	}
	labels, labelled, position := d.attributes()
	for i := 0; i < len(from) && isNode; i++ {
		if labelled {
			*d.graph.Labels(from[i]) = labels
		}
		d.graph.Place(from[i], position)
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
			d.CheckContext()
			d.expanded += span[1] - span[0] // a named subgraph can be used again and again
			d.CheckEdges(d.expanded/2, "edges between subgraphs")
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
			v := d.graph.Mention(name)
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
		d.advance()
		if d.token.isID() {
			name = d.id()
		}
	}
	start := len(d.mentions)
	if name == "" || d.token.kind == '{' {
		d.depth++
		d.CheckNesting(d.depth)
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

// attributes reads lists in brackets, and returns the labels that can serve as names, and any position.
func (d *dotReader) attributes() (labels build.Labels, labelled bool, position build.Position) {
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
			position.Take(key, value, build.Up)
			d.graph.Weighted = d.graph.Weighted || d.wanted && key == "weight"
			if label := labels.Field(key); label != nil && kind != dotHTML && !describesDrawing(value) {
				*label, labelled = withoutLineBreaks(value), true
			}
		}
	}
	return labels, labelled, position
}

// describesDrawing reports whether a label has record fields or a placeholder, and so is no name.
func describesDrawing(label string) bool {
	return strings.ContainsAny(label, "|{") || strings.Contains(label, `\N`)
}

func withoutLineBreaks(label string) string {
	for _, lineBreak := range [...]string{`\n`, `\l`, `\r`} {
		label = strings.ReplaceAll(label, lineBreak, " ")
	}
	return label
}

func (d *dotReader) id() string {
	if !d.token.isID() {
		d.unexpected("a name")
	}
	text := d.token.text
	d.advance()
	if d.token.kind != '+' {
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
		d.unexpected(lex.Quote(string(kind)))
	}
}

func (d *dotReader) unexpected(wanted string) {
	if d.token.kind == 0 {
		d.Failf("expected %s but the file ends; is it truncated?", wanted)
	}
	d.Failf("expected %s but found %s", wanted, lex.Quote(d.token.text))
}
