package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/io/emit"
)

// writeBallClass writes a graph as an edge list that bears the note, and the balls that are listed.
func writeBallClass(cmd *cobra.Command, class *concept.Class, edges, balls output, note string) error {
	if err := balls.write(cmd, func(w io.Writer) error { return emit.WriteBalls(w, class) }); err != nil {
		return err
	}
	return edges.write(cmd, func(w io.Writer) error { return emit.Stream(class.Graph()).WriteEdges(w, note) })
}
