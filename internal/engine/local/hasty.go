package local

import (
	"context"
	"math"
	"slices"

	"github.com/nonclash/nonclash/internal/base/parallel"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine/teachset"
)

// Small teaching sets of large concepts have thousands of holders, and the greedy pass must test each.
// Where that takes long, a first map comes sooner by giving up on size. Each remaining concept starts
// from all that it holds of a common pool of examples, which leaves few holders, and then excludes those
// too, rivals or not. The pool grows whenever it leaves many. With no holders the map is also quick to check.

const (
	// manyHolders trades the size of the pool against the work on each concept. It was chosen by trial.
	manyHolders = 128
	// A scattered pool grows by one part in so many, and so ends little larger than it must be.
	poolGrowthShare = 8
)

// FinishHastily returns a map with no clash, of the sets found so far and of large ones for the other
// concepts. The pass can go on afterwards.
func (g *Greedy) FinishHastily(ctx context.Context) ([][]int32, error) {
	concepts := len(g.teaching)
	h := &hasty{
		space:        g.space,
		geometry:     g.geometry,
		teaching:     slices.Clone(g.teaching),
		allAreRivals: make([][]int32, concepts),
	}
	searches := make([]*teachset.Search, g.Threads)
	for i := range searches {
		searches[i] = teachset.NewSearch(g.space)
	}
	for first := g.taught; first < concepts; first += batchSize {
		batch := h.teaching[first:min(first+batchSize, concepts)]
		err := parallel.For(ctx, g.Threads, len(batch), chunkSize, func(worker, from, to int) {
			for i := from; i < to; i++ {
				batch[i] = h.teach(ctx, searches[worker], int32(first+i))
			}
		})
		if err != nil {
			return nil, err
		}
		for i := range batch {
			h.insist(ctx, searches[0], int32(first+i))
		}
	}
	return h.teaching, ctx.Err()
}

type hasty struct {
	space        space.Space
	geometry     space.Geometry // nil unless the space has one
	teaching     [][]int32
	allAreRivals [][]int32 // a map with no teaching set yet

	pool      []int32
	scattered int // the points drawn for the pool of a geometry
}

// teach returns a teaching set for c, or nil if its guess has many holders.
func (h *hasty) teach(ctx context.Context, search *teachset.Search, c int32) []int32 {
	holders := search.Try(c, h.allAreRivals, h.guess(c))
	if holders > manyHolders {
		return nil
	}
	search.Complete(ctx)
	return append([]int32{}, search.Best...)
}

// insist teaches c if it has no examples yet, and enlarges the pool as it must.
func (h *hasty) insist(ctx context.Context, search *teachset.Search, c int32) {
	for h.teaching[c] == nil && ctx.Err() == nil {
		h.teaching[c] = h.teach(ctx, search, c)
		switch {
		case h.teaching[c] != nil:
		case h.geometry != nil && h.scattered < h.space.Elements():
			h.scatterMore()
		default:
			search.Complete(ctx)
			h.teaching[c] = append([]int32{}, search.Best...)
			h.pool = append(h.pool, search.Best[len(h.guess(c)):]...)
		}
	}
}

// scatterMore fills the pool from all over a geometry, where the search would pick only from the rim. Near
// elements have near numbers, and steps of the golden ratio leave the most even gaps.
func (h *hasty) scatterMore() {
	for range 1 + h.scattered/poolGrowthShare {
		_, fraction := math.Modf(float64(h.scattered) * math.Phi)
		h.scattered++
		if v := int32(fraction * float64(h.space.Elements())); !slices.Contains(h.pool, v) {
			h.pool = append(h.pool, v)
		}
	}
}

// guess returns two telling examples of c, from its rim or else its rarest, and then those in the pool.
func (h *hasty) guess(c int32) []int32 {
	own := make([]int32, 0, firstGuessSize+min(len(h.pool), h.space.Size(c)))
	if h.geometry != nil {
		own = h.geometry.Spread(c, own, firstGuessSize)
	} else {
		own = h.space.Pad(c, own, firstGuessSize)
	}
	examples := own
	for i, v := range h.pool {
		if h.space.Fits(c, h.pool[i:i+1]) && !slices.Contains(own, v) {
			examples = append(examples, v)
		}
	}
	return examples
}
