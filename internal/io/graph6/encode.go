package graph6

import "iter"

// The digits of graph6 have six bits each, and are written from '?' up.
const (
	digitBits     = 6
	largestDigit  = 1<<digitBits - 1
	zeroCharacter = '?'
)

// Encode returns the graph6 line of a simple graph on fewer than 258,048 vertices, without its end.
func Encode(n int, edges iter.Seq2[int32, int32]) []byte {
	size := []byte{byte(n)}
	if n >= largestDigit { // that digit announces three more
		size = []byte{largestDigit, byte(n >> (2 * digitBits)), byte(n>>digitBits) & largestDigit, byte(n) & largestDigit}
	}
	pairs := n * (n - 1) / 2
	line := make([]byte, len(size)+(pairs+digitBits-1)/digitBits)
	copy(line, size)
	triangle := line[len(size):]
	for u, v := range edges {
		low, high := int(min(u, v)), int(max(u, v))
		bit := high*(high-1)/2 + low
		triangle[bit/digitBits] |= 1 << (digitBits - 1 - bit%digitBits)
	}
	for i := range line {
		line[i] += zeroCharacter
	}
	return line
}
