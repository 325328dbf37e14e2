package workbook

import (
	"cmp"
	"encoding/xml"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/xmlscan"
)

// The size of Excel's grid.
const (
	sheetRows    = 1 << 20
	sheetColumns = 1 << 14
)

// A place is that of a cell, counted from 0.
type place struct{ row, column int }

func (p place) compare(q place) int { return cmp.Or(p.row-q.row, p.column-q.column) }

type sheetCell struct {
	place
	text string
}

// A sheet is the cells that are not empty, in the order of reading.
type sheet struct {
	*workbook
	cells       []sheetCell
	left, right int   // the outermost columns
	size        int64 // of the texts
	merged      []area
}

// sheetText returns a sheet as tab-separated text, or "" if it is empty.
func (w *workbook) sheetText(of worksheet) string {
	s := &sheet{workbook: w, left: sheetColumns}
	row := -1
	w.scan(of.part, func(x *xmlscan.Reader, element xml.StartElement) {
		if lex.OneOf(element.Name.Local, "row") {
			row = s.readRow(x, element, row)
		} else if merged, ok := parseArea(xmlscan.Attribute(element, "ref")); ok {
			s.merged = append(s.merged, merged)
		}
	}, "row", "mergeCell")
	if !w.EarlierRules {
		s.fillMerged()
	}
	return s.text()
}

// readRow returns the number of the row that it has read.
func (s *sheet) readRow(x *xmlscan.Reader, element xml.StartElement, previous int) int {
	at := place{row: previous + 1, column: -1}
	if number, err := strconv.Atoi(xmlscan.Attribute(element, "r")); err == nil {
		if number <= at.row || number > sheetRows {
			x.Failf("row %d is out of order or out of range", number)
		}
		at.row = number - 1
	}
	x.Descendants(element, func(c xml.StartElement) {
		reference := xmlscan.Attribute(c, "r")
		column, isGiven := columnOf(reference)
		if !isGiven {
			column = at.column + 1
		}
		if column <= at.column || column >= sheetColumns {
			x.Failf("the cell %s is out of order or out of range", lex.Quote(reference))
		}
		at.column = column
		if text := s.cellText(x, c); text != "" {
			s.add(at, text)
		}
	}, "c")
	return at.row
}

func (s *sheet) add(at place, text string) {
	s.cells = append(s.cells, sheetCell{at, text})
	s.left, s.right = min(s.left, at.column), max(s.right, at.column)
	s.size += int64(len(text))
	s.CheckEdges(len(s.cells), "cells")
	if s.size > s.Limits.Bytes { // one long string can fill every cell
		s.Refusef("the sheet's text exceeds the limit of %d bytes; --max-size raises it", s.Limits.Bytes)
	}
}

// columnOf returns the column of a reference such as "AB12", and whether it has one.
func columnOf(reference string) (column int, ok bool) {
	const alphabet = 26
	letters := strings.TrimRight(reference, "0123456789")
	column = -1
	for i := 0; i < len(letters) && column < sheetColumns; i++ {
		column = (column+1)*alphabet + int(letters[i]|0x20-'a')
	}
	return column, letters != ""
}

func (s *sheet) text() string {
	var text strings.Builder
	cells, written := s.cells, 0
	for row := 0; len(cells) > 0; row++ {
		s.Step()
		if cells[0].row > row {
			if written > 0 && s.right > s.left { // a blank row, and not just an empty line
				text.WriteByte('\t')
			}
			text.WriteByte('\n')
			continue
		}
		written += s.right - s.left + 1
		s.CheckEdges(written, "cells")
		for column := s.left; column <= s.right; column++ {
			if column > s.left {
				text.WriteByte('\t')
			}
			if len(cells) > 0 && cells[0].place == (place{row, column}) {
				text.WriteString(`"` + strings.ReplaceAll(cells[0].text, `"`, `""`) + `"`)
				cells = cells[1:]
			}
		}
		text.WriteByte('\n')
	}
	return text.String()
}
