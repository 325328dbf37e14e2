package rows

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
)

// A Frame holds the rows of data column by column.
type Frame struct {
	Texts   []string // by value
	Header  []string // nil if there is none
	Columns []Column
	Starts  []int // of the rows, in the text
}

// A Column is the cells under one heading.
type Column struct {
	Name     string // the heading, or else the position from 1
	Position int    // from 0
	Cells    []int32
	Values   []int32  // the different cells, in the order in which they first occur
	Declared []string // the values that the file allows, where it says so
}

// A Body says which rows of a grid are data.
type Body struct {
	Header    bool
	Skipped   []int // rows of the grid, in order
	BlankRows bool  // those between other rows count
}

// Frame returns the rows of the body by column.
func (g *Grid) Frame(src *source.Source, body Body) *Frame {
	f := &Frame{Columns: make([]Column, g.Width)}
	if body.Header {
		f.Header = g.RowText(0)
	}
	var blank []int32
	if body.BlankRows {
		blank = slices.Repeat([]int32{g.Values.Add("")}, g.Width)
		src.CheckEdges((g.Rows()+g.InnerBlankRows())*g.Width, "cells")
	}
	f.Texts = g.Values.Names()
	data := make([][]int32, 0, g.Rows())
	f.Starts = make([]int, 0, g.Rows())
	skipped, blanks := body.Skipped, g.Blank
	for r, start := range g.Starts {
		for ; len(blanks) > 0 && blanks[0] == r; blanks = blanks[1:] {
			if body.BlankRows && r > 0 {
				data, f.Starts = append(data, blank), append(f.Starts, start)
			}
		}
		switch {
		case len(skipped) > 0 && skipped[0] == r:
			skipped = skipped[1:]
		case r > 0 || !body.Header:
			data, f.Starts = append(data, g.Row(r)), append(f.Starts, start)
		}
	}
	for c, cells := range transposed(src, data, g.Width) {
		f.Columns[c] = Column{Name: At(f.Header, c), Position: c, Cells: cells}
		if f.Columns[c].Name == "" {
			f.Columns[c].Name = strconv.Itoa(c + 1)
		}
		if g.Declared != nil {
			f.Columns[c].Declared = g.Declared[c]
		}
	}
	f.ListValues(src, f.Columns)
	return f
}

// transposed returns the columns of rows that have the given width.
func transposed(src *source.Source, rows [][]int32, width int) [][]int32 {
	const together = 16 // cells fill a line of the cache
	cells := make([]int32, len(rows)*width)
	for top := 0; top < len(rows); top += together {
		src.Step()
		band := rows[top:min(top+together, len(rows))]
		for c := range width {
			column := cells[c*len(rows)+top:][:len(band)]
			for r, row := range band {
				column[r] = row[c]
			}
		}
	}
	columns := make([][]int32, width)
	for c := range columns {
		columns[c] = cells[c*len(rows):][:len(rows):len(rows)]
	}
	return columns
}

// ListValues sets the Values of columns from their Cells.
func (f *Frame) ListValues(src *source.Source, columns []Column) {
	lastSeenIn := make([]int32, len(f.Texts)) // a column, from 1
	var found []int32
	for c := range columns {
		src.Step()
		found = found[:0]
		for _, v := range columns[c].Cells {
			if lastSeenIn[v] != int32(c+1) {
				lastSeenIn[v] = int32(c + 1)
				found = append(found, v)
			}
		}
		columns[c].Values = slices.Clone(found)
	}
}

// Transposed returns a column for each row of some columns, under the given names.
func (f *Frame) Transposed(src *source.Source, columns []Column, names []string) []Column {
	cells := make([][]int32, len(columns))
	for c := range columns {
		cells[c] = columns[c].Cells
	}
	turned := make([]Column, len(names))
	for r, row := range transposed(src, cells, len(names)) {
		turned[r] = Column{Name: names[r], Position: r, Cells: row}
	}
	f.ListValues(src, turned)
	return turned
}

// Rows counts the rows.
func (f *Frame) Rows() int { return len(f.Starts) }

// Heading returns the heading of a column, or "".
func (f *Frame) Heading(c int) string { return At(f.Header, c) }

// Text returns the text of a cell.
func (f *Frame) Text(r, c int) string { return f.Texts[f.Columns[c].Cells[r]] }

// ValueTexts returns the texts of those different cells of a column that pass a test.
func (f *Frame) ValueTexts(column *Column, test func(string) bool) []string {
	texts := make([]string, 0, len(column.Values))
	for _, v := range column.Values {
		if test(f.Texts[v]) {
			texts = append(texts, f.Texts[v])
		}
	}
	return texts
}

// HasValue reports whether some cell of a column passes a test.
func (f *Frame) HasValue(column *Column, test func(string) bool) bool {
	return slices.ContainsFunc(column.Values, func(v int32) bool { return test(f.Texts[v]) })
}

// AllValues reports whether a column has cells, and all pass a test.
func (f *Frame) AllValues(column *Column, test func(string) bool) bool {
	return len(column.Values) > 0 && !f.HasValue(column, func(text string) bool { return !test(text) })
}

// RowNames returns the cells of a column, or of none if it is negative, with a row's number from
// 1 in place of a blank.
func (f *Frame) RowNames(c int) []string {
	names := lex.Numerals(1, f.Rows())
	for r := 0; r < len(names) && c >= 0; r++ {
		names[r] = cmp.Or(f.Text(r, c), names[r])
	}
	return names
}
