package format

import (
	"cmp"
	"errors"
	"slices"

	"github.com/nonclash/nonclash/internal/base/limit"
	"github.com/nonclash/nonclash/internal/io/jsonfile"
	"github.com/nonclash/nonclash/internal/io/plain"
	"github.com/nonclash/nonclash/internal/io/printed"
)

// readPrinted reads the text if it is printed literals, and reports whether it is.
func (r *reading) readPrinted() bool {
	format := r.Options.Format
	becomesRows := format == printed.Table || format == printed.Adjacency
	delimiterFits := r.Options.Delimiter == "" || becomesRows && r.Options.Delimiter == "blank"
	if !delimiterFits {
		return false
	}
	if !printed.Opens(r.Source, cmp.Or(format, r.plainFormat()) != printed.Sets) {
		return false
	}
	var document *printed.Document
	err := r.Attempt(func() { document = printed.Parse(r.Source) })
	r.Next = 0
	isFaulty := err != nil && printed.IsSurelyLiteral(r.Source) && !plain.HasLiterals(r.Source)
	if isFaulty || errors.Is(err, limit.ErrTooLarge) {
		panic(err)
	}
	if document == nil || document.IsInColumns() && (!r.mayBePlain || becomesRows) {
		return false
	}
	r.readDocument(document)
	return true
}

// readDocument reads literals in the format of the options, or in the one that their shape shows.
func (r *reading) readDocument(document *printed.Document) {
	r.Options.Format = r.readingOf(document)
	switch r.Options.Format {
	case printed.JSON:
		r.Next = 0
		if !jsonfile.IsWellFormed(r.Source) { // true JSON is read as it would be under its own name
			r.Text = document.JSON()
		}
		if jsonfile.IsHIF(r.Source) {
			r.Result = jsonfile.HIF(r.Source)
		} else {
			oneOfMany(jsonfile.Graph)(r)
		}
	case printed.Table, printed.Adjacency:
		r.readPrintedRows(document)
	case printed.Sets:
		r.refuseOptionsOfCells()
		r.Result = document.Class()
	default:
		r.refuseOptionsOfCells()
		r.Result = document.Graph(r.Options.Format == printed.Adjlist)
	}
}

// readingOf picks the format in which to read a document.
func (r *reading) readingOf(document *printed.Document) string {
	what, readings := document.Readings()
	switch {
	case readings[0] == printed.JSON:
	case r.Options.Format != "":
		return r.Options.Format
	case r.plainFormat() != "":
		return readingOfKind(r.plainFormat(), readings)
	case len(readings) > 1:
		r.askAmong(what, readings...)
	}
	return readings[0]
}

// readingOfKind picks for a file called .edges or .sets, which says no more than that it holds a
// graph or a class.
func readingOfKind(format string, readings []string) string {
	isOfKind := func(name string) bool { return formatNamed(name).kind == formatNamed(format).kind }
	i := slices.IndexFunc(readings, isOfKind)
	if i < 0 || slices.Contains(readings, format) {
		return format
	}
	return readings[i]
}

func (r *reading) readPrintedRows(document *printed.Document) {
	text, named := document.Rows()
	r.Text, r.Next = text, 0
	r.Options.Delimiter = "blank"
	r.Options.Header = cmp.Or(r.Options.Header, new(false))
	r.Options.Skip = cmp.Or(r.Options.Skip, new(0))
	if named {
		r.Options.Names = cmp.Or(r.Options.Names, "#1")
	}
	if named && r.Options.Format == printed.Table && !r.Options.Transpose {
		r.Doubtf("each named list was taken for a concept; if the lists are a table's columns, give --transpose")
	}
	r.readDelimited()
}

func (r *reading) refuseOptionsOfCells() {
	if !r.mayBePlain {
		r.FailFile("printed lists have no header and no columns to choose; if they are a matrix, give --format table")
	}
}
