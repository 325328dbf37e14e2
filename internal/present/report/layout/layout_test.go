package layout

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nonclash/nonclash/internal/testkit/testclass"
)

// A grid drawn without folds has its points about as far apart as in the true grid. The larger
// one is drawn from pivots.
func TestGridIsNotFolded(t *testing.T) {
	for _, side := range []int{6, 24} {
		g := testclass.Graph(side*side, func(u, v int) bool { return math.Hypot(float64(u%side-v%side), float64(u/side-v/side)) == 1 })
		points, _, err := Place(t.Context(), g)
		if err != nil {
			t.Fatal(err)
		}
		for u, p := range points {
			for v, q := range points[:u] {
				want := math.Hypot(float64(u%side-v%side), float64(u/side-v/side))
				if got := math.Hypot(p.X-q.X, p.Y-q.Y); got < 0.3*want || got > 2*want+1 {
					t.Fatalf("side %d: %d and %d are %.2f apart, want about %.2f", side, u, v, got, want)
				}
			}
		}
	}
}

func TestPointsAreDistinctRepeatableAndInside(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for n := range 30 {
		g := testclass.RandomGraph(rng, n, rng.Float64()*rng.Float64())
		points, size, _ := Place(t.Context(), g)
		if again, _, _ := Place(t.Context(), g); !slices.Equal(points, again) {
			t.Errorf("%d vertices: two drawings differ", n)
		}
		for u, p := range points {
			inside := p.X >= 0 && p.Y >= 0 && p.X <= size.X && p.Y <= size.Y
			if !inside || slices.ContainsFunc(points[:u], func(q Point) bool { return math.Hypot(p.X-q.X, p.Y-q.Y) < 0.05 }) {
				t.Errorf("%d vertices: %v is outside %v or on another point", n, p, size)
			}
		}
	}
}

func TestStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := Place(ctx, testclass.Cycle(9)); err == nil {
		t.Error("a cancelled layout succeeds")
	}
}
