package plain

import (
	"strings"

	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
)

// ReadEdges reads an .edges file: one or two names a line, and # before a comment line.
func ReadEdges(src *source.Source) build.Result {
	g, words := build.NewGraph(src), newSpeller(src)
	g.ExpectEdgePerLine()
	for {
		g.ReadNumeralPairs(' ')
		line, ok := src.DataLine("#")
		if !ok {
			break
		}
		from, rest := lex.CutField(line)
		to, rest := lex.CutField(rest)
		if rest != "" {
			src.Failf("expected one or two vertex names but found %s; "+
				"--format edges reads lists with further columns", lex.Quote(line))
		}
		u := g.Vertex(words.name(from))
		if to != "" {
			g.AddEdge(u, g.Vertex(words.name(to)))
		}
	}
	result := g.Finish()
	if Marked(src) == "" {
		doubtVertexNames(src, result.Graph)
	}
	return result
}

// doubtVertexNames points at the first name that looks like a piece of some other syntax.
func doubtVertexNames(src *source.Source, g *graph.Graph) {
	for v := range int32(g.Vertices()) {
		name := g.Name(v)
		if lex.IsNumeral(name) {
			continue
		}
		isolated := len(g.Neighbors(v)) == 0
		switch {
		case isolated && strings.ContainsAny(name, ",;") && name[0] != '(':
			src.Doubtf("%s is one vertex, with no edge; if it is an edge, give --delimiter", lex.Quote(name))
		case isolated && strings.ContainsFunc(name, isWideBlank):
			src.Doubtf("%s is one vertex, as a no-break space separates nothing; "+
				"if it is an edge, type a blank, or a comma and give --delimiter comma", lex.Quote(name))
		case strings.HasSuffix(name, ",") || strings.HasSuffix(name, ";"):
			src.Doubtf("the vertex %s ends in a separator; if that is no part of its name, give --delimiter",
				lex.Quote(name))
		case name[0] == '%':
			src.Doubtf("%s is a vertex; if its line is a comment, give --delimiter blank", lex.Quote(name))
		case name[0] == '#':
			src.Doubtf("a line that starts with the vertex %s is a comment, so edges may be missing; "+
				`if they are, open the file with "# nonclash edges escaped" and write # as %%23`, lex.Quote(name))
		default:
			continue
		}
		return
	}
}
