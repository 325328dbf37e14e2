package kernel

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/check/twins"
	"github.com/nonclash/nonclash/internal/engine/kernel/integrity"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
)

// groupsAt returns the groups that the hubGraph's hubs leave, with its vertices numbered at random.
func groupsAt(t *testing.T, rng *rand.Rand, d hubGraph, hubs int) *Twins {
	g, balls := d.build(rng)
	class := testclass.Must(concept.ListedBalls(g, balls))
	var w integrity.Witness
	for hub := range hubs {
		v, _ := g.Vertex(string(rune('0' + hub)))
		w.Separator = append(w.Separator, v)
	}
	found := testclass.Must(newPartition(class, twins.NewShapes(class), w).group(t.Context()))
	if _, err := twins.FoldClass(t.Context(), class, found.Groups, 2); err != nil {
		t.Fatal(err)
	}
	return found
}

func groupSizes(found *Twins) (sizes []int) {
	for _, group := range found.Groups {
		sizes = append(sizes, group.Blocks())
	}
	slices.Sort(sizes)
	return sizes
}

// regular returns a block with every vertex attached to hub 0.
func regular(size int32, joined func(u, v int32) bool) pattern {
	p := pattern{size: size}
	for v := range size {
		p.edges = append(p.edges, [2]int32{^0, v})
		for u := range v {
			if joined(u, v) {
				p.edges = append(p.edges, [2]int32{u, v})
			}
		}
	}
	return p
}

func TestTellsApartBlocksThatColoursCannot(t *testing.T) {
	d := hubGraph{pattern{size: 1}}
	// The rook's graph and Shrikhande's graph are strongly regular with the same parameters.
	d.add(regular(16, func(u, v int32) bool { return u/4 == v/4 || u%4 == v%4 }), 5)
	d.add(regular(16, func(u, v int32) bool {
		x, y := (v/4-u/4+4)%4, (v-u+16)%4
		return x%2 == 1 && (y == 0 || y == x) || x == 0 && y%2 == 1
	}), 6)
	d.add(regular(6, func(u, v int32) bool { return u%2 != v%2 }), 7)               // K(3,3)
	d.add(regular(6, func(u, v int32) bool { return u/3 == v/3 || u%3 == v%3 }), 8) // the prism
	d.add(regular(30, func(int32, int32) bool { return true }), 3)
	// Frucht's graph is regular and has no automorphism.
	chords := []int32{-5, -2, -4, 2, 5, -2, 2, 5, -2, -5, 4, 2}
	d.add(regular(12, func(u, v int32) bool { return v-u == 1 || v-u == 11 || (u+chords[u]+12)%12 == v }), 9)
	if got := groupSizes(groupsAt(t, rand.New(rand.NewPCG(1, 1)), d, 1)); !slices.Equal(got, []int{3, 5, 6, 7, 8, 9}) {
		t.Errorf("got groups of %v", got)
	}
}

func TestOneEdgeHubOrBallMakesAnotherGroup(t *testing.T) {
	d := hubGraph{pattern{size: 2}}
	ball := func(center, radius int32) []concept.ID { return []concept.ID{{Index: center, Radius: radius}} }
	loop := chain(3, 0, 0)
	d.add(loop, 2)
	d.add(chain(3, 1, 1), 3)
	d.add(chain(3, 0, 1), 2)
	d.add(chain(3, 1, 0), 2) // the last, turned round
	d.add(pattern{3, append(slices.Clone(loop.edges), [2]int32{0, 2}), nil}, 5)
	d.add(pattern{3, loop.edges, ball(0, 1)}, 3)
	d.add(pattern{3, loop.edges, slices.Repeat(ball(2, 1), 2)}, 3) // the last, turned round
	d.add(pattern{3, loop.edges, ball(1, 1)}, 7)
	d.add(pattern{3, loop.edges, ball(1, 2)}, 8)
	got := groupSizes(groupsAt(t, rand.New(rand.NewPCG(1, 1)), d, 2))
	if !slices.Equal(got, []int{2, 3, 4, 5, 6, 7, 8}) {
		t.Errorf("got groups of %v", got)
	}
}

func TestCopiesOfARandomBlockFormOneGroup(t *testing.T) {
	for seed := range rounds(300) {
		rng := rand.New(rand.NewPCG(seed, 4))
		size := 1 + rng.Int32N(10)
		p := randomPattern(rng, size, 2)
		if seed%2 == 0 {
			p = randomPattern(rng, size, 0)
			p.balls = nil
		}
		d := hubGraph{pattern{size: 2}}
		d.add(p, 7)
		// A block that falls apart may have twin pieces, so a group may have a multiple of 7.
		found, blocks := groupsAt(t, rng, d, 2), 0
		for _, copies := range groupSizes(found) {
			blocks += copies
			if copies%7 != 0 {
				t.Fatalf("seed %d: a group has %d blocks", seed, copies)
			}
		}
		if blocks != found.Blocks {
			t.Fatalf("seed %d: %d of %d blocks are in groups", seed, blocks, found.Blocks)
		}
	}
}

func TestSeparatorLeavesInnerHubsInTheirBlocks(t *testing.T) {
	star := pattern{size: 41, edges: [][2]int32{{^0, 0}}}
	for leaf := range int32(40) {
		star.edges = append(star.edges, [2]int32{0, leaf + 1})
	}
	found := testclass.Must(FindTwins(t.Context(), hubsWith(1, star, 100)))
	if len(found.Separator) != 1 || !slices.Equal(groupSizes(found), []int{100}) {
		t.Errorf("got a separator of %d and groups of %v", len(found.Separator), groupSizes(found))
	}
}
