// Package limit holds the one error that every refusal for size matches, whichever package
// refuses and whatever the limit counts.
package limit

import (
	"errors"
	"fmt"
)

// ErrTooLarge is matched, with errors.Is, by every refusal for size.
var ErrTooLarge = errors.New("too large")

// Errorf is fmt.Errorf for a refusal: the error also matches ErrTooLarge.
func Errorf(format string, args ...any) error {
	return &refusal{fmt.Errorf(format, args...)}
}

type refusal struct{ error }

func (r *refusal) Is(target error) bool { return target == ErrTooLarge }

func (r *refusal) Unwrap() error { return r.error }
