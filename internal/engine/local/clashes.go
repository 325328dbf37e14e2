package local

import (
	"math/rand/v2"
	"slices"
)

// A clashGraph lists the clashes of a map, so that a random one can be picked in constant time.
type clashGraph struct {
	orbits   *orbits
	of       [][]int32 // for each concept, those that it clashes with
	clashing []int32   // the concepts with a clash, in no order
	position []int32   // of each concept in clashing, or none
}

func newClashGraph(concepts int, o *orbits) clashGraph {
	return clashGraph{orbits: o, of: make([][]int32, concepts), position: slices.Repeat([]int32{none}, concepts)}
}

// pick returns a random clashing concept, and a random one that it clashes with.
func (g *clashGraph) pick(rng *rand.Rand) (c, d int32) {
	c = g.clashing[rng.IntN(len(g.clashing))]
	d = g.of[c][rng.IntN(len(g.of[c]))]
	return c, d
}

// detach takes c off the lists of the others. It returns the list of c, emptied, to be filled
// again and given to attach.
func (g *clashGraph) detach(c int32) []int32 {
	if g.orbits.hasGroup() {
		return g.detachCopies(c)
	}
	for _, d := range g.of[c] {
		list := g.of[d]
		last := len(list) - 1
		list[slices.Index(list, c)] = list[last]
		g.of[d] = list[:last]
		g.update(d)
	}
	return g.of[c][:0]
}

// detachCopies reads each leader's list once, which may hold hundreds of copies of c.
func (g *clashGraph) detachCopies(c int32) []int32 {
	leaderOf, partners := g.orbits.leaderOf, g.of[c]
	for i, other := range partners {
		partners[i] = leaderOf[other]
	}
	slices.Sort(partners)
	for _, d := range slices.Compact(partners) {
		if d != c {
			g.of[d] = slices.DeleteFunc(g.of[d], func(other int32) bool { return leaderOf[other] == c })
			g.update(d)
		}
	}
	return partners[:0]
}

// attach makes the others the concepts that the detached c clashes with.
func (g *clashGraph) attach(c int32, others []int32) {
	g.of[c] = others
	for _, other := range others {
		if d, own := g.orbits.reverse(c, other); d != c {
			g.of[d] = append(g.of[d], own)
			g.update(d)
		}
	}
	g.update(c)
}

// update keeps c in clashing exactly while it has a clash.
func (g *clashGraph) update(c int32) {
	at := g.position[c]
	hasClash := len(g.of[c]) > 0
	switch {
	case hasClash && at == none:
		g.position[c] = int32(len(g.clashing))
		g.clashing = append(g.clashing, c)
	case !hasClash && at != none:
		last := len(g.clashing) - 1
		moved := g.clashing[last]
		g.clashing[at] = moved
		g.position[moved] = at
		g.clashing = g.clashing[:last]
		g.position[c] = none
	}
}
