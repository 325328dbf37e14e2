package kernel

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/walk"
	"github.com/nonclash/nonclash/internal/check/twins"
	"github.com/nonclash/nonclash/internal/engine/kernel/integrity"
)

// A partition is a separator with its blocks, and for each block a hash that twins share. Hashes
// are enough to compare separators by the size of their kernels. Only the best one's blocks are
// then put into canonical form, which says for sure which are twins.
type partition struct {
	class  *concept.Class
	cut    integrity.Witness
	blocks walk.Components
	colors []uint64       // for each vertex of a block, a hash of its hubs, degree and listed balls
	hashes []uint64       // for each block
	kept   map[uint64]int // how many blocks with each hash the first kernel has
	size   int            // the vertices of the first kernel, if equal hashes mean twins
}

// bestPartition tries the greedy separators for blocks of up to 1, 2, 4, ... vertices, from leastLimit
// on, and takes the one with the smallest kernel. It returns nil if all exceed maxSize vertices.
func bestPartition(ctx context.Context, class *concept.Class, leastLimit, maxSize int) (*partition, error) {
	// A limit is worth trying while a group of blocks above half of it could fit.
	worthTrying := func(limit int) bool { return limit/2*firstKernelBlocks <= maxSize }
	limit := 1
	for limit < leastLimit {
		limit *= 2
	}
	if !worthTrying(limit) {
		return nil, nil
	}
	cutter, shapes := integrity.NewCutter(class.Graph()), twins.NewShapes(class)
	var best, last *partition
	for ; worthTrying(limit); limit *= 2 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		cut := cutter.Cut(limit)
		repeated := last != nil && slices.Equal(cut.Separator, last.cut.Separator)
		if repeated || len(cut.Separator) > maxSize {
			continue
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		last = newPartition(class, shapes, cut)
		if last.size <= maxSize && last.beats(best) {
			best = last
			maxSize = best.size
		}
	}
	return best, nil
}

// beats prefers the smaller kernel, and then the separator that shows the smaller integrity.
func (p *partition) beats(other *partition) bool {
	if other == nil {
		return true
	}
	if p.size != other.size {
		return p.size < other.size
	}
	return p.cut.Value() < other.cut.Value()
}

func newPartition(class *concept.Class, shapes *twins.Shapes, cut integrity.Witness) *partition {
	p := &partition{
		class:  class,
		cut:    cut,
		blocks: walk.Split(class.Graph(), cut.Separator),
		kept:   map[uint64]int{},
		size:   len(cut.Separator),
	}
	p.colorVertices(shapes)
	p.hashes = make([]uint64, p.blocks.Len())
	for i := range p.hashes {
		block := p.blocks.At(i)
		hash := p.hashOf(block)
		p.hashes[i] = hash
		if p.kept[hash] < firstKernelBlocks {
			p.kept[hash]++
			p.size += len(block)
		}
	}
	return p
}

// colorVertices gives counterparts the same colour. A hub is a vertex of the separator.
func (p *partition) colorVertices(shapes *twins.Shapes) {
	g := p.class.Graph()
	p.colors = make([]uint64, g.Vertices())
	for _, hub := range p.cut.Separator {
		color := mix(uint64(hub))
		for _, v := range g.Neighbors(hub) {
			p.colors[v] += color
		}
	}
	var radii []int32
	for _, v := range p.blocks.Vertices {
		p.colors[v] = mix(p.colors[v] + uint64(len(g.Neighbors(v))))
		radii = shapes.AppendRadii(radii[:0], v)
		for _, radius := range radii {
			p.colors[v] = mix(p.colors[v] + uint64(radius))
		}
	}
}

// hashOf sums over the vertices and their neighbours, so that their order does not matter.
func (p *partition) hashOf(block []int32) (hash uint64) {
	g := p.class.Graph()
	for _, v := range block {
		around := mix(p.colors[v])
		for _, u := range g.Neighbors(v) {
			around += p.colors[u]
		}
		hash += mix(around)
	}
	return hash
}

// group sorts the blocks by canonical form.
func (p *partition) group(ctx context.Context) (*Twins, error) {
	shapes := twins.NewShapes(p.class)
	ordering := newCanon(p.class.Graph(), shapes)
	var groups []twins.Group
	groupOf := map[string]int{} // by canonical shape
	// Blocks that have one shape as they come, which most twins do, share their canonical order.
	type placement struct {
		order []int32
		group int
	}
	placements := map[string]placement{}
	var shape []byte
	for i, hash := range p.hashes {
		if p.kept[hash] < 2 {
			continue // it has no twin
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		block := p.blocks.At(i)
		shape = shapes.Append(shape[:0], block)
		place, known := placements[string(shape)]
		if !known {
			order, canonical := ordering.order(ctx, block, p.colors)
			if _, ok := groupOf[string(canonical)]; !ok {
				groupOf[string(canonical)] = len(groups)
				groups = append(groups, twins.Group{Size: len(block)})
			}
			place = placement{order: order, group: groupOf[string(canonical)]}
			placements[string(shape)] = place
		}
		group := &groups[place.group]
		group.Vertices = appendInOrder(group.Vertices, block, place.order)
	}
	if err := ctx.Err(); err != nil { // the last order may have been cut short
		return nil, err
	}
	groups = slices.DeleteFunc(groups, func(g twins.Group) bool { return g.Blocks() < 2 })
	slices.SortStableFunc(groups, func(a, b twins.Group) int { return len(b.Vertices) - len(a.Vertices) })
	separator := slices.Sorted(slices.Values(p.cut.Separator))
	return &Twins{Class: p.class, Separator: separator, Blocks: p.blocks.Len(), Groups: groups}, nil
}
