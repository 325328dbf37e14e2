package local

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
)

// A Product teaches a class whose concepts are all the unions of one concept from each of
// several factors on separate elements. Two concepts differ in some factor, whose map separates
// them, so the union of the factors' teaching sets is a map: the dimension is subadditive.
//
// It can be strictly so. With both signs one element needs one example, and so do two together.
// Product therefore also tries to teach two factors as one.
type Product struct {
	table   *space.Table
	factors []*factor
	seed    uint64
	turn    int
	work    int64 // done beyond what was given
}

type factor struct {
	mask      bitset.Set // its elements in the whole
	table     *space.Table
	conceptOf []int32 // for each concept of the whole
	elementOf []int32 // the whole's element for each of its own
	teaching  [][]int32
	dimension int
	attempts  int
}

// maxFactored bounds elements² × words in a column, the cost of looking for factors.
const maxFactored = 1 << 26

// NewProduct returns the product form of s, or nil if it finds none.
func NewProduct(ctx context.Context, s space.Space, seed uint64) *Product {
	table, ok := s.(*space.Table)
	n := int64(s.Elements())
	if !ok || n*n*int64(bitset.Words(s.Concepts())) > maxFactored {
		return nil
	}
	p := &Product{table: table, seed: seed}
	masks := p.independentMasks()
	if len(masks) < 2 {
		return nil
	}
	// Independence in pairs does not imply a product, so each split is confirmed by counting.
	rest, size := bitset.New(s.Elements()), s.Concepts()
	rest.Fill(s.Elements())
	for _, mask := range masks {
		others := slices.Clone(rest)
		others.AndNot(others, mask)
		if own, left := p.countOn(mask), p.countOn(others); own > 1 && left > 1 && own*left == size {
			p.factors, rest, size = append(p.factors, p.newFactor(ctx, mask)), others, left
		}
		if ctx.Err() != nil {
			return nil
		}
	}
	if p.factors = append(p.factors, p.newFactor(ctx, rest)); len(p.factors) < 2 || ctx.Err() != nil {
		return nil
	}
	return p
}

// independentMasks groups the elements so that, in a random concept, those of different groups
// are independent in pairs.
func (p *Product) independentMasks() []bitset.Set {
	m, n := p.table.Concepts(), int32(p.table.Elements())
	counts := make([]int, n)
	var free []int32
	for v := range n {
		if counts[v] = p.table.Column(v).Count(); counts[v] < m {
			free = append(free, v)
		}
	}
	var masks []bitset.Set
	for len(free) > 0 {
		mask, queue := bitset.New(int(n)), []int32{free[0]}
		free = free[1:]
		for i := 0; i < len(queue); i++ {
			u := queue[i]
			mask.Add(u)
			free = slices.DeleteFunc(free, func(v int32) bool {
				dependent := p.table.Column(u).CountCommon(p.table.Column(v))*m != counts[u]*counts[v]
				if dependent {
					queue = append(queue, v)
				}
				return dependent
			})
		}
		masks = append(masks, mask)
	}
	return masks
}

// project returns each concept's part within the mask, numbered as by bitset.Distinct.
func (p *Product) project(mask bitset.Set) (rows []bitset.Set, number, first []int32) {
	rows = bitset.NewMatrix(p.table.Concepts(), p.table.Elements())
	for c, row := range rows {
		row.And(p.table.Row(int32(c), nil), mask)
	}
	number, first = bitset.Distinct(rows)
	p.work += 50 * int64(len(rows))
	return rows, number, first
}

func (p *Product) countOn(mask bitset.Set) int {
	_, _, first := p.project(mask)
	return len(first)
}

// newFactor returns the class on the mask with a first map, or nil if the context ends.
func (p *Product) newFactor(ctx context.Context, mask bitset.Set) *factor {
	rows, number, first := p.project(mask)
	distinct := make([]bitset.Set, len(first))
	for i, c := range first {
		distinct[i] = rows[c]
	}
	table, rowOf, columnOf, err := space.NewTable(ctx, distinct, p.table.Elements())
	if err != nil {
		return nil
	}
	conceptOf := make([]int32, len(rowOf))
	for c, row := range rowOf {
		conceptOf[row] = int32(c)
	}
	for c := range number {
		number[c] = conceptOf[number[c]]
	}
	teaching, err := (&Greedy{K: 1, Threads: 1}).Run(ctx, table)
	if err != nil {
		return nil
	}
	p.work += 10_000 * int64(len(first))
	return &factor{mask: mask, table: table, conceptOf: number, elementOf: columnOf, teaching: teaching, dimension: Dimension(teaching)}
}

// Dimension returns the size of the largest teaching set.
func Dimension(teaching [][]int32) int {
	most := 0
	for _, examples := range teaching {
		most = max(most, len(examples))
	}
	return most
}

func (p *Product) dimension() (sum int) {
	for _, f := range p.factors {
		sum += f.dimension
	}
	return sum
}

// Run improves the factors' maps for about the given work. If together they have a dimension
// below upper, it returns the map of the whole.
func (p *Product) Run(ctx context.Context, budget work.Units, upper int) [][]int32 {
	for p.work -= int64(budget); p.work < 0 && p.dimension() >= upper && ctx.Err() == nil; p.turn++ {
		// The turns go through all pairs of factors; a factor paired with itself works alone.
		count := len(p.factors)
		i, j := p.turn%count, (p.turn%count+p.turn/count)%count
		a, b := p.factors[i], p.factors[j]
		if i == j {
			p.lower(ctx, a, a.dimension-1)
		} else if size := a.table.Concepts() * b.table.Concepts(); size < p.table.Concepts() && size <= 16<<min(p.turn/count, 8) {
			mask := slices.Clone(a.mask)
			mask.Or(mask, b.mask)
			if both := p.newFactor(ctx, mask); both != nil {
				if both.attempts = a.attempts; p.lower(ctx, both, a.dimension+b.dimension-1) {
					p.factors[i] = both
					p.factors = slices.Delete(p.factors, j, j+1)
				}
			}
		}
		p.work += 100
	}
	if p.dimension() >= upper {
		return nil
	}
	teaching := make([][]int32, p.table.Concepts())
	for c := range teaching {
		for _, f := range p.factors {
			for _, v := range f.teaching[f.conceptOf[c]] {
				teaching[c] = append(teaching[c], f.elementOf[v])
			}
		}
	}
	return teaching
}

// lower seeks a map of dimension k for the factor, with more work at each attempt.
func (p *Product) lower(ctx context.Context, f *factor, k int) bool {
	f.attempts++
	if f.dimension <= k || k < 1 {
		return f.dimension <= k
	}
	allowed := int64(f.table.Concepts()) * 5000 * int64(f.attempts)
	p.work += allowed
	walker := NewRepair(f.table, f.teaching, k, p.seed+uint64(p.turn))
	if !walker.Run(ctx, work.Units(allowed)) {
		return false
	}
	f.teaching, f.dimension = walker.Teaching, Dimension(walker.Teaching)
	return true
}
