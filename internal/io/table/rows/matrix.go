package rows

import (
	"slices"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/table/cell"
)

// An Entry is what a cell of a matrix says.
type Entry uint8

// The kinds of entries.
const (
	Zero Entry = iota
	One
	Weight
	Unknown
	Text
	EntryKinds
)

// IsEdge reports whether an entry is a number other than zero, or says yes.
func (e Entry) IsEdge() bool { return e == One || e == Weight }

// EntryOf returns what a cell says as an entry.
func EntryOf(words cell.Vocabulary, text string) Entry {
	if text != "" && words.IsUnknown(text) {
		return Unknown
	}
	value, isNumber := lex.ParseNumber(text)
	families, yes := words.Answer(text)
	switch {
	case yes:
		return One
	case isNumber && value != 0:
		return Weight
	case isNumber, families != 0, text == "", text == "-", text == ".":
		return Zero
	}
	return Text
}

// A Matrix is the part of a grid beside its labels.
type Matrix struct {
	*Grid
	Top, Left               int // the row and the column at which the entries start
	Height, Breadth         int
	RowLabels, ColumnLabels []string // nil if there are none

	entries []Entry // by value
}

// NewMatrix views a grid as a matrix. It may have a row and a column of labels, and of totals.
func NewMatrix(g *Grid, words cell.Vocabulary, header, names, totals bool) *Matrix {
	m := &Matrix{Grid: g}
	if header {
		m.Top = 1
	}
	if names {
		m.Left = 1
	}
	m.Height, m.Breadth = g.Rows()-m.Top, g.Width-m.Left
	if totals {
		m.Height, m.Breadth = max(m.Height-1, 0), max(m.Breadth-1, 0)
	}
	if header {
		m.ColumnLabels = g.RowText(0)[m.Left:][:m.Breadth]
	}
	if names {
		m.RowLabels = g.ColumnText(0)[m.Top:][:m.Height]
	}
	m.entries = make([]Entry, g.Values.Len())
	for v, text := range g.Values.Names() {
		m.entries[v] = EntryOf(words, text)
	}
	return m
}

// Value returns the number of the text of an entry.
func (m *Matrix) Value(r, c int) int32 { return m.Cells[(m.Top+r)*m.Width+m.Left+c] }

// Entry returns an entry.
func (m *Matrix) Entry(r, c int) Entry { return m.entries[m.Value(r, c)] }

// ColumnOrder returns the row that each column of a square matrix stands for, and how many labels
// do not match. R mangles column labels and not row labels, so a loose match will do.
func (m *Matrix) ColumnOrder(words cell.Vocabulary) (order []int32, unmatched int) {
	inPlace := make([]int32, m.Breadth)
	for c := range inPlace {
		inPlace[c] = int32(c)
	}
	loose := func(label string) string {
		label = cell.Squeezed(words.WholeName(label))
		if len(label) > 1 && (label[0] == 'x' || label[0] == 'v') && lex.IsDigit(label[1]) {
			return label[1:]
		}
		return label
	}
	matches := func(a, b string) bool { return a == b || loose(a) == loose(b) }
	if m.RowLabels == nil || m.ColumnLabels == nil || slices.EqualFunc(m.RowLabels, m.ColumnLabels, matches) {
		return inPlace, 0
	}
	rowOf := map[string]int32{}
	for r, label := range m.RowLabels {
		rowOf[loose(label)] = int32(r)
	}
	for _, label := range m.ColumnLabels {
		r, found := rowOf[loose(label)]
		if !found {
			unmatched++
		}
		order = append(order, r)
		delete(rowOf, loose(label))
	}
	if unmatched > 0 {
		return inPlace, unmatched
	}
	return order, 0
}
