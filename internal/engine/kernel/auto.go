package kernel

import (
	"context"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/base/walk"
)

const (
	// payingShrink is how many times smaller a kernel must be to pay for being listed three times.
	payingShrink = 4
	// payingCopies is the size of a group that shrinks so much.
	payingCopies = payingShrink * (FirstKeep + spares)
	// With fewer vertices or listed balls than this, the plain engine is quick anyway.
	payingBalls = 256
)

// FindPayingTwins is FindTwins if the first kernel may pay, and otherwise returns nil. Two tests that
// cost a pass over the edges each turn most graphs away before any separator is sought.
func FindPayingTwins(ctx context.Context, class *concept.Class) (*Twins, error) {
	g := class.Graph()
	n, most := g.Vertices(), g.Vertices()/payingShrink
	if listed, ok := class.Listed(); n < payingBalls || ok && len(listed) < payingBalls || tooVaried(g, most) {
		return nil, nil
	}
	p, err := bestPartition(ctx, class, smallestPayingBlock(g), most)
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

// pays reports whether a kernel is small enough to be tried. Each one that fails to settle the
// question makes the next less likely to, so the next must save more.
func (t *Twins) pays(keep int) bool {
	n := t.Class.Elements()
	return n-t.Removed(keep) <= n/max(payingShrink, keep)
}

// tooVaried reports that every kernel has more than most vertices. Counterparts have the same
// degrees around them, and a kernel keeps some vertices of every such sort.
func tooVaried(g *graph.Graph, most int) bool {
	counts := make([]uint8, 2*g.Vertices()) // sorts that collide only weaken the test
	for v := range int32(g.Vertices()) {
		var sort uint64
		for _, u := range g.Neighbors(v) {
			sort += mix(uint64(len(g.Neighbors(u))))
		}
		if count := &counts[(sort>>32)*uint64(len(counts))>>32]; *count < FirstKeep+spares {
			*count++
			if most--; most < 0 {
				return true
			}
		}
	}
	return false
}

// smallestPayingBlock returns the size that blocks must reach for large groups to hold half the
// graph. Each block of such a group is a component, or hangs on a vertex of high degree.
func smallestPayingBlock(g *graph.Graph) int {
	blocks := walk.Split(g, nil).Len()
	for v := range int32(g.Vertices()) {
		if degree := len(g.Neighbors(v)); degree >= payingCopies {
			blocks += degree
		}
	}
	return g.Vertices() / 2 / blocks
}
