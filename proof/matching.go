package proof

import (
	"fmt"
	"math/big"

	"github.com/nonclash/nonclash/internal/base/bitset"
)

// checkMatching confirms that the concepts outnumber their teaching sets of size k = Bound-1.
//
// Padding with true examples makes no clash, so each concept may be taken to teach k of its
// columns, or all of them if it has fewer. Two concepts with one teaching set clash.
func (s *subclass) checkMatching(cert *Certificate) error {
	k := max(cert.Bound-1, 0)
	var large int64
	union := bitset.New(len(s.columns))
	for _, row := range s.rows {
		if row.Count() >= k {
			large++
			union.Or(union, row)
		}
	}
	// C(n, k) is at least n for 0 < k < n, and n ≥ large settles it without a huge product.
	n := int64(union.Count())
	plainlyEnough := 0 < k && int64(k) < n && n >= large
	// It is also at least 2^min(k, n-k), and the concepts are fewer than 2^63.
	plainlyEnough = plainlyEnough || min(int64(k), n-int64(k)) >= 63
	if plainlyEnough || new(big.Int).Binomial(n, int64(k)).Cmp(big.NewInt(large)) >= 0 {
		return fmt.Errorf("%d concepts do not outnumber the sets of %d among their %d examples", large, k, n)
	}
	return nil
}
