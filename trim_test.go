package nonclash_test

import (
	"context"
	"testing"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
)

func totalExamples(t *testing.T, class *concept.Class, options nonclash.Options) (dimension, total int) {
	t.Helper()
	r := testclass.Must(nonclash.Solve(t.Context(), class, options))
	if _, err := nonclash.Verify(t.Context(), class, r, nonclash.VerifyOptions{}); err != nil {
		t.Fatalf("trim %s: %v", options.Trim, err)
	}
	for _, entry := range r.Teaching {
		total += len(entry.Positive) + len(entry.Negative)
	}
	return r.Upper, total
}

func TestTrimLowersTheTotalAtTheSameDimension(t *testing.T) {
	for n, cheap := range map[int]bool{10: true, 40: false} {
		class := concept.AllBalls(testclass.Cycle(n))
		dimension, never := totalExamples(t, class, nonclash.Options{Trim: nonclash.TrimNever})
		_, auto := totalExamples(t, class, nonclash.Options{})
		trimmedDimension, always := totalExamples(t, class, nonclash.Options{Trim: nonclash.TrimAlways})
		if dimension != n || trimmedDimension != n || always >= never || always > auto || (auto < never) != cheap {
			t.Errorf("cycle of %d: dimensions %d and %d; totals %d never, %d auto, %d always", n, dimension, trimmedDimension, never, auto, always)
		}
	}
}

func TestTrimKeepsEveryMethodsResultValid(t *testing.T) {
	star := func(n int) *concept.Class {
		return concept.AllBalls(testclass.Graph(n, func(u, v int) bool { return min(u, v) == 0 }))
	}
	for method, class := range map[nonclash.Method]*concept.Class{nonclash.MethodKernel: star(40), nonclash.MethodBrute: star(5)} {
		if dimension, _ := totalExamples(t, class, nonclash.Options{Method: method, Trim: nonclash.TrimAlways}); dimension != 2 {
			t.Errorf("%s: dimension %d", method, dimension)
		}
	}
}

func TestStoppingDuringTrimKeepsTheMap(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r, err := nonclash.Solve(ctx, concept.AllBalls(testclass.Cycle(10)), nonclash.Options{Trim: nonclash.TrimAlways, Progress: func(p nonclash.Progress) {
		if p.Phase == "trimming the map" {
			cancel()
		}
	}})
	if err != nil || ctx.Err() == nil || r.Status != nonclash.Optimal {
		t.Errorf("got %+v, %v", r, err)
	}
	if _, err := nonclash.Solve(t.Context(), testclass.Warmuth(), nonclash.Options{Trim: "often"}); err == nil {
		t.Error("an unknown setting is accepted")
	}
}
