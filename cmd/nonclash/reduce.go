package main

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/input"
	"github.com/nonclash/nonclash/internal/io/dimacs"
	"github.com/nonclash/nonclash/internal/words"
)

func newReduceCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "reduce sat|nae|class FILE",
		Short: "Turn a formula or a class into balls, and carry solutions across",
		Long: `Turn a formula or a class into balls of a graph. With --encode, turn a solution of the
original into a result for that graph; with --decode, turn such a result back.

The constructions are those of Ganian, Khazaliya, Mc Inerney and Rocton, "The Computational
Complexity of Positive Non-Clashing Teaching in Graphs", ICLR 2025.`,
		Example: `  printf 'p cnf 3 2\n1 2 3 0\n-1 -2 3 0\n' > f.cnf
  nonclash reduce sat f.cnf -o g.edges
  nonclash solve -k 2 g.edges -o result.json
  nonclash reduce sat f.cnf --decode result.json`,
		DisableFlagsInUseLine: true,
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) > 0 {
				return usageErrorf("reduce takes sat, nae or class, not %q", args[0])
			}
			return usageErrorf("reduce takes sat, nae or class, and a file")
		},
	}
	cmd.AddCommand(newReduceSATCommand(), newReduceNAECommand(), newReduceClassCommand())
	return cmd
}

// reduceFlags are the flags that the three constructions share.
type reduceFlags struct {
	output, balls  output
	result         resultFlags
	encode, decode string
	json           bool
}

func (f *reduceFlags) register(cmd *cobra.Command, encodeUsage, decodeUsage string) {
	f.output = "-"
	f.output.register(cmd, "output", "o", "write the graph, or what --encode or --decode gives, to `PATH`")
	cmd.Flags().StringVar(&f.encode, "encode", "", encodeUsage)
	cmd.Flags().StringVar(&f.decode, "decode", "", decodeUsage)
	cmd.Flags().BoolVar(&f.json, "json", false, "print the graph's size, or the assignment, as JSON")
	cmd.MarkFlagsMutuallyExclusive("encode", "decode")
	f.result.register(cmd)
}

func (f *reduceFlags) registerBalls(cmd *cobra.Command) {
	f.registerGraphOutput(cmd, &f.balls, "balls-out", "write the balls to `PATH`, for solve --balls")
}

// registerGraphOutput adds a flag for a file that is written along with the graph.
func (*reduceFlags) registerGraphOutput(cmd *cobra.Command, o *output, name, usage string) {
	o.register(cmd, name, "", usage)
	cmd.MarkFlagsMutuallyExclusive(name, "encode", "decode")
}

// check refuses flags that cannot work together, before any work.
func (f *reduceFlags) check(inputs []string, outputs ...output) error {
	witness := f.encode + f.decode
	if witness == "-" && inputs[0] == "-" {
		return usageErrorf("FILE and the solution cannot both be standard input")
	}
	if f.json && witness == "" {
		outputs = append(outputs, "-")
	}
	return checkOutputs(append(inputs, witness), append(outputs, f.output, f.balls)...)
}

// checkFormula is check for the constructions that start from a formula.
func (f *reduceFlags) checkFormula(inputs []string, outputs ...output) error {
	err := f.check(inputs, outputs...)
	switch {
	case err != nil:
		return err
	case f.encode != "":
		return f.output.checkResultFormat()
	case f.decode != "" && f.json:
		return f.output.checkFormat("with --json, the assignment", ".json")
	}
	return nil
}

// A reduction sums up a graph that was built.
type reduction struct {
	Vertices int `json:"vertices"`
	Edges    int `json:"edges"`
	Balls    int `json:"balls,omitzero"`
	K        int `json:"k,omitzero"`

	FeedbackVertexSet []string `json:"feedback_vertex_set,omitempty"`
	Width             int      `json:"path_decomposition_width,omitzero"`
}

// writeGraph writes the graph, its balls and any further parts, completes the summary and prints it.
func (f *reduceFlags) writeGraph(cmd *cobra.Command, class *concept.Class, summary reduction, further ...part) error {
	g := class.Graph()
	balls, listed := class.Listed()
	summary.Vertices, summary.Edges = g.Vertices(), g.Edges()
	summary.Balls = len(balls)
	parts := ballClassParts(cmd, class, f.output, f.balls, "reduce "+cmd.Name())
	if err := writeParts(cmd, append(further, parts...)); err != nil {
		return err
	}
	if listed && f.balls == "" {
		fmt.Fprintln(cmd.ErrOrStderr(), "Warning: only some balls of this graph count; write them with --balls-out")
	}
	if f.json {
		return printJSON(cmd.OutOrStdout(), summary)
	}
	fmt.Fprint(cmd.ErrOrStderr(), summary.text(listed))
	return nil
}

func (r reduction) text(listed bool) string {
	balls := "all balls"
	if listed {
		balls = words.Count(r.Balls, "ball")
	}
	text := fmt.Sprintf("Built %s, %s\n", words.Graph(r.Vertices, r.Edges), balls)
	if r.Width > 0 {
		text += fmt.Sprintf("Checked a feedback vertex set of size %d and a path decomposition of width %d\n",
			len(r.FeedbackVertexSet), r.Width)
	}
	if r.K > 0 {
		text += fmt.Sprintf("The formula is satisfiable exactly if solve -k %d says yes\n", r.K)
	}
	return text
}

// readFormula reads the file at path, and builds its graph.
func readFormula[F, R any](
	cmd *cobra.Command, path string,
	read func(context.Context, io.Reader, string) (F, error), build func(F) (*R, error),
) (formula F, built *R, err error) {
	built, err = readFrom(cmd, path, func(r io.Reader, name string) (*R, error) {
		formula, err = untilStopped(cmd.Context(), func() (F, error) { return read(cmd.Context(), r, name) })
		if err != nil {
			return nil, err
		}
		built, err := untilStopped(cmd.Context(), func() (*R, error) { return build(formula) })
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		return built, nil
	})
	return formula, built, err
}

// carryMap passes the map in the result file of --encode or --decode, which is for the class,
// through carry.
func carryMap[T any](
	cmd *cobra.Command, f *reduceFlags, class *concept.Class, carry func(concept.Map) (T, error),
) (carried T, signed bool, err error) {
	path := cmp.Or(f.encode, f.decode)
	result, err := readInTime(cmd.Context(), func(ctx context.Context) (*nonclash.Result, error) {
		return f.result.read(ctx, cmd, path)
	})
	if err != nil {
		return carried, false, err
	}
	m, err := result.Map(class)
	switch {
	case err != nil:
		err = rejected(err)
	case m == nil || result.Status == nonclash.No:
		err = fmt.Errorf("the result holds no solution: its status is %q", result.Status)
	default:
		carried, err = untilStopped(cmd.Context(), func() (T, error) { return carry(m) })
	}
	if err != nil && path != "-" {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return carried, result.Signed, err
}

func (f *reduceFlags) writeAssignment(cmd *cobra.Command, numbers []int) error {
	if !f.json {
		f.output.warnOfFormat(cmd, "a v line")
	}
	return f.output.write(cmd, func(w io.Writer) error {
		if f.json {
			return printJSON(w, map[string][]int{"assignment": numbers})
		}
		return dimacs.WriteValues(w, numbers)
	})
}

// encodeAssignment hands take the numbers in the file of --encode, and writes the map that
// encode then gives.
func (f *reduceFlags) encodeAssignment(
	cmd *cobra.Command, class *concept.Class, take func(int) error, encode func() (concept.Map, error),
) error {
	readAndEncode := func(r io.Reader, name string) (concept.Map, error) {
		if err := dimacs.ReadValues(cmd.Context(), r, name, take); err != nil {
			return nil, err
		}
		m, err := encode()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		return m, nil
	}
	m, err := untilStopped(cmd.Context(), func() (concept.Map, error) { return readFrom(cmd, f.encode, readAndEncode) })
	if err != nil {
		return err
	}
	return f.writeMap(cmd, &input.Input{Class: class}, m, false)
}

// writeMap checks a map and writes it as a result. The input has no file if its class was built.
func (f *reduceFlags) writeMap(cmd *cobra.Command, in *input.Input, m concept.Map, signed bool) error {
	result, err := nonclash.NewResult(cmd.Context(), in.Class, m, signed)
	if err != nil {
		return err
	}
	answer := solution{Result: result, class: in.Class}
	if in.File != nil {
		result.Record(in.File)
		answer.unknowns = in.Unknowns()
	}
	_, err = answer.save(cmd, f.output)
	return err
}
