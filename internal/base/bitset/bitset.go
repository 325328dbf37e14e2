// Package bitset holds fixed-size sets of small integers, and matrices of them.
package bitset

import (
	"iter"
	"math/bits"
	"slices"
)

// A Set holds integer i in bit i%64 of word i/64. Sets in one operation have equal lengths.
type Set []uint64

// Words returns the length of a set that holds the integers below n.
func Words(n int) int { return (n + 63) >> 6 }

// New returns an empty set for the integers below n.
func New(n int) Set { return make(Set, Words(n)) }

// Resized returns a set for the integers below n, in the memory of s if that has room. Its members are
// undefined.
func (s Set) Resized(n int) Set { return slices.Grow(s[:0], Words(n))[:Words(n)] }

// Has reports whether s holds i.
func (s Set) Has(i int32) bool { return s[i>>6]>>(uint32(i)&63)&1 != 0 }

// Add puts i into s.
func (s Set) Add(i int32) { s[i>>6] |= 1 << (uint32(i) & 63) }

// Remove takes i out of s.
func (s Set) Remove(i int32) { s[i>>6] &^= 1 << (uint32(i) & 63) }

// HasAll reports whether s holds every item.
func (s Set) HasAll(items []int32) bool {
	for _, i := range items {
		if !s.Has(i) {
			return false
		}
	}
	return true
}

// Fill makes s the set of all integers below n.
func (s Set) Fill(n int) {
	for i := range n >> 6 {
		s[i] = ^uint64(0)
	}
	clear(s[n>>6:])
	if n&63 != 0 {
		s[n>>6] = 1<<(n&63) - 1
	}
}

// Complement makes s the integers below n that it lacks.
func (s Set) Complement(n int) {
	for i := range s {
		s[i] = ^s[i]
	}
	if n&63 != 0 {
		s[n>>6] &= 1<<(n&63) - 1
	}
}

// Count returns the size of s.
func (s Set) Count() int {
	count := 0
	for _, w := range s {
		count += bits.OnesCount64(w)
	}
	return count
}

// First returns the least member of s, or -1.
func (s Set) First() int32 {
	for i, w := range s {
		if w != 0 {
			return int32(i<<6 + bits.TrailingZeros64(w))
		}
	}
	return -1
}

// All yields the members of s in increasing order.
func (s Set) All() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for i, w := range s {
			for ; w != 0; w &= w - 1 {
				if !yield(int32(i<<6 + bits.TrailingZeros64(w))) {
					return
				}
			}
		}
	}
}

// AppendTo appends the members of s to list in increasing order.
func (s Set) AppendTo(list []int32) []int32 {
	for i, w := range s {
		for ; w != 0; w &= w - 1 {
			list = append(list, int32(i<<6+bits.TrailingZeros64(w)))
		}
	}
	return list
}

// SubsetOf reports whether t holds every member of s.
func (s Set) SubsetOf(t Set) bool {
	t = t[:len(s)]
	for i, w := range s {
		if w&^t[i] != 0 {
			return false
		}
	}
	return true
}

// Meets reports whether s and t share a member.
func (s Set) Meets(t Set) bool {
	t = t[:len(s)]
	for i, w := range s {
		if w&t[i] != 0 {
			return true
		}
	}
	return false
}

// CountCommon returns the number of members that s and t share.
func (s Set) CountCommon(t Set) int {
	t = t[:len(s)]
	count := 0
	for i, w := range s {
		count += bits.OnesCount64(w & t[i])
	}
	return count
}

// And makes s the intersection of a and b.
func (s Set) And(a, b Set) {
	a, b = a[:len(s)], b[:len(s)]
	for i := range s {
		s[i] = a[i] & b[i]
	}
}

// AndNot makes s the members of a that are not in b.
func (s Set) AndNot(a, b Set) {
	a, b = a[:len(s)], b[:len(s)]
	for i := range s {
		s[i] = a[i] &^ b[i]
	}
}

// Retain keeps in s only the members of t, and reports whether any is left.
func (s Set) Retain(t Set) bool {
	t = t[:len(s)]
	var left uint64
	for i := range s {
		s[i] &= t[i]
		left |= s[i]
	}
	return left != 0
}

// Subtract takes the members of t out of s, and reports whether any is left.
func (s Set) Subtract(t Set) bool {
	t = t[:len(s)]
	var left uint64
	for i := range s {
		s[i] &^= t[i]
		left |= s[i]
	}
	return left != 0
}

// Or makes s the union of a and b.
func (s Set) Or(a, b Set) {
	a, b = a[:len(s)], b[:len(s)]
	for i := range s {
		s[i] = a[i] | b[i]
	}
}

// Xor makes s the members of just one of a and b.
func (s Set) Xor(a, b Set) {
	a, b = a[:len(s)], b[:len(s)]
	for i := range s {
		s[i] = a[i] ^ b[i]
	}
}

// Distance returns the number of members of just one of s and t.
func (s Set) Distance(t Set) int {
	t = t[:len(s)]
	count := 0
	for i, w := range s {
		count += bits.OnesCount64(w ^ t[i])
	}
	return count
}

// Hash returns a hash of s. It only proposes that two sets are equal.
func (s Set) Hash() uint64 {
	a, b := uint64(0x9e3779b97f4a7c15), uint64(0xc2b2ae3d27d4eb4f)
	for ; len(s) >= 2; s = s[2:] {
		a, b = fold(a^s[0]), fold(b^s[1])
	}
	if len(s) == 1 {
		a = fold(a ^ s[0])
	}
	return fold(fold(a) + b)
}

func fold(x uint64) uint64 {
	hi, lo := bits.Mul64(x, 0xd6e8feb86659fd93)
	return (hi ^ lo) + 0x2545f4914f6cdd1d
}
