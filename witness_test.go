package nonclash_test

import (
	"math/rand/v2"
	"testing"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/engine/reference/brute"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
)

func TestNewResultTakesOnlyValidMaps(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for i := range 100 {
		class, signed := testclass.Random(rng, 5), i%2 == 0
		m := testclass.Must(brute.Solve(t.Context(), class, signed))
		result, err := nonclash.NewResult(t.Context(), class, m, signed)
		if err != nil || result.Status != nonclash.Yes || result.Upper != m.Dimension() {
			t.Fatalf("class %d: got %+v, %v", i, result, err)
		}
		if _, err := nonclash.Verify(t.Context(), class, result, nonclash.VerifyOptions{}); err != nil {
			t.Fatalf("class %d: %v", i, err)
		}
		if len(m) < 2 {
			continue
		}
		m[0], m[1] = concept.Lesson{Concept: m[0].Concept}, concept.Lesson{Concept: m[1].Concept}
		if _, err := nonclash.NewResult(t.Context(), class, m, signed); err == nil {
			t.Fatalf("class %d: a map with a clash was taken", i)
		}
	}
}
