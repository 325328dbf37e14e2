package jsonfile

import (
	"strings"

	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
)

// lists holds the lists of one graph.
type lists struct {
	nodes, edges, adjacency value
	elements                value // Cytoscape's list of both nodes and edges
	directed                bool
}

// deepestWrapping is as deep as graphs lie in {"graphs": [{"graph": …}]}.
const deepestWrapping = 3

// Graph reads node-link JSON as NetworkX, D3, Cytoscape, vis.js, Graphology, pandas and the JSON
// Graph Format write it. Valid JSON that holds no graph gives a result with no Graphs.
func Graph(src *source.Source, choice build.Choice) build.Result {
	s, graphs := scanner{src}, &build.Series{Choice: choice}
	for s.SkipSpace(); s.Peek() != 0; s.SkipSpace() {
		document := s.scan(0, nil)
		s.findGraphs(graphs, document, 0, false)
		s.Next = document.at + len(document.text)
	}
	return graphs.Result()
}

// findGraphs reads or counts the graphs in a value and in the few wrappers that are in use.
func (s scanner) findGraphs(graphs *build.Series, v value, depth int, directed bool) {
	found, wrapped := s.listsOf(v, depth == 0, directed)
	if found.edges.exists() || found.adjacency.exists() || found.elements.exists() {
		if graphs.Next() {
			graphs.Keep(newGraphReader(s).read(found, graphs.Choice))
		}
		return
	}
	if depth < deepestWrapping {
		for _, child := range wrapped {
			s.findGraphs(graphs, child, depth+1, found.directed)
		}
	}
}

// listsOf returns the lists of a graph in v, and the children of v that may wrap other graphs.
func (s scanner) listsOf(v value, isDocument, directed bool) (found lists, wrapped []value) {
	found.directed = directed
	hasSources := false
	s.each(v, func(key string, child value) {
		key = strings.ToLower(key)
		switch {
		case key == "directed":
			found.directed = child.text == "true"
		case !child.isNested():
		case key == "nodes" || key == "vertices":
			found.nodes = child
		case key == "links" || key == "edges" || key == "arcs":
			if found.edges.exists() {
				s.FailAt(child.at, "the graph has two lists of edges")
			}
			found.edges = child
		case key == "adjacency":
			found.adjacency = child
		case key == "elements" && child.isArray() && (s.EarlierRules || !listsNames(child)):
			found.elements = child
		case isDocument && v.isArray() && child.isObject() && s.item(child).source.exists():
			found.elements = v
		case key == "hyperedges":
			s.FailAt(child.at, "a graph cannot hold hyperedges; list them in a .sets file, or write HIF")
		case v.isArray() && child.isObject(), lex.OneOf(key, "graph", "graphs", "elements", "data", "network"):
			wrapped = append(wrapped, child)
		case lex.OneOf(key, "source", "src", "from"):
			hasSources = true
		}
	})
	if isDocument && hasSources && !found.edges.exists() && len(wrapped) == 0 && s.hasColumns(v) {
		found.edges = v
	}
	return found, wrapped
}

// listsNames tells an array of strings or numbers from Cytoscape's array of objects.
func listsNames(array value) bool {
	first := strings.TrimLeft(array.text[1:], " \t\n")[0]
	return first != '{' && first != ']'
}

// hasColumns reports whether an object holds a column of sources and one of targets, as pandas
// writes a data frame.
func (s scanner) hasColumns(object value) bool {
	if s.EarlierRules || !object.isObject() {
		return false
	}
	columns := s.item(object)
	return columns.source.isNested() && columns.target.isNested()
}
