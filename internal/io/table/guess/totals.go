package guess

import (
	"math"
	"slices"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
)

// A row or a column sums up the others if it is labelled so and is unlike them, or if its figures
// are their sums. One that is only labelled so may be a thing called Count, and stays.

// summaryRows returns the last few rows of data, and the first, as far as they sum up the others.
func (g *guesser) summaryRows(p *plan.Plan, grid *rows.Grid) (summaries []int) {
	const (
		most       = 4 // a total, a count, a mean and a share
		fewestLeft = 2
	)
	var data []int
	for r := range grid.Rows() {
		_, isSkipped := slices.BinarySearch(p.Body.Skipped, r)
		if !isSkipped && (r > 0 || !p.Body.Header) {
			data = append(data, r)
		}
	}
	for len(summaries) < most && len(data) > fewestLeft {
		last := len(data) - 1
		switch {
		case g.sumsUp(grid, data[last], data[:last], true):
			summaries, data = append(summaries, data[last]), data[:last]
		case g.sumsUp(grid, data[0], data[1:], false):
			summaries, data = append(summaries, data[0]), data[1:]
		default:
			return summaries
		}
	}
	return summaries
}

// sumsUp asks for the sums themselves in the first row, where units are unlike the others too.
func (g *guesser) sumsUp(grid *rows.Grid, row int, others []int, isLast bool) bool {
	const labelColumns = 3 // row numbers, an id and a name
	label := slices.IndexFunc(grid.RowText(row)[:min(grid.Width, labelColumns)], cell.IsSummary)
	sums, exceedsAnswers := g.sumsIn(grid, row, others, max(label, 0)+1)
	if label < 0 {
		return sums >= 2 && exceedsAnswers && len(others) > 2
	}
	isLabelUnique := !occursIn(grid, others, label, grid.Row(row)[label])
	return isLabelUnique && (sums > 0 || isLast && g.isUnlike(grid, row, others, label+1))
}

// sumsIn counts the numbers of a row, from a column on, if each is the sum of its column, and
// reports whether one of them is more than 1 and sums up answers.
func (g *guesser) sumsIn(grid *rows.Grid, row int, others []int, from int) (sums int, exceedsAnswers bool) {
	for c := from; c < grid.Width; c++ {
		total, isNumber := lex.ParseNumber(grid.Text(row, c))
		if !isNumber {
			continue
		}
		g.src.Step()
		sum, areAnswers := 0.0, true
		for _, r := range others {
			amount := g.amount(grid.Text(r, c))
			sum += amount
			areAnswers = areAnswers && (amount == 0 || amount == 1)
			if areAnswers && sum > total {
				return 0, false
			}
		}
		if !isNear(sum, total) {
			return 0, false
		}
		sums++
		exceedsAnswers = exceedsAnswers || areAnswers && total > 1
	}
	return sums, exceedsAnswers
}

// amount returns what a cell adds to a sum: its number, or 1 for a yes.
func (g *guesser) amount(text string) float64 {
	if value, isNumber := lex.ParseNumber(text); isNumber {
		return value
	}
	if _, yes := g.words.Answer(text); yes {
		return 1
	}
	return 0
}

func isNear(a, b float64) bool {
	const rounding = 1e-9
	return math.Abs(a-b) <= rounding*math.Abs(b)
}

// isUnlike reports whether, from a column on, half of a row's cells occur in no other row. A
// formula that was never computed is such a cell.
func (g *guesser) isUnlike(grid *rows.Grid, row int, others []int, from int) bool {
	novel := 0
	for c := from; c < grid.Width; c++ {
		g.src.Step()
		if !occursIn(grid, others, c, grid.Row(row)[c]) {
			novel++
		}
	}
	return novel > 0 && 2*novel >= grid.Width-from
}

func occursIn(grid *rows.Grid, among []int, c int, value int32) bool {
	return slices.ContainsFunc(among, func(r int) bool { return grid.Row(r)[c] == value })
}

// findTotals gives their role to the columns that are headed as totals and hold the sums of the
// other columns, or formulas that were never computed.
func (g *guesser) findTotals(p *plan.Plan, frame *rows.Frame) {
	const most = 4 // are checked, since each check reads the whole table
	checked := 0
	for c := 0; c < len(p.Roles) && checked < most; c++ {
		if p.Roles[c] != plan.Undecided || !cell.IsSummary(frame.Heading(c)) {
			continue
		}
		checked++
		column := &frame.Columns[c]
		switch {
		case frame.AllValues(column, g.words.IsUnknown), g.sumsRows(p, frame, c):
			p.Roles[c] = plan.Totals
		case cell.IsTotal(column.Name) && !g.spelling(frame, column).IsEvident() && len(g.flags.Columns) == 0:
			g.src.Doubtf("column %s was read as a feature; if it sums up the others, give --drop %s",
				lex.Quote(column.Name), plan.NewHeadings(g.src, frame.Header, 0).List(c))
		}
	}
}

// doubtLastColumn points at a last column that counts the answers before it, whatever its heading.
func (g *guesser) doubtLastColumn(p *plan.Plan, frame *rows.Frame) {
	last := len(p.Roles) - 1
	if last < 2 || frame.Rows() < fewestIDs || p.Roles[last] != plan.Undecided || cell.IsSummary(frame.Heading(last)) {
		return
	}
	column := &frame.Columns[last]
	areCounts := frame.AllValues(column, g.isNumeral) && g.spelling(frame, column).Families == 0
	if areCounts && g.spelling(frame, &frame.Columns[last-1]).Families != 0 && g.sumsRows(p, frame, last) {
		g.src.Doubtf("column %s holds the sum of the others; if it is no feature, give --drop %s",
			lex.Quote(column.Name), plan.NewHeadings(g.src, frame.Header, 0).List(last))
	}
}

// sumsRows reports whether a column holds the sum of each row's answers, or of all its numbers.
func (g *guesser) sumsRows(p *plan.Plan, frame *rows.Frame, total int) bool {
	amounts := make([]float64, len(frame.Texts))
	for v, text := range frame.Texts {
		amounts[v] = g.amount(text)
	}
	yeses, numbers := make([]float64, frame.Rows()), make([]float64, frame.Rows())
	for c := range frame.Columns {
		g.src.Step()
		if c == total || slices.Contains([]plan.Role{plan.Names, plan.RowNumbers, plan.Totals}, p.Roles[c]) {
			continue
		}
		areAnswers := g.spelling(frame, &frame.Columns[c]).Families != 0
		for r, v := range frame.Columns[c].Cells {
			numbers[r] += amounts[v]
			if areAnswers && amounts[v] == 1 {
				yeses[r]++
			}
		}
	}
	holds := func(sums []float64) bool {
		isSum := func(sum float64, v int32) bool { return lex.IsNumber(frame.Texts[v]) && isNear(sum, amounts[v]) }
		return slices.EqualFunc(sums, frame.Columns[total].Cells, isSum)
	}
	return holds(yeses) || holds(numbers)
}
