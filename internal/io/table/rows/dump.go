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
