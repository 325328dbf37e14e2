package encode

import (
	"cmp"
	"context"
	"errors"
	"math"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/limit"
	"github.com/nonclash/nonclash/internal/base/memory"
)

const (
	defaultMaxBytes = 4 << 30
	// The formula grows with the square of the number of concepts, and their list only in
	// proportion. So a list that takes this share of the limit is refused before it is made.
	listShare = 4
	// A list up to this size is made under any limit, so that the refusal can give the formula's size.
	cheapListBytes = 1 << 30
)

// Within is New for a formula whose text may take up to maxBytes, or 4 GiB if that is 0. It refuses
// any other with an error that matches limit.ErrTooLarge. That is a *memory.TooLargeError if it is the
// memory limit, which must be given, that keeps the concepts from being listed.
func Within(ctx context.Context, class *concept.Class, options Options, maxBytes, memoryLimit int64) (*Formula, error) {
	maxBytes = cmp.Or(maxBytes, defaultMaxBytes)
	listBytes := max(maxBytes/listShare, cheapListBytes)
	f, err := New(ctx, class, options, min(listBytes, memoryLimit))
	refusal, refused := errors.AsType[*memory.TooLargeError](err)
	switch {
	case refused && refusal.Need > listBytes:
		return nil, limit.Errorf("the formula is too large: its concepts alone take about %s, and --max-output is %s",
			memory.Format(refusal.Need), memory.Format(maxBytes))
	case err != nil:
		return nil, err
	case f.Bytes > maxBytes:
		return nil, limit.Errorf("the formula would take about %s, and --max-output is %s",
			memory.Format(f.Bytes), memory.Format(maxBytes))
	case f.Variables > math.MaxInt32:
		return nil, limit.Errorf("the formula would have %d variables, more than solvers can number", f.Variables)
	}
	return f, nil
}
