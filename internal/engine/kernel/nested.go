package kernel

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/check/twins"
	"github.com/nonclash/nonclash/internal/engine/bound"
	"github.com/nonclash/nonclash/internal/engine/teachset"
	"github.com/nonclash/nonclash/proof"
)

// A spare can make a kernel easier than the whole graph: a ball that holds every block teaches the
// copy, whose own balls are missing, and so excludes the balls of all other blocks at once. But k
// examples lie in k blocks, so for one ball a kernel of enough blocks needs no spare. The
// certificate's Twins say so, and the comment on proof.Twins says why that is sound.

// nestedWork, some 8 ms, is the budget of one nested bound for each kept block. It was chosen by trial.
const nestedWork work.Units = 1 << 23

// raiseByNesting raises the lower bound to what the given balls of the whole graph need against the
// balls inside them.
func (r *run) raiseByNesting(ctx context.Context, balls []concept.ID) error {
	// Here the spares count as ordinary blocks, and no bound above the outline's dimension can be proved.
	keep := max(r.keep, r.upper()-spares)
	fold, err := r.twins.Kernel(keep)
	if err != nil {
		return err
	}
	index, err := space.Build(ctx, fold.Class, space.Options{Threads: r.Threads, MemoryLimit: r.MemoryLimit})
	if err != nil {
		return err
	}
	before := r.cert
	budget := nestedWork * work.Units(r.keep)
	searches := make([]*teachset.Search, len(index.Parts))
	for _, id := range balls {
		if r.isOver(ctx) {
			break
		}
		i, c := index.Locate(concept.ID{Index: fold.Folded[id.Index], Radius: id.Radius})
		if searches[i] == nil {
			searches[i] = teachset.NewSearch(index.Parts[i].Space)
		}
		cert, _ := bound.Nested(ctx, index.Parts[i], searches[i], c, nil, r.target(), budget)
		if cert != nil {
			r.raise(cert, keep)
		}
	}
	if r.cert != before {
		r.cert.Twins = r.twins.restriction(keep, 1, keep+spares)
	}
	return nil
}

// restriction returns what lets a certificate restrict its first few balls to so many blocks of each
// group that the kernel for keep shrinks, or nil if it shrinks none.
func (t *Twins) restriction(keep, balls, blocks int) *proof.Twins {
	if t.Removed(keep) == 0 {
		return nil
	}
	return &proof.Twins{Near: balls, Keep: blocks, Groups: twins.Name[proof.TwinGroup](t.Class, t.shrinking(keep))}
}

// ballsAbove returns the original balls with more than k examples, those with the most first, by
// their names in the whole graph.
func (t *table) ballsAbove(k int, teaching [][]int32) []concept.ID {
	var balls []int32
	for c := range t.originals {
		if len(teaching[c]) > k {
			balls = append(balls, c)
		}
	}
	slices.SortStableFunc(balls, func(c, d int32) int { return len(teaching[d]) - len(teaching[c]) })
	ids := make([]concept.ID, len(balls))
	for i, c := range balls {
		id := t.balls[c].id
		ids[i] = concept.ID{Index: t.fold.Whole[id.Index], Radius: id.Radius}
	}
	return ids
}
