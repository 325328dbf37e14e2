package main

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/internal/engine/kernel/integrity"
	"github.com/nonclash/nonclash/internal/words"
	"github.com/nonclash/nonclash/internal/words/naming"
)

// integrityReport is what "integrity --json" prints.
type integrityReport struct {
	Status    nonclash.Status `json:"status"`
	Lower     int             `json:"lower"`
	Upper     int             `json:"upper"`
	Separator []string        `json:"separator"`
	Largest   int             `json:"largest_component"`
}

type integrityCommand struct {
	class  classFlags
	limits limitFlags
	asJSON bool
}

func newIntegrityCommand() *cobra.Command {
	var c integrityCommand
	cmd := &cobra.Command{
		Use:   "integrity FILE",
		Short: "Compute the vertex integrity of a graph, with its separator",
		Long: `Integrity finds a set of vertices, the separator, whose size plus the size of the largest
component left without it is least. That sum is the vertex integrity.

The problem is NP-hard. At the time limit or on Ctrl-C the command prints true bounds and the
best separator so far, and exits with 3.`,
		Example: `  nonclash integrity examples/tram.edges
  nonclash gen grid 30 30 | nonclash integrity --time-limit 30s --json -`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return c.run(cmd, args[0]) },
	}
	c.class.register(cmd)
	c.limits.registerForOneCore(cmd)
	cmd.Flags().BoolVar(&c.asJSON, "json", false, "print one JSON object")
	for _, irrelevant := range []string{"radius", "balls"} {
		cmd.Flags().Lookup(irrelevant).Hidden = true
	}
	return cmd
}

func (c *integrityCommand) run(cmd *cobra.Command, path string) error {
	defer c.limits.start(cmd)()
	in, err := c.class.loadGraph(cmd, path)
	if err != nil {
		return err
	}
	lower, best := integrity.Solve(cmd.Context(), in.Class.Graph())
	report := integrityReport{
		Status:    nonclash.Optimal,
		Lower:     lower,
		Upper:     best.Value(),
		Separator: naming.Elements(in.Class, best.Separator),
		Largest:   best.Largest,
	}
	var open error
	if report.Lower < report.Upper {
		report.Status = nonclash.Bounded
		open = stopped(cmd.Context(), "with the question open")
	}
	if c.asJSON {
		return cmp.Or(printJSON(cmd.OutOrStdout(), report), open)
	}
	return cmp.Or(report.print(cmd.OutOrStdout()), open)
}

func (r integrityReport) print(w io.Writer) error {
	value := fmt.Sprintf("%d (optimal)", r.Upper)
	if r.Status == nonclash.Bounded {
		value = fmt.Sprintf("%d to %d (stopped early)", r.Lower, r.Upper)
	}
	separator := words.Count(len(r.Separator), "vertex")
	if len(r.Separator) > 0 {
		separator += ": " + strings.Join(words.Each(r.Separator, words.Quoted), " ")
	}
	_, err := fmt.Fprintf(w, "vertex integrity   %s\nseparator          %s\nlargest component  %s\n",
		value, separator, words.Count(r.Largest, "vertex"))
	return err
}
