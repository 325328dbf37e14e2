package space

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/memory"
)

// A Window is a few concepts of a sparse part as a Table, for the methods that need rows of bits.
// Every element that tells them apart is there, so their lower bounds hold for the class.
type Window struct {
	*Part
	// Outer gives the sparse part's number for each concept, and OuterExample for each element.
	Outer, OuterExample []int32

	sparse    *Sparse
	elements  []int32 // the sparse part's elements that have a column, in increasing order
	elementOf []int32 // for each column and then each mirror, or -1
}

// NewWindow returns the window on some different concepts of p, which is sparse. It returns a
// *memory.TooLargeError if that would pass the limit.
func NewWindow(ctx context.Context, p *Part, concepts []int32, memoryLimit int64) (*Window, error) {
	s := p.Space.(*Sparse)
	w := &Window{sparse: s, elements: s.elementsOf(concepts)}
	n := len(w.elements)
	if err := memory.Admit(tableBytes(len(concepts), n, s.signed), memoryLimit); err != nil {
		return nil, err
	}
	rows := bitset.NewMatrix(len(concepts), n)
	for i, c := range concepts {
		markCommon(rows[i], w.elements, s.rows[c])
	}
	table, at, err := newTable(ctx, rows, n, s.signed, 1)
	if err != nil {
		return nil, err
	}
	w.elementOf = at.elementOf
	w.Part = &Part{Space: table, Class: p.Class, IDs: make([]concept.ID, len(concepts))}
	for c, row := range at.rowOf {
		w.Outer = append(w.Outer, concepts[row])
		w.IDs[c] = p.IDs[concepts[row]]
	}
	for _, column := range at.columnOf {
		example := w.elements[int(column)%n]
		if int(column) >= n {
			example = s.mirrorOf(example)
		}
		w.OuterExample = append(w.OuterExample, example)
		w.Sources = append(w.Sources, p.Sources[example])
	}
	return w, nil
}

// elementsOf returns the elements that the concepts hold, and one that none holds if there is one.
// As a negative example that separates nothing, but a count of teaching sets must include it.
func (s *Sparse) elementsOf(concepts []int32) []int32 {
	held := bitset.New(len(s.columns))
	for _, c := range concepts {
		for _, v := range s.rows[c] {
			held.Add(v)
		}
	}
	for v := range int32(len(s.columns)) {
		if !held.Has(v) {
			held.Add(v)
			break
		}
	}
	return held.AppendTo(nil)
}

// Inner returns, without repeats, the window's numbers for those of some true examples that it has.
func (w *Window) Inner(examples []int32) []int32 {
	inner := make([]int32, 0, len(examples))
	for _, example := range examples {
		element, negative := w.sparse.mirrored(example)
		column, found := slices.BinarySearch(w.elements, element)
		if !found {
			continue
		}
		if negative {
			column += len(w.elements)
		}
		if v := w.elementOf[column]; !slices.Contains(inner, v) {
			inner = append(inner, v)
		}
	}
	return inner
}
