package plain

import (
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
)

// sampledLines are enough to show a file's habit. The reader that follows checks the rest.
const sampledLines = 200

// EdgesDialect returns the delimiter of an edge list that other tools also call .edges, or "" if
// the text has the plain syntax or none of theirs.
func EdgesDialect(src *source.Source) string {
	if src.EarlierRules || Marked(src) != "" {
		return ""
	}
	lines := src.FirstLines(sampledLines, "#")
	data := slices.DeleteFunc(slices.Clone(lines), isPercentComment)
	switch {
	case len(data) == 0:
		return ""
	case every(data, func(line string) bool { return isSeparatedBy(line, ",") }):
		return "comma"
	case every(data, func(line string) bool { return isSeparatedBy(line, ";") }):
		return "semicolon"
	case isPercentComment(lines[0]), every(data, hasEdgeData), every(data, joinsTuples):
		return "blank"
	}
	return ""
}

func every(lines []string, test func(string) bool) bool {
	return !slices.ContainsFunc(lines, func(line string) bool { return !test(line) })
}

// isPercentComment takes "% text" and "%%text" for comments, but "%fat" for a name.
func isPercentComment(line string) bool {
	return line[0] == '%' && (len(line) == 1 || line[1] == '%' || lex.IsBlank(line[1]))
}

// isSeparatedBy reports whether a line is two or more words with a mark between them, as "a, b"
// is and "0,0 0,1" is not.
func isSeparatedBy(line, mark string) bool {
	cells := strings.SplitN(line, mark, 3)
	isWord := func(cell string) bool {
		cell = lex.TrimBlanks(cell)
		return cell != "" && !strings.ContainsAny(cell, " \t([{")
	}
	return len(cells) > 1 && every(cells[:2], isWord)
}

// hasEdgeData reports whether the two ends on a line are followed by NetworkX's dictionary or by
// numbers, such as a weight and a time.
func hasEdgeData(line string) bool {
	const mostColumns = 4
	cells := slices.Collect(lex.Words(line))
	if len(cells) < 3 || len(cells) > mostColumns {
		return false
	}
	return len(cells) == 3 && strings.HasPrefix(cells[2], "{") || every(cells[2:], lex.IsNumber)
}

// joinsTuples reports whether a line is two tuples with blanks in them, such as "(0, 0) (0, 1)".
func joinsTuples(line string) bool {
	isTuple := func(cell string) bool { return strings.HasPrefix(cell, "(") && strings.Contains(cell, " ") }
	cells := slices.Collect(lex.Words(line))
	return len(cells) == 2 && every(cells, isTuple)
}
