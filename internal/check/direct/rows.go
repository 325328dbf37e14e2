package direct

import (
	"context"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/memory"
)

// Rows are the distinct concepts of a class, as bits.
type Rows struct{ listing *listing[uint64] }

// List lists a class at any cost in time. It refuses one whose rows, so many times over, exceed the memory limit.
func List(ctx context.Context, class *concept.Class, copies int, memoryLimit int64) (Rows, error) {
	l := newListing[uint64](class, 0)
	row := make([]uint64, wordsFor(class.Elements()))
	add := func(id concept.ID, isLast bool, members []int32) {
		clear(row)
		for _, v := range members {
			setBit(row, v)
		}
		l.add(id, isLast, row)
	}
	var s *search
	if g := class.Graph(); g != nil {
		s = newSearch(g)
	}
	for i := range int32(len(l.byRadius)) {
		if s != nil {
			s.balls(i, l.largest(i), add)
		} else {
			add(concept.ID{Index: i}, true, class.Sets()[i].Members)
		}
		if err := memory.Admit(float64(8*copies)*float64(len(row))*float64(len(l.rows)), memoryLimit); err != nil {
			return Rows{}, err
		}
		if err := ctx.Err(); err != nil {
			return Rows{}, err
		}
	}
	return Rows{l}, nil
}

// IDs returns a name of each concept.
func (r Rows) IDs() []concept.ID { return r.listing.ids }

// Bits returns the elements of a concept.
func (r Rows) Bits(number int32) []uint64 { return r.listing.rows[number] }

// Number returns the concept that an ID names, or -1.
func (r Rows) Number(id concept.ID) int32 { return r.listing.number(id) }
