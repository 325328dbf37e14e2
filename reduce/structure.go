package reduce

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/base/walk"
)

// FeedbackVertexSet returns the vertices x_1, x_d and f_x of all variables, after checking that
// they meet every cycle. There are 3K of them, or 2K when D is 1.
func (n *NAE) FeedbackVertexSet() ([]int32, error) {
	set := make([]int32, n.feedback)
	for v := range set {
		set[v] = int32(v)
	}
	if err := checkFeedbackSet(n.class.Graph(), set); err != nil {
		return nil, err
	}
	return set, nil
}

// PathDecomposition returns the bags of a path decomposition and its width, after checking it.
// The width is at most 3K + 3: beside the feedback vertex set, a bag holds at most a clause's
// vertex, a vertex of one of its long paths, and an edge on the way from there to some f_x.
// The slice that holds a bag is reused for the next.
func (n *NAE) PathDecomposition() (bags iter.Seq[[]int32], width int, err error) {
	g := n.class.Graph()
	bags = bagsInOrder(g)
	width, err = checkPathDecomposition(g, bags)
	if err != nil {
		return nil, 0, err
	}
	return bags, width, nil
}

// bagsInOrder gives each vertex a bag, with the earlier vertices that still await a neighbour.
func bagsInOrder(g *graph.Graph) iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		var bag []int32
		for v := range int32(g.Vertices()) {
			bag = slices.DeleteFunc(bag, func(u int32) bool {
				neighbors := g.Neighbors(u)
				return len(neighbors) == 0 || neighbors[len(neighbors)-1] < v
			})
			bag = append(bag, v)
			if !yield(bag) {
				return
			}
		}
	}
}

// checkFeedbackSet joins the ends of the remaining edges until one closes a cycle.
func checkFeedbackSet(g *graph.Graph, set []int32) error {
	removed := make([]bool, g.Vertices())
	for _, v := range set {
		removed[v] = true
	}
	forest := walk.NewForest(g.Vertices())
	for u := range int32(g.Vertices()) {
		for _, v := range g.Neighbors(u) {
			if u > v || removed[u] || removed[v] {
				continue
			}
			if forest.Root(u) == forest.Root(v) {
				return fmt.Errorf("the feedback vertex set misses a cycle through %s", g.Name(u))
			}
			forest.Join(u, v)
		}
	}
	return nil
}

// checkPathDecomposition returns the width, provided that the bags of each vertex form an
// interval and that those of neighbours overlap.
func checkPathDecomposition(g *graph.Graph, bags iter.Seq[[]int32]) (width int, err error) {
	first, last := make([]int32, g.Vertices()), make([]int32, g.Vertices())
	var position int32 // from 1, so that 0 means in no bag
	for bag := range bags {
		position++
		width = max(width, len(bag)-1)
		for _, v := range bag {
			if first[v] == 0 {
				first[v] = position
			} else if last[v] != position-1 {
				return 0, fmt.Errorf("the bags that hold %s are not consecutive", g.Name(v))
			}
			last[v] = position
		}
	}
	if slices.Contains(first, 0) {
		return 0, errors.New("a vertex is in no bag")
	}
	for u := range int32(g.Vertices()) {
		for _, v := range g.Neighbors(u) {
			if last[u] < first[v] {
				return 0, fmt.Errorf("no bag holds both %s and %s", g.Name(u), g.Name(v))
			}
		}
	}
	return width, nil
}
