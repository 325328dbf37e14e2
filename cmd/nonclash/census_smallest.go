package main

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/internal/census"
	"github.com/nonclash/nonclash/internal/io/atomicfile"
	"github.com/nonclash/nonclash/measure"
)

// writeSmallest writes the smallest graph of each value, and beside it the proof of that value.
func writeSmallest(cmd *cobra.Command, folder string, c *census.Census, limit time.Duration) error {
	for _, total := range c.Totals() {
		stem := filepath.Join(folder, fmt.Sprintf("%s-%d", total.Measure, total.Value))
		write, err := proveSmallest(cmd, c.Settings, total, limit)
		if err != nil {
			return fmt.Errorf("%s.json: %w", stem, err)
		}
		if err := atomicfile.Write(stem+".g6", func(w io.Writer) error {
			_, err := fmt.Fprintln(w, total.Smallest)
			return err
		}); err != nil {
			return err
		}
		if err := atomicfile.Write(stem+".json", write); err != nil {
			return err
		}
	}
	return nil
}

// proveSmallest computes a value again, now with its proof, and returns what writes that: a
// result file for NCTD+ and NCTD, and the output of dims for the others.
func proveSmallest(cmd *cobra.Command, settings census.Settings, total census.Cell, limit time.Duration) (func(io.Writer) error, error) {
	// A census that was stopped still gets its proofs; a second Ctrl-C ends the program.
	ctx := context.WithoutCancel(cmd.Context())
	if limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, max(2*limit, 10*time.Second))
		defer cancel()
	}
	reader := *cmd
	reader.SetContext(ctx)
	in, err := readInput(&reader, strings.NewReader(total.Smallest+"\n"), "the smallest graph", format.Options{Format: "graph6"})
	if err != nil {
		return nil, err
	}
	class, err := settings.Class(in.file.Graph)
	if err != nil {
		return nil, err
	}
	confirm := func(lower, upper int) error {
		if total.Value < lower || total.Value > upper {
			return fmt.Errorf("the census has %s = %d, but it is from %d to %d", total.Measure, total.Value, lower, upper)
		}
		if lower < upper {
			fmt.Fprintf(cmd.ErrOrStderr(), "Warning: the proof of %s = %d reached only %d to %d in time.\n", total.Measure, total.Value, lower, upper)
		}
		return nil
	}
	if total.Measure != measure.NCTDPlus && total.Measure != measure.NCTD {
		results, err := measure.Compute(ctx, class, []measure.Measure{total.Measure}, measure.Options{})
		if err != nil {
			return nil, err
		}
		return func(w io.Writer) error { return writeDimsJSON(w, class, results) }, confirm(results[0].Lower, results[0].Upper)
	}
	result, err := nonclash.Solve(ctx, class, nonclash.Options{Signed: total.Measure == measure.NCTD})
	if err != nil {
		return nil, err
	}
	result.Class.Read = in.read
	return func(w io.Writer) error {
		_, err := result.WriteTo(w)
		return err
	}, confirm(result.Lower, result.Upper)
}
