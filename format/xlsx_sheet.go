package format

import (
	"encoding/xml"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/xmlscan"
)

// The size of Excel's grid.
const (
	sheetRows    = 1 << 20
	sheetColumns = 1 << 14
)

type sheetCell struct {
	row, column int // from 0
	text        string
}

// sheetText returns a sheet as tab-separated text, or "" if it is empty.
func (w *workbook) sheetText(sheet worksheet) string {
	var cells []sheetCell
	row, left, right, size := -1, sheetColumns, 0, int64(0)
	w.scan(sheet.part, func(x *xmlscan.Reader, element xml.StartElement) {
		if number, err := strconv.Atoi(xmlscan.Attribute(element, "r")); err != nil {
			row++
		} else if number > row+1 && number <= sheetRows {
			row = number - 1
		} else {
			x.Failf("row %d is out of order or out of range", number)
		}
		column := -1
		x.Descendants(element, func(cell xml.StartElement) {
			column = sheetColumn(x, xmlscan.Attribute(cell, "r"), column)
			if text := w.cellText(x, cell); text != "" {
				cells = append(cells, sheetCell{row, column, text})
				left, right, size = min(left, column), max(right, column), size+int64(len(text))
				if x.CheckEdges(len(cells), "cells"); size > w.Limits.Bytes { // one long string can fill every cell
					w.FailFile("the sheet's text exceeds the limit of %d bytes; --max-size raises it", w.Limits.Bytes)
				}
			}
		}, "c")
	}, "row")

	var text strings.Builder
	row = 0
	for i, filled := 0, 0; i < len(cells); row++ {
		if w.Step(); cells[i].row == row {
			filled += right - left + 1
			w.CheckEdges(filled, "cells")
			for column := left; column <= right; column++ {
				if column > left {
					text.WriteByte('\t')
				}
				if i < len(cells) && cells[i].row == row && cells[i].column == column {
					text.WriteString(`"` + strings.ReplaceAll(cells[i].text, `"`, `""`) + `"`)
					i++
				}
			}
		}
		text.WriteByte('\n')
	}
	return text.String()
}

// sheetColumn returns the column of a reference such as "AB12", or without one the next column.
func sheetColumn(x *xmlscan.Reader, reference string, previous int) int {
	column := previous + 1
	if letters := strings.TrimRight(reference, "0123456789"); letters != "" {
		column = -1
		for i := 0; i < len(letters) && column < sheetColumns; i++ {
			column = (column+1)*26 + int(letters[i]|0x20-'a')
		}
	}
	if column <= previous || column >= sheetColumns {
		x.Failf("the cell %s is out of order or out of range", lex.Quote(reference))
	}
	return column
}

// cellText returns what a cell shows, on one line. An error, or a formula that was never
// computed, is a missing value.
func (w *workbook) cellText(x *xmlscan.Reader, cell xml.StartElement) string {
	value, isFormula := "", false
	x.Children(cell, func(child xml.StartElement) {
		switch child.Name.Local {
		case "v":
			value = x.TextOf(child)
		case "is":
			value = richText(x, child)
		case "f":
			isFormula = true
		}
	})
	switch kind := xmlscan.Attribute(cell, "t"); {
	case kind == "e", isFormula && value == "" && kind != "str":
		return "#N/A"
	case value == "":
	case kind == "s":
		i := x.Count(lex.TrimBlanks(value), "the index of a shared string")
		if i >= len(w.shared) {
			x.Failf("shared string %d does not exist", i)
		}
		value = w.shared[i]
	case kind == "b":
		return strconv.FormatBool(lex.OneOf(value, "1", "true"))
	case kind == "" || kind == "n":
		style, _ := strconv.Atoi(xmlscan.Attribute(cell, "s"))
		if number, ok := lex.ParseNumber(value); ok && style >= 0 && style < len(w.isDate) && w.isDate[style] && number >= 0 && number < 3e6 {
			return w.date(number)
		} else if ok && !lex.IsNumeral(value) {
			return strconv.FormatFloat(number, 'g', 15, 64)
		}
	}
	return lex.TrimCell(strings.ReplaceAll(strings.ReplaceAll(value, "_x000D_", ""), "\n", " "))
}

// richText joins the runs of a string, without their phonetic guides.
func richText(x *xmlscan.Reader, item xml.StartElement) string {
	var text strings.Builder
	x.Descendants(item, func(run xml.StartElement) {
		if run.Name.Local == "t" {
			x.Walk(run, &text, nil)
		}
	}, "t", "rPh")
	return text.String()
}

// readStyles finds the styles that show a number as a date or a time.
func (w *workbook) readStyles(part string) {
	custom := map[string]bool{}
	w.scan(part, func(x *xmlscan.Reader, list xml.StartElement) {
		x.Children(list, func(item xml.StartElement) {
			id := xmlscan.Attribute(item, "numFmtId")
			if list.Name.Local == "numFmts" {
				custom[id] = isDateCode(xmlscan.Attribute(item, "formatCode"))
				return
			}
			builtin, _ := strconv.Atoi(id)
			w.isDate = append(w.isDate, custom[id] || builtin >= 14 && builtin <= 22)
		})
	}, "numFmts", "cellXfs")
}

func isDateCode(code string) bool {
	code = strings.ToLower(code)
	return strings.Contains(code, "yy") || strings.Contains(code, "mmm") || strings.Contains(code, "h:mm")
}

func (w *workbook) date(serial float64) string {
	epoch := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
	if w.uses1904 {
		epoch = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	days, fraction := math.Modf(serial)
	moment := epoch.AddDate(0, 0, int(days)).Add(time.Duration(math.Round(fraction*86400)) * time.Second)
	switch {
	case fraction == 0:
		return moment.Format(time.DateOnly)
	case days == 0:
		return moment.Format(time.TimeOnly)
	}
	return moment.Format(time.DateTime)
}
