package kernel

import (
	"context"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/base/walk"
)

// A kernel pays only if it is far smaller than the graph, and looking for one must cost the many
// graphs that have none next to nothing.

const (
	// payingShrink is how many times smaller a kernel must be to pay for being listed three times: for
	// its table, for the portfolio and for the nested bound.
	payingShrink = 4
	// payingBlocks is the size of a group that shrinks so much.
	payingBlocks = payingShrink * firstKernelBlocks
	// With fewer vertices or listed balls than payingBalls, the portfolio is quick anyway. The number
	// was chosen by trial.
	payingBalls = 256
)

// FindPayingTwins is FindTwins if the first kernel may pay, and otherwise returns nil. Two tests that
// cost a pass over the edges each turn most graphs away before any separator is sought.
func FindPayingTwins(ctx context.Context, class *concept.Class) (*Twins, error) {
	g := class.Graph()
	maxSize := g.Vertices() / payingShrink
	if isSmall(class) || isTooVaried(g, maxSize) {
		return nil, nil
	}
	p, err := bestPartition(ctx, class, smallestPayingBlock(g), maxSize)
	if p == nil {
		return nil, err
	}
	found, err := p.group(ctx)
	if err != nil {
		return nil, err
	}
	found.onlyIfItPays = true
	return found, nil
}

func isSmall(class *concept.Class) bool {
	listed, isListed := class.Listed()
	if isListed && len(listed) < payingBalls {
		return true
	}
	return class.Graph().Vertices() < payingBalls
}

// pays reports whether a kernel is small enough to be tried. Each one that fails to settle the
// question makes the next less likely to, so the next must save more.
func (t *Twins) pays(keep int) bool {
	n := t.Class.Elements()
	return n-t.Removed(keep) <= n/max(payingShrink, keep)
}

// isTooVaried reports that every kernel has more than maxSize vertices. Counterparts have the same
// degrees around them, and a kernel keeps some vertices for each such list of degrees.
func isTooVaried(g *graph.Graph, maxSize int) bool {
	kept := make([]uint8, 2*g.Vertices()) // by hash; lists that collide only weaken the test
	size := 0
	for v := range int32(g.Vertices()) {
		var hash uint64
		for _, u := range g.Neighbors(v) {
			hash += mix(uint64(len(g.Neighbors(u))))
		}
		slot := (hash >> 32) * uint64(len(kept)) >> 32 // scales the hash to the table without a division
		if kept[slot] < firstKernelBlocks {
			kept[slot]++
			size++
		}
		if size > maxSize {
			return true
		}
	}
	return false
}

// smallestPayingBlock returns the size that blocks must reach for large groups to hold half the
// graph. Each block of such a group is a component, or hangs on a vertex of high degree.
func smallestPayingBlock(g *graph.Graph) int {
	blocks := walk.Split(g, nil).Len()
	for v := range int32(g.Vertices()) {
		if degree := len(g.Neighbors(v)); degree >= payingBlocks {
			blocks += degree
		}
	}
	return g.Vertices() / 2 / blocks
}
