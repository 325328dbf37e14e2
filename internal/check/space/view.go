package space

import (
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
)

// A View shows concepts as bit sets over the examples that could teach one concept, its focus. The
// searches for a teaching set work on these, so they need no row as wide as a sparse class.
//
// The bits are called positions. In a Sparse space the members of the focus have the first. A view serves one goroutine.
type View interface {
	// Focus turns to concept c, and gives each of these examples of c a position.
	Focus(c int32, examples []int32)
	// Width returns the number of positions.
	Width() int
	// Own returns the positions that the focus holds. The caller must not change them.
	Own() bitset.Set
	// Row returns the positions that concept d holds. The caller must not change them, and the next
	// call may.
	Row(d int32) bitset.Set
	// Example returns the example at a position, and Position is its inverse.
	Example(position int32) int32
	Position(example int32) int32
}

// NewView returns a view of s.
func NewView(s Space) View {
	if sparse, ok := s.(*Sparse); ok {
		return &sparseView{space: sparse}
	}
	return &wholeView{space: s, ownBuffer: bitset.New(s.Elements()), rowBuffer: bitset.New(s.Elements())}
}

// AppendPositions appends the position of each example.
func AppendPositions(out []int32, view View, examples []int32) []int32 {
	if _, whole := view.(*wholeView); whole {
		return append(out, examples...)
	}
	for _, example := range examples {
		out = append(out, view.Position(example))
	}
	return out
}

// AppendExamples appends the example at each position. With out empty, the two may share memory.
func AppendExamples(out []int32, view View, positions []int32) []int32 {
	if _, whole := view.(*wholeView); whole {
		return append(out, positions...)
	}
	for _, position := range positions {
		out = append(out, view.Example(position))
	}
	return out
}

// A wholeView has a position for every element: its number.
type wholeView struct {
	space                Space
	focus                int32
	own                  bitset.Set // nil until it is needed
	ownBuffer, rowBuffer bitset.Set
}

func (v *wholeView) Focus(c int32, _ []int32) { v.focus, v.own = c, nil }

func (v *wholeView) Width() int { return v.space.Elements() }

func (v *wholeView) Own() bitset.Set {
	if v.own == nil {
		v.own = v.space.Row(v.focus, v.ownBuffer)
	}
	return v.own
}

func (v *wholeView) Row(d int32) bitset.Set { return v.space.Row(d, v.rowBuffer) }

func (v *wholeView) Example(position int32) int32 { return position }

func (v *wholeView) Position(example int32) int32 { return example }

// A sparseView has a position for each member of the focus, in order. With both signs some more
// follow for negative examples. Those are given out as Row meets elements that the focus lacks, and
// until then every concept holds them. So a row stays true when a later one takes a position: had it
// held that element, it would have taken the position itself.
type sparseView struct {
	space    *Sparse
	members  []int32
	lacked   []int32 // the element behind each position for a negative example
	width    int
	own, row bitset.Set
}

// negativePositions bounds the negative examples on offer, which keeps a row at a word or two. A search
// that sees only these may miss a teaching set, so with both signs a view proves nothing.
const negativePositions = 48

func (v *sparseView) Focus(c int32, examples []int32) {
	v.members = v.space.rows[c]
	v.lacked = v.lacked[:0]
	for _, example := range examples {
		if element, negative := v.space.mirrored(example); negative {
			v.lacked = append(v.lacked, element)
		}
	}
	v.width = len(v.members) + len(v.lacked)
	if v.space.signed {
		v.width += negativePositions
	}
	v.own = v.own.Resized(v.width)
	v.row = v.row.Resized(v.width)
	v.own.Fill(v.width)
}

func (v *sparseView) Width() int { return v.width }

func (v *sparseView) Own() bitset.Set { return v.own }

func (v *sparseView) Row(d int32) bitset.Set {
	theirs := v.space.rows[d]
	clear(v.row)
	markCommon(v.row, v.members, theirs)
	if v.space.signed {
		v.offerNegatives(theirs)
		for position := len(v.members); position < v.width; position++ {
			v.row.Add(int32(position))
		}
		for i, element := range v.lacked {
			if contains(theirs, element) {
				v.row.Remove(int32(len(v.members) + i))
			}
		}
	}
	return v.row
}

// offerNegatives gives positions to the elements of a concept that the focus lacks, while there is
// room. The commonest come first, since they exclude the most.
func (v *sparseView) offerNegatives(theirs []int32) {
	for _, element := range slices.Backward(theirs) {
		if len(v.members)+len(v.lacked) == v.width {
			return
		}
		if !contains(v.members, element) && !slices.Contains(v.lacked, element) {
			v.lacked = append(v.lacked, element)
		}
	}
}

func (v *sparseView) Example(position int32) int32 {
	if int(position) < len(v.members) {
		return v.members[position]
	}
	return v.space.mirrorOf(v.lacked[int(position)-len(v.members)])
}

func (v *sparseView) Position(example int32) int32 {
	if element, negative := v.space.mirrored(example); negative {
		return int32(len(v.members) + slices.Index(v.lacked, element))
	}
	return int32(firstFrom(v.members, example))
}
