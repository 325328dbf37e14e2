// Package slab allocates large tables.
package slab

import "unsafe"

const hugePage = 2 << 20

// Make returns n zeros. It asks for huge pages where it can: a table of 100 MB otherwise
// costs 25,000 page faults to fill, and misses the TLB on most reads.
func Make[T any](n int) []T {
	table := make([]T, n)
	if size := n * int(unsafe.Sizeof(table[0])); size >= 2*hugePage {
		start := unsafe.Pointer(&table[0])
		skip := int(-uintptr(start) % hugePage)
		adviseHuge(unsafe.Slice((*byte)(start), size)[skip : skip+(size-skip)/hugePage*hugePage])
	}
	return table
}
