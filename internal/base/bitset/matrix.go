package bitset

import (
	"slices"

	"github.com/nonclash/nonclash/internal/base/slab"
	"github.com/nonclash/nonclash/internal/base/vector"
)

// NewMatrix returns rows empty sets for the integers below columns, in one allocation.
func NewMatrix(rows, columns int) []Set {
	words := Words(columns)
	return Split(slab.Make[uint64](rows*words), rows, words)
}

// Split cuts rows sets of the given length from the front of all.
func Split(all Set, rows, words int) []Set {
	matrix := make([]Set, rows)
	for i := range matrix {
		matrix[i] = all[i*words : (i+1)*words : (i+1)*words]
	}
	return matrix
}

// Transpose returns the columns of a matrix whose rows hold integers below columns.
func Transpose(rows []Set, columns int) []Set {
	out := NewMatrix(columns, len(rows))
	TransposeRows(out, rows, 0, len(rows))
	return out
}

// TransposeRows overwrites the words of the columns that stand for rows[from:to]. The range
// starts at a multiple of 64, and ends at one or at the last row.
func TransposeRows(columns, rows []Set, from, to int) {
	const band = 64 * vector.BlockWords
	var tile vector.Tile
	// Each lane of a tile is 64 rows, so that a column gets a whole cache line at once.
	for ; from < to; from += band {
		these := rows[from:min(from+band, to)]
		at, width := from>>6, Words(len(these))
		for word := range Words(len(columns)) {
			if len(these) < band {
				tile = vector.Tile{}
			}
			for i, row := range these {
				tile[i&63][i>>6&7] = row[word]
			}
			vector.Transpose(&tile)
			for i, column := range columns[word<<6 : min(word<<6+64, len(columns))] {
				if line := &tile[i&63]; width == len(line) {
					out := column[at:][:len(line)]
					// Unrolled, since copy would be a call.
					out[0], out[1], out[2], out[3] = line[0], line[1], line[2], line[3]
					out[4], out[5], out[6], out[7] = line[4], line[5], line[6], line[7]
				} else {
					for j := range width {
						column[at+j] = line[j]
					}
				}
			}
		}
	}
}

// Distinct numbers the different sets in order of first appearance. It returns each set's
// number, and the position of the first set with each number.
func Distinct(sets []Set) (number, first []int32) {
	hashes := make([]uint64, len(sets))
	for i, set := range sets {
		hashes[i] = set.Hash()
	}
	return DistinctByHash(sets, hashes)
}

// DistinctByHash is Distinct for a caller that has hashed the sets, which is nearly all of the work.
func DistinctByHash(sets []Set, hashes []uint64) (number, first []int32) {
	number = make([]int32, len(sets))
	byHash := map[uint64]int32{}
	for i, set := range sets {
		for hash := hashes[i]; ; hash++ {
			known, ok := byHash[hash]
			if !ok {
				known = int32(len(first))
				byHash[hash] = known
				first = append(first, int32(i))
			} else if !slices.Equal(sets[first[known]], set) {
				continue
			}
			number[i] = known
			break
		}
	}
	return number, first
}
