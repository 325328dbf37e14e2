package format

import (
	"slices"

	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/words"
)

// finish applies the options that all formats share, and refuses those that would be ignored.
func (r *reading) finish(given Options) {
	index := max(given.Index, 1)
	if index > max(r.Graphs, 1) {
		r.FailFile("--index %d is out of range: the file holds %s", index, words.Count(r.Graphs, "graph"))
	}
	if r.Graphs > 1 {
		r.Notef("graph %d of %d (--index picks another)", index, r.Graphs)
	}
	r.refuseIgnoredOptions(given)
	if given.Transpose && r.table.Plan == nil {
		r.Class = build.Transpose(r.Source, r.Class)
	}
	if delimiter := r.Options.Delimiter; !lex.OneOf(delimiter, "", plainSyntax, "blank") {
		r.Notes = slices.Insert(r.Notes, 0, delimiter+"-separated")
	}
	if r.Class.Elements() == 0 && len(r.Class.Sets()) == 0 {
		r.Warnf("the file holds no vertex and no set")
	}
}

func (r *reading) refuseIgnoredOptions(given Options) {
	layout := ""
	if r.table.Plan != nil {
		layout = r.table.Plan.Format
	}
	isTable := layout == plan.Table
	hasCells := layout != ""
	hasColumns := hasCells && layout != plan.Adjacency
	// The first release let --drop and --names pass for a Matrix Market file that it read as a table.
	wasLetPass := r.EarlierRules && lex.OneOf(r.Options.Format, plan.Table, plan.Sets) && !hasCells
	for _, option := range [...]struct {
		flag             string
		isGiven, applies bool
		needs            string
	}{
		{"transpose", given.Transpose, r.Graph == nil, "a table or sets"},
		{"drop", given.Drop != nil, hasColumns || wasLetPass, "columns"},
		{"columns", len(given.Columns) > 0, hasColumns, "columns"},
		{"names", given.Names != "", hasCells && layout != plan.Edges || wasLetPass, "a table"},
		{"split", given.Split != "", isTable || layout == plan.Sets, "a table"},
		{"missing", len(given.Missing) > 0, hasCells, "a table"},
		{"pairs", len(given.Pairs) > 0, isTable, "a table"},
		{"slots", len(given.Slots) > 0, isTable, "a table"},
		{"yes", len(given.Yes) > 0, isTable || layout == plan.Adjacency, "a table"},
		{"bin", len(given.Bins) > 0, isTable, "a table"},
		{"unknown", !lex.OneOf(given.Unknown, "", plan.Absent), isTable, "a table"},
	} {
		if option.isGiven && !option.applies {
			r.FailFile("--%s needs %s, but this was read as %s", option.flag, option.needs, r.Options.Format)
		}
	}
}
