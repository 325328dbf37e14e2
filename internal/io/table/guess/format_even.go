package guess

import (
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/plan"
)

// evenFormat decides for three or more columns.
func (g *guesser) evenFormat() string {
	s, body := g.sample, g.sample.from(1)
	e := s.headerEvidence()
	hasHeader := g.hasHeader(func() bool { return e.isHeader() || s.hasDefaultHeader() })
	if g.flags.AskForClass() || body.isMostlyYesNo() && (hasHeader || s.isMostlyYesNo()) {
		return plan.Table
	}
	// A first row of words that occur nowhere else may also be a basket, or one of a few edges.
	isSure := g.flags.Header != nil || g.flags.Mention(s.rows[0]) || e.strong > 0 || s.hasDefaultHeader()
	isSure = isSure || (!s.byBlanks() || len(s.rows) > 4) && !s.wanders()
	switch {
	case !hasHeader || !isSure:
		return g.headlessFormat()
	case g.mayBeEdgesUnderHeader(body):
		return g.ask("a table whose first two columns share their values", plan.Edges, plan.Table)
	}
	return plan.Table
}

// headlessFormat decides for three or more columns without a clear header.
func (g *guesser) headlessFormat() string {
	const (
		widestNamedEdge = 8 // in a file that is called an edge list
		widestEdge      = 4 // two ends, a weight and a time
	)
	s, hint := g.sample, g.nameHint()
	t := s.headlessTraits()
	isCalledSets := hint == plan.Sets && (g.src.Extension() != ".dat" || s.every(allNumerals))
	switch {
	case hint == plan.Edges && t.width <= widestNamedEdge:
		return plan.Edges
	case t.areNumberedPairs:
		return g.ask("a list of numbered pairs", plan.Edges, plan.Table)
	case isCalledSets && t.mayBeSets, t.increases && t.width > widestEdge:
		return plan.Sets
	case t.increases && !t.endsInTime && (t.width == widestEdge || !t.thirdMayBeWeight):
		return g.ask("a list of increasing numbers", plan.Sets, plan.Edges)
	case t.mayBeEdges && !t.endsInTime && t.mayBeCodes:
		return g.ask("a few columns of small numbers", plan.Edges, plan.Table)
	case t.mayBeEdges && (t.endsShareNames || s.byBlanks() && t.width == 3 && t.endsAreAlike):
		return plan.Edges
	case t.mayBeSets && t.endsShareNames && t.thirdIsLabel:
		return plan.Edges
	case t.mayBeSets && s.byBlanks() && t.itemsMove && !s.headerEvidence().isHeader():
		return plan.Sets
	case t.mayBeSets && (s.wanders() || s.byBlanks() && !isMostlyDistinctText(s.words, s.column(0))):
		return g.ask("a list of rows of one length", plan.Sets, plan.Table)
	case t.mayBeEdges && (t.endsAreAlike || !s.isKey(0)):
		return g.ask("a few columns without a header", plan.Edges, plan.Table)
	}
	return plan.Table
}

// headlessTraits are the evidence about even rows that have no header.
type headlessTraits struct {
	width                 int
	mayBeSets, mayBeEdges bool
	increases             bool // each row is numerals in order
	itemsMove             bool // values wander, also between the second column and the third
	endsShareNames        bool
	endsAreAlike          bool // both are numbers, or neither is
	endsInTime            bool // the last cell is as long as a timestamp
	thirdMayBeWeight      bool // there are few rows, and the third column names no end
	thirdIsLabel          bool // it is the last, holds words, and names no end
	areNumberedPairs      bool // row numbers stand before two columns that share their names
	mayBeCodes            bool // the cells are numbers that may as well stand for categories
}

func (s *sample) headlessTraits() headlessTraits {
	const (
		widestEdge   = 5
		shortestTime = len("120000000") // seconds since 1970, from 1973 on
		fewRows      = 6                // may all increase by chance
		fewCodes     = 10
		nearlySimple = 0.85 // chosen by trial
	)
	first, third := s.rows[0], s.values(2, 3)
	thirdNamesEnd := overlap(s.values(0, 2), third) > 0
	hasOnlyWeights := func(row []string) bool { return isAtMostPair(row) || allNumbers(row[2:]) }
	repeatsFewCodes := len(third) <= fewCodes && s.simpleShare() < nearlySimple
	isNumberedText := len(first) == 3 && !lex.IsNumber(first[1]) && countsUp(s.column(0))
	return headlessTraits{
		width:            len(first),
		mayBeSets:        !s.some(hasRepeat),
		mayBeEdges:       len(first) <= widestEdge && s.joinsVertices() && s.every(hasOnlyWeights),
		increases:        s.every(isIncreasing),
		itemsMove:        s.wanders() && s.columnOverlap(1, 2) > 0,
		endsShareNames:   s.endsShareNames(),
		endsAreAlike:     cell.All(s.column(0), lex.IsNumber) == cell.All(s.column(1), lex.IsNumber),
		endsInTime:       len(first[len(first)-1]) >= shortestTime,
		thirdMayBeWeight: len(s.rows) <= fewRows && !thirdNamesEnd,
		thirdIsLabel:     len(first) == 3 && len(first[2]) > 1 && !thirdNamesEnd,
		areNumberedPairs: isNumberedText && s.columnOverlap(1, 2) > 0,
		mayBeCodes:       allNumbers(first) && (len(first) > 3 || repeatsFewCodes),
	}
}
