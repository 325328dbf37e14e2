package workbook

import (
	"encoding/xml"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/xmlscan"
)

// cellText returns what a cell shows, on one line. An error, or a formula that was never
// computed, is a missing value.
func (w *workbook) cellText(x *xmlscan.Reader, c xml.StartElement) string {
	value, isFormula := "", false
	x.Children(c, func(child xml.StartElement) {
		switch child.Name.Local {
		case "v":
			value = x.TextOf(child)
		case "is":
			value = richText(x, child)
		case "f":
			isFormula = true
		}
	})
	switch kind := xmlscan.Attribute(c, "t"); {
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
	case (kind == "" || kind == "n") && lex.IsNumber(value):
		return w.numberText(value, xmlscan.Attribute(c, "s"))
	}
	return lex.TrimCell(strings.ReplaceAll(strings.ReplaceAll(value, "_x000D_", ""), "\n", " "))
}

// numberText shows a number as a date if its style says so, and otherwise without binary noise.
func (w *workbook) numberText(value, style string) string {
	const lastDay = 3e6 // falls just after the year 9999, where Excel's calendar ends
	number, _ := lex.ParseNumber(value)
	i, _ := strconv.Atoi(style)
	hasDateStyle := i >= 0 && i < len(w.isDate) && w.isDate[i]
	switch {
	case hasDateStyle && number >= 0 && number < lastDay:
		return w.date(number)
	case lex.IsNumeral(value):
		return value
	}
	return cell.FormatNumber(number)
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
	const firstDateFormat, lastDateFormat = 14, 22 // of the built-in ones
	custom := map[string]bool{}
	w.scan(part, func(x *xmlscan.Reader, list xml.StartElement) {
		x.Children(list, func(item xml.StartElement) {
			id := xmlscan.Attribute(item, "numFmtId")
			if list.Name.Local == "numFmts" {
				custom[id] = isDateCode(xmlscan.Attribute(item, "formatCode"))
				return
			}
			builtin, _ := strconv.Atoi(id)
			w.isDate = append(w.isDate, custom[id] || builtin >= firstDateFormat && builtin <= lastDateFormat)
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
	const secondsPerDay = 24 * 60 * 60
	days, fraction := math.Modf(serial)
	moment := epoch.AddDate(0, 0, int(days)).Add(time.Duration(math.Round(fraction*secondsPerDay)) * time.Second)
	switch {
	case fraction == 0:
		return moment.Format(time.DateOnly)
	case days == 0:
		return moment.Format(time.TimeOnly)
	}
	return moment.Format(time.DateTime)
}
