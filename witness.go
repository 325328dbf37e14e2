package nonclash

import (
	"context"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/check/verify"
	"github.com/nonclash/nonclash/internal/engine"
)

// NewResult checks a map that was found in some other way than by Solve, and returns it as the
// answer Yes for its own dimension. The result claims no lower bound. If the map is not valid,
// the error names the fault.
func NewResult(ctx context.Context, class *concept.Class, m concept.Map, signed bool) (*Result, error) {
	options := Options{Signed: signed, K: new(m.Dimension())}
	if err := options.check(class); err != nil {
		return nil, err
	}
	outcome := engine.Unsolved(class)
	outcome.SetMap(append(concept.Map{}, m...))
	if err := verify.CheckMap(ctx, class, &verify.Claim{Signed: signed, Map: outcome.Map}, verify.Options{}); err != nil {
		return nil, err
	}
	return options.result(class, outcome), nil
}
