// Package dims puts the results of package measure into the user's names, as the dims command
// prints them and as a census keeps them for its smallest graphs.
package dims

import (
	"encoding/json"
	"io"
	"slices"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/input"
	"github.com/nonclash/nonclash/internal/words/naming"
	"github.com/nonclash/nonclash/measure"
	"github.com/nonclash/nonclash/proof"
)

// A Value is a measure.Result in names.
type Value struct {
	Measure     measure.Measure    `json:"-"`
	Status      nonclash.Status    `json:"status"`
	Lower       int                `json:"lower"`
	Upper       int                `json:"upper"`
	Concepts    int                `json:"concepts"`
	Doubts      []string           `json:"doubts,omitempty"`
	Teaching    []nonclash.Entry   `json:"teaching,omitzero"`
	Certificate *proof.Certificate `json:"certificate,omitempty"`
	Hardest     []concept.Name     `json:"hardest,omitempty"`
	Shattered   []string           `json:"shattered,omitzero"`
	Traces      []concept.Name     `json:"traces,omitempty"`
}

// Values are the measures of one class.
type Values []Value

// Name puts results into names. Each value carries the doubts about the file that the class came
// from, and about the unknown cells that a non-clashing map of it relies on.
func Name(in *input.Input, results []measure.Result) Values {
	values := make(Values, len(results))
	for i, r := range results {
		values[i] = name(in.Class, r)
		values[i].Doubts = in.File.Doubts
		if r.Measure == measure.NCTDPlus || r.Measure == measure.NCTD {
			values[i].Doubts = slices.Concat(in.File.Doubts, input.UnsurePairs(in.File, r.Teaching))
		}
	}
	return values
}

// Doubts returns those of all values, each once.
func (values Values) Doubts() (doubts []string) {
	for _, v := range values {
		doubts = input.AddDoubts(doubts, v.Doubts...)
	}
	return doubts
}

func name(class *concept.Class, r measure.Result) Value {
	v := Value{
		Measure:     r.Measure,
		Status:      nonclash.Bounded,
		Lower:       r.Lower,
		Upper:       r.Upper,
		Concepts:    r.Concepts,
		Teaching:    entries(class, r.Teaching),
		Certificate: r.Certificate,
		Hardest:     naming.Concepts(class, r.Hardest),
		Traces:      naming.Concepts(class, r.Traces),
	}
	if r.Lower == r.Upper {
		v.Status = nonclash.Optimal
	}
	if r.Measure == measure.VCD {
		v.Shattered = naming.Elements(class, r.Shattered)
	}
	return v
}

// entries keeps the order of the map, which for RTD is part of the witness.
func entries(class *concept.Class, m concept.Map) []nonclash.Entry {
	if m == nil {
		return nil
	}
	namer := naming.NewNamer(class, m)
	list := make([]nonclash.Entry, len(m))
	for i := range m {
		list[i] = nonclash.Entry(namer.Entry(&m[i]))
	}
	return list
}

// Trace returns the shattered elements that the concept Traces[t] holds, and those that it does not.
func (v *Value) Trace(t int) (held, others []string) {
	for i, element := range v.Shattered {
		if t>>i&1 != 0 {
			held = append(held, element)
		} else {
			others = append(others, element)
		}
	}
	return held, others
}

// WriteJSON writes one object, with a key for each measure.
func (values Values) WriteJSON(w io.Writer) error {
	object := map[measure.Measure]Value{}
	for _, v := range values {
		object[v.Measure] = v
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(object)
}
