package graphfile

import (
	"strings"

	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
)

// An igraphSummary is the first line of what igraph prints: "IGRAPH UN-- 10 15 -- name". R puts
// the graph's id after the first word, and numbers vertices from 1.
type igraphSummary struct {
	directed, named, fromR bool
	vertices, edges        string
}

func parseIgraphSummary(line string) (s igraphSummary, ok bool) {
	fields := lex.FirstFields(line, 6)
	if fields[0] != "IGRAPH" {
		return s, false
	}
	s.fromR = !lex.IsNumeral(fields[2])
	if s.fromR {
		fields = fields[1:]
	}
	flags := fields[1]
	s.directed = strings.HasPrefix(flags, "D")
	s.named = strings.Contains(flags, "N")
	s.vertices, s.edges = fields[2], fields[3]
	return s, len(flags) == len("UNWB") && lex.IsNumeral(s.vertices) && lex.IsNumeral(s.edges)
}

// IsIgraph reports whether the text opens as igraph prints a graph.
func IsIgraph(src *source.Source) bool {
	_, ok := parseIgraphSummary(src.FirstLine("#"))
	return ok && !src.EarlierRules
}

// Igraph reads what igraph prints in Python and R: edges such as "0--1 0--4", or neighbours such
// as "0 -- 1 4". That is laid out for people, so it must match the counts of its first line.
func Igraph(src *source.Source) build.Result {
	first, _ := src.DataLine("#")
	summary, ok := parseIgraphSummary(first)
	if !ok {
		src.Failf(`expected a line such as "IGRAPH U--- 10 15 --" but found %s`, lex.Quote(first))
	}
	n, m := src.Counts(summary.vertices, summary.edges)
	r := igraphReader{src: src, graph: build.NewGraph(src), summary: summary, from: -1}
	if !summary.named {
		for _, name := range lex.Numerals(summary.firstNumber(), n) {
			r.graph.Vertex(name)
		}
	}
	inEdges := false
	for line := range src.DataLines("#") {
		if line[0] == '+' {
			inEdges = strings.HasPrefix(line, "+ edges")
		} else if inEdges {
			r.readLine(line)
		}
	}
	g := r.graph
	g.Directed = summary.directed
	g.Mirrored = !summary.directed && m > 0 && g.Listed() == 2*m
	if g.Vertices.Len() != n || g.Listed() != m && !g.Mirrored {
		src.FailFile("igraph's print does not show just its %d vertices and %d edges; save the graph with "+
			`g.write_graphml("g.graphml"), or in R write_graph(g, "g.graphml", "graphml")`, n, m)
	}
	return g.Finish()
}

func (s igraphSummary) firstNumber() int {
	if s.fromR {
		return 1
	}
	return 0
}

type igraphReader struct {
	src     *source.Source
	graph   *build.Graph
	summary igraphSummary
	from    int32 // the last vertex before an arrow, or -1
}

// readLine takes the name before each arrow for a vertex, and the others for its neighbours.
func (r *igraphReader) readLine(line string) {
	arrow := "--"
	if r.summary.directed {
		arrow = "->"
	}
	if r.summary.fromR && line[0] == '[' { // the position of the line's first edge
		_, line, _ = strings.Cut(line, "]")
	}
	namesHoldBlanks := r.summary.named && !r.summary.fromR
	isSeparator := func(c rune) bool { return c == ',' || c == ' ' && !namesHoldBlanks }
	pieces := strings.Split(line, arrow)
	for i, piece := range pieces {
		names := strings.FieldsFunc(piece, isSeparator)
		for j, name := range names {
			name = lex.TrimBlanks(name)
			beforeArrow := j == len(names)-1 && i < len(pieces)-1
			switch {
			case name == "":
			case beforeArrow:
				r.from = r.graph.Vertex(name)
			case r.from < 0:
				r.src.Failf("expected an edge but found %s", lex.Quote(line))
			default:
				r.graph.AddEdge(r.from, r.graph.Vertex(name))
			}
		}
	}
}
