package graph

import (
	"context"
	"math/bits"
	"slices"

	"github.com/nonclash/nonclash/internal/base/parallel"
	"github.com/nonclash/nonclash/internal/base/slab"
)

// build sorts the arcs into adjacency lists. Sending each arc straight to its list would miss the
// cache every time in a large graph, so the arcs first go to a few hundred blocks of consecutive
// vertices, and each block is then sorted where it fits in the cache.
func build(names []string, ends []int32) *Graph {
	n := len(names)
	blockBits := min(bits.Len(uint(len(ends)>>15)), 9)
	shift := min(max(bits.Len(uint(n))-blockBits, 0), 16)
	heads, tails, blockEnds := splitIntoBlocks(ends, shift, n>>shift+1)

	// Each block is sorted in place, with its lists' lengths in offsets, and then moved up.
	g := &Graph{names: names, offsets: make([]int, n+1), neighbors: heads[:0]}
	blockStarts, kept := append([]int{0}, blockEnds...), make([][]int32, len(blockEnds))
	sorters := make([]sorter, parallel.Threads(0))
	_ = parallel.For(context.Background(), len(sorters), len(blockEnds), 4, func(worker, from, to int) {
		for block := from; block < to; block++ {
			start, end := blockStarts[block], blockEnds[block]
			degrees := g.offsets[1+min(block<<shift, n) : 1+min((block+1)<<shift, n)]
			kept[block] = sorters[worker].sort(heads[start:end], tails[start:end], degrees, n)
		}
	})
	for _, lists := range kept {
		g.neighbors = append(g.neighbors, lists...)
	}
	for v := range n {
		g.offsets[v+1] += g.offsets[v]
	}
	return g
}

// A sorter is the scratch space of one goroutine.
type sorter struct {
	lists []int32
	marks []uint64
}

// sort overwrites the heads of a block with its adjacency lists, and returns them. It stores their
// lengths in degrees, which starts as zeros.
func (s *sorter) sort(heads []int32, tails []uint16, degrees []int, n int) []int32 {
	if s.marks == nil {
		s.marks = make([]uint64, n/64+1)
	}
	next, total := degrees, 0
	for _, tail := range tails {
		next[tail]++
	}
	for i, count := range next {
		next[i], total = total, total+count
	}
	s.lists = slices.Grow(s.lists[:0], total)[:total]
	for i, tail := range tails {
		s.lists[next[tail]] = heads[i]
		next[tail]++
	}
	sorted, from := heads[:0], 0
	for i, to := range next {
		before := len(sorted)
		sorted = appendSorted(sorted, s.lists[from:to], s.marks)
		degrees[i], from = len(sorted)-before, to
	}
	return sorted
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
	heads, tails = slab.Make[int32](next[blocks]), slab.Make[uint16](next[blocks])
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
