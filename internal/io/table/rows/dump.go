package rows

import (
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
)

// KONECTKind returns the first word of KONECT's opening comment: "sym", "asym", "bip", or else "".
func KONECTKind(text string) string {
	const within = 40
	fields := lex.FirstFields(text[:min(len(text), within)], 2)
	if fields[0] == "%" && lex.OneOf(fields[1], "sym", "asym", "bip") {
		return strings.ToLower(fields[1])
	}
	return ""
}

// SNAPEdges returns the count in SNAP's opening comment "# Nodes: n Edges: m", or 0.
func SNAPEdges(text string) int {
	const within = 1000
	_, rest, _ := strings.Cut(text[:min(len(text), within)], "# Nodes: ")
	fields := lex.FirstFields(rest, 3)
	if fields[1] != "Edges:" {
		return 0
	}
	edges, _ := strconv.Atoi(fields[2])
	return edges
}

// NetworkXDelimiter returns the punctuation mark that NetworkX was given for a line such as
// "a:b:{}" or "(0, 0):(0, 1)", or "".
func NetworkXDelimiter(line string) string {
	mark := ""
	if brace := strings.IndexByte(line, '{'); brace > 0 && strings.HasSuffix(line, "}") {
		if before := line[brace-1 : brace]; strings.Count(line[:brace], before) >= 2 {
			mark = before
		}
	} else if strings.HasPrefix(line, "(") {
		if closer := closingBracket(line); closer > 0 && closer+2 < len(line) && line[closer+2] == '(' {
			mark = line[closer+1 : closer+2]
		}
	}
	if delimiter, ok := DelimiterNamed(mark); !ok || delimiter == Blanks {
		return ""
	}
	return mark
}
