package format

import (
	"slices"

	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/words"
)

// finish applies the options that all formats share, and refuses those that would be ignored.
func (p *reading) finish(given Options) {
	index := max(given.Index, 1)
	if index > max(p.Graphs, 1) {
		p.FailFile("--index %d is out of range: the file holds %s", index, words.Count(p.Graphs, "graph"))
	}
	if p.Graphs > 1 {
		p.Notef("graph %d of %d (--index picks another)", index, p.Graphs)
	}
	format := p.Options.Format
	hasColumns := lex.OneOf(format, "table", "xlsx", "arff") || lex.OneOf(format, "edges", "sets") && p.Options.Delimiter != plainSyntax
	switch {
	case given.Transpose && p.Graph != nil:
		p.FailFile("--transpose needs a table or sets, but this was read as %s", format)
	case given.Drop != nil && !hasColumns:
		p.FailFile("--drop needs columns, but this was read as %s", format)
	case given.Names != "" && (!hasColumns && format != "adjacency" || format == "edges"):
		p.FailFile("--names needs a table, but this was read as %s", format)
	case given.Transpose && !p.transposed:
		p.Class = build.Transpose(p.Source, p.Class)
	}
	if delimiter := p.Options.Delimiter; delimiter != "" && delimiter != plainSyntax && delimiter != "blank" {
		p.Notes = slices.Insert(p.Notes, 0, delimiter+"-separated")
	}
	if p.Class.Elements() == 0 && len(p.Class.Sets()) == 0 {
		p.Warnf("the file holds no vertex and no set")
	}
}
