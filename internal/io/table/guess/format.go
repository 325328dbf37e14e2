package guess

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/io/classfile"
	"github.com/nonclash/nonclash/internal/io/graphfile"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
)

// The formats with a syntax of their own for which rows of cells can be evidence, and one more
// answer to a question.
const (
	adjlist    = "adjlist"
	metis      = "metis"
	hypergraph = "hgr"
	geneSets   = "gmt"
	pairs      = "pairs"
)

// format names the format of delimited text.
func (g *guesser) format() string {
	if g.flags.AskForTable() {
		return plan.Table
	}
	format := g.formatByShape()
	if format != plan.Table || g.flags.AskForClass() {
		return format
	}
	// If such a file is no valid matrix, it is likelier a damaged one than a table.
	isCalledMatrix := g.nameHint() == plan.Adjacency && g.sample.from(1).yesNoShare() == 1
	if isCalledMatrix || g.sample.isLabelledAlike() {
		return plan.Adjacency
	}
	return format
}

// formatByShape tries the best evidence first.
func (g *guesser) formatByShape() string {
	s := g.sample
	if g.origin == Bits {
		return cmp.Or(g.squareFormat(), plan.Table)
	}
	if !g.flags.AskForClass() {
		if format := g.countedFormat(); format != "" {
			return format
		}
		if g.announcesEdges() {
			return plan.Edges
		}
	}
	index := s.indexColumns()
	switch {
	case g.looksTyped() && s.isAdjacencyList():
		return g.ask("a list in which every element names a row", plan.Sets, adjlist)
	case g.looksTyped(), g.flags.Split == "" && g.hasListColumn(s.rightOf(index)):
		return plan.Sets
	case g.origin == Text && s.looksLikeGMT():
		return geneSets
	}
	if format := g.squareFormat(); format != "" {
		return format
	}
	switch {
	case index > 0 && s.isEven():
		return g.indexedFormat(s.rightOf(index))
	case s.every(isAtMostPair) && !g.flags.AskForClass():
		return g.narrowFormat()
	case !s.isEven():
		return g.raggedFormat()
	}
	if format := g.basketFormat(s); format != "" {
		return format
	}
	return g.evenFormat()
}

// countedFormat recognises the formats that open with a line of counts, by checking the counts.
func (g *guesser) countedFormat() string {
	s := g.sample
	if !g.mayOpenWithCounts() {
		return ""
	}
	isMETIS := false
	g.src.Probe(func() {
		hasEdges := graphfile.METIS(g.src).Graph.Edges() > 0
		isMETIS = hasEdges && !slices.Contains(g.src.Notes, "dropped directions")
	})
	arePairs := s.widest() <= 2
	switch {
	case isMETIS && arePairs && g.nameHint() != plan.Edges && s.from(1).isEven():
		return g.ask("a list of pairs under a line that counts them", metis, plan.Edges)
	case isMETIS:
		return metis
	case !arePairs && !s.isEven() && g.src.Probe(func() { classfile.Hypergraph(g.src) }):
		return g.ask("a list of sets under a line that counts them", hypergraph, plan.Sets)
	}
	return ""
}

// mayOpenWithCounts reports whether the first row is a few numerals, of which the first could be
// the number of the other lines.
func (g *guesser) mayOpenWithCounts() bool {
	const mostCounts = 4 // as in METIS
	s, first := g.sample, g.sample.rows[0]
	if !s.byBlanks() || len(s.rows) < 3 || len(first) < 2 || len(first) > mostCounts || !allNumerals(first) {
		return false
	}
	n, err := strconv.Atoi(first[0])
	isTooFew := n == 0 || s.complete && n < len(s.rows)-1
	return err == nil && !isTooFew && n <= strings.Count(g.src.Text, "\n")
}

// announcesEdges reports whether the header, a comment or the rows themselves say that they are edges.
func (g *guesser) announcesEdges() bool {
	mayHaveHeader := g.flags.Header == nil || *g.flags.Header
	isNetworkDump := rows.KONECTKind(g.src.Text) != "" || rows.SNAPEdges(g.src.Text) > 0
	return mayHaveHeader && g.sample.isHeadedAsEdges() || isNetworkDump || g.sample.isMarkedAsEdges()
}

// isMarkedAsEdges reports whether every row has an arrow or a dictionary. A column of dashes is
// no arrow in a table that writes its noes so.
func (s *sample) isMarkedAsEdges() bool {
	hasCross := func(row []string) bool { return slices.Contains(row[2:], "-") || s.isYesNo(row[1:]) && len(row) > 3 }
	return s.every(rows.IsMarkedEdge) && !s.some(hasCross)
}

// leastSharedEnds is the overlap of two columns above which they may well be ends; chosen by trial.
const leastSharedEnds = 0.3

// indexedFormat decides for what stands beside a program's row numbers, under its header.
func (g *guesser) indexedFormat(s *sample) string {
	if format := g.basketFormat(s); format != "" {
		return format
	}
	body := s.from(1)
	if g.flags.AskForClass() || body.isMostlyYesNo() || !body.joinsVertices() {
		return plan.Table
	}
	isUnnamed := isDefaultLabelling(s.rows[0]) && s.width() <= 3
	switch {
	case isUnnamed && s.width() == 2 && body.endsShareNames():
		return plan.Edges
	case isUnnamed && body.endsShareNames(), g.mayBeEdgesUnderHeader(body):
		return g.ask("a table whose first two columns share their values", plan.Edges, plan.Table)
	case s.width() == 2 && !body.isKey(0) && body.simpleShare() == 1:
		return g.ask("a pair of columns with no value in common", plan.Edges, plan.Table, pairs)
	}
	return plan.Table
}

func (g *guesser) mayBeEdgesUnderHeader(body *sample) bool {
	sharesEnds := len(body.rows) > 2 && body.columnOverlap(0, 1) > leastSharedEnds
	return (sharesEnds || g.nameHint() == plan.Edges) && body.joinsVertices()
}
