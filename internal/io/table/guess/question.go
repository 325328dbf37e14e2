package guess

import (
	"slices"
	"strings"
	"unicode"

	"github.com/nonclash/nonclash/internal/io/table/plan"
)

// ask refuses to choose between readings, unless the file's name favours one of them.
func (g *guesser) ask(what string, formats ...string) string {
	hint := g.nameHint()
	if slices.Contains(formats, hint) {
		return hint
	}
	if hint == plan.Edges && slices.Contains(formats, plan.Adjacency) {
		return plan.Adjacency
	}
	return g.refuse(what, formats...)
}

// refuse ends the reading with a question.
func (g *guesser) refuse(what string, formats ...string) string {
	choices := make([]string, len(formats))
	for i, format := range formats {
		choices[i] = g.choice(format)
	}
	g.src.FailFile("%s can be read in more than one way; choose %s", what, strings.Join(choices, " or "))
	return ""
}

// choice returns the flag that chooses a format, and what that means.
func (g *guesser) choice(format string) string {
	if format == pairs {
		s := g.sample
		var header []string
		if s.hasEdgeHeader() || s.headerEvidence().isHeader() {
			header = s.rows[0]
		}
		first := s.indexColumns()
		columns := plan.NewHeadings(g.src, header, s.width()).List(first, first+1)
		return "--pairs " + columns + " (a concept and one of its elements a row)"
	}
	return "--format " + format + " (" + g.meaning(format) + ")"
}

// nameHint returns the format that a word in the file's name suggests, or "".
func (g *guesser) nameHint() string {
	inName := strings.FieldsFunc(g.src.BaseName(), func(r rune) bool { return !unicode.IsLetter(r) })
	has := func(words ...string) bool {
		return slices.ContainsFunc(inName, func(word string) bool { return slices.Contains(words, word) })
	}
	switch {
	case has("adj", "adjacency", "adjmat", "adjmatrix", "adjacencymatrix", "sociomatrix"):
		return plan.Adjacency
	case has("table", "incidence", "biadjacency", "features", "attributes", "context"):
		return plan.Table
	case has("sets", "basket", "baskets", "transactions", "itemsets", "fimi"):
		return plan.Sets
	case has("edge", "edges", "edgelist", "el", "ncol", "links", "arcs", "graph", "network"):
		return plan.Edges
	case has("dat"):
		return plan.Sets
	case g.src.Extension() == ".data":
		return plan.Table
	}
	return ""
}
