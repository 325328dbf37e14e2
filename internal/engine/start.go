package engine

import (
	"github.com/nonclash/nonclash/internal/engine/portfolio"
)

// settles reports whether the outcome answers the question: what the dimension is, or with k whether
// it is at most *k.
func (o *Outcome) settles(k *int) bool {
	if k != nil {
		return o.Lower > *k || o.Map != nil && o.Upper <= *k
	}
	return o.Map != nil && o.Lower == o.Upper
}

// keepBestOf takes each bound of an earlier outcome that is better. A solve may have ended before it
// could use them, and a kernel or brute force does not.
func (o *Outcome) keepBestOf(earlier *Outcome) {
	if earlier.Lower > o.Lower {
		o.Lower, o.Certificate = earlier.Lower, earlier.Certificate
	}
	if earlier.Map != nil && (o.Map == nil || earlier.Upper < o.Upper) {
		o.SetMap(earlier.Map)
		o.Groups = earlier.Groups
	}
	o.Concepts = max(o.Concepts, earlier.Concepts)
}

// start returns what the portfolio can go on from.
func (o Options) start() portfolio.Start {
	if o.Start == nil {
		return portfolio.Start{}
	}
	return portfolio.Start{Map: o.Start.Map, Certificate: o.Start.Certificate}
}
