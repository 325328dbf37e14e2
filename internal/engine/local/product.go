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
	meter   work.Meter
}

const (
	// maxFactored bounds elements² × words in a column, the cost of looking for factors, to some 70 ms.
	maxFactored = 1 << 26
	// Small merged factors are tried first. The limit on their concepts doubles each time that all
	// factors have had a turn, up to 4096. Both numbers were chosen by trial.
	firstMergeLimit = 16
	maxDoublings    = 8
)

// NewProduct returns the product form of s, or nil if it finds none.
func NewProduct(ctx context.Context, s space.Space, seed uint64) *Product {
	table, ok := s.(*space.Table)
	elements := int64(s.Elements())
	if !ok || elements*elements*int64(bitset.Words(s.Concepts())) > maxFactored {
		return nil
	}
	p := &Product{table: table, seed: seed}
	p.factors = p.findFactors(ctx)
	if len(p.factors) == 0 || ctx.Err() != nil {
		return nil
	}
	return p
}

// Run improves the factors' maps for about the given work. If together they have a dimension
// below upper, it returns the map of the whole.
func (p *Product) Run(ctx context.Context, budget work.Units, upper int) [][]int32 {
	p.meter.Grant(budget)
	for p.dimension() >= upper {
		if p.meter.Exhausted() || ctx.Err() != nil {
			return nil
		}
		p.takeTurn(ctx)
		p.meter.Charge(turnWork)
		p.turn++
	}
	return p.wholeMap()
}

func (p *Product) dimension() (sum int) {
	for _, f := range p.factors {
		sum += f.dimension
	}
	return sum
}

// takeTurn works on the next pair of factors. In lap n each factor is paired with the one n places
// on, and a factor paired with itself works alone.
func (p *Product) takeTurn(ctx context.Context) {
	count := len(p.factors)
	lap, i := p.turn/count, p.turn%count
	j := (i + lap) % count
	a, b := p.factors[i], p.factors[j]
	if i == j {
		p.improve(ctx, a, a.dimension-1)
		return
	}
	concepts := a.table.Concepts() * b.table.Concepts()
	limit := firstMergeLimit << min(lap, maxDoublings)
	if concepts < p.table.Concepts() && concepts <= limit {
		p.tryMerging(ctx, i, j)
	}
}

// tryMerging replaces two factors by one, if that can do with fewer examples than they take together.
func (p *Product) tryMerging(ctx context.Context, i, j int) {
	a, b := p.factors[i], p.factors[j]
	mask := slices.Clone(a.mask)
	mask.Or(mask, b.mask)
	merged := p.newFactor(ctx, mask)
	if merged == nil {
		return
	}
	merged.attempts = a.attempts
	apart := a.dimension + b.dimension
	p.improve(ctx, merged, apart-1)
	if merged.dimension < apart {
		p.factors[i] = merged
		p.factors = slices.Delete(p.factors, j, j+1)
	}
}

// improve seeks a map of dimension k for the factor, with more work at each attempt.
func (p *Product) improve(ctx context.Context, f *factor, k int) {
	f.attempts++
	if f.dimension <= k || k < 1 {
		return
	}
	budget := attemptWork * work.Units(f.table.Concepts()) * work.Units(f.attempts)
	p.meter.Charge(budget)
	repair := NewRepair(ctx, f.table, f.teaching, k, p.seed+uint64(p.turn))
	if repair == nil {
		return
	}
	solved := repair.Run(ctx, budget)
	if solved {
		f.setMap(repair.Teaching)
	}
}

// wholeMap gives each concept the examples that it has in each factor.
func (p *Product) wholeMap() [][]int32 {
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
