package space

import (
	"math/bits"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
)

// These work on lists in increasing order. Most are a few items long, and some a million.

// shortList is the length up to which a scan beats a binary search: one line of the cache.
const shortList = 16

// firstFrom returns the position of the first item that is at least x.
func firstFrom(list []int32, x int32) int {
	low, high := 0, len(list)
	for high-low > shortList {
		middle := (low + high) / 2
		if list[middle] < x {
			low = middle + 1
		} else {
			high = middle
		}
	}
	for low < high && list[low] < x {
		low++
	}
	return low
}

func contains(list []int32, x int32) bool {
	at := firstFrom(list, x)
	return at < len(list) && list[at] == x
}

// skew is the ratio of two lengths from which a search for each item of the shorter list beats a merge.
const skew = 8

// markCommon adds to marks the positions in own of the items that theirs has too.
func markCommon(marks bitset.Set, own, theirs []int32) {
	switch {
	case len(own) > skew*len(theirs):
		for _, x := range theirs {
			if at := firstFrom(own, x); at < len(own) && own[at] == x {
				marks.Add(int32(at))
			}
		}
	case len(theirs) > skew*len(own):
		for at, x := range own {
			if contains(theirs, x) {
				marks.Add(int32(at))
			}
		}
	default:
		next := 0
		for at, x := range own {
			for next < len(theirs) && theirs[next] < x {
				next++
			}
			if next < len(theirs) && theirs[next] == x {
				marks.Add(int32(at))
			}
		}
	}
}

func containsAll(list, items []int32) bool {
	for _, x := range items {
		if !contains(list, x) {
			return false
		}
	}
	return true
}

// hashOf only proposes that two lists are equal.
func hashOf(list []int32) uint64 {
	const goldenRatio = 0x9e3779b97f4a7c15 // Fibonacci hashing
	hash := uint64(len(list))
	for _, x := range list {
		hash = (bits.RotateLeft64(hash, 23) ^ uint64(x)) * goldenRatio
	}
	return hash
}

// padFromList is Pad for a concept whose members are listed.
func padFromList(examples, members []int32, k int) []int32 {
	given := examples
	for _, v := range members {
		if len(examples) >= k {
			break
		}
		if !slices.Contains(given, v) {
			examples = append(examples, v)
		}
	}
	return examples
}

// padFromRow is Pad for a concept whose members are a bit set.
func padFromRow(examples []int32, row bitset.Set, k int) []int32 {
	given := examples
	for v := range row.All() {
		if len(examples) >= k {
			break
		}
		if !slices.Contains(given, v) {
			examples = append(examples, v)
		}
	}
	return examples
}

// padByTest is Pad for a concept that can only be asked about each element.
func padByTest(examples []int32, elements, k int, holds func(v int32) bool) []int32 {
	given := examples
	for v := int32(0); int(v) < elements && len(examples) < k; v++ {
		if holds(v) && !slices.Contains(given, v) {
			examples = append(examples, v)
		}
	}
	return examples
}
