package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/input"
	"github.com/nonclash/nonclash/internal/present/dims"
	"github.com/nonclash/nonclash/internal/words"
	"github.com/nonclash/nonclash/measure"
)

type dimsCommand struct {
	class             classFlags
	limits            limitFlags
	measures          measureList
	seed              uint64
	output            output
	asJSON, witnesses bool
}

func newDimsCommand() *cobra.Command {
	var d dimsCommand
	cmd := &cobra.Command{
		Use:   "dims FILE",
		Short: "Compute NCTD+, NCTD, TD, RTD and VCD side by side",
		Long: `Dims computes five dimensions of the balls of a graph, or of the sets or rows in FILE ("-" is
standard input), each with a checked witness:

  nctd+  non-clashing teaching dimension with positive examples: a teaching map
  nctd   the same with examples of both signs
  td     teaching dimension: for each concept, examples that fit it alone
  rtd    recursive teaching dimension: an order, and examples that fit no later concept
  vcd    Vapnik-Chervonenkis dimension: a shattered set

A limit or Ctrl-C stops it with true bounds, and with exit code 3.`,
		Example: `  nonclash dims examples/tram.edges
  nonclash dims --measures rtd,vcd --witnesses examples/instruments.sets
  nonclash dims --time-limit 1m -o dims.json examples/pizzas.csv`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return d.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.Var(&d.measures, "measures", "compute only these `MEASURES`, separated by commas (default: all)")
	flags.BoolVar(&d.witnesses, "witnesses", false, "print the witnesses in full")
	flags.BoolVar(&d.asJSON, "json", false, "print the values and witnesses as one JSON object")
	d.output.register(cmd, "output", "o", "write that JSON object to `PATH`")
	flags.Uint64Var(&d.seed, "seed", 0, "vary the random choices by `N`")
	d.limits.register(cmd)
	d.class.register(cmd)
	return cmd
}

func (d *dimsCommand) run(cmd *cobra.Command, path string) error {
	if d.output.isStandard() {
		d.output, d.asJSON = "", true
	}
	err := cmp.Or(checkOutputs([]string{path, d.class.balls}, d.output), d.output.checkFormat("the measures", ".json"))
	if err != nil {
		return err
	}
	defer d.limits.start(cmd)()
	in, err := d.class.load(cmd, path)
	if err != nil {
		return err
	}
	results, err := d.compute(cmd, in.Class)
	if err != nil {
		return fmt.Errorf("%s: %w", in.Name, err)
	}
	open := d.whyOpen(cmd, in, results)

	outlastLimits(cmd)
	values := dims.Name(in, results)
	saving := d.output.write(cmd, values.WriteJSON)
	if d.asJSON {
		err = values.WriteJSON(cmd.OutOrStdout())
	} else {
		_, err = io.WriteString(cmd.OutOrStdout(), describeDims(in, values, d.witnesses))
	}
	return cmp.Or(errors.Join(saving, err), open)
}

func (d *dimsCommand) compute(cmd *cobra.Command, class *concept.Class) ([]measure.Result, error) {
	status := newStatusLine(cmd.ErrOrStderr(), "starting")
	defer status.close()
	shown := make([]string, len(measure.All()))
	return measure.Compute(cmd.Context(), class, d.measures.or(measure.All()...), measure.Options{
		Threads: d.limits.threads, Seed: d.seed, MemoryLimit: d.limits.memory,
		Progress: func(m measure.Measure, lower, upper int) {
			shown[m] = fmt.Sprintf("%s %s  ", m, words.Bounds(lower, upper))
			status.set(strings.Join(shown, ""))
		},
	})
}

// whyOpen says why a measure is still open, or returns nil if none is.
func (d *dimsCommand) whyOpen(cmd *cobra.Command, in *input.Input, results []measure.Result) error {
	var open measureList
	for _, r := range results {
		if refusal, ok := errors.AsType[*nonclash.TooLargeError](r.TooLarge); ok {
			return fmt.Errorf("%s: %w", r.Measure, d.limits.tooLarge(refusal, shrinkingAdvice(cmd, in)))
		}
		if r.Lower < r.Upper {
			open = append(open, r.Measure)
		}
	}
	if len(open) == 0 {
		return nil
	}
	return leftOpen(cmd.Context(), fmt.Sprintf("with %s open", &open))
}
