package symmetry

import "github.com/nonclash/nonclash/internal/base/bitset"

// A Permutation lists the image of each point.
type Permutation []int32

func (p Permutation) inverse() Permutation {
	inverse := make(Permutation, len(p))
	for v, w := range p {
		inverse[w] = int32(v)
	}
	return inverse
}

func (p Permutation) hash() (hash uint64) {
	for _, w := range p {
		hash = mix(hash, uint64(w))
	}
	return hash
}

// eachCycle calls visit with the points of each cycle in order, which it must not keep.
func (p Permutation) eachCycle(visit func(cycle []int32)) {
	seen := bitset.New(len(p))
	var cycle []int32
	for start := range int32(len(p)) {
		cycle = cycle[:0]
		for v := start; !seen.Has(v); v = p[v] {
			seen.Add(v)
			cycle = append(cycle, v)
		}
		if len(cycle) > 0 {
			visit(cycle)
		}
	}
}

// mix is one round of a multiplicative hash, with the odd constant nearest to 2⁶⁴ over the golden ratio.
func mix(hash, value uint64) uint64 {
	hash = ((hash ^ value) + 1) * 0x9e3779b97f4a7c15
	return hash ^ hash>>32
}
