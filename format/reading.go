package format

import (
	"context"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/source"
	"github.com/nonclash/nonclash/internal/io/table"
)

// A reading is one call of Read: the file, the options as far as they are settled, and what has
// been found.
type reading struct {
	*source.Source
	build.Result
	Options Options

	mayBePlain bool // no option speaks of cells, so the syntax of .edges and .sets may apply

	recordedPlan map[string]string // nil unless the options hold one
	table        table.Result      // zero unless the file was rows of cells
}

func newReading(ctx context.Context, name string, options Options) *reading {
	src := source.New(ctx, name, source.Limits(options.Limits))
	src.EarlierRules = options.earlierRules
	mayBePlain := !options.tableFlags().SpeakOfCells()
	return &reading{Source: src, Options: options, mayBePlain: mayBePlain, recordedPlan: options.validPlan()}
}

func (r *reading) choice() build.Choice {
	return build.Choice{Index: r.Options.Index, ByIDs: r.Options.Labels != nil && !*r.Options.Labels}
}

// attempt runs read from the top, and keeps its work only if it meets no fault.
func (r *reading) attempt(read func()) error {
	before := *r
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
	in := &Input{
		Graph:     r.Graph,
		Class:     r.Class,
		Graphs:    r.Graphs,
		Positions: r.Positions,
		Options:   options,
		Notes:     r.Notes,
		Warnings:  r.Warnings,
		Doubts:    r.Doubts,
	}
	if features := r.Features; features != nil && !options.Transpose {
		in.features = func() []concept.Feature { return features }
	}
	r.describeTable(in)
	return in
}
