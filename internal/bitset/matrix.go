package bitset

import "slices"

// NewMatrix returns rows empty sets for the integers below columns, in one allocation.
func NewMatrix(rows, columns int) []Set {
	words := Words(columns)
	slab := make(Set, rows*words)
	matrix := make([]Set, rows)
	for i := range matrix {
		matrix[i] = slab[i*words : (i+1)*words : (i+1)*words]
	}
	return matrix
}

// Transpose returns the columns of a matrix whose rows hold integers below columns.
func Transpose(rows []Set, columns int) []Set {
	out := NewMatrix(columns, len(rows))
	var tile [64]uint64
	for first := 0; first < len(rows); first += 64 {
		band := rows[first:min(first+64, len(rows))]
		for word := range Words(columns) {
			clear(tile[len(band):])
			var occupied uint64
			for i, row := range band {
				tile[i] = row[word]
				occupied |= row[word]
			}
			if occupied == 0 {
				continue
			}
			transposeTile(&tile)
			for i, column := range out[word<<6 : min(word<<6+64, columns)] {
				column[first>>6] = tile[i]
			}
		}
	}
	return out
}

// transposeTile swaps ever smaller off-diagonal squares of a 64 × 64 bit matrix.
func transposeTile(tile *[64]uint64) {
	mask := uint64(0x00000000ffffffff)
	for width := 32; width > 0; width, mask = width>>1, mask^mask<<(width>>1) {
		for i := 0; i < 64; i = (i + width + 1) &^ width {
			swap := (tile[i]>>width ^ tile[(i+width)&63]) & mask
			tile[i] ^= swap << width
			tile[(i+width)&63] ^= swap
		}
	}
}

// Distinct numbers the different sets in order of first appearance. It returns each set's
// number, and the position of the first set with each number.
func Distinct(sets []Set) (number, first []int32) {
	number = make([]int32, len(sets))
	byHash := map[uint64]int32{}
	for i, set := range sets {
		for hash := set.Hash(); ; hash++ {
			known, ok := byHash[hash]
			if !ok {
				known = int32(len(first))
				byHash[hash], first = known, append(first, int32(i))
			} else if !slices.Equal(sets[first[known]], set) {
				continue
			}
			number[i] = known
			break
		}
	}
	return number, first
}
