package table

import (
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
	"github.com/nonclash/nonclash/internal/words"
)

// A Column says how one column was read. format.Column documents the fields.
type Column struct {
	Name     string
	Role     string
	Values   []string
	Distinct int
}

// shownValues is the number of a column's values that give an idea of it.
const shownValues = 4

func (r *reader) describeColumns(frame *rows.Frame) []Column {
	p := r.Plan
	columns := make([]Column, len(frame.Columns))
	copies := make([]string, len(frame.Texts)) // so that the columns do not keep the whole file in memory
	shown := make([]string, 0, len(columns)*min(shownValues, frame.Rows()))
	features := p.Features
	for c, column := range frame.Columns {
		described := Column{Name: strings.Clone(column.Name), Role: p.Roles[c].String()}
		if p.Roles[c] == plan.Data && p.Transpose {
			described.Role = "concept"
		} else if p.Roles[c] == plan.Data {
			described.Role, features = features[0].Reading.String(), features[1:]
		}
		first := len(shown)
		for _, v := range column.Values {
			if frame.Texts[v] == "" {
				continue
			}
			described.Distinct++
			if described.Distinct > shownValues {
				continue
			}
			if copies[v] == "" {
				copies[v] = strings.Clone(frame.Texts[v])
			}
			shown = append(shown, copies[v])
		}
		described.Values = slices.Clip(shown[first:])
		columns[c] = described
	}
	return columns
}

// markDropped shows the columns that were left out for their unknown cells.
func (r *reader) markDropped(view plan.View) {
	if view.Transposed || r.Plan.Unknown != plan.DropColumns {
		return
	}
	kept := view.Features
	for c, role := range r.Plan.Roles {
		if len(kept) > 0 && kept[0].Position == c {
			kept = kept[1:]
		} else if role == plan.Data {
			r.Columns[c].Role = plan.Ignored.String()
		}
	}
}

func (r *reader) noteLayout(first []string) {
	r.noteHeader(first)
	if !r.Plan.Body.Header {
		first = nil
	}
	r.noteRoles(first)
}

func (r *reader) noteHeader(first []string) {
	if r.Plan.Body.Header {
		r.src.Notef("header %s", lex.Quote(strings.Join(rows.Unpadded(first), ", ")))
	} else if r.Plan.Dialect.Delimiter != rows.Blanks || r.Plan.Format == plan.Table {
		r.src.Notef("no header")
	}
	if r.Plan.Dialect.PlainSpaces {
		r.src.Notef("took no-break spaces for blanks")
	}
}

func (r *reader) noteRoles(header []string) {
	r.noteDroppedColumns(header)
	if c := r.Plan.Column(plan.Names); c >= 0 {
		r.src.Notef("names from column %d", c+1)
	}
}

func (r *reader) noteDroppedColumns(header []string) {
	p, flags := r.Plan, r.request.Flags
	if len(flags.Drop) > 0 {
		r.src.Notef("dropped %s %s", words.Plural(len(flags.Drop), "column"), words.List(flags.Drop, "and", lex.Quote))
	}
	if p.Column(plan.RowNumbers) >= 0 {
		r.src.Notef("dropped the row numbers")
	}
	if c := p.Column(plan.Totals); c >= 0 {
		r.src.Notef("dropped the totals in column %s", lex.Quote(rows.At(header, c)))
	}
}

// noteSkippedRows accounts for every row of a grid that is neither the header nor data.
func (r *reader) noteSkippedRows(grid *rows.Grid) {
	body := r.Plan.Body
	named := 0
	for _, row := range body.Skipped {
		switch {
		case row > 0 && slices.Equal(grid.Row(row), grid.Row(0)):
			r.src.Notef("skipped repeats of the header")
		case named == words.ListedItems:
			r.src.Notef("skipped further rows")
		default:
			named++
			r.noteSummaryRow(grid, row)
		}
	}
	blank := len(grid.Blank)
	if body.BlankRows {
		blank -= grid.InnerBlankRows()
	}
	rows.NoteBlankRows(r.src, blank)
}

func (r *reader) noteSummaryRow(grid *rows.Grid, row int) {
	texts := grid.RowText(row)
	if label := slices.IndexFunc(texts, cell.IsSummary); label >= 0 {
		r.src.Notef("skipped the row %s", lex.Quote(texts[label]))
	} else {
		r.src.Notef("skipped line %d, which sums up the other rows", r.src.LineOf(grid.Starts[row]))
	}
}
