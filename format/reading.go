package format

import (
	"context"

	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/source"
)

// A reading is one call of Read: the file, the options as far as they are settled, and what has
// been found.
type reading struct {
	*source.Source
	build.Result
	Options Options

	mayBePlain bool // no option speaks of cells, so the syntax of .edges and .sets may apply

	bits       bool // the rows were strings of bits
	detected   bool // the format was judged from the first rows
	transposed bool // the reader has seen to Options.Transpose
	edges      *build.Graph
}

func newReading(ctx context.Context, name string, options Options) *reading {
	src := source.New(ctx, name, source.Limits(options.Limits))
	src.EarlierRules = options.earlierRules
	return &reading{Source: src, Options: options, mayBePlain: !options.speaksOfCells(), edges: build.NewGraph(src)}
}

// speaksOfCells reports whether some option applies only to rows of cells.
func (o Options) speaksOfCells() bool {
	hasLayout := o.Delimiter != "" || o.Header != nil || o.Skip != nil || o.Comments != nil
	picksColumns := o.Names != "" || len(o.Drop)+len(o.Columns)+len(o.Pairs)+len(o.Slots) > 0
	return hasLayout || picksColumns
}

func (r *reading) choice() build.Choice {
	return build.Choice{Index: r.Options.Index, ByIDs: r.Options.Labels != nil && !*r.Options.Labels}
}

// attempt runs read from the top, and keeps its work only if it meets no fault.
func (r *reading) attempt(read func()) error {
	before := *r
	r.edges = build.NewGraph(r.Source)
	err := r.Attempt(read)
	if err != nil {
		*r = before
	}
	return err
}

// input returns what was read, without the text.
func (r *reading) input() *Input {
	options := r.Options
	if r.Labels != nil {
		options.Labels = r.Labels
	}
	return &Input{
		Graph:    r.Graph,
		Class:    r.Class,
		Graphs:   r.Graphs,
		Options:  options,
		Notes:    r.Notes,
		Warnings: r.Warnings,
		Doubts:   r.Doubts,
	}
}
