package graphfile

import (
	"iter"
	"slices"
	"strings"
	"time"

	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
)

// IsAdjlist reports whether the text opens with the comment that NetworkX writes above its
// adjacency lists, or has the shape of the multiline kind.
func IsAdjlist(src *source.Source) bool {
	return !src.EarlierRules && (hasNetworkXComment(src) || isMultiline(src))
}

// hasNetworkXComment recognises three lines: the command, the time, and the name of the graph.
func hasNetworkXComment(src *source.Source) bool {
	if !strings.HasPrefix(src.Text, "#") {
		return false
	}
	// The command has several lines if it was a script given as an argument.
	const longestCommand = 4 << 10
	_, after, found := strings.Cut(src.Text[:min(len(src.Text), longestCommand)], "\n# GMT ")
	date, _, _ := strings.Cut(after, "\n")
	_, err := time.Parse(time.ANSIC, lex.TrimBlanks(date))
	return found && err == nil
}

// Adjlist reads a vertex and then its neighbours on each line, or NetworkX's multiline kind.
func Adjlist(src *source.Source) build.Result {
	if !src.EarlierRules && isMultiline(src) {
		return multilineAdjlist(src)
	}
	g := build.NewGraph(src)
	split := adjlistSplitter(src)
	for line := range src.DataLines("#%") {
		u := int32(-1)
		for cell := range split(line) {
			name := strings.Trim(cell, ":,")
			switch {
			case name == "":
			case u < 0:
				u = g.Vertex(name)
			default:
				g.AddEdge(u, g.Vertex(name))
			}
		}
	}
	noteHiddenVertices(src, g)
	return g.Finish()
}

// noteHiddenVertices warns if the line of a vertex such as "#tag" was taken for a comment.
func noteHiddenVertices(src *source.Source, g *build.Graph) {
	for _, name := range g.Vertices.Names() {
		if name[0] == '#' || name[0] == '%' {
			src.Doubtf("a line that starts with the vertex %s is a comment, so edges may be missing; "+
				"write the graph as GraphML or JSON", lex.Quote(name))
			return
		}
	}
}

// adjlistSplitter picks the way to split lines. Blanks separate names, unless NetworkX was given
// another delimiter or the lines are typed as "a: b,c".
func adjlistSplitter(src *source.Source) func(line string) iter.Seq[string] {
	const sampledLines = 100
	lines := src.FirstLines(sampledLines, "#%")
	if src.EarlierRules || len(lines) == 0 {
		return lex.Words
	}
	sample := strings.Join(lines, "\n")
	if first, _ := lex.CutField(lines[0]); strings.HasSuffix(first, ":") && !strings.ContainsAny(sample, `("`) {
		return splitAt(" \t,")
	}
	byNetworkX := hasNetworkXComment(src)
	for _, mark := range [...]string{"\t", ";", "|", ","} {
		separatesAlone := !strings.ContainsAny(sample, " \t")
		if hasMarkOutsideTuples(lines, mark) && (separatesAlone || byNetworkX && isDelimiter(lines, mark)) {
			return splitAt(mark)
		}
	}
	return lex.Words
}

func hasMarkOutsideTuples(lines []string, mark string) bool {
	return slices.ContainsFunc(lines, func(line string) bool {
		cells := 0
		for range splitAt(mark)(line) {
			cells++
		}
		return cells > 1
	})
}

// isDelimiter tells a delimiter from a mark inside names such as "3,4". NetworkX writes a line
// for each vertex, so no two lines start with the same cell, and one has a single cell.
func isDelimiter(lines []string, mark string) bool {
	heads := map[string]bool{}
	for _, line := range lines {
		for head := range splitAt(mark)(line) {
			heads[head] = true
			break
		}
	}
	return len(heads) == len(lines)
}

// splitAt splits lines at the marks that stand outside parentheses.
func splitAt(marks string) func(line string) iter.Seq[string] {
	return func(line string) iter.Seq[string] {
		return func(yield func(string) bool) {
			start, depth := 0, 0
			for i := range len(line) {
				switch c := line[i]; {
				case c == '(':
					depth++
				case c == ')':
					depth = max(depth-1, 0)
				case depth == 0 && strings.IndexByte(marks, c) >= 0:
					if !yield(lex.TrimCell(line[start:i])) {
						return
					}
					start = i + 1
				}
			}
			yield(lex.TrimCell(line[start:]))
		}
	}
}

// isMultiline reports whether the first vertex that has neighbours is followed by a line with
// one of them and the data of the edge.
func isMultiline(src *source.Source) (found bool) {
	src.Probe(func() {
		for line := range src.DataLines("#") {
			_, degree, ok := cutDegree(line)
			if !ok {
				found = false
				return
			}
			if degree != "0" {
				next, _ := src.DataLine("#")
				_, _, found = cutEdgeData(next, line[len(line)-len(degree)-1])
				found = found && !hasTwoEnds(src, next)
				return
			}
			found = found || hasNetworkXComment(src) // a graph with no edge, so far
		}
	})
	return found
}

// hasTwoEnds reports whether a line may be "u v {…}" of an edge list.
func hasTwoEnds(src *source.Source, line string) bool {
	name, _, _ := cutEdgeData(line, ' ')
	return strings.Contains(name, " ") && !strings.HasPrefix(name, "(") && !hasNetworkXComment(src)
}

// cutDegree splits the line "vertex degree", which has any delimiter.
func cutDegree(line string) (name, degree string, ok bool) {
	head := strings.TrimRight(line, "0123456789")
	if len(head) < 2 || head == line || strings.IndexByte(" \t,;|", head[len(head)-1]) < 0 {
		return "", "", false
	}
	return lex.TrimBlanks(head[:len(head)-1]), line[len(head):], true
}

// cutEdgeData splits the line "neighbour {…}".
func cutEdgeData(line string, delimiter byte) (name, data string, ok bool) {
	i := strings.Index(line, string(delimiter)+"{")
	if i <= 0 || !strings.HasSuffix(line, "}") {
		return "", "", false
	}
	return lex.TrimBlanks(line[:i]), line[i+1:], true
}

// multilineAdjlist reads a line with a vertex and its degree, and then a line for each neighbour.
func multilineAdjlist(src *source.Source) build.Result {
	g := build.NewGraph(src)
	for line := range src.DataLines("#") {
		name, degree, ok := cutDegree(line)
		if !ok {
			src.Failf("expected a vertex and the number of its neighbours but found %s", lex.Quote(line))
		}
		u, neighbours := g.Vertex(name), src.Count(degree, "the number of neighbours")
		delimiter := line[len(line)-len(degree)-1]
		for i := range neighbours {
			line, ok := src.DataLine("")
			if !ok {
				src.FailTruncated(i, neighbours, "neighbours of "+lex.Quote(name))
			}
			neighbour, data, ok := cutEdgeData(line, delimiter)
			if !ok {
				src.Failf("expected a neighbour of %s and its {} but found %s", lex.Quote(name), lex.Quote(line))
			}
			g.AddEdge(u, g.Vertex(neighbour))
			g.Weighted = g.Weighted || data != "{}"
		}
	}
	src.Notef("a line for each neighbour")
	noteHiddenVertices(src, g)
	return g.Finish()
}
