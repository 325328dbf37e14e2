package direct

import (
	"context"

	"github.com/nonclash/nonclash/concept"
)

// EachWay returns the verdicts of both ways, whatever their estimates.
func EachWay(ctx context.Context, class *concept.Class, m concept.Map) map[string]error {
	c := checker{ctx, class, m, 2}
	return map[string]error{"bits": c.checkBits(), "lists": c.checkLists()}
}
