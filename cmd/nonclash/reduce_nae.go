package main

import (
	"io"
	"iter"
	"slices"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/io/emit"
	"github.com/nonclash/nonclash/internal/words/naming"
	"github.com/nonclash/nonclash/reduce"
)

type naeFlags struct {
	reduceFlags
	feedbackSet, decomposition output
}

func newReduceNAECommand() *cobra.Command {
	var flags naeFlags
	cmd := &cobra.Command{
		Use:   "nae FILE",
		Short: "Turn an NAE-Integer-3-SAT formula into balls of a graph of small pathwidth",
		Long: `Build the graph and the balls of Section 5 of Ganian et al. (ICLR 2025). With k the number of
variables, they have a positive map of dimension k exactly when the formula is satisfiable.

FILE starts with "p nae VARIABLES D". Each further line "x a y b z c" is a clause: one or two
of x ≤ a, y ≤ b and z ≤ c must hold. Variables are numbered from 1 and take values from 1 to D.
An assignment lists their values in order, as in "v 2 1 2 0".`,
		Example: `  printf 'p nae 3 2\n1 1 2 1 3 1\n' > f.nae
  nonclash reduce nae f.nae -o g.edges --balls-out g.balls
  nonclash solve -k 3 g.edges --balls g.balls -o result.json
  nonclash reduce nae f.nae --decode result.json`,
		Args: cobra.ExactArgs(1),
		RunE: flags.run,
	}
	flags.register(cmd, encodeAssignmentUsage, decodeAssignmentUsage)
	flags.registerBalls(cmd)
	flags.registerGraphOutput(cmd, &flags.feedbackSet, "fvs-out", "write the feedback vertex set to `PATH`, on one line")
	flags.registerGraphOutput(cmd, &flags.decomposition, "decomposition-out",
		"write the path decomposition to `PATH`, a bag a line")
	return cmd
}

func (f *naeFlags) run(cmd *cobra.Command, args []string) error {
	if err := f.checkFormula(args, f.feedbackSet, f.decomposition); err != nil {
		return err
	}
	_, nae, err := readFormula(cmd, args[0], reduce.ReadNAE, reduce.FromNAE)
	switch {
	case err != nil:
		return err
	case f.encode != "":
		var values []int
		take := func(value int) error {
			values = append(values, value)
			return nil
		}
		return f.encodeAssignment(cmd, nae.Class(), take, func() (concept.Map, error) { return nae.Encode(values) })
	case f.decode != "":
		values, _, err := carryMap(cmd, &f.reduceFlags, nae.Class(), nae.Decode)
		if err != nil {
			return err
		}
		return f.writeAssignment(cmd, values)
	}
	return f.runBuild(cmd, nae)
}

func (f *naeFlags) runBuild(cmd *cobra.Command, nae *reduce.NAE) error {
	class := nae.Class()
	set, err := untilStopped(cmd.Context(), nae.FeedbackVertexSet)
	if err != nil {
		return err
	}
	var bags iter.Seq[[]int32]
	width, err := untilStopped(cmd.Context(), func() (width int, err error) {
		bags, width, err = nae.PathDecomposition()
		return width, err
	})
	if err != nil {
		return err
	}
	if f.decomposition != "" {
		names := float64(class.Elements()) * float64(width+1)
		if err := emit.Check(names, "names in its bags", emit.MaxEdges); err != nil {
			return err
		}
	}
	summary := reduction{K: nae.K(), Width: width, FeedbackVertexSet: naming.Elements(class, set)}
	return f.writeGraph(cmd, class, summary,
		vertexSetsPart(cmd, f.decomposition, class, bags),
		vertexSetsPart(cmd, f.feedbackSet, class, slices.Values([][]int32{set})))
}

func vertexSetsPart(cmd *cobra.Command, to output, class *concept.Class, sets iter.Seq[[]int32]) part {
	to.warnUnlessNamedAs(cmd, "sets")
	return part{to, func(w io.Writer) error {
		var line []byte
		for set := range sets {
			line = line[:0]
			for _, v := range set {
				line = append(append(line, class.ElementName(v)...), ' ')
			}
			line[len(line)-1] = '\n'
			if _, err := w.Write(line); err != nil {
				return err
			}
		}
		return nil
	}}
}
