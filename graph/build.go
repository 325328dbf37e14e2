package graph

import (
	"math/bits"
	"slices"
)

// build sorts the arcs into adjacency lists. Sending each arc straight to its list would miss the
// cache every time in a large graph, so the arcs first go to a few hundred blocks of consecutive
// vertices, and each block is then sorted where it fits in the cache.
func build(names []string, ends []int32) *Graph {
	n := len(names)
	blockBits := min(bits.Len(uint(len(ends)>>15)), 9)
	shift := min(max(bits.Len(uint(n))-blockBits, 0), 16)
	heads, tails, blockEnds := splitIntoBlocks(ends, shift, n>>shift+1)

	g := &Graph{names: names, offsets: make([]int, n+1), neighbors: heads[:0]} // the lists overwrite the blocks
	next := make([]int, min(n, 1<<shift)+1)
	marks := make([]uint64, n/64+1)
	var lists []int32
	start := 0
	for block, end := range blockEnds {
		clear(next)
		for _, tail := range tails[start:end] {
			next[int(tail)+1]++
		}
		for i := 1; i < len(next); i++ {
			next[i] += next[i-1]
		}
		lists = slices.Grow(lists[:0], end-start)[:end-start]
		for i, tail := range tails[start:end] {
			lists[next[tail]] = heads[start+i]
			next[tail]++
		}
		from := 0
		for i := range min(n-block<<shift, 1<<shift) {
			g.neighbors = appendSorted(g.neighbors, lists[from:next[i]], marks)
			g.offsets[block<<shift+i+1], from = len(g.neighbors), next[i]
		}
		start = end
	}
	return g
}

// splitIntoBlocks lists both arcs of every edge but the loops, grouped by the high bits of their
// tails. It returns their heads, the low bits of their tails, and the end of each group.
func splitIntoBlocks(ends []int32, shift, blocks int) (heads []int32, tails []uint16, blockEnds []int) {
	next := make([]int, blocks+1)
	for i := 0; i+1 < len(ends); i += 2 {
		if u, v := ends[i], ends[i+1]; u != v {
			next[u>>shift+1]++
			next[v>>shift+1]++
		}
	}
	for block := range blocks {
		next[block+1] += next[block]
	}
	heads, tails = make([]int32, next[blocks]), make([]uint16, next[blocks])
	for i, tail := range ends {
		if head := ends[i^1]; head != tail {
			at := next[tail>>shift]
			next[tail>>shift]++
			heads[at], tails[at] = head, uint16(tail&(1<<shift-1))
		}
	}
	return heads, tails, next[:blocks]
}

// appendSorted appends the distinct vertices of a list in order. A list that is long beside the
// graph goes through marks, a bit for each vertex, which it leaves clear.
func appendSorted(sorted, list []int32, marks []uint64) []int32 {
	if 8*len(list) < len(marks) {
		slices.Sort(list)
		return append(sorted, slices.Compact(list)...)
	}
	for _, v := range list {
		marks[v>>6] |= 1 << (v & 63)
	}
	for i, word := range marks {
		for marks[i] = 0; word != 0; word &= word - 1 {
			sorted = append(sorted, int32(i<<6+bits.TrailingZeros64(word)))
		}
	}
	return sorted
}
