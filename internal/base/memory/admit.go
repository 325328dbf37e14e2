package memory

import (
	"fmt"
	"math"

	"github.com/nonclash/nonclash/internal/base/limit"
)

// A TooLargeError says that the concepts of a class will not fit in memory.
type TooLargeError struct{ Need, Limit int64 }

func (e *TooLargeError) Error() string {
	return fmt.Sprintf("listing the concepts needs about %d MiB, and the limit is %d MiB", e.Need>>20, e.Limit>>20)
}

// Is makes the error match limit.ErrTooLarge.
func (e *TooLargeError) Is(target error) bool { return target == limit.ErrTooLarge }

// fitsAnywhere is a need for which the machine is not asked. Asking reads files, which would show
// in a census of small graphs.
const fitsAnywhere = 16 << 20

// Admit returns a *TooLargeError if need bytes exceed the allowed. With 0 allowed, the limit is the
// machine's memory. The need is a floating-point number so that estimates cannot overflow.
func Admit(need float64, allowed int64) error {
	if allowed <= 0 {
		if need <= fitsAnywhere {
			return nil
		}
		allowed = Machine()
	}
	if need <= float64(allowed) {
		return nil
	}
	return &TooLargeError{Need: int64(min(need, math.MaxInt64/2)), Limit: allowed}
}
