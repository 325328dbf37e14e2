package graphfile

import (
	"errors"
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/graph6"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
)

// columnMarks separate a graph from the columns beside it. No graph6 holds one.
const columnMarks = " \t,"

// IsGraph6 reports whether the first line is a whole graph, which a word rarely is.
func IsGraph6(src *source.Source) bool {
	line := src.FirstLine("#")
	for _, header := range [...]string{">>graph6<<", ">>sparse6<<", ">>digraph6<<"} {
		if lex.HasPrefixFold(line, header) {
			return true
		}
	}
	return line != "" && line[0] >= '&' && new(graph6.Decoder).Check([]byte(line)) == nil
}

// Graph6 reads one graph of a graph6, sparse6 or digraph6 file, and checks the others.
func Graph6(src *source.Source, choice build.Choice) build.Result {
	decoder := graph6.Decoder{MaxVertices: src.Limits.Vertices, MaxEdges: src.Limits.Edges}
	graphs := build.Series{Choice: choice}
	column, headed, inColumn := findGraph6Column(src)
	if inColumn {
		src.Notef("dropped the columns beside the graphs")
	}
	if headed {
		header, _ := src.DataLine("#")
		src.Notef("header %s", lex.Quote(header))
	}
	var buffer []byte
	found := false
	for text := range src.DataLines("#") {
		if inColumn {
			text = cellOfGraph(src, text, column)
		}
		buffer = append(buffer[:0], text...)
		line := graph6.Trim(buffer)
		if len(line) == 0 {
			continue
		}
		wanted := graphs.Next()
		if found {
			checkDecoding(src, decoder.Check(line))
			continue
		}
		n, ends, err := decoder.Decode(line) // a graph before the chosen one may be its base
		checkDecoding(src, err)
		if wanted {
			g := build.NewGraph(src)
			g.SetEnds(ends)
			g.Directed = line[0] == '&'
			graphs.Keep(g.FinishNumbered(0, n))
			found = true
		}
	}
	return graphs.Result()
}

func checkDecoding(src *source.Source, err error) {
	switch {
	case err == nil:
	case errors.Is(err, graph6.ErrTooManyVertices):
		src.Refusef("%v exceed the limit of %d; --max-vertices raises it", err, src.Limits.Vertices)
	case errors.Is(err, graph6.ErrTooManyEdges):
		src.CheckEdges(src.Limits.Edges+1, "or more edges")
	default:
		src.Failf("%w", err)
	}
}

// mostColumns bounds the search for a column of graphs, which people put at the front.
const mostColumns = 3

// leadingCells returns the first cells of a line.
func leadingCells(line string) []string {
	var cells []string
	for line != "" && len(cells) < mostColumns {
		end := strings.IndexAny(line, columnMarks)
		if end < 0 {
			end = len(line)
		}
		cells = append(cells, lex.Unquote(line[:end]))
		line = strings.TrimLeft(line[end:], columnMarks)
	}
	return cells
}

func cellOfGraph(src *source.Source, line string, column int) string {
	cells := leadingCells(line)
	if column >= len(cells) {
		src.Failf("expected a graph in column %d but found %s", column+1, lex.Quote(line))
	}
	return cells[column]
}

// sampledGraphs is so many that words are not all graphs by chance.
const sampledGraphs = 20

// findGraph6Column finds the column, among several, in which the first lines have graphs, and
// reports whether a header stands above them.
func findGraph6Column(src *source.Source) (column int, headed, found bool) {
	lines := src.FirstLines(sampledGraphs, "#")
	if len(lines) == 0 || len(leadingCells(lines[len(lines)-1])) < 2 {
		return 0, false, false
	}
	for column := range mostColumns {
		lacksGraph := func(line string) bool { return !hasGraphInColumn(line, column) }
		if slices.ContainsFunc(lines[1:], lacksGraph) {
			continue
		}
		headed := lacksGraph(lines[0])
		if !headed || len(lines) > 1 && len(leadingCells(lines[0])) > 1 {
			return column, headed, true
		}
	}
	return 0, false, false
}

func hasGraphInColumn(line string, column int) bool {
	cells := leadingCells(line)
	if column >= len(cells) || cells[column] == "" {
		return false
	}
	_, _, err := new(graph6.Decoder).Decode([]byte(cells[column]))
	return err == nil
}

// HasGraph6Column reports whether the first lines have a graph each, beside other columns. A few
// short words such as "Cu" are graphs by chance, so the graphs must differ and be many or odd.
func HasGraph6Column(src *source.Source) bool {
	const (
		manyGraphs = 3
		oddMarks   = "?@[\\]^`{|}~"
	)
	column, headed, found := findGraph6Column(src)
	if !found {
		return false
	}
	lines := src.FirstLines(sampledGraphs, "#")
	if headed {
		lines = lines[1:]
	}
	graphs := map[string]bool{}
	odd := false
	for _, line := range lines {
		graph := leadingCells(line)[column]
		graphs[graph] = true
		odd = odd || len(graph) > 1 && strings.ContainsAny(graph, oddMarks)
	}
	differ := 2*len(graphs) > len(lines)
	return differ && (odd || len(graphs) >= manyGraphs)
}
