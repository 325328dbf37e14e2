package vector

// A Tile is eight 64 × 64 bit matrices side by side: matrix j has the rows tile[i][j].
type Tile [64][BlockWords]uint64

// AndBlocks intersects the first len(out) blocks of the rows that begin at starts, of which
// there is at least one. It stores the blocks that are not empty and returns their number.
func AndBlocks(matrix []uint64, starts []int, out []Block) int {
	if !hasAVX2 || len(out) == 0 {
		return andBlocks(matrix, starts, out)
	}
	for _, start := range starts {
		_ = matrix[start:][len(out)*BlockWords-1]
	}
	return andBlocksAVX2(&matrix[0], &starts[0], len(starts), &out[0], len(out))
}

// Or adds the bits of from to into.
func Or(into, from []uint64) {
	if !hasAVX2 || len(into) < 4 {
		or(into, from)
		return
	}
	_ = from[len(into)-1]
	orAVX2(&into[0], &from[0], len(into))
}

// And keeps in into only the bits of from.
func And(into, from []uint64) {
	if !hasAVX2 || len(into) < 4 {
		and(into, from)
		return
	}
	_ = from[len(into)-1]
	andAVX2(&into[0], &from[0], len(into))
}

// MaxBelow stores the lane-wise maximum of the blocks that begin at starts, and returns the
// lanes in which it is below limit. The caller ensures that the blocks lie inside matrix.
func MaxBelow[D Distance](matrix []D, starts []int, limit, out *[Lanes]D) uint32 {
	if bytes, ok := any(&matrix[0]).(*uint8); ok && hasAVX2 && len(starts) > 0 {
		return maxBelowAVX2(bytes, &starts[0], len(starts), any(&limit[0]).(*uint8), any(&out[0]).(*uint8))
	}
	if words, ok := any(&matrix[0]).(*uint16); ok && hasAVX2 && len(starts) > 0 {
		return maxBelowWideAVX2(words, &starts[0], len(starts), any(&limit[0]).(*uint16), any(&out[0]).(*uint16))
	}
	return maxBelow(matrix, starts, limit, out)
}

// Relax lowers each distance to v to one more than that to a neighbour, and reports whether any
// fell. The caller ensures that the neighbours lie inside columns.
func Relax[D Distance](columns []Column[D], v int32, neighbors []int32) bool {
	if bytes, ok := any(&columns[0][0]).(*uint8); ok && hasAVX2 && len(neighbors) > 0 {
		return relaxAVX2(bytes, any(&columns[v][0]).(*uint8), &neighbors[0], len(neighbors))
	}
	return relax(columns, v, neighbors)
}

// AtMost sets bit i of out when row[i] is at most radius. The row has 64 entries a word.
func AtMost[D Distance](row []D, radius D, out []uint64) {
	_ = row[len(out)*64-1]
	if bytes, ok := any(&row[0]).(*uint8); ok && hasAVX2 {
		atMostAVX2(bytes, uint64(radius), &out[0], len(out))
		return
	}
	if words, ok := any(&row[0]).(*uint16); ok && hasAVX2 {
		atMostWideAVX2(words, uint64(radius), &out[0], len(out))
		return
	}
	atMost(row, radius, out)
}

// Transpose transposes each of the tile's matrices.
func Transpose(tile *Tile) {
	if hasAVX2 {
		transposeAVX2(tile)
		return
	}
	transpose(tile)
}
