package proof

import (
	"context"
	"errors"
	"fmt"

	"github.com/nonclash/nonclash/concept"
)

// Check returns nil if the certificate proves its bound for the class: for positive examples,
// or with signed for examples of both signs. Otherwise it returns the first flaw that it
// finds, the context's error, or a *nonclash.TooLargeError if the check will not fit in memory.
func Check(ctx context.Context, class *concept.Class, signed bool, cert *Certificate) error {
	if cert == nil {
		return errors.New("there is no certificate")
	}
	if cert.Bound < 0 || cert.Bound > max(class.Elements(), 1) {
		return fmt.Errorf("the bound %d is outside 0 to the number of elements", cert.Bound)
	}
	s, err := newSubclass(ctx, class, signed, cert)
	if err != nil {
		return err
	}
	switch cert.Kind {
	case Trivial:
		if cert.Bound > 1 || cert.Bound == 1 && len(s.rows) < 2 {
			return fmt.Errorf("%d concepts do not prove the bound %d by themselves", len(s.rows), cert.Bound)
		}
		return nil
	case Nested:
		return s.checkNested(cert)
	case Matching:
		return s.checkMatching(cert)
	case Counting:
		return s.checkCounting(cert)
	case Refutation:
		return s.checkRefutation(cert)
	}
	return fmt.Errorf("unknown kind of certificate %q", cert.Kind)
}
