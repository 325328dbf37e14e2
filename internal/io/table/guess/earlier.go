package guess

import (
	"slices"

	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
)

// earlier is the Planner for a result of the first release, which recorded the format, the
// delimiter, the header and the names, and guessed the rest each time. Its results are about the
// classes that it read, right or wrong, so these rules must not change. They and the vocabulary
// in cell/earlier.go are all that is left of it.
type earlier struct{ *guesser }

// isEarlierRecord reports whether the flags say all that the first release recorded.
func isEarlierRecord(flags plan.Flags, origin Origin) bool {
	if origin == Declared {
		return flags.Names != ""
	}
	return flags.Format != "" && flags.Delimiter != "" && flags.Skip != nil && flags.Header != nil
}

// Layout knows no backslashes and no brackets, and takes "#1,0,1" for a comment.
func (e earlier) Layout(p *plan.Plan) {
	p.Format, p.Skip = e.flags.Format, *e.flags.Skip
	p.Body.Header = *e.flags.Header
	p.Dialect.Delimiter, _ = rows.DelimiterNamed(e.flags.Delimiter)
	top, _ := rows.Top(e.src, p.Skip)
	e.sample = e.take(p.Dialect, top, sampleRows)
	e.checkSample(p)
}

// Edges passes over row numbers under no heading, and then takes no notice of the other headings.
func (e earlier) Edges(p *plan.Plan) {
	header, body, _ := e.startEdges(p)
	lacksCorner := len(header) > 1 && len(header) == body.width()-1 && !allNumbers(header) && body.isKey(0)
	from, to, isHeaded := e.sample.endColumns()
	headsFirst := isHeaded && !lacksCorner && min(from, to) == 0
	if header != nil && len(p.Roles) > 2 && (header[0] == "" || lacksCorner) && !headsFirst {
		p.Roles[0] = plan.RowNumbers
	}
	e.chooseEnds(p, body, header != nil && !lacksCorner)
}

// Sets takes NaN for an element, and 2.0 for another than 2.
func (e earlier) Sets(p *plan.Plan) {
	header, _ := e.header(p)
	p.Lists = e.hasListColumn(e.sample)
	p.Overrule(e.flags, plan.NewHeadings(e.src, header, e.sample.widest()))
	p.Decide(plan.Data)
}

// Grid supplies the corner of any header that is one cell short.
func (e earlier) Grid(p *plan.Plan) *rows.Grid {
	s, width := e.sample, e.sample.gridWidth()
	p.Dialect.LacksCorner = len(s.rows[0]) == width-1 && s.from(1).isEven() && s.headerEvidence().isHeader()
	grid := rows.Load(p.Scanner(e.src), width)
	grid.DropEmptyColumns()
	return grid
}

// Matrix takes totals for a vertex.
func (e earlier) Matrix(p *plan.Plan, grid *rows.Grid) { e.labelMatrix(p, grid) }

// Body skips every blank row, and a last row by its label alone.
func (e earlier) Body(p *plan.Plan, grid *rows.Grid) {
	left := grid.Rows()
	if p.Body.Header {
		p.Body.Skipped = repeatedHeaders(grid)
		left -= 1 + len(p.Body.Skipped)
	}
	last := grid.Rows() - 1
	for i := len(p.Body.Skipped) - 1; i >= 0 && p.Body.Skipped[i] == last; i-- {
		last--
	}
	if left > 2 && cell.IsTotal(grid.Text(last, 0)) {
		p.Body.Skipped = append(p.Body.Skipped, last)
		slices.Sort(p.Body.Skipped)
	}
}

// Roles takes row numbers and totals for features.
func (e earlier) Roles(p *plan.Plan, frame *rows.Frame) {
	p.Overrule(e.flags, plan.NewHeadings(e.src, frame.Header, len(frame.Columns)))
	ignoreMargins(p, frame)
	p.Decide(plan.Data)
}

// Features judges each column by itself, and knows no lists.
func (e earlier) Features(p *plan.Plan, view plan.View) {
	p.Features = make([]plan.Feature, len(view.Features))
	for i := range view.Features {
		e.src.Step()
		feature := &view.Features[i]
		texts := view.ValueTexts(feature, e.words.IsKnown)
		s := e.words.Spelling(texts)
		hasOnlyYes := s.HasYes && !s.HasNo || len(texts) == 0
		switch {
		case s.Families == cell.Crosses, hasOnlyYes && !view.HasValue(feature, e.words.IsUnknown):
			p.Features[i].Reading = plan.Ticks
		case s.Families != 0:
			p.Features[i].Reading = plan.YesNo
		default:
			p.Features[i].Reading = valueReading(feature, texts)
		}
	}
}
