package bitset

// AddSliced adds value to some of 64 counters at once. The counters are bit-sliced: bit i of
// planes[p] is bit p of counter i. Those to add to are the bits of lanes.
//
// It is a ripple-carry adder with one word for each wire. Counters wrap around, and it returns the
// lanes that did. Bits of value beyond the planes are ignored.
func AddSliced(planes []uint64, lanes, value uint64) (overflow uint64) {
	var carry uint64
	for p, old := range planes {
		addend := lanes & -(value & 1) // the lanes if this bit of value is set, and else none
		value >>= 1
		partial := old ^ addend
		planes[p] = partial ^ carry
		carry = old&addend | partial&carry
	}
	return carry
}
