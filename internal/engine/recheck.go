package engine

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/grace"
	"github.com/nonclash/nonclash/internal/check/direct"
)

// lateRecheckTime is the most that the second check may overrun a limit or Ctrl-C.
const lateRecheckTime = 300 * time.Millisecond

// recheck checks a map once more, with none of the structures that the search and its own check have
// used. Where that would take too long, the first check stands alone.
func (o Options) recheck(ctx context.Context, class *concept.Class, m concept.Map) error {
	late, stop := grace.After(ctx, lateRecheckTime)
	defer stop()

	err := direct.Check(late, class, m, o.Threads, o.MemoryLimit)
	if err == nil || errors.Is(err, direct.ErrTooCostly) || errors.Is(err, context.Canceled) {
		return nil
	}
	return fmt.Errorf("internal error: the map fails its second check: %w", err)
}
