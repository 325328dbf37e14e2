// Package grace lets short work go on after a limit or Ctrl-C, so that what was found before is not lost.
package grace

import (
	"context"
	"time"
)

// After returns a context that ends so long after ctx does, and a function that releases it.
func After(ctx context.Context, extra time.Duration) (late context.Context, stop func()) {
	late, giveUp := context.WithCancel(context.WithoutCancel(ctx))
	forget := context.AfterFunc(ctx, func() { time.AfterFunc(extra, giveUp) })
	return late, func() {
		forget()
		giveUp()
	}
}
