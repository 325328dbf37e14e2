package symmetry

import (
	"context"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
)

func uncolored(g *graph.Graph) *Graph {
	out := &Graph{Colors: make([]int32, g.Vertices())}
	for v := range int32(g.Vertices()) {
		out.Neighbors = append(out.Neighbors, g.Neighbors(v))
	}
	return out
}

func (g *Graph) isKeptBy(p Permutation) bool {
	for v, neighbors := range g.Neighbors {
		isLost := func(w int32) bool { return !slices.Contains(g.Neighbors[p[v]], p[w]) }
		if g.Colors[v] != g.Colors[p[v]] || slices.ContainsFunc(neighbors, isLost) {
			return false
		}
	}
	return true
}

func compose(a, b Permutation) Permutation { return new(Sampler).product(a, b) }

func identity(n int) Permutation {
	p := make(Permutation, n)
	for v := range p {
		p[v] = int32(v)
	}
	return p
}

// order lists the group that the generators of the graph give.
func order(t *testing.T, g *Graph) int {
	generators, _ := Generators(t.Context(), g, work.Unlimited)
	members := []Permutation{identity(len(g.Colors))}
	seen := map[string]bool{fmt.Sprint(members[0]): true}
	for i := 0; i < len(members); i++ {
		if !g.isKeptBy(members[i]) {
			t.Fatalf("%v is no automorphism of %v", members[i], g)
		}
		for _, generator := range generators {
			if next := compose(generator, members[i]); !seen[fmt.Sprint(next)] {
				seen[fmt.Sprint(next)] = true
				members = append(members, next)
			}
		}
	}
	return len(members)
}

// countByBruteForce tries every order of the images from a position on.
func countByBruteForce(g *Graph, p Permutation, from int) (count int) {
	if from == len(p) && g.isKeptBy(p) {
		return 1
	}
	for i := from; i < len(p); i++ {
		p[from], p[i] = p[i], p[from]
		count += countByBruteForce(g, p, from+1)
		p[from], p[i] = p[i], p[from]
	}
	return count
}

func TestGeneratorsGiveAllAutomorphisms(t *testing.T) {
	for seed := range uint64(300) {
		rng := rand.New(rand.NewPCG(seed, 1))
		n := 1 + rng.IntN(6)
		g := uncolored(testclass.RandomGraph(rng, n, rng.Float64()))
		for v := range int(seed % 3) {
			g.Colors[v%n] = 1
		}
		if got, want := order(t, g), countByBruteForce(g, identity(n), 0); got != want {
			t.Fatalf("seed %d: %d automorphisms, want %d", seed, got, want)
		}
	}
}

func cube(dimension int) *Graph {
	return uncolored(testclass.Graph(1<<dimension, func(u, v int) bool { return bits.OnesCount(uint(u^v)) == 1 }))
}

// In the last two, refining tells nothing from the start, though not all vertices or pairs are alike.
func TestPublishedOrders(t *testing.T) {
	isAmong := func(difference int, steps ...int) bool { return slices.Contains(steps, difference) }
	for name, c := range map[string]struct {
		graph *Graph
		order int
	}{
		"the 4-cube": {cube(4), 384},
		"Paley's graph on 13": {uncolored(testclass.Graph(13, func(u, v int) bool {
			return isAmong((u-v+13)%13, 1, 3, 4, 9, 10, 12)
		})), 78},
		"Shrikhande's graph": {uncolored(testclass.Graph(16, func(u, v int) bool {
			return isAmong((u/4-v/4+4)%4*4+(u-v+16)%4, 1, 3, 4, 12, 5, 15)
		})), 192},
		"a hexagon beside two triangles": {uncolored(testclass.Graph(12, func(u, v int) bool {
			return max(u, v) < 6 && isAmong((u-v+6)%6, 1, 5) || min(u, v) >= 6 && u/3 == v/3
		})), 12 * 72},
	} {
		if got := order(t, c.graph); got != c.order {
			t.Errorf("%s: %d automorphisms, want %d", name, got, c.order)
		}
	}
}

func TestAStoppedSearchGivesOnlyAutomorphisms(t *testing.T) {
	g := cube(6)
	all, done := Generators(t.Context(), g, work.Unlimited)
	for stop := range 20 {
		withinBudget, _ := Generators(t.Context(), g, done*work.Units(stop)/20)
		cancelled, _ := Generators(testenv.NewCountdown(context.Background(), stop), g, work.Unlimited)
		if stop == 0 && (len(withinBudget) >= len(all) || len(cancelled) >= len(all)) {
			t.Error("it does not stop")
		}
		for _, p := range slices.Concat(withinBudget, cancelled) {
			if !g.isKeptBy(p) {
				t.Fatalf("%v is no automorphism", p)
			}
		}
	}
}

func TestSubgroupsAreGroupsWithinTheirLimits(t *testing.T) {
	g := cube(5)
	generators, _ := Generators(t.Context(), g, work.Unlimited)
	sampler, kinds := NewSampler(generators, len(g.Colors), 1), map[uint64]bool{}
	for draw := range 40 {
		maxOrder, maxFixed := 2+3*draw, draw%2*8
		group := sampler.Subgroup(t.Context(), maxOrder, maxFixed)
		kinds[group.Kind()] = true
		for i, p := range group.Members {
			isInverse := slices.Equal(compose(p, group.Members[group.Inverse(i)]), group.Members[0])
			if !g.isKeptBy(p) || !isInverse || i > 0 && sampler.fixedBy(p) > maxFixed || len(group.Members) > maxOrder {
				t.Fatalf("draw %d: member %d of %d is wrong", draw, i, len(group.Members))
			}
			if slices.ContainsFunc(group.Members, func(q Permutation) bool { return group.find(compose(p, q)) < 0 }) {
				t.Fatalf("draw %d: a product is missing", draw)
			}
		}
	}
	if len(kinds) < 10 {
		t.Errorf("only %d kinds of subgroup", len(kinds))
	}
}
