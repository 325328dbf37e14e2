package census

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"time"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/internal/census/where"
	"github.com/nonclash/nonclash/internal/input"
	"github.com/nonclash/nonclash/internal/io/atomicfile"
	"github.com/nonclash/nonclash/internal/io/emit"
	"github.com/nonclash/nonclash/internal/present/dims"
	"github.com/nonclash/nonclash/measure"
)

// A proof takes longer than the bare value that the census found within its limit for one graph.
const (
	proofTimeFactor = 2
	minProofTime    = 10 * time.Second
)

// WriteSmallest writes into a folder the smallest graph of each value, and beside it the proof of
// that value. GraphTime is the census's limit for one graph, or 0. It returns a warning for each
// proof that was not finished in time.
func (c *Census) WriteSmallest(ctx context.Context, folder string, graphTime time.Duration) ([]string, error) {
	var warnings []string
	for _, total := range c.Totals() {
		stem := filepath.Join(folder, fmt.Sprintf("%s-%d", total.Measure, total.Value))
		p, err := c.Settings.prove(ctx, total, graphTime)
		if err != nil {
			return warnings, fmt.Errorf("%s.json: %w", stem, err)
		}
		if !p.Exact() {
			warnings = append(warnings, fmt.Sprintf("the proof of %s = %d reached only %d to %d in time",
				total.Measure, total.Value, p.Lower, p.Upper))
		}
		if err := atomicfile.Write(stem+".g6", total.writeSmallest); err != nil {
			return warnings, err
		}
		if c.Settings.Incidence > 0 { // the proof is about the sets, not about the balls of their graph
			writeSets := func(w io.Writer) error { return emit.WriteClass(w, p.class, "the class of "+total.Smallest) }
			if err := atomicfile.Write(stem+".sets", writeSets); err != nil {
				return warnings, err
			}
		}
		if err := atomicfile.Write(stem+".json", p.write); err != nil {
			return warnings, err
		}
	}
	return warnings, nil
}

func (cell *Cell) writeSmallest(w io.Writer) error {
	_, err := fmt.Fprintln(w, cell.Smallest)
	return err
}

// An evidence is bounds on a measure, and what writes their witnesses.
type evidence struct {
	where.Bounds
	class *concept.Class
	write func(io.Writer) error
}

// prove computes the value of a cell's smallest graph again, now with its witnesses.
func (s Settings) prove(ctx context.Context, cell Cell, graphTime time.Duration) (evidence, error) {
	if graphTime > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, max(proofTimeFactor*graphTime, minProofTime))
		defer cancel()
	}
	text := strings.NewReader(cell.Smallest + "\n")
	in, err := input.Read(ctx, text, "the smallest graph", format.Options{Format: "graph6"})
	if err != nil {
		return evidence{}, err
	}
	in.Class, err = s.Class(in.File.Graph)
	if err != nil {
		return evidence{}, err
	}
	e, err := gatherEvidence(ctx, in, cell.Measure)
	if err == nil && (cell.Value < e.Lower || cell.Value > e.Upper) {
		err = fmt.Errorf("the census has %s = %d, but it is from %d to %d", cell.Measure, cell.Value, e.Lower, e.Upper)
	}
	return e, err
}

// gatherEvidence gives a result file for NCTD+ and NCTD, and the output of dims for the others.
func gatherEvidence(ctx context.Context, in *input.Input, m measure.Measure) (evidence, error) {
	if m != measure.NCTDPlus && m != measure.NCTD {
		results, err := measure.Compute(ctx, in.Class, []measure.Measure{m}, measure.Options{})
		if err != nil {
			return evidence{}, err
		}
		bounds := where.Bounds{Lower: results[0].Lower, Upper: results[0].Upper}
		return evidence{bounds, in.Class, dims.Name(in, results).WriteJSON}, nil
	}
	result, err := nonclash.Solve(ctx, in.Class, nonclash.Options{Signed: m == measure.NCTD})
	if err != nil {
		return evidence{}, err
	}
	if in.Class.Graph() != nil {
		result.Record(in.File)
	}
	write := func(w io.Writer) error {
		_, err := result.WriteTo(w)
		return err
	}
	return evidence{where.Bounds{Lower: result.Lower, Upper: result.Upper}, in.Class, write}, nil
}
