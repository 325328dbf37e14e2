package main

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/census/where"
	"github.com/nonclash/nonclash/internal/words"
	"github.com/nonclash/nonclash/measure"
	"github.com/nonclash/nonclash/proof"
)

// A namedMeasure is a result in the user's names, as it is written in JSON.
type namedMeasure struct {
	Status nonclash.Status `json:"status"`
	where.Bounds
	Concepts    int                `json:"concepts"`
	Teaching    []nonclash.Entry   `json:"teaching,omitzero"`
	Certificate *proof.Certificate `json:"certificate,omitempty"`
	Hardest     []concept.Name     `json:"hardest,omitempty"`
	Shattered   []string           `json:"shattered,omitzero"`
	Traces      []concept.Name     `json:"traces,omitempty"`
}

func mapped[From, To any](list []From, convert func(From) To) []To {
	converted := make([]To, len(list))
	for i, item := range list {
		converted[i] = convert(item)
	}
	return converted
}

func nameMeasure(class *concept.Class, r measure.Result) namedMeasure {
	named := namedMeasure{
		Status: nonclash.Bounded, Bounds: where.Bounds{Lower: r.Lower, Upper: r.Upper}, Concepts: r.Concepts,
		Certificate: r.Certificate, Hardest: mapped(r.Hardest, class.Name), Traces: mapped(r.Traces, class.Name),
	}
	if named.Exact() {
		named.Status = nonclash.Optimal
	}
	if r.Measure == measure.VCD {
		named.Shattered = mapped(r.Shattered, class.ElementName)
	}
	if r.Teaching != nil {
		named.Teaching = mapped(r.Teaching, func(l concept.Lesson) nonclash.Entry {
			return nonclash.Entry{
				Name: class.Name(l.Concept), Positive: mapped(l.Positive, class.ElementName), Negative: mapped(l.Negative, class.ElementName),
			}
		})
	}
	return named
}

func writeDimsJSON(w io.Writer, class *concept.Class, results []measure.Result) error {
	object := map[measure.Measure]namedMeasure{}
	for _, r := range results {
		object[r.Measure] = nameMeasure(class, r)
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(object)
}

// describeDims returns a line for each measure, and on request the witnesses.
func describeDims(class *concept.Class, results []measure.Result, witnesses bool) string {
	var out strings.Builder
	named := mapped(results, func(r measure.Result) namedMeasure { return nameMeasure(class, r) })
	if concepts := slices.Max(mapped(results, func(r measure.Result) int { return r.Concepts })); concepts > 0 {
		fmt.Fprintf(&out, "%s over %s\n\n", distinctConcepts(concepts), words.Count(class.Elements(), "element"))
	}
	table := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	for i, r := range results {
		fmt.Fprintf(table, "%s\t%s\t%s\n", r.Measure, named[i].Bounds, named[i].reason(r.Measure))
	}
	for i, r := range results {
		if witnesses {
			named[i].printWitness(table, r.Measure)
		}
	}
	_ = table.Flush() // a strings.Builder cannot fail
	return out.String()
}

// reason says why the measure is at least Lower.
func (n namedMeasure) reason(m measure.Measure) string {
	switch {
	case n.Lower == 0 && !n.Exact():
		return "no lower bound was reached"
	case m == measure.VCD && n.Lower > 0:
		return shownExamples(nonclash.Entry{Positive: n.Shattered}) + " is shattered"
	case m == measure.TD && n.Lower > 0:
		return "fewer examples cannot single out " + shownName(n.Hardest[0])
	case m == measure.RTD && n.Lower > 0:
		return fmt.Sprintf("among %d of the concepts, fewer examples single out none", len(n.Hardest))
	}
	return describeCertificate(n.Certificate)
}

func (n namedMeasure) printWitness(w io.Writer, m measure.Measure) {
	show := func(e nonclash.Entry) {
		examples := append(mapped(e.Positive, words.Quoted), mapped(e.Negative, func(name string) string { return "not " + words.Quoted(name) })...)
		if e.Name.Center = words.Quoted(e.Name.Center); e.Name.Concept != "" {
			e.Name.Concept = words.Quoted(e.Name.Concept)
		}
		fmt.Fprintf(w, "  %s\t{%s}\n", e.Name, strings.Join(examples, ", "))
	}
	fmt.Fprintf(w, "\n%s: %s\n", m, [...]string{
		measure.NCTDPlus: "a map with no clash",
		measure.NCTD:     "a map with no clash",
		measure.TD:       "examples that fit no other concept",
		measure.RTD:      "examples that fit no later concept",
		measure.VCD:      "a concept for each subset of the shattered set",
	}[m])
	for _, e := range n.Teaching {
		show(e)
	}
	for trace, name := range n.Traces {
		e := nonclash.Entry{Name: name}
		for i, element := range n.Shattered {
			if trace>>i&1 != 0 {
				e.Positive = append(e.Positive, element)
			}
		}
		show(e)
	}
}
