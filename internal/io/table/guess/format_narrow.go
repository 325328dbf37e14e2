package guess

import (
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/plan"
)

// narrowFormat decides for rows of one or two cells.
func (g *guesser) narrowFormat() string {
	s := g.sample
	lone, linked := s.loneAndLinked()
	switch hint := g.nameHint(); {
	case len(linked) == 0 && s.complete:
		return g.ask("a single column"+s.otherDelimiterAdvice(), plan.Sets, plan.Table, plan.Edges)
	case hint == plan.Edges:
		return plan.Edges
	case s.hasOneAnswerColumn():
		return plan.Table
	case hint == plan.Sets && s.mayBePairs():
		return g.refuse("a pair of columns with no value in common", pairs, plan.Sets)
	case hint == plan.Sets, hint == plan.Table:
		return hint
	case overlap(lone, linked) == 0: // the lone names are isolated vertices
	case len(lone) < len(linked) || overlap(lone, linked) < 1:
		return g.ask("a list of pairs and single names", plan.Edges, plan.Sets)
	default:
		g.src.Doubtf("each vertex also has a row of its own; if the rows are sets, give --format sets")
	}
	return g.pairFormat()
}

// otherDelimiterAdvice names a rare delimiter that the one cell of every row holds, if there is one.
func (s *sample) otherDelimiterAdvice() string {
	for _, mark := range strings.Split(":/~^!$&*+=@", "") {
		if s.every(func(row []string) bool { return strings.Contains(row[0], mark) }) {
			return " (unless --delimiter " + plan.ForShell(mark) + " splits it)"
		}
	}
	return ""
}

// mayBePairs reports whether two full columns could be concepts that repeat, and their elements.
func (s *sample) mayBePairs() bool {
	body := s.from(1)
	isFull := len(body.column(1)) == len(body.rows)
	return !s.byBlanks() && isFull && !body.isKey(0) && !body.endsShareNames()
}

// pairFormat decides for two columns. With no name in both they may be a bipartite graph, things
// and their one feature, or concepts and their elements.
func (g *guesser) pairFormat() string {
	const mostRatings = 8 // different values in two columns of ratings
	s, body := g.sample, g.sample
	hasHeader := g.hasHeader(s.hasEdgeHeader)
	if hasHeader {
		body = s.from(1)
	}
	first := body.column(0)
	firstIsText := !s.byBlanks() && len(first) > 2 && !cell.All(first, lex.IsNumber)
	switch {
	case len(s.rows) == 1 && !s.byBlanks() && lex.OneOf(s.rows[0][0], "name", "id"):
		return plan.Table
	case len(body.rows) > 3 && body.share(isLoop) >= mostLoops && len(body.values(0, 2)) <= mostRatings:
		return g.ask("a pair of columns with a few values and many loops", plan.Edges, plan.Table)
	case hasHeader && len(body.rows) > 2 && s.isAnswers(body.column(1)) && body.simpleShare() < 1:
		return g.ask("a column of numbers beside one of 0 and 1", plan.Edges, plan.Table)
	case body.endsShareNames():
		return plan.Edges
	case hasHeader && (cell.IsNameHeading(s.rows[0][0]) || s.rows[0][0] == "") && cell.Distinct(first) == len(first):
		return plan.Table
	case hasHeader, firstIsText && (cell.Distinct(body.column(1)) < len(first) || wordsRecur(body.column(1))):
		return g.ask("a pair of columns with no value in common", plan.Edges, plan.Table, pairs)
	}
	return plan.Edges
}
