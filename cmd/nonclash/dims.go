package main

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/internal/census/where"
	"github.com/nonclash/nonclash/measure"
)

// A measureList is the value of --measures: distinct measures in their usual order.
type measureList []measure.Measure

func (l *measureList) Type() string { return "list" }

func (l *measureList) String() string {
	names := make([]string, len(*l))
	for i, m := range *l {
		names[i] = m.String()
	}
	return strings.Join(names, ",")
}

func (l *measureList) Set(text string) error {
	for name := range strings.SplitSeq(text, ",") {
		if name = strings.TrimSpace(name); strings.EqualFold(name, "all") {
			*l = measure.All()
			continue
		}
		m, err := measure.Parse(name)
		if err != nil {
			return err
		}
		*l = append(*l, m)
	}
	slices.Sort(*l)
	*l = slices.Compact(*l)
	return nil
}

// or returns the list, or the given measures if it is empty.
func (l *measureList) or(defaults ...measure.Measure) []measure.Measure {
	if len(*l) == 0 {
		return defaults
	}
	return *l
}

type dimsCommand struct {
	class             classFlags
	limits            limitFlags
	measures          measureList
	seed              uint64
	output            string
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
  nonclash dims --time-limit 1m -o dims.json network.graphml`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return d.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.Var(&d.measures, "measures", "compute only these `MEASURES`, separated by commas (default: all)")
	flags.BoolVar(&d.witnesses, "witnesses", false, "print the witnesses in full")
	flags.BoolVar(&d.asJSON, "json", false, "print the values and witnesses as one JSON object")
	flags.StringVarP(&d.output, "output", "o", "", "write that JSON object to `PATH`")
	flags.Uint64Var(&d.seed, "seed", 0, "vary the random choices by `N`")
	d.limits.register(cmd)
	d.class.register(cmd)
	return cmd
}

func (d *dimsCommand) run(cmd *cobra.Command, path string) error {
	if isStandardOutput(d.output) {
		d.output, d.asJSON = "", true
	}
	if d.output != "" {
		if err := checkOutput(d.output, path, d.class.balls); err != nil {
			return err
		}
	}
	defer d.limits.start(cmd)()
	in, err := readInTime(cmd, func(cmd *cobra.Command) (*input, error) { return d.class.load(cmd, path) })
	if err != nil {
		return err
	}
	status := newStatusLine(cmd.ErrOrStderr(), "starting")
	shown := make([]string, len(measure.All()))
	results, err := measure.Compute(cmd.Context(), in.class, d.measures.or(measure.All()...), measure.Options{
		Threads: d.limits.threads, Seed: d.seed, MemoryLimit: d.limits.memory,
		Progress: func(m measure.Measure, lower, upper int) {
			shown[m] = fmt.Sprintf("%s %s  ", m, where.Bounds{Lower: lower, Upper: upper})
			status.set(strings.Join(shown, ""))
		},
	})
	if status.close(); err != nil {
		return fmt.Errorf("%s: %w", in.name, err)
	}

	writeJSON := func(w io.Writer) error { return writeDimsJSON(w, in.class, results) }
	var saving error
	if d.output != "" {
		saving = writeOutput(cmd, d.output, writeJSON)
	}
	if d.asJSON {
		err = writeJSON(cmd.OutOrStdout())
	} else {
		_, err = io.WriteString(cmd.OutOrStdout(), describeDims(in.class, results, d.witnesses))
	}
	if err := errors.Join(saving, err); err != nil {
		return err
	}
	return d.verdict(cmd, in, results)
}

// verdict says why a measure is still open, if one is.
func (d *dimsCommand) verdict(cmd *cobra.Command, in *input, results []measure.Result) error {
	var open measureList
	for _, r := range results {
		if refusal, ok := errors.AsType[*nonclash.TooLargeError](r.TooLarge); ok {
			return fmt.Errorf("%s: %w", r.Measure, d.limits.tooLarge(refusal, shrinkingAdvice(in.class, false)))
		}
		if r.Lower < r.Upper {
			open = append(open, r.Measure)
		}
	}
	switch {
	case len(open) == 0:
		return nil
	case cmd.Context().Err() == nil:
		return exitError{exitOpen, fmt.Errorf("the search reached its size limits with %s open", &open)}
	}
	return stopped(cmd.Context(), fmt.Sprintf("with %s open", &open))
}
