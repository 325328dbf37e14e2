package nonclash

import (
	"context"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/check/verify"
)

// NewResult checks a map that was found in some other way than by Solve, and returns it as the
// answer Yes for its own dimension. The result claims no lower bound. If the map is not valid,
// the error names the fault.
func NewResult(ctx context.Context, class *concept.Class, m concept.Map, signed bool) (*Result, error) {
	options, outcome := Options{Signed: signed, K: new(m.Dimension())}, noOutcome()
	if err := options.check(class); err != nil {
		return nil, err
	}
	outcome.Map, outcome.Concepts = append(concept.Map{}, m...), len(m)
	if err := verify.CheckMap(ctx, class, &verify.Claim{Signed: signed, Map: outcome.Map}, verify.Options{}); err != nil {
		return nil, err
	}
	return options.result(class, outcome), nil
}
