package local

import (
	"context"
	"math/bits"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
)

// A map that a group keeps has T(gC) = gT(C). Local search then chooses examples only for one concept of
// each orbit, its leader. A concept that some g fixes would need a teaching set that g fixes too, so it is
// left free: it leads itself alone.
//
// A leader must be told from the image of each leader under each g. Such an image is called a copy, and
// numbered g × leaders + leader, so the leaders are the first copies. Applying the inverse of g turns the
// pair of leader c and copy (g, d) into that of leader d and copy (g⁻¹, c), which clashes just the same.
// With no group every concept is a leader, and its own only copy.

// orbits is the leaders and copies of a group. The zero value stands for no group.
type orbits struct {
	leaders   int32
	conceptOf []int32 // for each copy
	// For each copy (g, d): the leader d, and the number of the copy (g⁻¹, 0).
	leaderOf, inverseRow []int32

	// Free leaders come last. Their copies matter only to the others, which the group moves.
	firstFree     int32
	matterForFree bitset.Set
}

func (o *orbits) hasGroup() bool { return o.conceptOf != nil }

// reverse returns the pair of leader c and copy d, as seen from the leader of d.
func (o *orbits) reverse(c, d int32) (int32, int32) {
	if !o.hasGroup() {
		return d, c
	}
	return o.leaderOf[d], o.inverseRow[d] + c
}

func (o *orbits) concept(d int32) int32 {
	if !o.hasGroup() {
		return d
	}
	return o.conceptOf[d]
}

// isOwnCopy reports whether d changes together with c.
func (o *orbits) isOwnCopy(c, d int32) bool { return o.hasGroup() && o.leaderOf[d] == c }

// A copyTable is the neighborhood of leaders among copies. It keeps a bit for every such pair.
type copyTable struct {
	*orbits
	space    space.Space
	columns  []bitset.Set // for each element, the copies that hold it
	teaching [][]int32
	meter    *work.Meter
	rivals   []bitset.Set // for each leader, the copies whose examples fit it

	oldHolders bitset.Set // of the examples that are being changed
	scratch    bitset.Set
	rest       []int32
}

// newCopyTable returns nil if the context ends first.
func newCopyTable(ctx context.Context, s space.Space, o *orbits, teaching [][]int32, meter *work.Meter) neighborhood {
	copies := len(o.conceptOf)
	rows := make([]bitset.Set, copies)
	for d, c := range o.conceptOf {
		var buffer bitset.Set
		if _, isTable := s.(*space.Table); !isTable {
			buffer = bitset.New(s.Elements())
		}
		rows[d] = s.Row(c, buffer)
	}
	columns, err := bitset.TransposeWithin(ctx, rows, s.Elements())
	if err != nil {
		return nil
	}
	meter.Charge(intersectWork(bitset.Words(copies), s.Elements()))
	t := &copyTable{
		orbits:     o,
		space:      s,
		columns:    columns,
		teaching:   teaching,
		meter:      meter,
		rivals:     bitset.NewMatrix(int(o.leaders), copies),
		oldHolders: bitset.New(copies),
		scratch:    bitset.New(copies),
	}
	for c := range o.leaders {
		if ctx.Err() != nil {
			return nil
		}
		t.afterChange(c) // from no holders at all
	}
	return t
}

func (t *copyTable) findHolders(examples []int32, out bitset.Set) {
	out.Fill(len(t.conceptOf))
	for _, v := range examples {
		out.And(out, t.columns[v])
	}
	t.meter.Charge(intersectWork(len(out), len(examples)))
}

func (t *copyTable) beforeChange(c int32) { t.findHolders(t.teaching[c], t.oldHolders) }

func (t *copyTable) afterChange(c int32) {
	t.findHolders(t.teaching[c], t.scratch)
	flips := 0
	for i, holders := range t.scratch {
		changed := holders ^ t.oldHolders[i]
		flips += bits.OnesCount64(changed)
		for ; changed != 0; changed &= changed - 1 {
			d := i<<6 + bits.TrailingZeros64(changed)
			image := t.inverseRow[d] + c
			t.rivals[t.leaderOf[d]][image>>6] ^= 1 << (image & 63)
		}
	}
	t.meter.Charge(flipWork(flips))
}

// rivalsHolding returns the copies that matter to c, whose examples fit it, and which hold the given ones.
func (t *copyTable) rivalsHolding(c int32, examples []int32) bitset.Set {
	found := t.scratch
	t.findHolders(examples, found)
	found.And(found, t.rivals[c])
	if c >= t.firstFree {
		found.And(found, t.matterForFree)
	}
	found.Remove(c)
	return found
}

func (t *copyTable) clashing(c int32, out []int32) []int32 {
	return t.rivalsHolding(c, t.teaching[c]).AppendTo(out)
}

// critical allows for the copies of c itself, whose slots are emptied too.
func (t *copyTable) critical(c int32, slot int, out []int32) []int32 {
	t.rest = appendAllBut(t.rest[:0], t.teaching[c], slot)
	holders := t.columns[t.teaching[c][slot]]
	found := t.rivalsHolding(c, t.rest)
	found.AndNot(found, holders)
	for d := c + t.leaders; c < t.firstFree && int(d) < len(t.conceptOf); d += t.leaders {
		_, opposite := t.reverse(c, d)
		isSeparated := !holders.Has(d) || !holders.Has(opposite)
		if isSeparated && t.space.Fits(t.conceptOf[d], t.rest) && t.space.Fits(t.conceptOf[opposite], t.rest) {
			found.Add(d)
		}
	}
	t.meter.Charge(ownCopiesWork(len(t.conceptOf) / int(t.leaders)))
	return found.AppendTo(out)
}
