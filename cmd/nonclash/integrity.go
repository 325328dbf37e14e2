package main

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/engine/kernel/integrity"
	"github.com/nonclash/nonclash/internal/words"
)

// integrityReport is what "integrity --json" prints.
type integrityReport struct {
	Status    nonclash.Status `json:"status"`
	Lower     int             `json:"lower"`
	Upper     int             `json:"upper"`
	Separator []string        `json:"separator"`
	Largest   int             `json:"largest_component"`
}

func newIntegrityCommand() *cobra.Command {
	var class classFlags
	var limits limitFlags
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "integrity FILE",
		Short: "Compute the vertex integrity of a graph, with its separator",
		Long: `Integrity finds a set of vertices, the separator, whose size plus the size of the largest
component left without it is least. That sum is the vertex integrity.

The problem is NP-hard. At the time limit or on Ctrl-C the command prints true bounds and the
best separator so far, and exits with 3.`,
		Example: `  nonclash integrity karate.edges
  nonclash integrity --time-limit 30s --json network.graphml`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			defer limits.start(cmd)()
			in, err := loadGraph(cmd, &class, args[0])
			if err != nil {
				return err
			}
			g := in.class.Graph()
			lower, w := integrity.Solve(cmd.Context(), g)
			report := integrityReport{nonclash.Optimal, lower, w.Value(), vertexNames(g, w.Separator), w.Largest}
			if lower < w.Value() {
				report.Status = nonclash.Bounded
			}
			if asJSON {
				err = json.NewEncoder(cmd.OutOrStdout()).Encode(report)
			} else {
				err = report.print(cmd.OutOrStdout())
			}
			if err == nil && report.Status == nonclash.Bounded {
				return stopped(cmd.Context(), "with the question open")
			}
			return err
		},
	}
	class.register(cmd)
	limits.register(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object")
	for _, irrelevant := range []string{"radius", "balls", "threads"} {
		cmd.Flags().Lookup(irrelevant).Hidden = true
	}
	return cmd
}

// loadGraph loads a class of balls, and refuses a class of sets.
func loadGraph(cmd *cobra.Command, class *classFlags, path string) (*input, error) {
	in, err := readInTime(cmd, func(cmd *cobra.Command) (*input, error) { return class.loadQuietly(cmd, path) })
	if err != nil {
		return nil, err
	}
	if in.announce(cmd.ErrOrStderr()); in.class.Graph() == nil {
		return nil, fmt.Errorf("%s: %s needs a graph, but this was read as %s", in.name, cmd.Name(), in.file.Options.Format)
	}
	return in, nil
}

func vertexNames(g *graph.Graph, vertices []int32) []string {
	names := make([]string, len(vertices))
	for i, v := range vertices {
		names[i] = g.Name(v)
	}
	return names
}

func (r integrityReport) print(w io.Writer) error {
	value := fmt.Sprintf("%d (optimal)", r.Upper)
	if r.Status == nonclash.Bounded {
		value = fmt.Sprintf("%d to %d (stopped early)", r.Lower, r.Upper)
	}
	separator := words.Count(len(r.Separator), "vertex")
	if len(r.Separator) > 0 {
		quoted := make([]string, len(r.Separator))
		for i, name := range r.Separator {
			quoted[i] = words.Quoted(name)
		}
		separator += ": " + strings.Join(quoted, " ")
	}
	_, err := fmt.Fprintf(w, "vertex integrity   %s\nseparator          %s\nlargest component  %s\n",
		value, separator, words.Count(r.Largest, "vertex"))
	return err
}
