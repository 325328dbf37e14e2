package main

import (
	"bufio"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash/internal/census/cactus"
	"github.com/nonclash/nonclash/internal/io/emit"
)

func newCensusCactiCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "cacti VERTICES",
		Short: "List all cacti of one order, as geng lists graphs",
		Long: `Cacti prints in graph6 every connected graph with this many vertices in which no edge lies on two
cycles, once for each isomorphism class. Trees are among them.`,
		Example: `  nonclash census cacti 12 | nonclash census --where 'nctd > vcd'`,
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			n, err := strconv.Atoi(args[0])
			if err != nil || n < 1 || n > cactus.MaxVertices {
				return usageErrorf("VERTICES is a whole number from 1 to %d, not %q", cactus.MaxVertices, args[0])
			}
			out := bufio.NewWriterSize(cmd.OutOrStdout(), outputBufferBytes)
			for ends := range cactus.All(n) {
				g := emit.Graph{Vertices: n, Edges: func(yield func(u, v int32) bool) {
					for i := 0; i < len(ends); i += 2 {
						if !yield(int32(ends[i]), int32(ends[i+1])) {
							return
						}
					}
				}}
				if err := g.WriteGraph6(out); err != nil {
					return err
				}
				if cmd.Context().Err() != nil {
					return stopped(cmd.Context(), "before the end of the list")
				}
			}
			return out.Flush()
		},
	}
}
