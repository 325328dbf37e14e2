package guess

import (
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
)

// Shares of the rows that have one length; both were chosen by trial.
const (
	mostlyEven = 0.6
	nearlyEven = 0.9
)

// raggedFormat decides for rows of unequal length: sets, or a table or an edge list with faults.
func (g *guesser) raggedFormat() string {
	const (
		widestEdge = 4  // two ends, a weight and a time
		manyRows   = 10 // among which a few may be odd
	)
	s, hint := g.sample, g.nameHint()
	e := s.headerEvidence()
	isPair := func(row []string) bool { return len(row) == 2 }
	switch {
	case hint == plan.Sets:
		return plan.Sets
	case s.isRaggedYesNo(), s.hasCellsOfTable():
		return plan.Table
	case !s.byBlanks() && len(s.rows) > 4 && e.against() == 0 && s.hasWideHeader():
		if e.strong > 0 {
			return plan.Table
		}
		return g.ask("a long first row above shorter ones", plan.Table, plan.Sets)
	case g.isCountedEdgeList(), s.every(rows.HasOptionalWeight):
		return plan.Edges
	case hint == plan.Edges && s.isAdjacencyList():
		return g.ask("a list in which every element names a row", plan.Sets, adjlist)
	case hint == plan.Edges && s.width() <= widestEdge:
		return plan.Edges
	case len(s.rows) >= manyRows && s.from(1).share(isPair) >= nearlyEven:
		return g.ask("a list of pairs with a few longer rows", plan.Edges, plan.Sets)
	case !s.keepsToColumns():
	case e.isHeader() && (e.strong > 0 || len(s.rows) > 3):
		return plan.Table
	case s.evenness() >= nearlyEven:
		return g.ask("a table with a few rows of another length", plan.Table, plan.Sets)
	}
	return plan.Sets
}

// isRaggedYesNo reports whether the columns are answers, and not the few elements of small sets.
func (s *sample) isRaggedYesNo() bool {
	return len(s.rows[0]) > 1 && s.from(1).isMostlyYesNo() && (s.some(hasRepeat) || s.headerEvidence().strong > 0)
}

// hasCellsOfTable reports whether wide rows often repeat a value or leave a gap, as sets do not.
func (s *sample) hasCellsOfTable() bool {
	const oftenRepeats, oftenGaps = 0.5, 0.2 // chosen by trial
	isWide := s.evenness() >= mostlyEven && s.width() > 3
	return isWide && (s.share(hasRepeat) > oftenRepeats || s.share(hasGap) > oftenGaps)
}

// keepsToColumns reports whether most rows are as long as the first, and values stay in their columns.
func (s *sample) keepsToColumns() bool {
	isWide := s.width() > 2 && len(s.rows[0]) == s.width()
	return !s.byBlanks() && isWide && s.evenness() >= mostlyEven && !s.wanders()
}

func (g *guesser) isCountedEdgeList() bool {
	body := g.sample.from(1)
	return g.sample.announcedVertices() > 0 && body.isEven() && body.width() <= 3 && g.firstRowCountsRows()
}
