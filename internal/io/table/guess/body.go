package guess

import (
	"slices"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
	"github.com/nonclash/nonclash/internal/words"
)

func (g *guesser) Grid(*plan.Plan) *rows.Grid { return g.load() }

// load reads all rows, the header among them.
func (g *guesser) load() *rows.Grid {
	if g.grid == nil {
		s := g.sample
		grid := rows.Load(rows.NewScanner(g.src, s.dialect, s.top), s.gridWidth())
		grid.DropEmptyColumns()
		g.checkShortRows(grid)
		g.grid = grid
	}
	return g.grid
}

// gridWidth takes the columns that are empty throughout a complete sample for padding.
func (s *sample) gridWidth() int {
	first, body := s.rows[0], s.from(1)
	width, usual := len(rows.Unpadded(first)), body.width()
	for _, row := range body.rows {
		if len(row) <= max(len(first), usual) {
			width = max(width, len(rows.Unpadded(row)))
		}
	}
	if !s.complete {
		return max(width, min(len(first), usual))
	}
	return width
}

// checkShortRows lets rows stop early if that is the file's habit, or before slots and columns of
// crosses, where nobody types the blanks. Any other short row is damaged, and its cells may have moved.
func (g *guesser) checkShortRows(grid *rows.Grid) {
	short := grid.Short
	if len(short) == 0 {
		return
	}
	isHabit := len(short) > 2 && 10*len(short) > grid.Rows() && short[0].Row > 0
	if isHabit || len(g.flags.Slots) > 0 {
		g.src.Notef("filled up %s", words.Count(len(short), "short row"))
		return
	}
	needed := grid.Width
	for needed > 0 && holdsOnlyCrosses(grid, needed-1) {
		needed--
	}
	for _, row := range short {
		if row.Cells < needed {
			g.src.FailAt(grid.Starts[row.Row],
				"the row has %d cells where others have %d; "+
					"if the rows are sets, give --format sets", row.Cells, grid.Width)
		}
	}
}

func holdsOnlyCrosses(grid *rows.Grid, c int) bool {
	return !slices.ContainsFunc(grid.ColumnText(c)[1:], func(text string) bool { return !lex.OneOf(text, "", "x") })
}

func (g *guesser) Body(p *plan.Plan, grid *rows.Grid) {
	p.Body.Header = g.hasHeader(func() bool { return g.hasTableHeader(grid) })
	if p.Body.Header {
		p.Body.Skipped = repeatedHeaders(grid)
	}
	if len(g.flags.Pairs) == 0 {
		p.Body.Skipped = append(p.Body.Skipped, g.summaryRows(p, grid)...)
		slices.Sort(p.Body.Skipped)
	}
	if len(grid.Blank) > 0 && !p.Transpose && g.holdsOnlyTicks(p, grid) {
		g.weighBlankRows(p, grid)
	}
}

func (g *guesser) hasTableHeader(grid *rows.Grid) bool {
	s := g.sample
	e := s.headerEvidence()
	isMostlyBlank := 2*len(slices.DeleteFunc(grid.RowText(0), isBlank)) < grid.Width
	switch {
	case s.hasDefaultHeader(), s.indexColumns() > 0:
		return true
	case g.flags.Transpose:
		return isMostlyDistinctText(g.words, grid.RowText(0)[min(1, grid.Width-1):]) || e.strong > 0 && e.isHeader()
	case len(s.rows) == 1:
		if e.isHeader() && !g.sample.isYesNo(s.rows[0]) {
			g.src.Doubtf("the only row looks like a header, so there may be no data; " +
				"if it is data, give --header=false")
		}
		return false
	case e.isHeader() && isMostlyBlank && e.strong+e.odd <= 1:
		g.src.Doubtf("the first row is mostly blank, and was read as data; if it is the header, give --header")
		return false
	case e.isHeader() && e.strong+e.odd == 0 && (s.isKey(grid.Width-1) || len(g.flags.Pairs) > 0):
		g.src.Doubtf("nothing shows whether the first row is a header; if it is data, give --header=false")
	}
	return e.isHeader()
}

// repeatedHeaders returns the rows that the joining of several exports has left.
func repeatedHeaders(grid *rows.Grid) (repeats []int) {
	if grid.Width < 2 || lex.IsNumber(grid.Text(0, grid.Width-1)) {
		return nil
	}
	for r := 1; r < grid.Rows(); r++ {
		if slices.Equal(grid.Row(r), grid.Row(0)) {
			repeats = append(repeats, r)
		}
	}
	return repeats
}

// holdsOnlyTicks reports whether every cell below the header is blank or says yes, so that a blank
// row would be the empty concept.
func (g *guesser) holdsOnlyTicks(p *plan.Plan, grid *rows.Grid) bool {
	cells := grid.Cells
	if p.Body.Header {
		cells = cells[grid.Width:]
	}
	checked := make([]bool, grid.Values.Len())
	for _, v := range cells {
		if checked[v] {
			continue
		}
		text := grid.Values.Names()[v]
		if _, yes := g.words.Answer(text); !yes && text != "" {
			return false
		}
		checked[v] = true
	}
	return true
}

// weighBlankRows keeps the blank rows between others. Spreadsheets add blank rows at the end.
func (g *guesser) weighBlankRows(p *plan.Plan, grid *rows.Grid) {
	p.Body.BlankRows = grid.InnerBlankRows() > 0
	if p.Body.BlankRows {
		g.src.Doubtf("a row with no mark was read as the empty concept; if it is only a gap, remove it")
	} else {
		g.src.Doubtf("a row with no mark at the top or the end was skipped; " +
			"if it is the empty concept, move it between the others or add a column of names")
	}
}
