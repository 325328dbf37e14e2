package kernel

import (
	"context"
	"time"

	"github.com/nonclash/nonclash/internal/base/grace"
)

// graceTime is granted after the context has ended, to turn what a kernel has given into a checked
// result for the whole graph. That takes about a second for a million vertices.
const graceTime = 2 * time.Second

// withGrace returns a context that ends a little later than its parent.
func withGrace(parent context.Context) (context.Context, func()) {
	return grace.After(parent, graceTime)
}
