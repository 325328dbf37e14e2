package format

import (
	"context"
	"io"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/io/plain"
	"github.com/nonclash/nonclash/internal/io/source"
)

// ReadBalls reads a list of balls of g, "CENTER RADIUS" a line, and returns their class. The
// radius is the last word, so a centre's name may hold blanks. Errors are as those of Read.
func ReadBalls(ctx context.Context, r io.Reader, name string, g *graph.Graph, limits Limits) (_ *concept.Class, err error) {
	src := source.New(ctx, name, source.Limits(limits))
	defer exportFault(&err)
	defer source.Catch(&err)
	src.Decode(src.Content(r), "")
	return concept.ListedBalls(g, plain.ReadBalls(src, g))
}
