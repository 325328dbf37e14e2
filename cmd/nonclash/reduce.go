package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/io/dimacs"
	"github.com/nonclash/nonclash/internal/io/emit"
	"github.com/nonclash/nonclash/internal/words"
)

func newReduceCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "reduce sat|nae|class FILE",
		Short: "Run the paper's constructions, and carry solutions across them",
		Long: `Turn a formula or a class into balls of a graph. With --encode, turn a solution of the
original into a result for that graph; with --decode, turn such a result back.`,
		Example: `  nonclash reduce sat f.cnf -o g.edges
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
	output, balls  destination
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
	registerResultFlags(cmd)
}

func (f *reduceFlags) registerBalls(cmd *cobra.Command) {
	f.registerGraphOutput(cmd, &f.balls, "balls-out", "write the balls to `PATH`, for solve --balls")
}

// registerGraphOutput adds a flag for a file that is written along with the graph.
func (*reduceFlags) registerGraphOutput(cmd *cobra.Command, d *destination, name, usage string) {
	d.register(cmd, name, "", usage)
	cmd.MarkFlagsMutuallyExclusive(name, "encode", "decode")
}

// check refuses flags that cannot work together, before any work.
func (f *reduceFlags) check(inputs []string, outputs ...destination) error {
	witness := f.encode + f.decode
	if witness == "-" && inputs[0] == "-" {
		return usageErrorf("FILE and the solution cannot both be standard input")
	}
	if f.json && witness == "" {
		outputs = append(outputs, "-")
	}
	return checkDestinations(append(inputs, witness), append(outputs, f.output, f.balls)...)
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

// writeGraph writes the graph and its balls, completes the summary and prints it.
func (f *reduceFlags) writeGraph(cmd *cobra.Command, class *concept.Class, summary reduction) error {
	g := class.Graph()
	balls, listed := class.Listed()
	summary.Vertices, summary.Edges, summary.Balls = g.Vertices(), g.Edges(), len(balls)
	if err := f.balls.write(cmd, func(w io.Writer) error { return emit.WriteBalls(w, class) }); err != nil {
		return err
	}
	if err := f.output.write(cmd, func(w io.Writer) error { return emit.Stream(g).WriteEdges(w, "reduce "+cmd.Name()) }); err != nil {
		return err
	}
	if listed && f.balls == "" {
		fmt.Fprintln(cmd.ErrOrStderr(), "Warning: only some balls of this graph count; write them with --balls-out")
	}
	if f.json {
		return json.NewEncoder(cmd.OutOrStdout()).Encode(summary)
	}
	fmt.Fprint(cmd.ErrOrStderr(), summary.text(listed))
	return nil
}

func (r reduction) text(listed bool) string {
	balls := "all balls"
	if listed {
		balls = words.Count(r.Balls, "ball")
	}
	text := fmt.Sprintf("Built %s, %s, %s\n", words.Count(r.Vertices, "vertex"), words.Count(r.Edges, "edge"), balls)
	if r.Width > 0 {
		text += fmt.Sprintf("Checked a feedback vertex set of size %d and a path decomposition of width %d\n", len(r.FeedbackVertexSet), r.Width)
	}
	if r.K > 0 {
		text += fmt.Sprintf("The formula is satisfiable exactly if solve -k %d says yes\n", r.K)
	}
	return text
}

// readFormula reads the file at path, and builds its graph.
func readFormula[F, R any](cmd *cobra.Command, path string, read func(context.Context, io.Reader, string) (F, error), build func(F) (*R, error)) (formula F, built *R, err error) {
	err = withInputFile(cmd, path, func(r io.Reader, name string) error {
		if formula, err = read(cmd.Context(), r, name); err != nil {
			return err
		}
		if built, err = build(formula); err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		return nil
	})
	return formula, built, err
}

// carryMap passes the map in a result file for the class through carry.
func carryMap[T any](cmd *cobra.Command, path string, class *concept.Class, carry func(concept.Map) (T, error)) (carried T, result *nonclash.Result, err error) {
	if result, err = readResult(cmd, path); err != nil {
		return carried, nil, err
	}
	m, err := result.Map(class)
	switch {
	case err != nil:
		err = exitError{exitRejected, err}
	case m == nil || result.Status == nonclash.No:
		err = fmt.Errorf("the result holds no solution: its status is %q", result.Status)
	default:
		carried, err = carry(m)
	}
	if err != nil && path != "-" {
		err = fmt.Errorf("%s: %w", path, err)
	}
	return carried, result, err
}

func (f *reduceFlags) writeAssignment(cmd *cobra.Command, numbers []int) error {
	return f.output.write(cmd, func(w io.Writer) error {
		if f.json {
			return json.NewEncoder(w).Encode(map[string][]int{"assignment": numbers})
		}
		return dimacs.WriteValues(w, numbers)
	})
}

// encodeAssignment hands take the numbers in the file of --encode, and writes the map that
// encode then gives.
func (f *reduceFlags) encodeAssignment(cmd *cobra.Command, class *concept.Class, take func(int) error, encode func() (concept.Map, error)) error {
	return withInputFile(cmd, f.encode, func(r io.Reader, name string) error {
		if err := dimacs.ReadValues(cmd.Context(), r, name, take); err != nil {
			return err
		}
		m, err := encode()
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		return f.writeMap(cmd, class, m, false, nil)
	})
}

// writeMap checks a map and writes it as a result.
func (f *reduceFlags) writeMap(cmd *cobra.Command, class *concept.Class, m concept.Map, signed bool, read map[string]string) error {
	result, err := nonclash.NewResult(cmd.Context(), class, m, signed)
	if err != nil {
		return err
	}
	result.Class.Read = read
	if isStandardOutput(string(f.output)) {
		_, err = result.WriteTo(cmd.OutOrStdout())
		return err
	}
	return result.WriteFile(string(f.output))
}
