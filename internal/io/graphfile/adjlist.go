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

// networkXCommentEnd returns the offset after the three lines that NetworkX writes first, or 0.
// They hold the command, the time and the name of the graph.
func networkXCommentEnd(src *source.Source) int {
	const longestCommand = 4 << 10 // it has several lines if it was a script given as an argument
	if !strings.HasPrefix(src.Text, "#") || src.EarlierRules {
		return 0
	}
	head := src.Text[:min(len(src.Text), longestCommand)]
	timeLine := max(strings.Index(head, "\n# GMT"), strings.Index(head, "\n#\u00a0GMT"))
	if timeLine < 0 {
		return 0
	}
	when, rest, _ := strings.Cut(src.Text[timeLine+1:], "\n")
	if strings.Count(when, ":") != strings.Count(time.TimeOnly, ":") { // GMT is also a format of gene sets
		return 0
	}
	if strings.HasPrefix(rest, "#") {
		_, rest, _ = strings.Cut(rest, "\n")
	}
	return len(src.Text) - len(rest)
}

func hasNetworkXComment(src *source.Source) bool { return networkXCommentEnd(src) > 0 }

// adjlistLines yields the lines that are no comments. NetworkX writes none below its own, so
// there a line that starts with "#tag" is that of a vertex.
func adjlistLines(src *source.Source) iter.Seq[string] {
	src.Next = networkXCommentEnd(src)
	if src.Next == 0 {
		return src.DataLines("#%")
	}
	return func(yield func(string) bool) {
		for line := range src.DataLines("") {
			if !strings.HasPrefix(line, "# ") && !yield(line) {
				return
			}
		}
	}
}

// Adjlist reads a vertex and then its neighbours on each line, or NetworkX's multiline kind.
func Adjlist(src *source.Source) build.Result {
	if !src.EarlierRules && isMultiline(src) {
		return multilineAdjlist(src)
	}
	g := build.NewGraph(src)
	marks := adjlistDelimiters(src)
	var cells []string
	for line := range adjlistLines(src) {
		u := int32(-1)
		cells = appendCells(cells[:0], line, marks)
		src.CheckEdges(len(cells)-1, "edges")
		for _, name := range cells {
			if name != "" && (isPunctuation(name[0]) || isPunctuation(name[len(name)-1])) {
				name = strings.Trim(name, ":,")
			}
			switch {
			case name == "":
			case u < 0:
				u = g.Vertex(name)
			default:
				g.AddEdge(u, g.Vertex(name))
			}
		}
	}
	doubtHiddenVertices(src, g)
	return g.Finish()
}

// doubtHiddenVertices warns if the line of a vertex such as "#tag" was taken for a comment.
func doubtHiddenVertices(src *source.Source, g *build.Graph) {
	if hasNetworkXComment(src) {
		return
	}
	for _, name := range g.Vertices.Names() {
		if name[0] == '#' || name[0] == '%' {
			src.Doubtf("a line that starts with the vertex %s is a comment, so edges may be missing; "+
				"write the graph as GraphML or JSON", lex.Quote(name))
			return
		}
	}
}

func isPunctuation(c byte) bool { return c == ':' || c == ',' }

// adjlistDelimiters returns the marks that separate names, or "" if they are words. They are not
// if NetworkX was given a delimiter, or if the lines are typed as "a: b,c".
func adjlistDelimiters(src *source.Source) string {
	const sampledLines = 100
	var lines []string
	src.Probe(func() {
		for line := range adjlistLines(src) {
			lines = append(lines, line)
			if len(lines) == sampledLines {
				return
			}
		}
	})
	if src.EarlierRules || len(lines) == 0 {
		return ""
	}
	sample := strings.Join(lines, "\n")
	if first, _ := lex.CutField(lines[0]); strings.HasSuffix(first, ":") && !strings.ContainsAny(sample, `("`) {
		return " \t,"
	}
	byNetworkX := hasNetworkXComment(src)
	for _, mark := range [...]string{"\t", ";", "|", ","} {
		separatesAlone := !strings.ContainsAny(sample, " \t")
		if hasMarkOutsideTuples(lines, mark) && (separatesAlone || byNetworkX && isDelimiter(lines, mark)) {
			return mark
		}
	}
	return ""
}

func hasMarkOutsideTuples(lines []string, mark string) bool {
	return slices.ContainsFunc(lines, func(line string) bool {
		return len(appendCells(nil, line, mark)) > 1
	})
}

// isDelimiter tells a delimiter from a mark inside names such as "3,4". NetworkX writes a line
// for each vertex, so no two lines start with the same cell.
func isDelimiter(lines []string, mark string) bool {
	heads := map[string]bool{}
	for _, line := range lines {
		heads[appendCells(nil, line, mark)[0]] = true
	}
	return len(heads) == len(lines)
}

// appendCells splits a line at the marks that stand outside parentheses, or with none into words.
func appendCells(cells []string, line, marks string) []string {
	if marks == "" {
		for word := range lex.Words(line) {
			cells = append(cells, word)
		}
		return cells
	}
	start, depth := 0, 0
	for i := range len(line) {
		switch c := line[i]; {
		case c == '(':
			depth++
		case c == ')':
			depth = max(depth-1, 0)
		case depth == 0 && strings.IndexByte(marks, c) >= 0:
			cells = append(cells, lex.TrimCell(line[start:i]))
			start = i + 1
		}
	}
	return append(cells, lex.TrimCell(line[start:]))
}

// isMultiline reports whether the first vertex that has neighbours is followed by a line with
// one of them and the data of the edge.
func isMultiline(src *source.Source) (found bool) {
	byNetworkX := hasNetworkXComment(src)
	src.Probe(func() {
		for line := range adjlistLines(src) {
			name, degree, ok := cutDegree(line)
			isNamedSet := strings.Contains(name, ":") && !byNetworkX
			if !ok || isNamedSet {
				found = false
				return
			}
			if degree != "0" {
				next, _ := src.DataLine("")
				delimiter := line[len(line)-len(degree)-1]
				neighbour, _, hasData := cutEdgeData(next, delimiter)
				found = hasData && (byNetworkX || isOneName(neighbour, delimiter))
				return
			}
			found = byNetworkX // a graph with no edge, so far
		}
	})
	return found
}

// isOneName tells a neighbour from the two ends on a line of an edge list, and from the name of a set.
func isOneName(text string, delimiter byte) bool {
	return !hasMarkOutsideTuples([]string{text}, string(delimiter)) && !strings.HasSuffix(text, ":")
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
	for line := range adjlistLines(src) {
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
	doubtHiddenVertices(src, g)
	return g.Finish()
}
