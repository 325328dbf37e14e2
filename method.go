package nonclash

import (
	"context"
	"fmt"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/engine/kernel"
	"github.com/nonclash/nonclash/internal/engine/portfolio"
)

// A Method is an algorithm for Solve. All are exact and give the same dimension.
type Method string

// The methods.
const (
	// MethodAuto chooses between MethodSearch and MethodKernel.
	MethodAuto Method = "auto"
	// MethodSearch tries bounds, then local search, then clause learning.
	MethodSearch Method = "search"
	// MethodKernel first shrinks a graph with many like parts.
	MethodKernel Method = "kernel"
	// MethodBrute tries every map. It is for a few dozen concepts.
	MethodBrute Method = "brute"
)

// run solves by the chosen method.
func (o Options) run(ctx context.Context, class *concept.Class) (*kernel.Outcome, error) {
	var plain *portfolio.Outcome
	var err error
	switch o.Method {
	case "", MethodAuto:
		return kernel.SolveIfItPays(ctx, class, o.engine())
	case MethodKernel:
		return kernel.Solve(ctx, class, o.engine())
	case MethodSearch:
		plain, err = portfolio.Solve(ctx, class, o.engine())
	case MethodBrute:
		plain, err = o.solveByBruteForce(ctx, class)
	default:
		err = fmt.Errorf("the method %q is not available", o.Method)
	}
	if err != nil {
		return nil, err
	}
	return &kernel.Outcome{Outcome: *plain}, nil
}
