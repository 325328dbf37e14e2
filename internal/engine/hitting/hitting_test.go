package hitting

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
)

func TestAgreesWithTryingEverySubset(t *testing.T) {
	const n = 11
	p, shrunk := NewProblem(n), 0
	hitsAll := func(chosen []int32) bool {
		return !slices.ContainsFunc(p.sets, func(set bitset.Set) bool { return !slices.ContainsFunc(chosen, set.Has) })
	}
	for seed := range uint64(400) {
		rng := rand.New(rand.NewPCG(seed, 1))
		p.Reset(n)
		for range 1 + rng.IntN(80) {
			p.Add()[0] = rng.Uint64()&rng.Uint64()&(1<<n-1) | 1<<rng.IntN(n)
		}
		least := n
		for subset := range uint64(1 << n) {
			if !slices.ContainsFunc(p.sets, func(set bitset.Set) bool { return set[0]&subset == 0 }) {
				least = min(least, bits.OnesCount64(subset))
			}
		}
		if verdict, chosen, _ := p.Exact(t.Context(), least, 1<<40); verdict != Found || len(chosen) > least || !hitsAll(chosen) {
			t.Fatalf("seed %d: %d suffice, got %v with %v", seed, least, verdict, chosen)
		}
		if verdict, _, proof := p.Exact(t.Context(), least-1, 1<<40); verdict != Impossible || len(proof.Cases) == 0 {
			t.Fatalf("seed %d: %d are too few, got %v", seed, least-1, verdict)
		}
		if verdict, _, _ := p.Exact(t.Context(), least, 0); verdict == Impossible {
			t.Fatalf("seed %d: running out of work is no proof", seed)
		}
		if chosen, ok := p.Shrink(t.Context(), bitset.Set{1<<n - 1}.AppendTo(nil), least, 50); ok {
			if shrunk++; len(chosen) > least || !hitsAll(chosen) {
				t.Fatalf("seed %d: Shrink returned %v", seed, chosen)
			}
		}
	}
	if shrunk < 360 {
		t.Errorf("Shrink reached the optimum only %d times in 400", shrunk)
	}
}

// The sets are the arcs of one length on a circle, so no element dominates another, and the
// root has as many choices as the first set has elements.
func TestStopsAmongTheChoicesOfOneCase(t *testing.T) {
	const n = 300
	p := NewProblem(n)
	for i := range int32(n) {
		set := p.Add()
		set.Fill(n)
		for j := range int32(n/2 + 20) {
			set.Remove((i + j) % n)
		}
	}
	before := p.Work
	if verdict, _, _ := p.Exact(t.Context(), 2, 1<<40); verdict != Impossible {
		t.Fatalf("got %v", verdict)
	}
	if verdict, _, _ := p.Exact(t.Context(), 2, (p.Work-before)/100); verdict != GaveUp {
		t.Errorf("a hundredth of the work gave %v", verdict)
	}
}

func TestDecideAgreesWithExactAndItsCoreSuffices(t *testing.T) {
	const n = 70
	p, core := NewProblem(n), NewProblem(n)
	smallerCores := 0
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 2))
		p.Reset(n)
		for range 1 + rng.IntN(90) {
			set := p.Add()
			clear(set)
			for range 1 + rng.IntN(40) {
				set.Add(rng.Int32N(n))
			}
		}
		k := rng.IntN(7)
		want, _, _ := p.Exact(t.Context(), k, work.Unlimited)
		got, chosen, cited := p.Decide(t.Context(), k, work.Unlimited)
		if got != want {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
		if got == Found {
			missed := slices.ContainsFunc(p.sets, func(set bitset.Set) bool { return !slices.ContainsFunc(chosen, set.Has) })
			if missed || len(chosen) > k {
				t.Fatalf("seed %d: %v is no hitting set of size %d", seed, chosen, k)
			}
			continue
		}
		core.Reset(n)
		for i := range cited.All() {
			copy(core.Add(), p.sets[i])
		}
		if verdict, _, _ := core.Exact(t.Context(), k, work.Unlimited); verdict != Impossible {
			t.Fatalf("seed %d: %d elements meet the core", seed, k)
		}
		if core.Len() < p.Len() {
			smallerCores++
		}
	}
	if smallerCores < 100 {
		t.Errorf("only %d cores left out a set", smallerCores)
	}
}

func TestShrinkLooksAtItsContext(t *testing.T) {
	const n, sets = 600, 2000
	p := NewProblem(n)
	all := bitset.New(n)
	all.Fill(n)
	// Each element is counted in and all but one are dropped, at two units a set.
	testenv.LooksOften(t, int(2*(n-1)*2*sets/workPerLook)*9/10, func(ctx context.Context) error {
		p.Reset(n)
		for i := range int32(sets) {
			set := p.Add()
			clear(set)
			set.Add(i % n)
		}
		p.Shrink(ctx, all.AppendTo(nil), 1, 3)
		return ctx.Err()
	})
}
