package kernel

import (
	"context"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/check/twins"
	"github.com/nonclash/nonclash/internal/engine/bound"
	"github.com/nonclash/nonclash/internal/engine/teachset"
	"github.com/nonclash/nonclash/proof"
)

// nestedWork is the budget of one nested bound, for each kept block.
const nestedWork = 1 << 23

// nested raises the lower bound to what the given balls of the whole graph need against the balls
// inside them.
//
// A kernel with a spare cannot show that: a ball that holds every block teaches the spare, whose
// own balls are missing, and so excludes all the others at once. But k examples lie in k blocks, so
// for one ball a kernel of enough blocks needs no spare. The certificate's Twins say so.
func (r *run) nested(ctx context.Context, balls []concept.ID) error {
	keep := max(r.keep, r.upper()-spares)
	fold, err := r.twins.Kernel(keep)
	if err != nil {
		return err
	}
	index, err := space.Build(ctx, fold.Class, space.Options{Threads: r.Threads, MemoryLimit: r.MemoryLimit})
	if err != nil {
		return err
	}
	var best *proof.Certificate
	tutors := make([]*teachset.Search, len(index.Parts))
	for _, ball := range balls {
		if r.settled() || ctx.Err() != nil {
			break
		}
		i, c := index.Locate(concept.ID{Index: fold.Folded[ball.Index], Radius: ball.Radius})
		if tutors[i] == nil {
			tutors[i] = teachset.NewSearch(index.Parts[i].Space)
		}
		if cert, _ := bound.Nested(ctx, index.Parts[i], tutors[i], c, nil, r.target(), nestedWork*work.Units(r.keep)); cert != nil {
			best, r.cert, r.certKeep = cert, cert, keep
		}
	}
	if best != nil {
		best.Twins = r.twins.confine(keep, 1, keep+spares)
	}
	return nil
}

// confine returns what lets a certificate keep its first near balls to so many blocks of each
// group that the kernel for keep shrinks, or nil if it shrinks none.
func (t *Twins) confine(keep, near, blocks int) *proof.Twins {
	if t.Removed(keep) == 0 {
		return nil
	}
	return &proof.Twins{Near: near, Keep: blocks, Groups: twins.Name[proof.TwinGroup](t.Class, t.shrinking(keep))}
}
