package verify

import (
	"context"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/check/twins"
)

// CheckMap returns nil if the claim's map teaches each concept once, by true examples and with
// no clash. It is the only part of a check that lists the concepts.
func CheckMap(ctx context.Context, class *concept.Class, claim *Claim, options Options) error {
	m := claim.Map
	if len(claim.Symmetry) > 0 {
		var err error
		class, m, err = twins.FoldMap(ctx, class, claim.Symmetry, m)
		if err != nil {
			return err
		}
	}
	listing := space.Options{Signed: claim.Signed, Threads: options.Threads, MemoryLimit: options.MemoryLimit}
	index, err := space.Build(ctx, class, listing)
	if err != nil {
		return err
	}
	return index.Check(ctx, m)
}
