package local

import (
	"math/bits"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/check/space"
)

// A neighborhood finds the concepts that clash with one concept, or nearly do, under a map that
// keeps changing. It adds its operations to a work counter.
type neighborhood interface {
	// clashing appends the concepts that clash with c.
	clashing(c int32, out []int32) []int32
	// critical appends the concepts that only the example in the slot keeps from clashing with c.
	critical(c int32, slot int, out []int32) []int32
	// forget and learn are called before and after the teaching set of c changes.
	forget(c int32)
	learn(c int32)
}

// maxFitted is the most concepts for which a bit for every pair pays: 32 MiB.
const maxFitted = 1 << 14

func newNeighborhood(s space.Space, teaching [][]int32, work *int64) neighborhood {
	table, ok := s.(*space.Table)
	if !ok || s.Concepts() > maxFitted {
		return &queried{space: s, finder: s.NewFinder(), teaching: teaching, work: work}
	}
	f := &fitted{table: table, teaching: teaching, work: work, before: bitset.New(s.Concepts()), after: bitset.New(s.Concepts())}
	holders := bitset.NewMatrix(s.Concepts(), s.Concepts())
	for c, row := range holders {
		f.holders(int32(c), row)
	}
	f.fitting = bitset.Transpose(holders, s.Concepts())
	*work = 0
	return f
}

// queried asks the space each time, and keeps nothing.
type queried struct {
	space    space.Space
	finder   space.Finder
	teaching [][]int32
	work     *int64
	rest     []int32
}

func (q *queried) forget(int32) {}
func (q *queried) learn(int32)  {}

func (q *queried) clashing(c int32, out []int32) []int32 {
	return q.mutual(c, q.teaching[c], nil, out)
}

func (q *queried) critical(c int32, slot int, out []int32) []int32 {
	examples := q.teaching[c]
	q.rest = append(append(q.rest[:0], examples[:slot]...), examples[slot+1:]...)
	return q.mutual(c, q.rest, examples[slot:slot+1], out)
}

// mutual appends the concepts whose examples fit c, and which hold all of held but not lacked.
func (q *queried) mutual(c int32, held, lacked, out []int32) []int32 {
	out = q.finder.Holders(held, int32(len(q.teaching)), out)
	*q.work += int64(len(q.teaching)/8 + 15*len(out))
	return slices.DeleteFunc(out, func(d int32) bool {
		return d == c || !q.space.Fits(c, q.teaching[d]) || lacked != nil && q.space.Fits(d, lacked)
	})
}

// fitted keeps, for each concept, the concepts whose examples fit it.
type fitted struct {
	table         *space.Table
	teaching      [][]int32
	work          *int64
	fitting       []bitset.Set
	before, after bitset.Set
}

func (f *fitted) holders(c int32, out bitset.Set) {
	out.Fill(len(f.teaching))
	for _, v := range f.teaching[c] {
		out.And(out, f.table.Column(v))
	}
	*f.work += int64(len(out) * (1 + len(f.teaching[c])))
}

func (f *fitted) forget(c int32) { f.holders(c, f.before) }

func (f *fitted) learn(c int32) {
	f.holders(c, f.after)
	word, bit := c>>6, uint64(1)<<(c&63)
	for i, w := range f.after {
		w ^= f.before[i]
		*f.work += 3 * int64(bits.OnesCount64(w))
		for ; w != 0; w &= w - 1 {
			f.fitting[i<<6+bits.TrailingZeros64(w)][word] ^= bit
		}
	}
}

func (f *fitted) clashing(c int32, out []int32) []int32 {
	f.holders(c, f.after)
	f.after.And(f.after, f.fitting[c])
	f.after.Remove(c)
	return f.after.AppendTo(out)
}

func (f *fitted) critical(c int32, slot int, out []int32) []int32 {
	examples := f.teaching[c]
	f.after.AndNot(f.fitting[c], f.table.Column(examples[slot]))
	for i, v := range examples {
		if i != slot {
			f.after.And(f.after, f.table.Column(v))
		}
	}
	*f.work += int64(len(f.after) * (1 + len(examples)))
	return f.after.AppendTo(out)
}
