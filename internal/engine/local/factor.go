package local

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
)

// A factor is the class that a product's concepts form on some of its elements.
//
// In a random concept of a product, elements of different factors are independent. So dependence
// says which elements belong together. Independence in pairs does not imply a product, though, and
// each split is confirmed by counting concepts.
type factor struct {
	mask      bitset.Set // its elements in the whole
	table     *space.Table
	conceptOf []int32 // its own concept for each of the whole
	elementOf []int32 // the whole's element for each of its own

	teaching  [][]int32
	dimension int
	attempts  int // at a better map
}

// findFactors splits off every factor that it can confirm, and makes the other elements the last.
// It finds none if there is no split, and its result is void if the context ends.
func (p *Product) findFactors(ctx context.Context) []*factor {
	masks := p.independentMasks(ctx)
	if len(masks) < 2 {
		return nil
	}
	var factors []*factor
	rest := bitset.New(p.table.Elements())
	rest.Fill(p.table.Elements())
	conceptsOnRest := p.table.Concepts()
	for _, mask := range masks {
		others := slices.Clone(rest)
		others.AndNot(others, mask)
		onMask, onOthers := p.countOn(mask), p.countOn(others)
		allCombine := onMask*onOthers == conceptsOnRest
		if allCombine && min(onMask, onOthers) > 1 {
			factors = append(factors, p.newFactor(ctx, mask))
			rest, conceptsOnRest = others, onOthers
		}
		if ctx.Err() != nil {
			return nil
		}
	}
	if len(factors) == 0 {
		return nil
	}
	return append(factors, p.newFactor(ctx, rest))
}

// independentMasks returns the components of the graph that joins dependent elements. It leaves out
// those that every concept holds. It returns none if the context ends.
func (p *Product) independentMasks(ctx context.Context) []bitset.Set {
	concepts := p.table.Concepts()
	holders := make([]int, p.table.Elements())
	var unplaced []int32
	for v := range int32(len(holders)) {
		holders[v] = p.table.Column(v).Count()
		if holders[v] < concepts {
			unplaced = append(unplaced, v)
		}
	}
	independent := func(u, v int32) bool {
		return p.table.Column(u).CountCommon(p.table.Column(v))*concepts == holders[u]*holders[v]
	}
	var masks []bitset.Set
	for len(unplaced) > 0 {
		mask := bitset.New(len(holders))
		queue := []int32{unplaced[0]}
		unplaced = unplaced[1:]
		for i := 0; i < len(queue); i++ {
			if ctx.Err() != nil {
				return nil
			}
			mask.Add(queue[i])
			left := unplaced[:0]
			for _, v := range unplaced {
				if independent(queue[i], v) {
					left = append(left, v)
				} else {
					queue = append(queue, v)
				}
			}
			unplaced = left
		}
		masks = append(masks, mask)
	}
	return masks
}

// project returns the distinct sets that the concepts have within the mask, and which each has.
func (p *Product) project(mask bitset.Set) (distinct []bitset.Set, setOf []int32) {
	rows := bitset.NewMatrix(p.table.Concepts(), p.table.Elements())
	for c, row := range rows {
		row.And(p.table.Row(int32(c), nil), mask)
	}
	p.meter.Charge(projectWork * work.Units(len(rows)))
	setOf, first := bitset.Distinct(rows)
	distinct = make([]bitset.Set, len(first))
	for i, c := range first {
		distinct[i] = rows[c]
	}
	return distinct, setOf
}

func (p *Product) countOn(mask bitset.Set) int {
	distinct, _ := p.project(mask)
	return len(distinct)
}

// newFactor returns the class on the mask with a first map, or nil if the context ends.
func (p *Product) newFactor(ctx context.Context, mask bitset.Set) *factor {
	distinct, setOf := p.project(mask)
	table, setOfOwn, elementOf, err := space.NewTable(ctx, distinct, p.table.Elements())
	if err != nil {
		return nil
	}
	ownOfSet := make([]int32, len(setOfOwn))
	for own, set := range setOfOwn {
		ownOfSet[set] = int32(own)
	}
	conceptOf := setOf // renumbered in place
	for c, set := range setOf {
		conceptOf[c] = ownOfSet[set]
	}
	greedy := Greedy{K: 1, Threads: 1}
	teaching, err := greedy.Run(ctx, table)
	if err != nil {
		return nil
	}
	p.meter.Charge(greedyWork * work.Units(len(distinct)))
	f := &factor{mask: mask, table: table, conceptOf: conceptOf, elementOf: elementOf}
	f.setMap(teaching)
	return f
}

func (f *factor) setMap(teaching [][]int32) {
	f.teaching = teaching
	f.dimension = Dimension(teaching)
}
