// Package sheet writes CSV and TSV whose cells a spreadsheet will not run as formulas.
package sheet

import (
	"encoding/csv"
	"io"
	"strings"
	"unicode"
)

// A Writer writes rows of cells. Call Flush after the last.
type Writer struct {
	csv   *csv.Writer
	cells []string
}

// NewWriter returns a Writer that separates cells by delimiter: ',' or '\t'.
func NewWriter(w io.Writer, delimiter rune) *Writer {
	out := csv.NewWriter(w)
	out.Comma = delimiter
	return &Writer{csv: out}
}

// Write writes one row, with every cell passed through Defuse.
func (w *Writer) Write(cells ...string) error {
	w.cells = w.cells[:0]
	for _, cell := range cells {
		w.cells = append(w.cells, Defuse(cell))
	}
	return w.csv.Write(w.cells)
}

// Flush writes what is buffered, and returns the first error of any write.
func (w *Writer) Flush() error {
	w.csv.Flush()
	return w.csv.Error()
}

// Defuse puts an apostrophe wherever a spreadsheet could see a formula start: at the start of
// the cell, and after each character at which some locale or import setting splits cells.
// A cell that is just a negative whole number is left alone.
func Defuse(cell string) string {
	const starters = "=+-@＝＋－＠"
	isNegativeInteger := len(cell) > 1 && cell[0] == '-' && strings.Trim(cell[1:], "0123456789") == ""
	if !strings.ContainsAny(cell, starters) || isNegativeInteger {
		return cell
	}
	var out strings.Builder
	start := 0 // where the present would-be cell starts, or -1 once it is known to be text
	written := 0
	for i, r := range cell {
		switch {
		case strings.ContainsRune(",;\t\r\n", r):
			start = i + 1
		case start >= 0 && strings.ContainsRune(starters, r):
			out.WriteString(cell[written:start])
			out.WriteByte('\'')
			written, start = start, -1
		case r != '"' && unicode.IsGraphic(r) && !unicode.IsSpace(r):
			start = -1
		}
	}
	return out.String() + cell[written:]
}
