package gen

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bucket"
	"github.com/nonclash/nonclash/internal/io/emit"
)

// These families stand for large sparse data: places, networks with hubs, and purchases. Each takes
// time in proportion to its output, and memory in proportion to its vertices or items.

// geometric joins the points that lie within a distance, at which a disc holds DEGREE of them on average.
func geometric(a *arguments) (*Instance, error) {
	n := a.count("N", 1)
	degree := a.optionalNumber("DEGREE", 0, defaultGeometricDegree)
	start := a.source()
	reach := min(math.Sqrt(degree/(math.Pi*float64(n))), math.Sqrt2)
	return newGraph(float64(n), min(degree*float64(n)/2, pairs(n)), func(join joiner) {
		square := scatter(start(), n, int64(reach*squareSide))
		var near []int32
		for u := range int32(n) {
			near = square.appendLaterNear(near[:0], u)
			slices.Sort(near)
			for _, v := range near {
				if !join(int(u), int(v)) {
					return
				}
			}
		}
	})
}

// squareSide is the length of the unit square. Whole coordinates give every processor the same edges.
const squareSide = 1 << 30

type point struct{ x, y int32 }

// A square is points filed in a grid. Its cells are at least reach wide, so that near points lie in
// cells that touch.
type square struct {
	points []point
	reach  int64
	cells  int     // along a side
	filed  []int32 // the points, cell by cell and row by row
	starts []int32 // of each cell in filed, and the end of the last
}

func scatter(rng *rand.Rand, n int, reach int64) *square {
	s := &square{points: make([]point, n), reach: reach, filed: make([]int32, n)}
	widestGrid := int(squareSide / (reach + 1))
	s.cells = max(min(widestGrid, int(math.Sqrt(float64(n)))), 1)
	cellOf := make([]int32, n)
	for v := range s.points {
		p := point{rng.Int32N(squareSide), rng.Int32N(squareSide)}
		s.points[v] = p
		cellOf[v] = int32(s.strip(p.y)*s.cells + s.strip(p.x))
	}
	s.starts = append([]int32{0}, bucket.Sort(s.filed, cellOf)...)
	for len(s.starts) <= s.cells*s.cells {
		s.starts = append(s.starts, int32(n))
	}
	return s
}

// strip returns the row or column of the grid in which a coordinate lies.
func (s *square) strip(coordinate int32) int {
	return int(int64(coordinate) * int64(s.cells) / squareSide)
}

// appendLaterNear appends the points after u that are within reach of it.
func (s *square) appendLaterNear(near []int32, u int32) []int32 {
	p := s.points[u]
	row, column := s.strip(p.y), s.strip(p.x)
	left, right := max(column-1, 0), min(column+1, s.cells-1)
	for r := max(row-1, 0); r <= min(row+1, s.cells-1); r++ {
		for _, v := range s.filed[s.starts[r*s.cells+left]:s.starts[r*s.cells+right+1]] {
			if v > u && p.squaredDistance(s.points[v]) <= s.reach*s.reach {
				near = append(near, v)
			}
		}
	}
	return near
}

func (p point) squaredDistance(q point) int64 {
	dx, dy := int64(p.x-q.x), int64(p.y-q.y)
	return dx*dx + dy*dy
}

// powerLaw is Chung and Lu's model: two vertices are joined with the product of their weights over
// the sum of all weights, or surely if that exceeds 1.
func powerLaw(a *arguments) (*Instance, error) {
	n := a.count("N", 1)
	degree := a.optionalNumber("DEGREE", 0, defaultPowerLawDegree)
	exponent := a.optionalNumber("EXPONENT", 2, defaultExponent)
	start := a.source()
	return newGraph(float64(n), min(degree*float64(n)/2, pairs(n)), func(join joiner) {
		rng := start()
		factors := chungLuFactors(n, degree, exponent)
		for u := range n - 1 {
			if !join.laterByChance(rng, u, factors) {
				return
			}
		}
	})
}

// chungLuFactors returns each weight over the root of their sum, so that a product of two is a probability.
func chungLuFactors(n int, degree, exponent float64) []float64 {
	factors := make([]float64, n)
	sum := 0.0
	for v := range factors {
		factors[v] = math.Pow(float64(v+1), -1/(exponent-1))
		sum += factors[v]
	}
	scale := math.Sqrt(degree) * math.Sqrt(float64(n)) / sum
	for v := range factors {
		factors[v] *= scale
	}
	return factors
}

// laterByChance joins u to each later vertex with the product of their factors, which decrease. It skips
// ahead as if the last probability still held, and then corrects for that (Miller and Hagberg, 2011).
func (join joiner) laterByChance(rng *rand.Rand, u int, factors []float64) bool {
	n := len(factors)
	assumed := 1.0
	for v := u + 1; v < n && assumed > 0; v++ {
		v += missesBeforeHit(rng, assumed, n)
		if v >= n {
			break
		}
		actual := min(factors[u]*factors[v], 1)
		joined := rng.Float64()*assumed < actual
		if joined && !join(u, v) {
			return false
		}
		assumed = actual
	}
	return true
}

// missesBeforeHit draws how many trials of probability p > 0 fail in a row, up to most.
func missesBeforeHit(rng *rand.Rand, p float64, most int) int {
	return int(min(math.Log1p(-rng.Float64())/math.Log1p(-p), float64(most)))
}

// The sizes of a basket, which are equally likely.
const (
	smallestBasket = 2
	largestBasket  = 17
)

// baskets draws item i with a frequency in proportion to 1/i, which is Zipf's law.
func baskets(a *arguments) (*Instance, error) {
	const meanSize = (smallestBasket + largestBasket) / 2.0
	m := a.count("M", 1)
	n := a.optionalCount("N", largestBasket, defaultItems)
	start := a.source()
	if err := emit.CheckClass(float64(m), meanSize*float64(m)); err != nil {
		return nil, err
	}
	if err := emit.Check(float64(n), "items", emit.MaxVertices); err != nil {
		return nil, err
	}
	items := newZipf(n)
	drawn := func(yield func(number int, basket []int32) bool) {
		rng := start()
		var basket []int32
		for i := range m {
			size := smallestBasket + rng.IntN(largestBasket-smallestBasket+1)
			basket = items.drawDistinct(rng, basket, size)
			if !yield(i+1, basket) {
				return
			}
		}
	}

	// An item that is in no basket is no element, so a first pass finds the others.
	sets := &emit.Sets{}
	elementOf := slices.Repeat([]int32{-1}, n)
	for _, basket := range drawn {
		for _, item := range basket {
			if elementOf[item] < 0 {
				elementOf[item] = int32(len(sets.Elements))
				sets.Elements = append(sets.Elements, strconv.Itoa(int(item)+1))
			}
		}
	}
	sets.All = func(yield func(concept.Set) bool) {
		for number, basket := range drawn {
			for i, item := range basket {
				basket[i] = elementOf[item]
			}
			if !yield(concept.Set{Name: strconv.Itoa(number), Members: basket}) {
				return
			}
		}
	}
	return &Instance{sets: sets}, nil
}

// A zipf holds, for each item, the total frequency of the items up to it.
type zipf []float64

func newZipf(n int) zipf {
	totals := make(zipf, n)
	sum := 0.0
	for i := range totals {
		sum += 1 / float64(i+1)
		totals[i] = sum
	}
	return totals
}

// drawDistinct returns so many different items, in the memory of items.
func (z zipf) drawDistinct(rng *rand.Rand, items []int32, count int) []int32 {
	items = items[:0]
	for len(items) < count {
		item, _ := slices.BinarySearch(z, rng.Float64()*z[len(z)-1])
		if !slices.Contains(items, int32(item)) {
			items = append(items, int32(item))
		}
	}
	return items
}
