package rows

import (
	"strings"

	"github.com/nonclash/nonclash/internal/base/intern"
	"github.com/nonclash/nonclash/internal/io/source"
)

// A Grid holds rows of one length, the header among them. Each different text is kept once, and
// a cell is its number.
type Grid struct {
	Values intern.Table
	Cells  []int32 // row by row
	Width  int
	Starts []int // of the rows, in the text

	Short []ShortRow // the rows that had to be filled up
	Blank []int      // for each blank row, the number of rows above it that are not

	// Declared lists for each column the values that the file allows in it, where it says so.
	Declared [][]string
}

// A ShortRow has fewer cells than its grid is wide.
type ShortRow struct{ Row, Cells int }

// Load reads the scanner's rows. One that has cells beyond the width is a fault.
func Load(s *Scanner, width int) *Grid {
	g, src := &Grid{Width: width}, s.src
	// A cell takes a byte of the text at least, so this is never more than the text could fill.
	lines := strings.Count(src.Text, "\n") + 1
	g.Cells = make([]int32, 0, min(lines*width, len(src.Text)/2+width, src.Limits.Edges))
	var byByte [256]int32 // one more than the number of a cell of one byte, which spares most look-ups
	for {
		row := s.Next()
		for len(g.Blank) < s.BlankRows {
			g.Blank = append(g.Blank, g.Rows())
		}
		if row == nil {
			break
		}
		filled := len(Unpadded(row))
		if filled > width || len(row) < width && s.dialect.Delimiter == Blanks {
			src.Failf("the row has %d cells where others have %d", filled, width)
		}
		if len(row) < width {
			g.Short = append(g.Short, ShortRow{Row: g.Rows(), Cells: len(row)})
		}
		cells := g.AddRow(src)
		for c := range cells {
			text := At(row, c)
			if len(text) != 1 {
				cells[c] = g.Values.Add(text)
				continue
			}
			if byByte[text[0]] == 0 {
				byByte[text[0]] = g.Values.Add(text) + 1
			}
			cells[c] = byByte[text[0]] - 1
		}
	}
	s.NoteComments()
	return g
}

// AddRow adds a row that starts at the cursor, within the limits, and returns its cells to fill.
func (g *Grid) AddRow(src *source.Source) []int32 {
	const wide = 100 // a row of more cells is worth a look at the context of its own
	src.CheckVertices(g.Rows()+1, "rows")
	src.CheckEdges(len(g.Cells)+g.Width, "cells")
	if g.Width > wide {
		src.CheckContext()
	}
	g.Starts = append(g.Starts, src.At)
	g.Cells = append(g.Cells, make([]int32, g.Width)...)
	return g.Row(g.Rows() - 1)
}

// Rows counts the rows.
func (g *Grid) Rows() int { return len(g.Starts) }

// Row returns the cells of a row.
func (g *Grid) Row(r int) []int32 { return g.Cells[r*g.Width:][:g.Width] }

// Text returns the text of a cell.
func (g *Grid) Text(r, c int) string { return g.Values.Names()[g.Cells[r*g.Width+c]] }

// RowText returns the texts of a row.
func (g *Grid) RowText(r int) []string {
	texts := make([]string, g.Width)
	for c := range texts {
		texts[c] = g.Text(r, c)
	}
	return texts
}

// ColumnText returns the texts of a column.
func (g *Grid) ColumnText(c int) []string {
	texts := make([]string, g.Rows())
	for r := range texts {
		texts[r] = g.Text(r, c)
	}
	return texts
}

// DropEmptyColumns removes the columns at the end that a trailing delimiter makes.
func (g *Grid) DropEmptyColumns() {
	width := g.Width
	for width > 1 && g.isEmpty(width-1) {
		width--
	}
	if width == g.Width {
		return
	}
	for r := range g.Rows() {
		copy(g.Cells[r*width:], g.Row(r)[:width])
	}
	g.Cells, g.Width = g.Cells[:g.Rows()*width], width
}

func (g *Grid) isEmpty(c int) bool {
	for r := range g.Rows() {
		if g.Text(r, c) != "" {
			return false
		}
	}
	return true
}

// RightOf returns the grid without its first columns.
func (g *Grid) RightOf(columns int) *Grid {
	if columns <= 0 {
		return g
	}
	rest := *g
	rest.Width -= columns
	rest.Cells = make([]int32, 0, g.Rows()*rest.Width)
	for r := range g.Rows() {
		rest.Cells = append(rest.Cells, g.Row(r)[columns:]...)
	}
	return &rest
}

// InnerBlankRows counts the blank rows that stand below the first row and above the last.
func (g *Grid) InnerBlankRows() (n int) {
	for _, above := range g.Blank {
		if above > 0 && above < g.Rows() {
			n++
		}
	}
	return n
}
