package graphfile

import (
	"strings"

	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
)

const dimacsComments = "cC%#"

// IsDIMACS reports whether the text opens with the problem line of a graph, or as a Steiner instance.
func IsDIMACS(src *source.Source) bool {
	problem := Problem(src)
	return problem != "" && !IsHypergraphProblem(problem) || isSteinerHead(src.FirstLine("#%"))
}

// Problem returns the kind in a first line "p KIND VERTICES EDGES", or "".
func Problem(src *source.Source) string {
	fields := lex.FirstFields(src.FirstLine(dimacsComments), 4)
	kind := fields[1]
	hasCounts := lex.IsNumeral(fields[2]) && lex.IsNumeral(fields[3])
	if fields[0] == "p" && hasCounts && len(kind) > 1 && !lex.IsNumeral(kind) {
		return kind
	}
	return ""
}

// IsHypergraphProblem reports whether a problem line of this kind opens one of PACE's hypergraphs.
func IsHypergraphProblem(kind string) bool { return kind == "hs" || kind == "htd" }

// DIMACS reads the graph files of the DIMACS challenges ("p edge n m", then "e u v" or
// "a u v w") and of the PACE challenges ("p tw n m", then "u v"; or a Steiner "SECTION Graph").
func DIMACS(src *source.Source) build.Result {
	line, _ := src.DataLine(dimacsComments)
	if isSteinerHead(line) {
		return steiner(src)
	}
	n, m, problem := problemLine(src, line)
	g := build.NewGraph(src)
	g.Expect(m)
	for line := range src.DataLines(dimacsComments) {
		mark, rest := lex.CutField(line)
		switch {
		case problem == "ocr" && rest == "": // the vertex order that witnesses a cutwidth
		case lex.IsDigit(line[0]):
			addNumberedEdge(src, g, line, n)
		case lex.OneOf(mark, "e", "a"):
			g.Directed = g.Directed || lex.OneOf(mark, "a")
			addNumberedEdge(src, g, rest, n)
		case lex.OneOf(mark, "n", "v", "d", "x", "f", "t", "s"):
			src.Notef("ignored the %q lines", mark)
		default:
			src.Failf("expected an edge but found %s", lex.Quote(line))
		}
	}
	// Producers disagree on whether an edge counts once or in both directions.
	switch listed := g.Listed(); {
	case listed == m, listed == 2*m:
	case listed < m && 2*listed != m:
		src.FailTruncated(listed, m, "edges")
	default:
		src.Warnf("the p line announces %d edges, but %d are listed", m, listed)
	}
	return g.FinishNumbered(1, n)
}

func problemLine(src *source.Source, line string) (n, m int, problem string) {
	fields := lex.FirstFields(line, 5)
	if !lex.OneOf(fields[0], "p") {
		src.Failf(`expected a line such as "p edge VERTICES EDGES" but found %s`, lex.Quote(line))
	}
	problem = strings.ToLower(fields[1])
	switch {
	case lex.OneOf(problem, "cnf", "wcnf", "nae"):
		src.Failf("this is a formula, not a graph; the reduce command turns it into one")
	case IsHypergraphProblem(problem):
		src.Failf("this is a hypergraph; --format hgr reads it")
	case problem == "ocr": // the two sides are counted apart
		left := src.VertexCount(fields[2])
		n, m = src.Counts(fields[3], fields[4])
		n += left
		src.CheckVertices(n, "vertices")
	case lex.IsNumeral(problem):
		n, m = src.Counts(fields[1], fields[2])
	default:
		n, m = src.Counts(fields[2], fields[3])
	}
	return n, m, problem
}

// addNumberedEdge adds the edge "u v", which a weight may follow.
func addNumberedEdge(src *source.Source, g *build.Graph, text string, n int) {
	from, rest := lex.CutField(text)
	to, rest := lex.CutField(rest)
	g.AddEdge(src.Endpoint(from, n), src.Endpoint(to, n))
	g.Weighted = g.Weighted || rest != ""
}

func isSteinerHead(line string) bool {
	const magicNumber = "33D32945" // of SteinLib's STP files
	return lex.HasPrefixFold(line, magicNumber) ||
		lex.HasPrefixFold(line, "SECTION Graph") || lex.HasPrefixFold(line, "SECTION Comment")
}

func steiner(src *source.Source) build.Result {
	src.Next = 0
	g := build.NewGraph(src)
	var n, m int
	inGraph := false
	for line := range src.DataLines("#") {
		word, rest := lex.CutField(line)
		switch {
		case !inGraph:
			inGraph = lex.OneOf(word, "section") && lex.OneOf(rest, "graph")
		case lex.OneOf(word, "nodes") && n == 0:
			n = src.VertexCount(rest)
		case lex.OneOf(word, "edges", "arcs") && m == 0:
			_, m = src.Counts("0", rest)
		case lex.OneOf(word, "e", "a"):
			g.Directed = g.Directed || lex.OneOf(word, "a")
			addNumberedEdge(src, g, rest, n)
		case !lex.OneOf(word, "end"):
			src.Failf("expected an edge but found %s", lex.Quote(line))
		case g.Listed() != m:
			src.Failf("the section announces %d edges, but %d are listed", m, g.Listed())
		default:
			src.Notef("read the graph section alone")
			return g.FinishNumbered(1, n)
		}
	}
	src.Failf("the file ends before the END of its SECTION Graph")
	return build.Result{}
}
