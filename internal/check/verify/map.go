package verify

import (
	"context"
	"errors"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/check/direct"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/check/twins"
)

// CheckMap returns nil if the claim's map teaches each concept once, by true examples and with
// no clash. It is the only part of a check that lists the concepts.
func CheckMap(ctx context.Context, class *concept.Class, claim *Claim, options Options) error {
	_, err := checkMap(ctx, class, claim, options)
	return err
}

// checkMap takes the first of these that is quick enough: the direct check of the whole map, that of
// the map folded by its symmetry, and the solver's own listing. It reports whether it was the first.
func checkMap(ctx context.Context, class *concept.Class, claim *Claim, options Options) (isDirect bool, err error) {
	folded, m := class, claim.Map
	if len(claim.Symmetry) > 0 {
		folded, m, err = twins.FoldMap(ctx, class, claim.Symmetry, m)
		if err != nil {
			return false, err
		}
	}
	err = direct.Check(ctx, class, claim.Map, options.Threads, options.MemoryLimit)
	if !errors.Is(err, direct.ErrTooCostly) {
		return true, err
	}
	if folded != class {
		err = direct.Check(ctx, folded, m, options.Threads, options.MemoryLimit)
		if !errors.Is(err, direct.ErrTooCostly) {
			return false, err
		}
	}
	listing := space.Options{Signed: claim.Signed, Threads: options.Threads, MemoryLimit: options.MemoryLimit}
	index, err := space.Build(ctx, folded, listing)
	if err != nil {
		return false, err
	}
	return false, index.Check(ctx, m)
}
