package proof

import "errors"

// A Derivation is the body of a refutation.
type Derivation struct{}

func (s *subclass) checkRefutation(*Certificate) error {
	return errors.New("unknown derivation")
}
