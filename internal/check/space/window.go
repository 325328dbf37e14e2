package space

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/memory"
)

// A Window is a few concepts of a large part as a Table of their own. Every element that tells them
// apart is there, so their lower bounds hold for the class.
type Window struct {
	*Part
	// Outer gives the large part's number for each concept, and OuterExample for each element.
	Outer, OuterExample []int32

	// These are set if the large part is sparse.
	sparse    *Sparse
	elements  []int32 // the sparse part's elements that have a column, in increasing order
	elementOf []int32 // for each column and then each mirror, or -1
}

// NewWindow returns the window on some different concepts of p, which is sparse or a table. It returns a
// *memory.TooLargeError if that would pass the limit.
func NewWindow(ctx context.Context, p *Part, concepts []int32, memoryLimit int64) (*Window, error) {
	if table, isTable := p.Space.(*Table); isTable {
		return windowOnTable(ctx, p, table, concepts, memoryLimit)
	}
	s := p.Space.(*Sparse)
	elements := s.elementsOf(concepts)
	n := len(elements)
	if err := memory.Admit(tableBytes(len(concepts), n, s.signed), memoryLimit); err != nil {
		return nil, err
	}
	rows := bitset.NewMatrix(len(concepts), n)
	for i, c := range concepts {
		markCommon(rows[i], elements, s.rows[c])
	}
	table, at, err := newTable(ctx, rows, n, s.signed, 1)
	if err != nil {
		return nil, err
	}
	w := nameWindow(p, concepts, table, at, func(column int32) int32 {
		if int(column) >= n {
			return s.mirrorOf(elements[int(column)-n])
		}
		return elements[column]
	})
	w.sparse, w.elements, w.elementOf = s, elements, at.elementOf
	return w, nil
}

// windowOnTable adds no mirrors, since a table has its own among its columns.
func windowOnTable(ctx context.Context, p *Part, whole *Table, concepts []int32, memoryLimit int64) (*Window, error) {
	n := whole.Elements()
	if err := memory.Admit(tableBytes(len(concepts), n, false), memoryLimit); err != nil {
		return nil, err
	}
	rows := bitset.NewMatrix(len(concepts), n)
	for i, c := range concepts {
		copy(rows[i], whole.rows[c])
	}
	table, at, err := newTable(ctx, rows, n, false, 1)
	if err != nil {
		return nil, err
	}
	return nameWindow(p, concepts, table, at, func(column int32) int32 { return column }), nil
}

// nameWindow links the table of some concepts to p. exampleOf gives p's example for each column of their rows.
func nameWindow(p *Part, concepts []int32, table *Table, at numbering, exampleOf func(column int32) int32) *Window {
	w := &Window{Part: &Part{Space: table, Class: p.Class, IDs: make([]concept.ID, len(concepts))}}
	for c, row := range at.rowOf {
		w.Outer = append(w.Outer, concepts[row])
		w.IDs[c] = p.IDs[concepts[row]]
	}
	for _, column := range at.columnOf {
		example := exampleOf(column)
		w.OuterExample = append(w.OuterExample, example)
		w.Sources = append(w.Sources, p.Sources[example])
	}
	return w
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

// Inner returns, without repeats, the window's numbers for those of some true examples of a sparse part
// that it has.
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
