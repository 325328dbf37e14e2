package identified

import (
	"context"
	"fmt"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/check/cells"
	"github.com/nonclash/nonclash/internal/check/direct"
)

// A Grid is the distinct rows of a table, and for each element the rows that hold it and those known to lack it.
// Rows that hold the same elements differ if other cells of theirs are unknown.
type Grid struct {
	*cells.Table
	IDs  []concept.ID
	Rows []cells.Row
	// Holders and Lackers are by element.
	Holders, Lackers []bitset.Set

	listed   direct.Rows
	numberOf []int32 // by set, where some cell is unknown
}

// NewGrid lists a table, with none of the solver's structures.
func NewGrid(ctx context.Context, table *cells.Table, memoryLimit int64) (*Grid, error) {
	const copies = 5 // as listed, and what is held and what is lacked, both ways
	listed, err := direct.List(ctx, table.Class, copies, memoryLimit)
	if err != nil {
		return nil, err
	}
	g := &Grid{Table: table, IDs: listed.IDs(), listed: listed}
	if table.UnknownCells > 0 {
		g.splitByUnknownCells()
	}
	holds, lacks := make([]bitset.Set, len(g.IDs)), make([]bitset.Set, len(g.IDs))
	var members []int32
	for i, id := range g.IDs {
		members = bitset.Set(listed.Bits(listed.Number(id))).AppendTo(members[:0])
		g.Rows = append(g.Rows, table.Row(id, members))
		holds[i], lacks[i] = g.Rows[i].Holds, g.Rows[i].Lacks
	}
	if g.Holders, err = bitset.TransposeWithin(ctx, holds, table.Class.Elements()); err != nil {
		return nil, err
	}
	g.Lackers, err = bitset.TransposeWithin(ctx, lacks, table.Class.Elements())
	return g, err
}

func (g *Grid) splitByUnknownCells() {
	g.IDs = nil
	numbers := map[string]int32{}
	for i := range int32(len(g.Class.Sets())) {
		id := concept.ID{Index: i}
		key := fmt.Sprint(g.listed.Number(id), g.UnknownFor(id))
		if _, isKnown := numbers[key]; !isKnown {
			numbers[key] = int32(len(g.IDs))
			g.IDs = append(g.IDs, id)
		}
		g.numberOf = append(g.numberOf, numbers[key])
	}
}

// Number returns the row of one of the class's concepts.
func (g *Grid) Number(id concept.ID) int32 {
	if g.numberOf != nil {
		return g.numberOf[id.Index]
	}
	return g.listed.Number(id)
}

// Concept numbers the concepts as a map does, to which an unknown cell is absent.
func (g *Grid) Concept(id concept.ID) int32 { return g.listed.Number(id) }

// Everyone returns the set of all rows.
func (g *Grid) Everyone() bitset.Set {
	all := bitset.New(len(g.Rows))
	all.Fill(len(g.Rows))
	return all
}

// exclude takes out of left the rows that the fact about row c and element v excludes. It needs room for a set of rows.
func (g *Grid) exclude(left bitset.Set, c, v int32, room bitset.Set) {
	switch {
	case g.Rows[c].Holds.Has(v):
		copy(room, g.Lackers[v])
	case g.Rows[c].Lacks.Has(v):
		copy(room, g.Holders[v])
	default:
		return
	}
	for _, sibling := range g.Features[g.FeatureOf[v]].Elements {
		if sibling != v && g.Rows[c].Holds.Has(sibling) {
			room.AndNot(room, g.Holders[sibling])
		}
	}
	left.AndNot(left, room)
}

// separate takes out of left the rows that a feature separates from row c.
func (g *Grid) separate(left bitset.Set, c, feature int32, room bitset.Set) {
	elements := g.Features[feature].Elements
	for _, v := range elements {
		if g.Rows[c].Holds.Has(v) { // one value stands for the cell
			g.exclude(left, c, v, room)
			return
		}
	}
	for _, v := range elements {
		g.exclude(left, c, v, room)
	}
}
