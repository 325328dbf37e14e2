package space

import (
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/vector"
)

// A vertexSet is an immutable set of a graph's vertices, in the smallest of three forms.
type vertexSet struct {
	form form
	size int32
	list []int32 // in increasing order
	bits bitset.Set
}

type form int8

const (
	listsMembers form = iota
	hasBits
	listsOutsiders
)

const (
	// bitsPerVertex is what a vertex takes in a list.
	bitsPerVertex = 32
	// listShare: a list holds less than one vertex in so many. By memory alone that would be one in
	// bitsPerVertex, but bits are several times faster than a list of the same size.
	listShare = 128
)

func formOf(size, n int) form {
	switch {
	case listShare*size < n:
		return listsMembers
	case listShare*(n-size) < n:
		return listsOutsiders
	}
	return hasBits
}

// vertexSetBytes returns the memory of a set's list or bits.
func vertexSetBytes(size, n int) float64 {
	if formOf(size, n) == hasBits {
		return float64(n) / 8
	}
	return float64(bitsPerVertex*min(size, n-size)) / 8
}

// newVertexSet returns the set of so many members, among n vertices. It may change members.
func newVertexSet(members bitset.Set, size, n int) *vertexSet {
	s := &vertexSet{form: formOf(size, n), size: int32(size)}
	switch s.form {
	case listsMembers:
		s.list = members.AppendTo(make([]int32, 0, size))
	case hasBits:
		s.bits = slices.Clone(members)
	case listsOutsiders:
		members.Complement(n)
		s.list = members.AppendTo(make([]int32, 0, n-size))
	}
	return s
}

func (s *vertexSet) has(v int32) bool {
	if s.form == hasBits {
		return s.bits.Has(v)
	}
	return contains(s.list, v) == (s.form == listsMembers)
}

// keepMembers keeps, in place, the members among some vertices in increasing order.
func (s *vertexSet) keepMembers(vertices []int32) []int32 {
	kept := vertices[:0]
	if s.form == hasBits || len(s.list) > skew*len(vertices) {
		for _, v := range vertices {
			if s.has(v) {
				kept = append(kept, v)
			}
		}
		return kept
	}
	rest := s.list
	for _, v := range vertices {
		for len(rest) > 0 && rest[0] < v {
			rest = rest[1:]
		}
		listed := len(rest) > 0 && rest[0] == v
		if listed == (s.form == listsMembers) {
			kept = append(kept, v)
		}
	}
	return kept
}

func (s *vertexSet) hash() uint64 {
	if s.form == hasBits {
		return s.bits.Hash()
	}
	return hashOf(s.list) + uint64(s.size)
}

func (s *vertexSet) equals(t *vertexSet) bool {
	return s == t || s.size == t.size && slices.Equal(s.list, t.list) && slices.Equal(s.bits, t.bits)
}

func (s *vertexSet) subsetOf(t *vertexSet) bool {
	switch {
	case s.size > t.size:
		return false
	case s.form == listsMembers:
		return !slices.ContainsFunc(s.list, func(v int32) bool { return !t.has(v) })
	case t.form == listsOutsiders:
		return !slices.ContainsFunc(t.list, s.has)
	}
	return s.bits.SubsetOf(t.bits) // the forms go by size, so both have bits
}

// row returns the set as bits, in buffer if it has none.
func (s *vertexSet) row(buffer bitset.Set, n int) bitset.Set {
	if s.form == hasBits {
		return s.bits
	}
	clear(buffer)
	for _, v := range s.list {
		buffer.Add(v)
	}
	if s.form == listsOutsiders {
		buffer.Complement(n)
	}
	return buffer
}

// addTo adds the members to row. The set does not list its outsiders.
func (s *vertexSet) addTo(row bitset.Set) {
	if s.form == hasBits {
		vector.Or(row, s.bits)
	}
	for _, v := range s.list {
		row.Add(v)
	}
}

// restrict takes the outsiders out of row. The set does not list its members.
func (s *vertexSet) restrict(row bitset.Set) {
	if s.form == hasBits {
		vector.And(row, s.bits)
	}
	for _, v := range s.list {
		row.Remove(v)
	}
}
