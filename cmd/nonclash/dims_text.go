package main

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/input"
	"github.com/nonclash/nonclash/internal/present/dims"
	"github.com/nonclash/nonclash/internal/words"
	"github.com/nonclash/nonclash/measure"
)

// describeDims returns a line for each measure, the doubts, and on request the witnesses.
func describeDims(in *input.Input, values dims.Values, witnesses bool) string {
	var out strings.Builder
	concepts := 0
	for _, v := range values {
		concepts = max(concepts, v.Concepts)
	}
	if concepts > 0 {
		fmt.Fprintf(&out, "%s over %s\n\n",
			words.Distinct(concepts, "concept"), words.Count(in.Class.Elements(), "element"))
	}
	table := newTable(&out)
	for _, v := range values {
		fmt.Fprintf(table, "%s\t%s\t%s\n", v.Measure, words.Bounds(v.Lower, v.Upper), lowerBoundReason(&v))
	}
	_ = table.Flush() // a strings.Builder cannot fail
	out.WriteString(describeDoubts(values.Doubts()))
	if witnesses {
		for _, v := range values {
			printWitness(table, &v, in.Unknowns())
		}
		_ = table.Flush()
	}
	return out.String()
}

func lowerBoundReason(v *dims.Value) string {
	switch {
	case v.Lower == 0 && v.Upper > 0:
		return "no lower bound was reached"
	case v.Lower == 0:
		return describeCertificate(v.Certificate)
	case v.Measure == measure.VCD:
		return briefSet(words.Each(v.Shattered, words.Brief)) + " is shattered"
	case v.Measure == measure.TD:
		return "fewer examples cannot single out " + words.Concept(v.Hardest[0], words.Brief)
	case v.Measure == measure.RTD:
		return fmt.Sprintf("among %d of the concepts, fewer examples single out none", len(v.Hardest))
	}
	return describeCertificate(v.Certificate)
}

func printWitness(w io.Writer, v *dims.Value, unknowns words.Unknowns) {
	fmt.Fprintf(w, "\n%s: %s\n", v.Measure, [...]string{
		measure.NCTDPlus: "a map with no clash",
		measure.NCTD:     "a map with no clash",
		measure.TD:       "examples that fit no other concept",
		measure.RTD:      "examples that fit no later concept",
		measure.VCD:      "a concept for each subset of the shattered set",
	}[v.Measure])
	show := func(name concept.Name, positive, negative []string) {
		examples := unknowns.Examples(name, positive, negative, words.Quoted)
		fmt.Fprintf(w, "  %s\t{%s}\n", words.Concept(name, words.Quoted), strings.Join(examples, ", "))
	}
	for _, e := range v.Teaching {
		show(e.Name, e.Positive, e.Negative)
	}
	for t, name := range v.Traces {
		// What a trace leaves out is taken as lacking, so the unknown ones are named.
		held, others := v.Trace(t)
		isKnown := func(element string) bool { return !unknowns.Has(name, element) }
		show(name, held, slices.DeleteFunc(others, isKnown))
	}
}
