package main

import (
	"io"
	"strconv"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/io/pack"
	"github.com/nonclash/nonclash/internal/io/sheet"
)

// sheetDelimiter returns the mark between the cells of a file with this name, or 0 if it is no sheet.
func sheetDelimiter(path string) rune {
	switch pack.Ext(path) {
	case ".csv":
		return ','
	case ".tsv":
		return '\t'
	}
	return 0
}

// writeMapSheet writes a row for each name of a set, or for each distinct ball. Every example
// has a cell of its own, since no separator is safe inside a name.
func writeMapSheet(w io.Writer, delimiter rune, class *concept.Class, teaching []nonclash.Entry) error {
	var positives, negatives int
	for i := range teaching {
		positives, negatives = max(positives, len(teaching[i].Positive)), max(negatives, len(teaching[i].Negative))
	}
	row := []string{"center", "radius"}
	if class.Graph() == nil {
		row = []string{"concept", "same as"}
	}
	for i := range positives {
		row = append(row, "positive "+strconv.Itoa(i+1))
	}
	for i := range negatives {
		row = append(row, "negative "+strconv.Itoa(i+1))
	}
	out := sheet.NewWriter(w, delimiter)
	_ = out.Write(row...) // Flush returns the first error
	for _, e := range teaching {
		clear(row)
		if row[0] = e.Name.Concept; class.Graph() != nil {
			row[0], row[1] = e.Name.Center, strconv.Itoa(e.Name.Radius)
		}
		copy(row[2:], e.Positive)
		copy(row[2+positives:], e.Negative)
		_ = out.Write(row...)
		for _, name := range e.Also {
			row[0], row[1] = name, e.Name.Concept
			_ = out.Write(row...)
		}
	}
	return out.Flush()
}
