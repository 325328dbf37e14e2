package space

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/parallel"
	"github.com/nonclash/nonclash/internal/base/walk"
)

// remotenessSamples is the number of vertices from which remoteness is measured. Each costs a search.
const remotenessSamples = 48

// remotestFirst returns the connected region r renumbered so that the vertices in the fewest balls tend
// to come first.
func (r *region) remotestFirst(ctx context.Context, g *graph.Graph, local []int32) *region {
	remoteness := make([]int32, len(r.vertices))
	search := walk.New(r)
	for center := range spreadOver(len(r.vertices), remotenessSamples) {
		if ctx.Err() != nil {
			break
		}
		search.Run(int32(center))
		for u, distance := range search.Distance {
			remoteness[u] += distance
		}
	}
	out := &region{connected: true}
	for _, u := range slices.Backward(bySize(remoteness)) {
		out.vertices = append(out.vertices, r.vertices[u])
	}
	out.link(g, local)
	return out
}

// newLayeredPart returns the balls of a connected region with a radius from least to most.
func newLayeredPart(ctx context.Context, r *region, least, most, threads int) (*Part, error) {
	n := len(r.vertices)
	l := &layers{n: n}
	var around []*vertexSet
	for radius := 0; radius <= most; radius++ {
		var err error
		around, err = r.growLayer(ctx, around, threads)
		if err != nil {
			return nil, err
		}
		saturated := !slices.ContainsFunc(around, func(ball *vertexSet) bool { return int(ball.size) < n })
		if radius >= least || saturated {
			l.layers = append(l.layers, layer{around: around, number: make([]int32, n)})
		}
		if saturated {
			break
		}
	}
	if err := l.numberBalls(ctx); err != nil {
		return nil, err
	}
	part := &Part{Space: l, Sources: r.vertices, IDs: make([]concept.ID, len(l.balls))}
	for c, b := range l.balls {
		part.IDs[c] = concept.ID{Index: r.vertices[b.center], Radius: int32(least) + b.layer}
	}
	for _, layer := range l.layers {
		part.byRadius = append(part.byRadius, layer.number)
	}
	return part, nil
}

// growLayer returns the balls of the next radius, or given none those of radius 0. A ball is the union
// of the next smaller balls around its centre and the neighbours.
func (r *region) growLayer(ctx context.Context, inner []*vertexSet, threads int) ([]*vertexSet, error) {
	n := len(r.vertices)
	outer := make([]*vertexSet, n)
	const ballsPerChunk = 64 // each may take some microseconds for every neighbour
	err := parallel.For(ctx, threads, n, ballsPerChunk, func(_, from, to int) {
		row := bitset.New(n)
		var parts []*vertexSet
		for u := int32(from); u < int32(to); u++ {
			if inner == nil {
				clear(row)
				row.Add(u)
				outer[u] = newVertexSet(row, 1, n)
				continue
			}
			parts = append(parts[:0], inner[u])
			for _, v := range r.Neighbors(u) {
				parts = append(parts, inner[v])
			}
			outer[u] = union(parts, row, n)
		}
	})
	return outer, err
}

// union returns the largest of the sets itself if that holds the others, as it does around a leaf.
func union(sets []*vertexSet, buffer bitset.Set, n int) *vertexSet {
	largest := slices.MaxFunc(sets, func(a, b *vertexSet) int { return int(a.size - b.size) })
	if largest.form == listsOutsiders {
		outsiders := slices.DeleteFunc(slices.Clone(largest.list), func(v int32) bool {
			return slices.ContainsFunc(sets, func(set *vertexSet) bool { return set.has(v) })
		})
		if len(outsiders) == len(largest.list) {
			return largest
		}
		return &vertexSet{form: listsOutsiders, size: int32(n - len(outsiders)), list: slices.Clone(outsiders)}
	}
	clear(buffer)
	for _, set := range sets {
		set.addTo(buffer)
	}
	size := buffer.Count()
	if size == int(largest.size) {
		return largest
	}
	return newVertexSet(buffer, size, n)
}

// numberBalls numbers the distinct balls by size. Each is known by its least radius and then its
// least centre.
func (l *layers) numberBalls(ctx context.Context) error {
	var found []layeredBall
	var sizes []int32
	known := map[*vertexSet]int32{}
	byHash := map[uint64]int32{}
	// find returns the position in found of an equal ball, where this one is added if it is new.
	find := func(b layeredBall) int32 {
		for hash := b.members.hash(); ; hash++ {
			at, taken := byHash[hash]
			if !taken {
				at = int32(len(found))
				byHash[hash] = at
				found = append(found, b)
				sizes = append(sizes, b.members.size)
			}
			if found[at].members.equals(b.members) {
				return at
			}
		}
	}
	for i, layer := range l.layers {
		for u, members := range layer.around {
			if err := ctx.Err(); err != nil {
				return err
			}
			at, ok := known[members]
			if !ok {
				at = find(layeredBall{members, int32(i), int32(u)})
				known[members] = at
			}
			layer.number[u] = at
		}
	}
	conceptAt := make([]int32, len(found))
	for c, at := range bySize(sizes) {
		l.balls = append(l.balls, found[at])
		conceptAt[at] = int32(c)
	}
	for i, layer := range l.layers {
		for u, at := range layer.number {
			b := found[at]
			layer.around[u] = b.members // frees a repeat
			layer.number[u] = conceptAt[at]
			if int(b.layer) != i || int(b.center) != u {
				layer.number[u] = ^conceptAt[at]
			}
		}
	}
	return nil
}
