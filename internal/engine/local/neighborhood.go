package local

import (
	"context"
	"math/bits"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
)

// A neighborhood finds the concepts that clash with one concept, or nearly do, under a map that
// keeps changing. It charges its work to a meter.
type neighborhood interface {
	// clashing appends the concepts that clash with c.
	clashing(c int32, out []int32) []int32
	// critical appends the concepts that only the example in the slot keeps from clashing with c.
	critical(c int32, slot int, out []int32) []int32
	// These are called around each change to the teaching set of c.
	beforeChange(c int32)
	afterChange(c int32)
}

// maxRivalTable is the most concepts for which a bit for every pair pays: 32 MiB.
const maxRivalTable = 1 << 14

// newNeighborhood returns nil if the context ends first.
func newNeighborhood(ctx context.Context, s space.Space, teaching [][]int32, meter *work.Meter) neighborhood {
	if sparse, ok := s.(*space.Sparse); ok {
		return newFiling(sparse, teaching, meter)
	}
	table, ok := s.(*space.Table)
	if ok && s.Concepts() <= maxRivalTable {
		return newRivalTable(ctx, table, teaching, meter)
	}
	return &queries{space: s, finder: s.NewFinder(), teaching: teaching, meter: meter}
}

// queries is the neighborhood that asks the space each time, and keeps nothing.
type queries struct {
	space    space.Space
	finder   space.Finder
	teaching [][]int32
	meter    *work.Meter
	rest     []int32 // scratch space
}

func (q *queries) beforeChange(int32) {}
func (q *queries) afterChange(int32)  {}

func (q *queries) clashing(c int32, out []int32) []int32 {
	return q.rivalsHolding(c, q.teaching[c], out)
}

func (q *queries) critical(c int32, slot int, out []int32) []int32 {
	examples := q.teaching[c]
	q.rest = appendAllBut(q.rest[:0], examples, slot)
	return withoutHolders(q.space, q.rivalsHolding(c, q.rest, out), examples[slot:slot+1])
}

// rivalsHolding fills the empty list with the concepts whose examples fit c, and which hold the given ones.
func (q *queries) rivalsHolding(c int32, examples, out []int32) []int32 {
	out = q.finder.Holders(examples, int32(len(q.teaching)), out)
	q.meter.Charge(queryWork(len(q.teaching), len(out)))
	return keepRivals(q.space, q.teaching, c, out)
}

func appendAllBut(out, examples []int32, slot int) []int32 {
	out = append(out, examples[:slot]...)
	return append(out, examples[slot+1:]...)
}

// withoutHolders drops, in place, the concepts that hold the examples.
func withoutHolders(s space.Space, concepts, examples []int32) []int32 {
	return slices.DeleteFunc(concepts, func(d int32) bool { return s.Fits(d, examples) })
}

// keepRivals keeps, in place, the concepts other than c whose examples fit c.
func keepRivals(s space.Space, teaching [][]int32, c int32, concepts []int32) []int32 {
	return slices.DeleteFunc(concepts, func(d int32) bool { return d == c || !s.Fits(c, teaching[d]) })
}

// A rivalTable is the neighborhood that keeps a bit for every pair of concepts.
type rivalTable struct {
	table    *space.Table
	teaching [][]int32
	meter    *work.Meter
	rivals   []bitset.Set // for each concept, those whose examples fit it, itself included

	oldHolders bitset.Set // of the examples that are being changed
	scratch    bitset.Set
}

// newRivalTable charges nothing, so that a repair's first turn is as long as its others.
func newRivalTable(ctx context.Context, table *space.Table, teaching [][]int32, meter *work.Meter) neighborhood {
	concepts := table.Concepts()
	t := &rivalTable{
		table:      table,
		teaching:   teaching,
		meter:      new(work.Meter),
		oldHolders: bitset.New(concepts),
		scratch:    bitset.New(concepts),
	}
	holders := bitset.NewMatrix(concepts, concepts)
	for c, row := range holders {
		if ctx.Err() != nil {
			return nil
		}
		t.findHolders(int32(c), row)
	}
	rivals, err := bitset.TransposeWithin(ctx, holders, concepts)
	if err != nil {
		return nil
	}
	t.rivals = rivals
	t.meter = meter
	return t
}

// findHolders makes out the concepts that hold the examples of c.
func (t *rivalTable) findHolders(c int32, out bitset.Set) {
	out.Fill(len(t.teaching))
	t.table.KeepHolders(out, t.teaching[c])
	t.meter.Charge(intersectWork(len(out), len(t.teaching[c])))
}

func (t *rivalTable) beforeChange(c int32) { t.findHolders(c, t.oldHolders) }

// afterChange flips the bit of c at each concept that holds its old examples or its new, but not both.
func (t *rivalTable) afterChange(c int32) {
	t.findHolders(c, t.scratch)
	word, bit := c>>6, uint64(1)<<(c&63)
	flips := 0
	for i, holders := range t.scratch {
		changed := holders ^ t.oldHolders[i]
		flips += bits.OnesCount64(changed)
		for ; changed != 0; changed &= changed - 1 {
			t.rivals[i<<6+bits.TrailingZeros64(changed)][word] ^= bit
		}
	}
	t.meter.Charge(flipWork(flips))
}

func (t *rivalTable) clashing(c int32, out []int32) []int32 {
	found := t.scratch
	t.findHolders(c, found)
	found.And(found, t.rivals[c])
	found.Remove(c)
	return found.AppendTo(out)
}

func (t *rivalTable) critical(c int32, slot int, out []int32) []int32 {
	examples, found := t.teaching[c], t.scratch
	found.AndNot(t.rivals[c], t.table.Column(examples[slot]))
	for i, v := range examples {
		if i != slot {
			found.And(found, t.table.Column(v))
		}
	}
	t.meter.Charge(intersectWork(len(found), len(examples)))
	return found.AppendTo(out)
}
