package bound

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
)

// A large group may fall short although all its pairs have slack, and its common part may be smaller than
// theirs: the closed neighbourhoods of a clique share just the clique. Such groups are grown one member at a
// time. That is dear, so it is the last resort of pricing.

// These were chosen by trial.
const (
	// A group is drawn from so many of the concepts nearest to its first member.
	maxCandidates = 32
	// It is grown from each of so many of them.
	seedsPerConcept = 4
	// Growth ends after so many members in a row have not raised the shortfall.
	maxFruitless = 2
	// maxGrowingWork, a tenth of a second, bounds one pricing. The next goes on where it has ended.
	maxGrowingWork work.Units = 100_000_000
)

// addGrown adds the groups that fall short, among those grown around each concept.
func (s *Counting) addGrown(ctx context.Context) {
	g := grower{Counting: s, common: bitset.New(s.table.Elements()), trial: bitset.New(s.table.Elements())}
	nearest := shortlist{most: maxCandidates}
	concepts := int32(s.table.Concepts())
	for looked := int32(0); looked < concepts && g.work < maxGrowingWork && ctx.Err() == nil; looked++ {
		c := s.nextToGrow
		s.nextToGrow = (c + 1) % concepts
		s.findNearest(c, &nearest)
		g.work += s.pricingWork() / work.Units(concepts)
		for i := range min(seedsPerConcept, len(nearest.partners)) {
			// Each stage starts from other partners.
			seed := nearest.partners[(s.stage*seedsPerConcept+i)%len(nearest.partners)]
			g.grow(c, seed, nearest.partners)
		}
		nearest.truncate(0)
	}
	s.meter.Charge(g.work)
}

type grower struct {
	*Counting
	members       []int32
	common, trial bitset.Set
	work          work.Units
}

// grow adds to a pair the candidate that leaves the largest shortfall, again and again, and takes the best
// group on the way.
func (g *grower) grow(c, seed int32, candidates []int32) {
	g.members = append(g.members[:0], c, seed)
	g.commonPart(g.members, g.common)
	bestSize, bestShortfall := len(g.members), g.pairShortfall(c, seed)
	for len(g.members) < bestSize+maxFruitless && len(g.members) <= len(candidates) {
		d, shortfall := g.bestAddition(candidates)
		g.members = append(g.members, d)
		g.common.And(g.common, g.table.Row(d, nil))
		if shortfall > bestShortfall {
			bestSize, bestShortfall = len(g.members), shortfall
		}
	}
	if bestShortfall > tolerance {
		g.add(g.members[:bestSize]...)
	}
}

// bestAddition needs a candidate that is no member yet.
func (g *grower) bestAddition(candidates []int32) (best int32, bestShortfall float32) {
	best = -1
	for _, d := range candidates {
		if slices.Contains(g.members, d) {
			continue
		}
		g.trial.And(g.common, g.table.Row(d, nil))
		shortfall := float32(len(g.members)) - g.shareOutside(d, g.trial)
		for _, member := range g.members {
			shortfall -= g.shareOutside(member, g.trial)
		}
		g.work += sharesWork(len(g.members)+1, len(g.trial), g.table.Size(d)-g.trial.Count())
		if best < 0 || shortfall > bestShortfall {
			best, bestShortfall = d, shortfall
		}
	}
	return best, bestShortfall
}
