package space

import (
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
)

// Sparse is a space stored as lists, in memory linear in the sizes of the concepts. Its elements are
// numbered rarest first, and any mirrors follow them in the same order.
//
// A concept that holds some examples holds the rarest positive one, so only the holders of that are
// read. Nothing walks the holders of a common element unless a teaching set has no rarer one.
type Sparse struct {
	signed  bool
	rows    [][]int32 // the members of each concept, in increasing order and without mirrors
	columns [][]int32 // the holders of each element, in increasing order

	// The elements from firstCommon on also have their holders as a bit set.
	firstCommon   int32
	commonColumns []bitset.Set
}

// Concepts implements Space.
func (s *Sparse) Concepts() int { return len(s.rows) }

// Elements implements Space.
func (s *Sparse) Elements() int {
	if s.signed {
		return 2 * len(s.columns)
	}
	return len(s.columns)
}

// Size implements Space.
func (s *Sparse) Size(c int32) int {
	if s.signed {
		return len(s.columns)
	}
	return len(s.rows[c])
}

// Members returns the positive examples of c, rarest first. The caller must not change them.
func (s *Sparse) Members(c int32) []int32 { return s.rows[c] }

// Holders returns the concepts that hold a positive example, in increasing order. The caller must
// not change them.
func (s *Sparse) Holders(v int32) []int32 { return s.columns[v] }

// RarestPositive returns the rarest positive one of the examples, and whether there is one.
func (s *Sparse) RarestPositive(examples []int32) (int32, bool) {
	rarest := int32(len(s.columns))
	for _, v := range examples {
		rarest = min(rarest, v)
	}
	return rarest, int(rarest) < len(s.columns)
}

func (s *Sparse) mirrorOf(element int32) int32 { return element + int32(len(s.columns)) }

// mirrored returns the element that an example shows, and whether the example is negative.
func (s *Sparse) mirrored(example int32) (element int32, negative bool) {
	if n := int32(len(s.columns)); example >= n {
		return example - n, true
	}
	return example, false
}

// Row implements Space.
func (s *Sparse) Row(c int32, buffer bitset.Set) bitset.Set {
	clear(buffer)
	if s.signed {
		for v := range int32(len(s.columns)) {
			buffer.Add(s.mirrorOf(v))
		}
	}
	for _, v := range s.rows[c] {
		buffer.Add(v)
		if s.signed {
			buffer.Remove(s.mirrorOf(v))
		}
	}
	return buffer
}

// Fits implements Space.
func (s *Sparse) Fits(c int32, examples []int32) bool {
	members := s.rows[c]
	for _, example := range examples {
		element, negative := s.mirrored(example)
		if contains(members, element) == negative {
			return false
		}
	}
	return true
}

// Pad implements Space, with positive examples only.
func (s *Sparse) Pad(c int32, examples []int32, k int) []int32 {
	return padFromList(examples, s.rows[c], k)
}

// QueryWork implements Space: a few columns are fetched from memory.
func (s *Sparse) QueryWork(int32) work.Units { return 200 }

// NewFinder implements Space. The finder lists holders in increasing order.
func (s *Sparse) NewFinder() Finder { return sparseFinder{s} }

type sparseFinder struct{ space *Sparse }

func (f sparseFinder) Holders(examples []int32, limit int32, out []int32) []int32 {
	start := len(out)
	rarest, hasPositive := f.space.RarestPositive(examples)
	if hasPositive {
		holders := f.space.columns[rarest]
		out = append(out, holders[:firstFrom(holders, limit)]...)
	} else {
		for c := range limit {
			out = append(out, c)
		}
	}
	for _, v := range examples {
		isDone := hasPositive && v == rarest
		if len(out) > start && !isDone {
			out = out[:start+len(f.Narrow(out[start:], v))]
		}
	}
	return out
}

// Narrow reads the one column of the example, and not the rows of all the concepts.
func (f sparseFinder) Narrow(concepts []int32, example int32) []int32 {
	s := f.space
	element, negative := s.mirrored(example)
	if element >= s.firstCommon {
		holders := s.commonColumns[element-s.firstCommon]
		return slices.DeleteFunc(concepts, func(c int32) bool { return holders.Has(c) == negative })
	}
	holders, kept := s.columns[element], concepts[:0]
	for _, c := range concepts {
		if contains(holders, c) != negative {
			kept = append(kept, c)
		}
	}
	return kept
}

func (f sparseFinder) Inside(d, c int32) bool {
	if f.space.signed {
		return d == c
	}
	return containsAll(f.space.rows[c], f.space.rows[d])
}
