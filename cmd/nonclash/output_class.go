package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/io/emit"
)

// ballClassParts returns the balls that are listed, and the graph as an edge list that bears the note.
func ballClassParts(cmd *cobra.Command, class *concept.Class, edges, balls output, note string) []part {
	balls.warnUnlessNamedAs(cmd, "balls")
	edges.warnUnlessNamedAs(cmd, "edges")
	return []part{
		{balls, func(w io.Writer) error { return emit.WriteBalls(w, class) }},
		{edges, func(w io.Writer) error { return emit.Stream(class.Graph()).WriteEdges(w, note) }},
	}
}
