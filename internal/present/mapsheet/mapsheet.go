// Package mapsheet writes a teaching map for a spreadsheet.
//
// There is a row for each name of a set, or for each distinct ball. Every example has a cell of
// its own, since no separator is safe inside a name.
package mapsheet

import (
	"io"
	"strconv"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/io/sheet"
	"github.com/nonclash/nonclash/internal/words"
)

// nameColumns is the number of columns before the examples.
const nameColumns = 2

// Delimiter returns the mark between the cells of a file with this extension, and whether it is
// that of a sheet.
func Delimiter(extension string) (rune, bool) {
	switch extension {
	case ".csv":
		return ',', true
	case ".tsv":
		return '\t', true
	}
	return 0, false
}

// A Sheet is a map that is ready to be written.
type Sheet struct {
	Class    *concept.Class
	Unknowns words.Unknowns
	Teaching []nonclash.Entry
}

// Write writes the sheet. Its rows' errors are not looked at, as Flush returns the first.
func (s Sheet) Write(w io.Writer, delimiter rune) error {
	var positives, negatives int
	for i := range s.Teaching {
		positives = max(positives, len(s.Teaching[i].Positive))
		negatives = max(negatives, len(s.Teaching[i].Negative))
	}
	out := sheet.NewWriter(w, delimiter)
	row := s.header(positives, negatives)
	_ = out.Write(row...)
	writeRow := func(e *nonclash.Entry, name concept.Name, first, second string) {
		clear(row)
		row[0], row[1] = first, second
		copy(row[nameColumns:], e.Positive)
		for i, element := range e.Negative {
			row[nameColumns+positives+i] = s.negative(name, element)
		}
		_ = out.Write(row...)
	}
	for i := range s.Teaching {
		e := &s.Teaching[i]
		if s.Class.Graph() != nil {
			writeRow(e, e.Name, e.Name.Center, strconv.Itoa(e.Name.Radius))
			continue
		}
		writeRow(e, e.Name, e.Name.Concept, "")
		for _, other := range e.Also {
			writeRow(e, concept.Name{Concept: other}, other, e.Name.Concept)
		}
	}
	return out.Flush()
}

func (s Sheet) header(positives, negatives int) []string {
	row := []string{"center", "radius"}
	if s.Class.Graph() == nil {
		row = []string{"concept", "same as"}
	}
	for i := range positives {
		row = append(row, "positive "+strconv.Itoa(i+1))
	}
	for i := range negatives {
		row = append(row, "negative "+strconv.Itoa(i+1))
	}
	return row
}

// negative returns the cell of a negative example. The column's header already says "not".
func (s Sheet) negative(row concept.Name, element string) string {
	if s.Unknowns.Has(row, element) {
		return s.Unknowns.Negative(row, element, words.AsIs)
	}
	return element
}
