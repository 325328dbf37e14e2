package direct

import (
	"slices"
	"unsafe"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/slab"
)

// An item of a row is a word of bits, or an element.
type item interface{ uint64 | int32 }

// A listing numbers the distinct concepts of a class.
type listing[T item] struct {
	rows [][]T
	ids  []concept.ID // a name of each
	kept []T          // the latest rows, end to end

	choice
	numbers  map[string]int32 // by the bytes of the row
	byRadius [][]int32        // for each set or centre, the number of each radius, or -1
}

func newListing[T item](class *concept.Class, expected int) *listing[T] {
	indices := len(class.Sets())
	if class.Graph() != nil {
		indices = class.Elements()
	}
	return &listing[T]{
		choice:   newChoice(class),
		numbers:  make(map[string]int32, expected),
		byRadius: make([][]int32, indices),
	}
}

// add takes the balls around a centre in the order of their radii, from 0, or a set as its radius 0.
// The last one also stands for every larger radius. It copies the row, if that is new and chosen.
func (l *listing[T]) add(id concept.ID, isLast bool, row []T) {
	number := int32(-1)
	if chosen, isChosen := l.choose(id, isLast); isChosen {
		var isKnown bool
		number, isKnown = l.numbers[bytesOf(row)]
		if !isKnown {
			number, row = int32(len(l.rows)), l.keep(row)
			l.numbers[bytesOf(row)] = number
			l.rows = append(l.rows, row)
			l.ids = append(l.ids, chosen)
		}
	}
	l.byRadius[id.Index] = append(l.byRadius[id.Index], number)
}

// largestBlock, in items, holds several huge pages, and bounds the room that is left unused.
const largestBlock = 1 << 22

// keep returns a copy of a row. Allocating each by itself would spend most of the check on page faults.
func (l *listing[T]) keep(row []T) []T {
	const growth = 4
	if cap(l.kept)-len(l.kept) < len(row) {
		l.kept = slab.Make[T](max(len(row), min(growth*cap(l.kept), largestBlock)))[:0]
	}
	start := len(l.kept)
	l.kept = append(l.kept, row...)
	return slices.Clip(l.kept[start:])
}

// number returns the concept that an ID names, or -1 if the class has not chosen it.
func (l *listing[T]) number(id concept.ID) int32 {
	if id.Index < 0 || int(id.Index) >= len(l.byRadius) || id.Radius < 0 || id.Radius > l.largest(id.Index) {
		return -1
	}
	numbers := l.byRadius[id.Index]
	return numbers[min(int(id.Radius), len(numbers)-1)]
}

// bytesOf lets a row be the key of a map, without a copy.
func bytesOf[T item](row []T) string {
	var one T
	return unsafe.String((*byte)(unsafe.Pointer(unsafe.SliceData(row))), len(row)*int(unsafe.Sizeof(one)))
}

// A choice says which radii a class takes. A class of sets takes radius 0 alone.
type choice struct {
	least, most int32
	listed      map[int32][]int32 // the radii at each centre in increasing order, or nil for a range
}

func newChoice(class *concept.Class) choice {
	least, most := class.Radii()
	c := choice{least: int32(least), most: int32(most)}
	if balls, isListed := class.Listed(); isListed {
		c.listed = map[int32][]int32{}
		for _, ball := range balls {
			c.listed[ball.Index] = append(c.listed[ball.Index], ball.Radius)
		}
		for _, radii := range c.listed {
			slices.Sort(radii)
		}
	}
	return c
}

// largest returns the largest radius that is taken at a centre, or -1.
func (c choice) largest(center int32) int32 {
	if c.listed == nil {
		return c.most
	}
	if radii := c.listed[center]; len(radii) > 0 {
		return radii[len(radii)-1]
	}
	return -1
}

// choose returns the name under which the class takes a ball, and whether it does.
func (c choice) choose(id concept.ID, isLast bool) (concept.ID, bool) {
	next := max(id.Radius, c.least) // the least radius from here on that is taken
	if c.listed != nil {
		radii := c.listed[id.Index]
		at, _ := slices.BinarySearch(radii, id.Radius)
		if at == len(radii) {
			return id, false
		}
		next = radii[at]
	}
	return concept.ID{Index: id.Index, Radius: next}, next == id.Radius || isLast
}
