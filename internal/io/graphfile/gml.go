package graphfile

import (
	"cmp"
	"html"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
)

// A gmlReader reads the Graph Modelling Language: nested lists of keys and values.
type gmlReader struct{ *source.Source }

// A gmlVisitor is shown a key with its value. If the value is a list, the visitor says whether it
// has read it; otherwise it is skipped.
type gmlVisitor func(key, value string, isList bool) (read bool)

// The depths of GML's lists.
const (
	inFile = iota
	inGraph
	inNodeOrEdge
)

// maxPosLength is ample for two numbers, and keeps a key that repeats without end from taking long.
const maxPosLength = 100

// IsGML reports whether "graph [" follows a few pairs such as the Creator.
func IsGML(src *source.Source) bool {
	const mostPairs = 16
	r, found := gmlReader{src}, false
	src.Probe(func() {
		for range mostPairs {
			key, value := r.token(), r.token()
			found = lex.OneOf(key, "graph") && value == "["
			if key == "" || !lex.IsLetter(key[0]) || value == "[" {
				return
			}
		}
	})
	return found
}

// GML reads one graph of a GML file.
func GML(src *source.Source, choice build.Choice) build.Result {
	r, graphs := gmlReader{src}, build.Series{Choice: choice}
	r.list(inFile, func(key, _ string, isList bool) bool {
		if !isList || !lex.OneOf(key, "graph") || !graphs.Next() {
			return false
		}
		graphs.Keep(r.graph().Finish(choice))
		return true
	})
	return graphs.Result()
}

func (r gmlReader) graph() *build.Nodes {
	g := build.NewNodes(r.Source)
	r.list(inGraph, func(key, value string, isList bool) bool {
		switch {
		case !isList:
			g.Directed = g.Directed || lex.OneOf(key, "directed") && value != "0"
			return false
		case lex.OneOf(key, "node"):
			r.node(g)
		case lex.OneOf(key, "edge"):
			r.edge(g)
		default:
			return false
		}
		return true
	})
	return g
}

func (r gmlReader) node(g *build.Nodes) {
	at, id := r.At, ""
	var labels build.Labels
	var position build.Position
	pos := "" // NetworkX repeats the key for each number of a tuple
	place := func(key, value string, _ bool) bool {
		if key == "pos" && len(pos) < maxPosLength {
			pos += " " + value
			value = pos
		}
		position.Take(key, value, build.Down)
		return false
	}
	r.list(inNodeOrEdge, func(key, value string, isList bool) bool {
		switch label := labels.Field(key); {
		case lex.OneOf(key, "id"):
			id = r.id(value)
		case label != nil:
			*label = value
		case isList && key == "graphics":
			r.list(inNodeOrEdge+1, place)
			return true
		default:
			place(key, value, isList)
		}
		return false
	})
	r.At = at
	// A node without an id can have no edges, unless they name it by its label.
	id = cmp.Or(id, labels.Label, labels.Name)
	if id == "" {
		id = "node " + strconv.Itoa(g.Declared()+1)
	}
	v := g.Declare(id)
	*g.Labels(v) = labels
	g.Place(v, position)
}

func (r gmlReader) edge(g *build.Nodes) {
	at := r.At
	var from, to string
	r.list(inNodeOrEdge, func(key, value string, _ bool) bool {
		switch {
		case lex.OneOf(key, "source"):
			from = r.id(value)
		case lex.OneOf(key, "target"):
			to = r.id(value)
		case lex.OneOf(key, "weight", "value"):
			g.Weighted = true
		}
		return false
	})
	r.At = at
	g.Link(from, to)
}

// id gives the value just read one spelling if it is an integer, so that 01, +1 and 1 are one node.
func (r gmlReader) id(value string) string {
	isString := r.Text[r.At] == '"'
	mayBeRespelt := len(value) > 1 && (value[0] == '0' || value[0] == '+' || value[0] == '-')
	if r.EarlierRules || isString || !mayBeRespelt {
		return value
	}
	if number, err := strconv.Atoi(value); err == nil {
		return strconv.Itoa(number)
	}
	return value
}

// list visits the pairs up to the closing bracket, or those of the file up to its end.
func (r gmlReader) list(depth int, visit gmlVisitor) {
	r.CheckNesting(depth)
	for {
		key := r.token()
		switch {
		case key == "" && depth > inFile:
			r.Failf("the file ends inside a list; is it truncated?")
		case key == "", key == "]" && depth > inFile:
			return
		case !lex.IsLetter(key[0]):
			r.Failf("expected a key but found %s", lex.Quote(key))
		}
		value := r.token()
		switch {
		case value == "" || value == "]":
			r.Failf("the key %s has no value", lex.Quote(key))
		case value == "[":
			read := visit != nil && visit(key, "", true)
			if !read {
				r.list(depth+1, nil)
			}
		case visit == nil:
		case value[0] == '"':
			visit(key, html.UnescapeString(strings.ReplaceAll(value[1:len(value)-1], `\"`, `"`)), false)
		default:
			visit(key, value, false)
		}
	}
}

// token returns a bracket, a word or a string with its quotes, or "" at the end.
func (r gmlReader) token() string {
	for r.SkipSpace(); r.Peek() == '#'; r.SkipSpace() {
		r.Line()
	}
	switch r.Peek() {
	case '[', ']':
		r.Next++
	case '"':
		r.skipString()
	default:
		for isInGMLWord(r.Peek()) {
			r.Next++
		}
	}
	return r.Text[r.At:r.Next]
}

func isInGMLWord(c byte) bool { return c != 0 && !lex.IsSpace(c) && c != '[' && c != ']' && c != '"' }

// skipString passes a string. GML has no escapes, but some producers write \" and others end a
// string with a backslash, so such a quote closes the string if only brackets follow on its line.
func (r gmlReader) skipString() {
	r.Next++
	for {
		i := strings.IndexByte(r.Text[r.Next:], '"')
		if i < 0 {
			r.Failf("a string is not closed; is the file truncated?")
		}
		r.Next += i + 1
		if r.Text[r.Next-2] != '\\' {
			return
		}
		if rest := strings.TrimLeft(r.Text[r.Next:], " \t]"); rest == "" || rest[0] == '\n' {
			return
		}
	}
}
