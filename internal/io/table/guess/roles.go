package guess

import (
	"cmp"
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
)

func (g *guesser) Roles(p *plan.Plan, frame *rows.Frame) {
	headings := plan.NewHeadings(g.src, frame.Header, len(frame.Columns))
	p.Overrule(g.flags, headings)
	ignoreMargins(p, frame)
	g.findRowNumbers(p, frame)
	if g.flags.Names == "" && p.Column(plan.Names) < 0 {
		g.findNames(p, frame)
	}
	g.findTotals(p, frame)
	p.IgnoreUnlisted(g.flags, headings)
	g.doubtLastColumn(p, frame)
	p.Decide(plan.Data)
}

// ignoreMargins leaves out the columns that have no heading and no cell.
func ignoreMargins(p *plan.Plan, frame *rows.Frame) {
	isFilled := func(text string) bool { return text != "" }
	for c := range frame.Columns {
		if frame.Heading(c) == "" && !frame.HasValue(&frame.Columns[c], isFilled) {
			p.Roles[c] = cmp.Or(p.Roles[c], plan.Ignored)
		}
	}
}

// findRowNumbers gives their role to the columns that only number the rows. Each saving by pandas
// or R adds one in front, and a merge of two tables moves one further right.
func (g *guesser) findRowNumbers(p *plan.Plan, frame *rows.Frame) {
	isInFront := true
	for c, role := range p.Roles {
		isUnheaded := frame.Header != nil && cell.IsIndexHeading(frame.Heading(c))
		isInFront = isInFront && c < min(len(p.Roles)-1, mostColumns)
		switch {
		case role != plan.Undecided:
		case isInFront && g.numbersRows(frame, c), isUnheaded && c > 0 && g.isNumeralKey(frame, c):
			p.Roles[c] = plan.RowNumbers
		case !isUnheaded:
			isInFront = false
		}
	}
}

// fewestIDs is the number of rows from which on a feature seldom differs in all of them by chance.
const fewestIDs = 4

func (g *guesser) isNumeral(text string) bool { return lex.IsNumeral(g.words.WholeName(text)) }

// isNumeralKey reports whether a column has another numeral in each of several rows. One cell may
// be odd, as in a row that was added by hand.
func (g *guesser) isNumeralKey(frame *rows.Frame, c int) bool {
	column := &frame.Columns[c]
	if frame.Rows() < fewestIDs || len(column.Values) < frame.Rows() {
		return false
	}
	return len(frame.ValueTexts(column, g.isNumeral)) >= max(frame.Rows()-1, fewestIDs)
}

func (g *guesser) numbersRows(frame *rows.Frame, c int) bool {
	column, heading := &frame.Columns[c], frame.Heading(c)
	areNumerals := frame.AllValues(column, g.isNumeral)
	isKey := areNumerals && len(column.Values) == frame.Rows() && g.spelling(frame, column).Families == 0
	switch {
	case frame.Header == nil:
		return isKey && frame.Rows() >= fewestIDs && countsUp(frame.ValueTexts(column, g.isNumeral))
	case cell.IsIndexHeading(heading): // filtering and sorting leave gaps, and joining leaves repeats
		return areNumerals || g.isNumeralKey(frame, c)
	case heading == "X": // what R makes of a missing heading, unless it is a coordinate
		return isKey && !slices.Contains(frame.Header, "Y")
	}
	isCounter := lex.OneOf(cell.Squeezed(heading), "no", "nr", "num", "number", "sno", "rownumber")
	return isKey && (isCounter || cell.IsIDHeading(heading))
}

// The evidence that a column names the rows, from none to the best.
const (
	noNames        = iota
	loneText       // different text in each row, further right
	leadingText    // mostly different text, in the first column
	headedAsNames  // mostly different text, under a heading such as "name"
	leadingAndFull // different text in each row, in the first column
)

// findNames takes the column with the best evidence, or else the first of row numbers.
func (g *guesser) findNames(p *plan.Plan, frame *rows.Frame) {
	var open []int
	for c, role := range p.Roles {
		if role == plan.Undecided {
			open = append(open, c)
		}
	}
	if len(open) < 2 && p.Column(plan.Data) < 0 {
		open = nil // one must be left as a feature
	}
	mayBeByChance := frame.Rows() < fewestIDs && g.countBesideAnswers(frame, open) > 1
	best, bestEvidence := p.Column(plan.RowNumbers), noNames
	for _, c := range open {
		g.src.Step()
		evidence := g.namesEvidence(frame, c, c == open[0])
		if evidence == loneText && mayBeByChance {
			continue
		}
		if evidence > bestEvidence {
			best, bestEvidence = c, evidence
		}
	}
	if best < 0 {
		return
	}
	p.Roles[best] = plan.Names
	column := &frame.Columns[best]
	repeatsOften := 10*len(column.Values) < 9*frame.Rows()
	if bestEvidence == leadingText && repeatsOften {
		g.src.Doubtf("column %s was taken for names, though some repeat; if it is a feature, give --names none",
			lex.Quote(column.Name))
	}
}

func (g *guesser) namesEvidence(frame *rows.Frame, c int, isFirst bool) int {
	column, n := &frame.Columns[c], frame.Rows()
	if 2*len(column.Values) <= n {
		return noNames
	}
	heading := frame.Heading(c)
	isHeaded := frame.Header != nil && (cell.IsNameHeading(heading) || cell.IsIndexHeading(heading))
	isKey := len(column.Values) == n
	if !isFirst && !isKey && !isHeaded {
		return noNames
	}
	isText := func(text string) bool { return g.words.IsKnown(text) && !lex.IsNumber(text) }
	texts, spelling := frame.ValueTexts(column, isText), g.spelling(frame, column)
	isNearlyKey := 10*len(texts) >= 9*n
	isMostlyText := 3*len(texts) > 2*n && column.Declared == nil // declared values are a category's
	isHeadedKey := isKey && frame.Header != nil && cell.IsIDHeading(heading)
	switch {
	case spelling.IsEvident() && (n <= 2 || !isKey), spelling.Families != 0 && !isHeaded:
		return noNames
	case len(texts) > 0 && (g.holdsSeveral(texts) || g.areLists(texts)):
		return noNames
	case isFirst && len(texts) == n, isFirst && isHeadedKey && len(texts) > 0:
		return leadingAndFull
	case isHeaded && len(texts) > 0 && (isFirst || isNearlyKey || lex.OneOf(heading, "name")):
		return headedAsNames
	case isFirst && isMostlyText:
		return leadingText
	case isHeadedKey, isKey && isMostlyText:
		return loneText
	}
	return noNames
}

// countBesideAnswers counts those of some columns that hold other things than yes and no.
func (g *guesser) countBesideAnswers(frame *rows.Frame, columns []int) (n int) {
	for _, c := range columns {
		column := &frame.Columns[c]
		if g.spelling(frame, column).Families == 0 && frame.HasValue(column, g.words.IsKnown) {
			n++
		}
	}
	return n
}

// holdsSeveral reports whether some cell has the mark of --split.
func (g *guesser) holdsSeveral(texts []string) bool {
	mark := g.flags.Split
	return mark != "" && slices.ContainsFunc(texts, func(text string) bool { return strings.Contains(text, mark) })
}

// spelling returns how the known cells of a column spell yes and no.
func (g *guesser) spelling(frame *rows.Frame, column *rows.Column) cell.Spelling {
	const mostSpellings = 32 // of two answers; it spares a column of names the look at each
	if len(column.Values) > mostSpellings {
		return cell.Spelling{}
	}
	return g.words.Spelling(frame.ValueTexts(column, g.words.IsKnown))
}
