package space

import (
	"math"
	"math/bits"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/vector"
)

// A Geometry is a space of balls whose distances suggest good examples: far out and far apart.
// Other spaces number their elements rarest first. No check relies on these suggestions.
type Geometry interface {
	Space
	// Inner returns the next smaller ball around the centre of c, or -1.
	Inner(c int32) int32
	// Outward moves the examples of c that are within so many steps of its rim away from its centre,
	// until they reach the rim or a dead end.
	Outward(c int32, examples []int32, steps int)
	// Thin drops the inner of the two closest examples of c until k are left, and at least one.
	Thin(c int32, examples []int32, k int) []int32
	// Spread adds elements of c that are far from its centre and the examples, up to k in all.
	Spread(c int32, examples []int32, k int) []int32
	// Farthest returns a candidate that is far from the centres of c and of rival.
	Farthest(c, rival int32, candidates bitset.Set) int32
	// Loneliest returns the candidate that is farthest from the nearest example.
	Loneliest(examples []int32, candidates bitset.Set) int32
}

func (m *metric[D]) Inner(c int32) int32 {
	b := m.balls[c]
	if b.radius <= m.least {
		return -1
	}
	return named(m.byRadius[b.radius-1][b.center])
}

func (m *metric[D]) Outward(c int32, examples []int32, steps int) {
	depth, rim := m.from(m.balls[c].center), D(m.balls[c].radius)
	for i, v := range examples {
		if int(rim-depth[v]) > steps {
			continue
		}
		for next := 0; depth[v] < rim && next < len(m.Neighbors(v)); next++ {
			if w := m.Neighbors(v)[next]; depth[w] > depth[v] {
				v, next = w, -1
			}
		}
		examples[i] = v
	}
}

func (m *metric[D]) Thin(c int32, examples []int32, k int) []int32 {
	for len(examples) > max(k, 1) {
		depth := m.from(m.balls[c].center)
		closest, least := 0, ^D(0)
		for i, v := range examples {
			for j, w := range examples[:i] {
				if apart := m.from(v)[w]; apart < least {
					closest, least = i, apart
					if depth[w] < depth[v] {
						closest = j
					}
				}
			}
		}
		examples = slices.Delete(examples, closest, closest+1)
	}
	return examples
}

func (m *metric[D]) Spread(c int32, examples []int32, k int) []int32 {
	// Choose a block by the table of nearest distances, and then the best vertex in it.
	for len(examples) < k {
		block := m.loneliest(m.nearest, m.blocks, 0, (len(m.vertices)+vector.Lanes-1)/vector.Lanes, m.balls[c], examples)
		if block < 0 {
			break
		}
		first := int(block) * vector.Lanes
		examples = append(examples, m.loneliest(m.distance, m.stride, first, first+vector.Lanes, m.balls[c], examples))
	}
	return examples
}

// loneliest returns the column, from first to end of a table of distances, that lies in the ball
// and is farthest from its centre and the examples. It returns -1 if all are at an example.
func (m *metric[D]) loneliest(table []D, stride, first, end int, b ball, examples []int32) int32 {
	best, bestScore := int32(-1), 0
next:
	for i, depth := range table[int(b.center)*stride:][first:end] {
		if depth > D(b.radius) {
			continue
		}
		gap, need := math.MaxInt32, max(bestScore-int(depth), 0)
		for _, v := range examples {
			gap = min(gap, int(table[int(v)*stride+first+i]))
			if gap <= need {
				continue next
			}
		}
		best, bestScore = int32(first+i), gap+int(depth)
	}
	return best
}

func (m *metric[D]) Farthest(c, rival int32, candidates bitset.Set) int32 {
	own, other := m.from(m.balls[c].center), m.from(m.balls[rival].center)
	best, bestScore := int32(-1), -1
	for i, w := range candidates {
		for ; w != 0; w &= w - 1 {
			v := i<<6 + bits.TrailingZeros64(w)
			// Distance from the own centre counts double, by trial: the rim serves against most rivals.
			if score := 2*int(own[v]) + int(other[v]); score > bestScore {
				best, bestScore = int32(v), score
			}
		}
	}
	return best
}

func (m *metric[D]) Loneliest(examples []int32, candidates bitset.Set) int32 {
	best, widestGap := int32(-1), -1
	for v := range candidates.All() {
		gap, distance := math.MaxInt, m.from(v)
		for i := 0; i < len(examples) && gap > widestGap; i++ {
			gap = min(gap, int(distance[examples[i]]))
		}
		if gap > widestGap {
			best, widestGap = v, gap
		}
	}
	return best
}
