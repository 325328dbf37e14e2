package format

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/nonclash/nonclash/internal/io/lex"
)

// headerEvidence counts the cells of the first row by how they compare with their columns.
type headerEvidence struct {
	strong    int // of another kind than the column, or a usual heading
	odd       int // a number above a yes/no column
	novel     int // text that the column does not hold
	numeric   int // a number above other numbers
	recurring int // a value that the column holds too
}

func (s *sample) headerEvidence() headerEvidence {
	if s.evidence == nil {
		body := s.from(1)
		s.evidence = new(weighHeader(s.rows[0], body))
		// Exports that were joined repeat their header.
		if body.rows = slices.DeleteFunc(slices.Clone(body.rows), func(row []string) bool { return slices.Equal(row, s.rows[0]) }); len(body.rows) < len(s.rows)-1 {
			if e := weighHeader(s.rows[0], body); e.strong > 0 && e.recurring == 0 {
				s.evidence = &e
			}
		}
	}
	return *s.evidence
}

func weighHeader(first []string, body *sample) (e headerEvidence) {
	lacksCorner := len(body.rows) > 1 && len(first) == body.width()-1 && body.share() == 1
	if lacksCorner {
		first = append([]string{""}, first...) // R leaves the corner out
	}
	for c, cell := range first[:min(len(first), 200)] {
		column := body.column(c)
		family := yesNoFamily(column)
		switch {
		case cell == "":
			if c == 0 && !lacksCorner && len(column) == len(body.rows) && len(column) > 1 && distinct(column) == len(column) {
				e.strong++ // the corner above the names
			}
		case isMissingMark(cell), slices.Contains(column, cell), family != 0 && family == yesNoFamily([]string{cell}):
			e.recurring++
		case lex.IsNumber(cell) && family != 0:
			e.odd++
		case lex.IsNumber(cell) && slices.ContainsFunc(column, lex.IsNumber):
			e.numeric++
		case family != 0, all(column, lex.IsNumber), lex.IsNumber(cell) && len(column) > 2, c == 0 && isNameHeading(cell):
			e.strong++
		case body.some(func(row []string) bool { return slices.Contains(row[1:min(len(row), 200)], cell) }):
			e.recurring++
		default:
			e.novel++
		}
	}
	if e.strong == 0 && hasRepeat(first) { // values repeat in a row far more often than headings do
		e.recurring++
	}
	if len(first) > 2 && isSeries(first) && (e.odd > 0 || e.strong > 0) { // columns headed 0, 1, 2, …
		e.strong, e.recurring = e.strong+e.recurring+e.odd, 0
	}
	return e
}

func (e headerEvidence) isHeader() bool {
	if e.strong > 0 {
		return e.strong+e.odd+e.novel >= e.recurring
	}
	return e.odd > e.recurring+e.numeric || e.novel > 0 && e.recurring+e.numeric == 0
}

// isSeries reports whether cells count up, as in "0, 1, 2" or "Item 1, Item 2", after at most
// one other heading.
func isSeries(cells []string) bool {
	if cells = withoutPadding(cells); len(cells) > 2 && !strings.ContainsAny(cells[0], "0123456789") {
		cells = cells[1:]
	}
	if len(cells) < 2 {
		return false
	}
	stem := strings.TrimRight(cells[0], "0123456789")
	start, err := strconv.Atoi(cells[0][len(stem):])
	for i, cell := range cells {
		if cell != stem+strconv.Itoa(start+i) {
			return false
		}
	}
	return err == nil && start <= 1
}

// squeezed returns the letters and digits of a heading, in lower case.
func squeezed(heading string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, heading)
}

func isIDHeading(heading string) bool {
	return lex.OneOf(squeezed(heading), "", "id", "index", "idx", "unnamed0", "row", "rownames", "rowid", "tid", "name") ||
		strings.HasSuffix(heading, "ID") || strings.HasSuffix(heading, "Id") || strings.HasSuffix(heading, "_id") || strings.HasSuffix(heading, " id")
}

func isNameHeading(heading string) bool {
	return isIDHeading(heading) && squeezed(heading) != "" || strings.HasSuffix(squeezed(heading), "name") ||
		lex.OneOf(heading, "names", "label", "concept", "object", "item", "species", "animal", "sample", "title")
}

// decideHeader settles whether there is a header, and says so.
func (p *reading) decideHeader(s *sample, detect func() bool) bool {
	if p.Options.Header == nil {
		p.Options.Header = new(slices.ContainsFunc(s.rows[0], p.isMentioned) || detect())
	}
	if *p.Options.Header {
		p.Notef("header %s", lex.Quote(strings.Join(withoutPadding(s.rows[0]), ", ")))
	} else if s.delimiter != ' ' || p.Options.Format == "table" {
		p.Notef("no header")
	}
	return *p.Options.Header
}

// isMentioned reports whether an option refers to a column by this heading.
func (p *reading) isMentioned(cell string) bool {
	return cell != "" && !lex.IsNumeral(cell) && (lex.OneOf(cell, p.Options.Drop...) || lex.OneOf(cell, p.Options.Names) && p.Options.Names != "none")
}

// findColumns returns the columns that a flag means: by heading, by position from 1, or by
// position after "#", which no heading overrides.
func (p *reading) findColumns(name string, header []string, width int) (columns []int) {
	digits, byPosition := strings.CutPrefix(name, "#")
	for _, matches := range []func(a, b string) bool{func(a, b string) bool { return a == b }, strings.EqualFold} {
		for c, heading := range header {
			if matches(heading, lex.TrimBlanks(name)) && (!byPosition || !lex.IsNumeral(digits)) {
				columns = append(columns, c)
			}
		}
		if len(columns) > 0 {
			return columns
		}
	}
	position, err := strconv.Atoi(digits)
	if err != nil || position < 1 || position > width {
		if header == nil {
			p.FailFile("there is no column %s; without a header the columns are 1 to %d", lex.Quote(name), width)
		}
		p.FailFile("there is no column %s among %s", lex.Quote(name), lex.Quote(strings.Join(header, ", ")))
	}
	return []int{position - 1}
}

// droppedColumns marks the columns that the options leave out.
func (p *reading) droppedColumns(header []string, width int) []bool {
	dropped := make([]bool, max(width, len(header)))
	for _, name := range p.Options.Drop {
		for _, c := range p.findColumns(name, header, width) {
			dropped[c] = true
		}
		p.Notef("dropped column %s", lex.Quote(name))
	}
	return dropped
}

// namesColumn settles which column names the rows, or returns -1.
func (p *reading) namesColumn(header []string, width int, detect func() int) (column int) {
	switch p.Options.Names {
	case "":
		column = detect()
	case "none":
		column = -1
	default:
		column = p.findColumns(p.Options.Names, header, width)[0]
	}
	if p.Options.Names = "none"; column >= 0 {
		p.Options.Names = "#" + strconv.Itoa(column+1)
		p.Notef("names from column %d", column+1)
	}
	return column
}
