package hitting

import (
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/walk"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/engine/symmetry"
)

// A symmetry of the open sets turns each solution of a case into another. So when an element fails, its
// whole orbit does (Ostrowski, Linderoth, Rossi and Smriglio's orbital branching). Each case seeks its own
// symmetries, which are often more than those that fix the elements chosen. They must keep the forbidden
// elements among the elements, but not forbidden: then earlier failures carry over too.

// symmetryBudget, some 30 ms, ends the rare search that does not end in a few passes over the sets.
const symmetryBudget work.Units = 1 << 25

// findOrbits gives the node the orbits of its elements, unless each is alone.
func (t *tree) findOrbits(n *node) {
	open := n.open.AppendTo(nil)
	sets := make([]bitset.Set, len(open))
	for i, set := range open {
		sets[i] = t.sets[set]
	}
	// Elements that meet the same open sets are one vertex, or every swap of two would be found.
	columns := bitset.Transpose(sets, t.width)
	vertexOf, first := bitset.Distinct(columns)
	distinct := make([]bitset.Set, len(first))
	edges := 0
	for i, v := range first {
		distinct[i] = columns[v]
		edges += columns[v].Count()
	}
	generators, done := symmetry.Generators(t.ctx, symmetry.Incidence(distinct, len(open)), symmetryBudget)
	t.problem.Work += done + columnWork*work.Units(t.width) + hitWork*work.Units(edges)

	forest := walk.NewForest(len(first))
	for _, generator := range slices.Backward(generators) { // the last join most
		if joinsOrbits(forest, generator[len(open):], int32(len(open))) {
			t.recordSymmetry(n, open, generator)
			n.orbits = vertexOf
		}
	}
	for v, vertex := range n.orbits {
		n.orbits[v] = forest.Root(vertex)
	}
	t.forbidWholeOrbits(n)
}

// joinsOrbits joins each vertex to its image, which counts from offset, and reports whether any was apart.
func joinsOrbits(forest *walk.Forest, images []int32, offset int32) (joined bool) {
	for v, image := range images {
		if forest.Root(int32(v)) != forest.Root(image-offset) {
			forest.Join(int32(v), image-offset)
			joined = true
		}
	}
	return joined
}

func (t *tree) recordSymmetry(n *node, open []int32, generator symmetry.Permutation) {
	if !t.proving {
		return
	}
	images := make([]int32, len(open))
	for i := range open {
		images[i] = conceptOf(open[generator[i]])
	}
	n.step.Symmetries = append(n.step.Symmetries, images)
	t.numbersHeld += len(images)
}

func (n *node) orbitOf(v int32) int32 {
	if n.orbits == nil {
		return v
	}
	return n.orbits[v]
}

func (t *tree) forbidWholeOrbits(n *node) {
	if n.orbits == nil {
		return
	}
	failed := t.failedOrbits
	clear(failed)
	for v, orbit := range n.orbits {
		if !n.allowed.Has(int32(v)) {
			failed.Add(orbit)
		}
	}
	for v, orbit := range n.orbits {
		if failed.Has(orbit) {
			n.allowed.Remove(int32(v))
		}
	}
	t.charge(hitWork * t.width)
}
