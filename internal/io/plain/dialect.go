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
	commented := opensWithPercentComment(lines)
	if commented {
		lines = src.FirstLines(sampledLines, "#%")
	}
	switch {
	case len(lines) == 0:
		return ""
	case isSeparatedBy(lines, ","):
		return "comma"
	case isSeparatedBy(lines, ";"):
		return "semicolon"
	case commented, every(lines, hasEdgeData), every(lines, joinsTuples), every(lines, hasArrow):
		return "blank"
	case isSeparatedByTabs(lines):
		return "tab"
	}
	return ""
}

func every(lines []string, test func(string) bool) bool {
	return !slices.ContainsFunc(lines, func(line string) bool { return !test(line) })
}

// opensWithPercentComment takes "% text", "%%text" and a sentence after % for a comment, but
// "%fat milk" for an edge.
func opensWithPercentComment(lines []string) bool {
	if len(lines) == 0 || lines[0][0] != '%' {
		return false
	}
	words := lex.FirstFields(lines[0], 3)
	return words[0] == "%" || strings.HasPrefix(words[0], "%%") || words[2] != ""
}

// isSeparatedBy reports whether every line has a mark between two names, as "a, b" has. That of
// "0,0 0,1" and of "(0,0) a" is inside the names.
func isSeparatedBy(lines []string, mark string) bool {
	isCompound := func(word string) bool { return strings.Contains(strings.Trim(word, mark), mark) }
	someLineIsNoPair := false
	for _, line := range lines {
		line, _, _ = strings.Cut(line, mark+"{") // without NetworkX's dictionary
		before, after, found := strings.Cut(line, mark)
		words := lex.FirstFields(line, 3)
		isPair := words[1] != "" && words[2] == "" && !strings.HasSuffix(words[0], mark)
		if !found || before == "" || after == "" || strings.ContainsAny(before, "([{") {
			return false
		}
		if isPair && isCompound(words[0]) && isCompound(words[1]) {
			return false
		}
		someLineIsNoPair = someLineIsNoPair || !isPair
	}
	return someLineIsNoPair
}

// isSeparatedByTabs reports whether every line has a tab, and some line too many words for blanks
// to separate.
func isSeparatedByTabs(lines []string) bool {
	hasTab := func(line string) bool { return strings.Contains(line, "\t") }
	hasPhrase := func(line string) bool { return strings.Contains(line, " ") && lex.FirstFields(line, 3)[2] != "" }
	return every(lines, hasTab) && slices.ContainsFunc(lines, hasPhrase)
}

func hasArrow(line string) bool {
	words := lex.FirstFields(line, 3)
	return lex.OneOf(words[1], "--", "->", "<->") && words[2] != ""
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
