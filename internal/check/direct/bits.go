package direct

import (
	"math/bits"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/parallel"
	"github.com/nonclash/nonclash/internal/base/slab"
)

// Nanoseconds for each word of 64 bits, as measured on graphs of some thousand vertices.
const (
	unionTime  = 0.7 // to join or intersect two rows
	storeTime  = 12  // to keep a row, and turn it into columns
	lookupTime = 2   // to find a row among those kept
)

const wordBits = 64

func wordsFor(n int) int { return (n + wordBits - 1) / wordBits }

func hasBit(row []uint64, v int32) bool { return row[v/wordBits]>>(uint32(v)%wordBits)&1 != 0 }

func setBit(row []uint64, v int32) { row[v/wordBits] |= 1 << (uint32(v) % wordBits) }

func newMatrix(rows, columns int) [][]uint64 {
	words := wordsFor(columns)
	cells := slab.Make[uint64](rows * words)
	matrix := make([][]uint64, rows)
	for i := range matrix {
		matrix[i] = cells[i*words : (i+1)*words]
	}
	return matrix
}

func (c checker) byBits() way {
	var examples, radii float64
	for _, lesson := range c.m {
		examples += float64(len(lesson.Positive) + len(lesson.Negative))
		radii = max(radii, float64(lesson.Concept.Radius)+1)
	}
	n, words := float64(c.class.Elements()), float64(wordsFor(c.class.Elements()))
	concepts := float64(max(len(c.m), len(c.class.Sets())))
	earlierWords := concepts / 2 / wordBits
	w := way{
		time:  concepts*words*storeTime + (concepts+examples)*earlierWords*unionTime,
		bytes: 8*concepts*words + float64(c.threads)*n*8*bandWords,
		check: c.checkBits,
	}
	if g := c.class.Graph(); g != nil {
		w.time += min(radii, n) * words * (2*float64(g.Edges())*unionTime + n*lookupTime)
		w.bytes += 2 * 8 * n * words
	}
	return w
}

func (c checker) checkBits() error {
	l, err := c.listBits()
	if err != nil {
		return err
	}
	lessons, err := lessonsOf(c, l, hasBit)
	if err != nil {
		return err
	}
	// Each pair is looked at from its larger concept, whose examples fit few smaller ones.
	rows, sorted := sortBySize(l.rows, lessons)
	bands := (len(rows) + bandRows - 1) / bandRows
	return c.firstClash(bands, 1, func() func(int) *pair {
		holders := make([]band, wordsFor(c.class.Elements())*wordBits)
		return func(number int) *pair {
			first := number * bandRows
			findHolders(holders, rows[first:min(first+bandRows, len(rows))])
			return clashWithBand(holders, rows[first:], sorted[first:])
		}
	})
}

// A band has a bit for each of some consecutive concepts. One for each element fits in the cache.
type band [bandWords]uint64

const (
	bandWords = 8
	bandRows  = bandWords * wordBits
)

// clashWithBand looks for a clash between a concept of the band, which are the first, and a later one.
func clashWithBand(holders []band, rows [][]uint64, lessons []concept.Lesson) *pair {
	var fitted band
	for i := range lessons {
		if !fitted.findFitted(holders, &lessons[i]) {
			continue
		}
		holds := func(v int32) bool { return hasBit(rows[i], v) }
		for w, word := range &fitted {
			for ; word != 0; word &= word - 1 {
				if d := w*wordBits + bits.TrailingZeros64(word); d < i && fits(&lessons[d], holds) {
					return &pair{lessons[d].Concept, lessons[i].Concept}
				}
			}
		}
	}
	return nil
}

// findFitted makes b the concepts that a lesson's examples fit, and reports whether there are any. With
// a variable for each word it is twice as fast as with a loop.
func (b *band) findFitted(holders []band, lesson *concept.Lesson) bool {
	const all = ^uint64(0)
	w0, w1, w2, w3, w4, w5, w6, w7 := all, all, all, all, all, all, all, all
	for _, v := range lesson.Positive {
		h := &holders[v]
		w0, w1, w2, w3 = w0&h[0], w1&h[1], w2&h[2], w3&h[3]
		w4, w5, w6, w7 = w4&h[4], w5&h[5], w6&h[6], w7&h[7]
		if w0|w1|w2|w3|w4|w5|w6|w7 == 0 {
			return false
		}
	}
	for _, v := range lesson.Negative {
		h := &holders[v]
		w0, w1, w2, w3 = w0&^h[0], w1&^h[1], w2&^h[2], w3&^h[3]
		w4, w5, w6, w7 = w4&^h[4], w5&^h[5], w6&^h[6], w7&^h[7]
	}
	*b = band{w0, w1, w2, w3, w4, w5, w6, w7}
	return w0|w1|w2|w3|w4|w5|w6|w7 != 0
}

func (c checker) listBits() (*listing[uint64], error) {
	l := newListing[uint64](c.class, len(c.m))
	if c.class.Graph() != nil {
		return l, c.growBalls(l)
	}
	row := make([]uint64, wordsFor(c.class.Elements()))
	for i, set := range c.class.Sets() {
		clear(row)
		for _, v := range set.Members {
			setBit(row, v)
		}
		l.add(concept.ID{Index: int32(i)}, true, row)
	}
	return l, c.ctx.Err()
}

// growBalls lists the balls radius by radius: the next one around v is the union of the present ones
// around v and its neighbours.
func (c checker) growBalls(l *listing[uint64]) error {
	g, n := c.class.Graph(), c.class.Elements()
	balls, next := newMatrix(n, n), newMatrix(n, n)
	for v := range int32(n) {
		setBit(balls[v], v)
	}
	isWhole := make([]bool, n)  // the ball is a component, and stands in both matrices
	isListed := make([]bool, n) // the centre's last ball has been added
	for radius, left := int32(0), n; left > 0; radius++ {
		err := parallel.For(c.ctx, c.threads, n, perChunk, func(_, from, to int) {
			for v := from; v < to; v++ {
				if !isWhole[v] && radius < l.most {
					unite(next[v], balls, v, g.Neighbors(int32(v)))
					isWhole[v] = slices.Equal(next[v], balls[v])
				}
			}
		})
		if err != nil {
			return err
		}
		if len(l.rows) > len(c.m) { // the estimates were for no more concepts than the map has
			return ErrTooCostly
		}
		for v := range int32(n) {
			if isListed[v] {
				continue
			}
			isListed[v] = isWhole[v] || radius >= l.largest(v)
			l.add(concept.ID{Index: v, Radius: radius}, isListed[v], balls[v])
			if isListed[v] {
				left--
			}
		}
		balls, next = next, balls
	}
	return nil
}

func unite(union []uint64, balls [][]uint64, center int, neighbours []int32) {
	copy(union, balls[center])
	for i := 0; i < len(neighbours); i += 2 { // two at once, which halves the writes
		first := balls[neighbours[i]][:len(union)]
		second := balls[neighbours[min(i+1, len(neighbours)-1)]][:len(union)]
		for w := range union {
			union[w] |= first[w] | second[w]
		}
	}
}

// sortBySize also copies the examples, so that they are read in order.
func sortBySize(rows [][]uint64, lessons []*concept.Lesson) ([][]uint64, []concept.Lesson) {
	const positionBits = 32
	keys := make([]uint64, len(rows)) // the size, and below it the position
	examples := 0
	for i, row := range rows {
		size := 0
		for _, word := range row {
			size += bits.OnesCount64(word)
		}
		keys[i] = uint64(size)<<positionBits | uint64(i)
		examples += len(lessons[i].Positive) + len(lessons[i].Negative)
	}
	slices.Sort(keys)
	store := make([]int32, 0, examples)
	copied := func(list []int32) []int32 {
		store = append(store, list...)
		return store[len(store)-len(list):]
	}
	sortedRows, sorted := make([][]uint64, len(rows)), make([]concept.Lesson, len(rows))
	for at, key := range keys {
		lesson := lessons[uint32(key)]
		sortedRows[at] = rows[uint32(key)]
		sorted[at].Concept = lesson.Concept
		sorted[at].Positive = copied(lesson.Positive)
		sorted[at].Negative = copied(lesson.Negative)
	}
	return sortedRows, sorted
}

// findHolders notes for each element which of the rows hold it, by turning over squares of 64 × 64 bits.
func findHolders(holders []band, rows [][]uint64) {
	clear(holders)
	for part := 0; part*wordBits < len(rows); part++ {
		some := rows[part*wordBits : min((part+1)*wordBits, len(rows))]
		for w := range len(holders) / wordBits {
			var square [wordBits]uint64
			if !turnedSquare(&square, some, w) {
				continue
			}
			for j, word := range &square {
				holders[w*wordBits+j][part] = word
			}
		}
	}
}

// turnedSquare fills a square with word w of up to 64 rows, turns it over, and reports whether it has any bit. Among
// the smallest and the largest concepts most squares are all zeros or all ones, and need no turning.
func turnedSquare(square *[wordBits]uint64, rows [][]uint64, w int) bool {
	const all = ^uint64(0)
	inSome, inEvery := uint64(0), all
	for i, row := range rows {
		word := row[w]
		square[i%wordBits] = word
		inSome |= word
		inEvery &= word
	}
	isAllOnes := inEvery == all && len(rows) == wordBits
	if inSome != 0 && !isAllOnes {
		turnOver(square)
	}
	return inSome != 0
}

// turnOver exchanges bit j of word i with bit i of word j. It swaps the two quarters that lie off the
// diagonal, and then does so within each quarter, down to single bits.
func turnOver(square *[wordBits]uint64) {
	low := uint64(1)<<(wordBits/2) - 1 // the lower half of each group of 2 × side bits
	for side := uint(wordBits / 2); side > 0; side /= 2 {
		for i := uint(0); i < wordBits; i = (i + side + 1) &^ side {
			upper, lower := &square[i%wordBits], &square[(i+side)%wordBits]
			swapped := (*upper>>(side%wordBits) ^ *lower) & low
			*upper ^= swapped << (side % wordBits)
			*lower ^= swapped
		}
		low ^= low << (side / 2)
	}
}
