package format

import (
	"strconv"
	"sync"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/plain"
	"github.com/nonclash/nonclash/internal/io/table"
	"github.com/nonclash/nonclash/internal/io/table/guess"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
	"github.com/nonclash/nonclash/internal/io/table/workbook"
)

// This file hands rows of cells to package table, and keeps what that decides in the options.

func (o Options) tableFlags() plan.Flags {
	return plan.Flags{
		Format: o.Format, Delimiter: o.Delimiter, Skip: o.Skip, Header: o.Header, Comments: o.Comments,
		Names: o.Names, Drop: o.Drop, Columns: o.Columns, Pairs: o.Pairs, Slots: o.Slots, Split: o.Split,
		Missing: o.Missing, Yes: o.Yes, Unknown: o.Unknown, Bins: o.Bins, Transpose: o.Transpose,
	}
}

func (r *reading) tableRequest(origin guess.Origin) table.Request {
	meaning := func(format string) string { return formatNamed(format).meaning }
	file := guess.File{Flags: r.Options.tableFlags(), Origin: origin, Meaning: meaning}
	return table.Request{File: file, Record: r.recordedPlan, Choice: r.choice()}
}

// readDelimited reads text that has no signature: rows of cells, which may be edges, a matrix,
// sets or a table.
func (r *reading) readDelimited() { r.readRows(guess.Text) }

// readDelimitedOrBits is readDelimited for text that may also be a matrix written as "0110" a line.
func (r *reading) readDelimitedOrBits() {
	if rows.SpreadBits(r.Source) {
		r.readRows(guess.Bits)
	} else {
		r.readRows(guess.Text)
	}
}

func (r *reading) readRows(origin guess.Origin) {
	result := table.Read(r.Source, r.tableRequest(origin))
	p := result.Plan
	r.Next = 0
	switch {
	case p.Format == guess.PlainSets:
		r.Options.Format = "sets"
		r.readPlain(plain.ReadSets)
	case result.Class == nil:
		r.Options.Delimiter, r.Options.Skip = "", nil
		r.readAs(p.Format)
	default:
		r.Options.Format = p.Format
		r.Options.Delimiter = rows.DelimiterName(p.Dialect.Delimiter)
		r.Options.Skip, r.Options.Header = new(p.Skip), new(p.Body.Header)
		r.keepTable(result)
	}
}

func (r *reading) readARFF() {
	r.requireText()
	r.keepTable(table.ReadARFF(r.Source, r.tableRequest(guess.Declared)))
}

func (r *reading) keepTable(result table.Result) {
	r.Result, r.table = result.Result, result
	p := result.Plan
	if p.Format == plan.Edges || len(r.Options.Pairs) > 0 {
		return
	}
	r.Options.Names = plan.NoNames
	if c := p.Column(plan.Names); c >= 0 {
		r.Options.Names = "#" + strconv.Itoa(c+1)
	}
}

// readWorkbook reads one sheet, which may hold whatever delimited text may.
func (r *reading) readWorkbook(data []byte) {
	if !lex.OneOf(r.Options.Format, "", "xlsx", plan.Table, plan.Sets, plan.Edges, plan.Adjacency) {
		r.FailFile("this is a workbook or a zip archive, not %s", r.Options.Format)
	}
	r.Options.Sheet = workbook.Read(r.Source, data, r.Options.Sheet)
	if r.Options.Format == "xlsx" {
		r.Options.Format = plan.Table
	}
	r.Options.Delimiter = "tab"
	r.readRows(guess.Sheet)
	r.Options.Delimiter = ""
	if r.Options.Format == plan.Table {
		r.Options.Format = "xlsx"
	}
}

// isSurelyMisnamed reports whether text that was read as delimited cannot be a damaged file of
// the format that its extension names.
func (r *reading) isSurelyMisnamed(named string) bool {
	return r.table.Plan != nil && guess.IsSurelyNot(r.Source, r.table.Plan, named)
}

// describeTable adds to an input what is known about its rows of cells, if it had any.
func (r *reading) describeTable(in *Input) {
	in.Options.plan = keptPlan{}
	if r.table.Plan != nil && !r.EarlierRules {
		in.Options.keepPlan(r.table.Plan.Record())
	}
	for _, column := range r.table.Columns {
		in.Columns = append(in.Columns, Column(column))
	}
	if cells, class := r.table.Cells, in.Class; cells != nil {
		in.features = sync.OnceValue(func() []concept.Feature { return cells.Features(class) })
	}
	if cells := r.table.Cells; cells != nil && cells.Unknown > 0 {
		in.UnknownCells, in.isUnknown = cells.Unknown, cells.Has
	}
}
