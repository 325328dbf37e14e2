package bound

import (
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
)

// Estimates of the counting bound's work. The numbers were chosen by trial. They decide in which
// round a bound arrives, so a change to one may change which certificate a seed gives.
const (
	siblingWork  work.Units = 80 // for each key that addSiblings makes and sorts
	pairTestWork work.Units = 30 // for each pair whose shortfall is summed exactly
	compileSteps work.Units = 10 // building a program costs as much as so many steps of descent
)

// holdersWork counts a query for holders, and summing the shares of each.
func holdersWork(holders int) work.Units { return work.Units(100 + 20*holders) }

// sharesWork counts summing, for some concepts, the shares of so many elements in rows of so many words.
func sharesWork(concepts, words, elements int) work.Units {
	return work.Units(concepts * (5 + words + 2*elements))
}

// pricingWork counts comparing the rows of all pairs of concepts.
func (s *Counting) pricingWork() work.Units {
	concepts := work.Units(s.table.Concepts())
	return concepts * concepts * work.Units(1+bitset.Words(s.table.Elements())/2)
}

// stepWork counts one step of descent: two passes over the terms, a branch for each group, and the
// projection of each concept's variables.
func (p *program) stepWork() work.Units {
	return work.Units(2*len(p.terms) + 10*p.groups() + 10*len(p.x) + 5*p.concepts())
}
