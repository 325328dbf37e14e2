// Package vector holds the inner loops of the space, in AVX2 where the processor has it.
//
// The portable twins in this file are the specification. The build tag purego forces them.
package vector

// Lanes is the number of distances in a block.
const Lanes = 32

// BlockWords is the number of words in a block of bits: one cache line.
const BlockWords = 8

// A Block is 512 bits of a row, with the position of its first word.
type Block struct {
	Words [BlockWords]uint64
	At    int
}

// A Distance is wide enough for the diameter of a graph.
type Distance interface{ uint8 | uint16 }

// A Column is the distances from 64 sources to one vertex. The largest value stands for infinity.
type Column[D Distance] [64]D

func andBlocks(matrix []uint64, starts []int, out []Block) int {
	found := 0
	for at := 0; at < len(out)*BlockWords; at += BlockWords {
		words := [BlockWords]uint64(matrix[starts[0]+at:])
		left := words != [BlockWords]uint64{}
		for i := 1; left && i < len(starts); i++ {
			var union uint64
			for j, w := range (*[BlockWords]uint64)(matrix[starts[i]+at:]) {
				words[j] &= w
				union |= words[j]
			}
			left = union != 0
		}
		if left {
			out[found] = Block{words, at}
			found++
		}
	}
	return found
}

func or(into, from []uint64) {
	for i, w := range from[:len(into)] {
		into[i] |= w
	}
}

func and(into, from []uint64) {
	for i, w := range from[:len(into)] {
		into[i] &= w
	}
}

func maxBelow[D Distance](matrix []D, starts []int, limit, out *[Lanes]D) uint32 {
	*out = [Lanes]D{}
	for _, start := range starts {
		for i, d := range (*[Lanes]D)(matrix[start:]) {
			out[i] = max(out[i], d)
		}
	}
	var mask uint32
	for i := range out {
		if out[i] < limit[i] {
			mask |= 1 << i
		}
	}
	return mask
}

func relax[D Distance](columns []Column[D], v int32, neighbors []int32) bool {
	own, changed := &columns[v], false
	for _, u := range neighbors {
		for i, d := range &columns[u] {
			if d < own[i] && d+1 < own[i] {
				own[i], changed = d+1, true
			}
		}
	}
	return changed
}

func atMost[D Distance](row []D, radius D, out []uint64) {
	for i := range out {
		var word uint64
		for j, d := range (*[64]D)(row[i*64:]) {
			word |= (uint64(d) - uint64(radius) - 1) >> 63 << j
		}
		out[i] = word
	}
}

// transpose swaps ever smaller off-diagonal squares, in all eight matrices at once.
func transpose(tile *Tile) {
	mask := uint64(1<<32 - 1)
	for width := 32; width > 0; width, mask = width>>1, mask^mask<<(width>>1) {
		for i := 0; i < 64; i = (i + width + 1) &^ width {
			low, high := &tile[i], &tile[i+width]
			for j := range low {
				swap := (low[j]>>(width&63) ^ high[j]) & mask
				low[j] ^= swap << (width & 63)
				high[j] ^= swap
			}
		}
	}
}
