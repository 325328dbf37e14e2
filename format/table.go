package format

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/base/intern"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/words"
)

// A table is a grid of cells. Each distinct text is kept once, and a cell is its number.
type table struct {
	values    intern.Table
	cells     []int32 // row by row
	width     int
	header    []string // nil if there is none
	starts    []int    // of the rows, in the text
	short     []int    // the rows that had to be filled up
	isMissing func(cell string) bool
}

func (t *table) rows() int { return len(t.cells) / max(t.width, 1) }

func (t *table) text(row, column int) string { return t.values.Names()[t.cells[row*t.width+column]] }

func (t *table) rowText(row int) []string {
	cells := make([]string, t.width)
	for c := range cells {
		cells[c] = t.text(row, c)
	}
	return cells
}

func (t *table) columnText(column int) []string {
	cells := make([]string, t.rows())
	for r := range cells {
		cells[r] = t.text(r, column)
	}
	return cells
}

func (t *table) isEmpty(column int) bool {
	for r := range t.rows() {
		if t.text(r, column) != "" {
			return false
		}
	}
	return true
}

// withHeader returns the table with its first row taken as the header.
func (t *table) withHeader() *table {
	rest := *t
	rest.header, rest.cells, rest.starts = t.rowText(0), t.cells[t.width:], t.starts[1:]
	return &rest
}

// checkCells makes sure that one more row is within the limits.
func (p *reading) checkCells(t *table) {
	p.CheckVertices(t.rows()+1, "rows")
	p.CheckEdges(len(t.cells)+t.width, "cells")
	if t.width > 100 {
		p.CheckContext()
	}
}

// loadTable reads all rows, the header among them.
func (p *reading) loadTable(s *sample) *table {
	if s.table != nil {
		return s.table
	}
	t := &table{isMissing: isMissingMark, width: len(withoutPadding(s.rows[0]))}
	body := s.from(1)
	// Columns that are empty throughout the sample are padding; so are further empty cells.
	for _, row := range body.rows {
		if len(row) <= max(len(s.rows[0]), body.width()) {
			t.width = max(t.width, len(withoutPadding(row)))
		}
	}
	if !s.complete {
		t.width = max(t.width, min(len(s.rows[0]), body.width()))
	}
	lacksCorner := len(body.rows) > 0 && len(s.rows[0]) == t.width-1 && body.share() == 1 && s.headerEvidence().isHeader()
	p.Next = s.top
	for row, ok := p.row(s.delimiter, nil); ok; row, ok = p.row(s.delimiter, row) {
		if lacksCorner && len(t.cells) == 0 {
			row = slices.Insert(row, 0, "")
		}
		p.checkCells(t)
		if n := len(withoutPadding(row)); n > t.width || len(row) < t.width && s.delimiter == ' ' {
			p.Failf("the row has %d cells where others have %d", n, t.width)
		} else if len(row) < t.width {
			t.short = append(t.short, len(t.starts))
		}
		t.starts = append(t.starts, p.At)
		for c := range t.width {
			t.cells = append(t.cells, t.values.Add(cellAt(row, c)))
		}
	}
	t.dropEmptyColumns()
	p.checkShortRows(t, s.delimiter)
	s.table = t
	return t
}

// dropEmptyColumns removes the columns at the end that a trailing delimiter makes.
func (t *table) dropEmptyColumns() {
	width, rows := t.width, t.rows()
	for width > 1 && t.isEmpty(width-1) {
		width--
	}
	for r := 0; r < rows && width < t.width; r++ {
		copy(t.cells[r*width:], t.cells[r*t.width:][:width])
	}
	t.cells, t.width = t.cells[:rows*width], width
}

// checkShortRows lets rows stop early if that is the file's habit, or before columns of crosses,
// where nobody types the blanks. Any other short row is damaged, and its cells may have moved.
func (p *reading) checkShortRows(t *table, delimiter byte) {
	if len(t.short) == 0 {
		return
	}
	if len(t.short) > 2 && 10*len(t.short) > t.rows() && t.short[0] > 0 {
		p.Notef("filled up %s", words.Count(len(t.short), "short row"))
		return
	}
	needed := t.width
	for needed > 0 && !slices.ContainsFunc(t.columnText(needed - 1)[1:], func(cell string) bool { return !lex.OneOf(cell, "", "x") }) {
		needed--
	}
	for _, r := range t.short {
		p.Next = t.starts[r]
		if row, _ := p.row(delimiter, nil); len(row) < needed {
			p.Failf("the row has %d cells where others have %d; if the rows are sets, give --format sets", len(row), t.width)
		}
	}
}

// readTable reads delimited text in which a row is a concept and a column a feature.
func (p *reading) readTable(s *sample) {
	t := p.loadTable(s)
	hasHeader := p.decideHeader(s, func() bool {
		e := s.headerEvidence()
		if first := t.rowText(0); p.Options.Transpose {
			return isMostlyDistinctText(first[min(1, t.width-1):]) || e.strong > 0 && e.isHeader()
		} else if e.isHeader() && e.strong+e.odd == 0 && len(s.rows) > 1 && distinct(s.column(t.width-1)) == len(s.rows) {
			p.Warnf("nothing shows whether the first row is a header; if it is data, give --header=false")
		}
		return e.isHeader() && len(s.rows) > 1
	})
	if hasHeader {
		t = t.withHeader()
		p.dropRepeatedHeaders(t)
		if len(s.rows) > 3 && !p.Options.Transpose && s.from(1).looksLikeUnits() {
			p.Warnf("the row under the header is unlike the others; a second header or a row of units should be removed")
		}
	}
	if last := t.rows() - 1; last > 1 && isTotal(t.text(last, 0)) {
		p.Notef("skipped the row %s", lex.Quote(t.text(last, 0)))
		t.cells = t.cells[:last*t.width]
	}
	if last := t.rows() - 1; last > 1 && t.width > 2 && len(withoutPadding(t.rowText(last))) == 1 && !hasGap(t.rowText(last-1)) &&
		len(withoutPadding(t.rowText(last-1))) == t.width && !lex.OneOf(t.text(last-1, 1), "x") {
		p.Warnf("the last row holds only %s; a footnote should be removed", lex.Quote(t.text(last, 0)))
	}
	p.setTable(t)
}

// looksLikeUnits reports whether the first row has text above numbers or answers, and no value.
func (s *sample) looksLikeUnits() bool {
	e := s.headerEvidence()
	return e.strong > 0 && e.recurring+e.numeric+e.odd == 0
}

func isTotal(cell string) bool {
	return lex.OneOf(strings.TrimSuffix(cell, ":"), "total", "totals", "grand total")
}

// dropRepeatedHeaders undoes the joining of several exports.
func (p *reading) dropRepeatedHeaders(t *table) {
	if t.width < 2 || lex.IsNumber(t.header[t.width-1]) {
		return
	}
	kept := t.cells[:0]
	for r := range t.rows() {
		if t.text(r, 0) == t.header[0] && slices.Equal(t.rowText(r), t.header) {
			p.Notef("skipped repeats of the header")
		} else {
			kept = append(kept, t.cells[r*t.width:][:t.width]...)
		}
	}
	t.cells = kept
}

// setTable makes the class of a table's rows, or of its columns if the options say so.
func (p *reading) setTable(t *table) {
	dropped := p.droppedColumns(t.header, t.width)
	for c := range t.width {
		dropped[c] = dropped[c] || cellAt(t.header, c) == "" && t.isEmpty(c) // a margin or a spacer
	}
	namesColumn := p.namesColumn(t.header, t.width, func() int {
		first := slices.Index(dropped, false)
		if first < 0 || first == t.width-1 || !t.isNames(first) {
			return -1
		}
		// Where rows have a number and then a name, the number would make each of them unique.
		if next := first + 1; next < t.width-1 && !dropped[next] && isNameHeading(cellAt(t.header, next)) &&
			all(t.columnText(first), lex.IsNumeral) && isMostlyDistinctText(t.columnText(next)) {
			dropped[first] = true
			p.Options.Drop = append(slices.Clip(p.Options.Drop), "#"+strconv.Itoa(first+1))
			p.Notef("dropped the row numbers")
			return next
		}
		return first
	})
	rowNames := lex.Numerals(1, t.rows())
	for r := 0; r < len(rowNames) && namesColumn >= 0; r++ {
		rowNames[r] = cmp.Or(t.text(r, namesColumn), rowNames[r])
	}
	var features []feature
	var headings []string
	for c := range t.width {
		if dropped[c] || c == namesColumn {
			continue
		}
		p.CheckContext()
		f := feature{name: cellAt(t.header, c), cells: make([]int32, t.rows())}
		for r := range f.cells {
			f.cells[r] = t.cells[r*t.width+c]
		}
		f.name = cmp.Or(f.name, strconv.Itoa(c+1))
		features, headings = append(features, f), append(headings, f.name)
	}
	if p.Options.Transpose {
		features, rowNames = transposed(features, rowNames), headings
		p.Notef("transposed")
	}
	p.transposed = true
	p.setFeatures(t, features, rowNames)
}

func transposed(columns []feature, rowNames []string) []feature {
	rows := make([]feature, len(rowNames))
	for r, name := range rowNames {
		rows[r] = feature{name, make([]int32, len(columns))}
		for c, column := range columns {
			rows[r].cells[c] = column.cells[r]
		}
	}
	return rows
}

// isNames reports whether a column names the rows: it is mostly distinct text, or it is headed
// as an id and has no repeat.
func (t *table) isNames(column int) bool {
	cells := t.columnText(column)
	if t.header != nil && (isIDHeading(t.header[column]) || isNameHeading(t.header[column]) && !all(cells, lex.IsNumber)) {
		if n := distinct(cells); n == len(cells) && (n > 2 || yesNoFamily(cells) == 0 || t.header[column] == "") || 2*n > len(cells) && yesNoFamily(cells) == 0 && !all(cells, lex.IsNumber) {
			return true
		}
	}
	return isMostlyDistinctText(cells)
}

func isMostlyDistinctText(cells []string) bool {
	var texts intern.Table
	for _, cell := range cells {
		if cell != "" && !isMissingMark(cell) && !lex.IsNumber(cell) {
			texts.Add(cell)
		}
	}
	return 3*texts.Len() > 2*len(cells) && yesNoFamily(texts.Names()) == 0
}
