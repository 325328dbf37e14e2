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
// from a guess so generous that it has few holders, and then excludes those too, rivals or not. The
// guesses grow whenever one is not enough. With no holders the map is also quick to check.

const (
	// manyHolders trades the size of the guesses against the work on each concept. It was chosen by trial.
	manyHolders = 256
	// The guesses grow by one part in so many, and so end little larger than they must be.
	guessGrowthShare = 8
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
		generosity:   firstGuessSize,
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

	generosity int     // the most examples in a guess
	scattered  []int32 // so many elements from all over a geometry
}

// teach returns a teaching set for c, or nil if the guess has many holders and could be larger.
func (h *hasty) teach(ctx context.Context, search *teachset.Search, c int32) []int32 {
	guess := h.guess(c)
	holders := search.Try(c, h.allAreRivals, guess)
	if holders > manyHolders && h.generosity < h.space.Elements() {
		return nil
	}
	search.Complete(ctx)
	return append([]int32{}, search.Best...)
}

// insist teaches c if it has no examples yet, with ever more generous guesses.
func (h *hasty) insist(ctx context.Context, search *teachset.Search, c int32) {
	for h.teaching[c] == nil && ctx.Err() == nil {
		h.teaching[c] = h.teach(ctx, search, c)
		if h.teaching[c] == nil {
			h.growGuesses()
		}
	}
}

func (h *hasty) growGuesses() {
	h.generosity += 1 + h.generosity/guessGrowthShare
	if h.geometry == nil {
		return
	}
	// Near elements have near numbers, and steps of the golden ratio leave the most even gaps.
	h.scattered = h.scattered[:0]
	for i := range h.generosity {
		_, fraction := math.Modf(float64(i) * math.Phi)
		h.scattered = append(h.scattered, int32(fraction*float64(h.space.Elements())))
	}
	slices.Sort(h.scattered)
	h.scattered = slices.Compact(h.scattered)
}

// guess returns the rarest elements of c, or in a geometry two on its rim and the scattered ones.
func (h *hasty) guess(c int32) []int32 {
	examples := make([]int32, 0, firstGuessSize+min(h.generosity, h.space.Size(c)))
	if h.geometry == nil {
		return h.space.Pad(c, examples, h.generosity)
	}
	rim := h.geometry.Spread(c, examples, firstGuessSize)
	examples = rim
	for i, v := range h.scattered {
		if h.space.Fits(c, h.scattered[i:i+1]) && !slices.Contains(rim, v) {
			examples = append(examples, v)
		}
	}
	return examples
}
