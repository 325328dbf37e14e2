package kernel

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/walk"
	"github.com/nonclash/nonclash/internal/check/twins"
	"github.com/nonclash/nonclash/internal/engine/kernel/integrity"
)

const (
	// FirstKeep is how many blocks of each group the first kernel keeps. A positive teaching set
	// needs at most two counterparts of a vertex, so with two a lifted map always exists.
	FirstKeep = 2
	// spares is how many more blocks of a group a kernel has, to stand for the removed ones.
	spares = 2
)

// Twins is a separator of a graph with the twin-blocks that it leaves.
type Twins struct {
	Class *concept.Class
	// Separator is in increasing order.
	Separator []int32
	// Blocks counts the components of the graph without the separator.
	Blocks int
	// Groups holds the groups of two or more blocks, those with the most vertices first.
	Groups []twins.Group

	onlyIfItPays bool // Solve gives up on kernels that are not several times smaller
}

// FindTwins chooses a separator for a class of balls, and groups the blocks that it leaves.
func FindTwins(ctx context.Context, class *concept.Class) (*Twins, error) {
	p, err := bestPartition(ctx, class, 1, class.Elements())
	if err != nil {
		return nil, err
	}
	return p.group(ctx)
}

// Kept returns how many of a group's blocks are in the kernel that keeps the given number.
func Kept(group twins.Group, keep int) int { return min(group.Blocks()-spares, keep) + spares }

// Removed returns how many vertices are not in the kernel that keeps the given number of blocks.
func (t *Twins) Removed(keep int) (vertices int) {
	for _, group := range t.Groups {
		vertices += (group.Blocks() - Kept(group, keep)) * group.Size
	}
	return vertices
}

// Kernel returns the class with only keep blocks and two spares left of each group.
func (t *Twins) Kernel(keep int) (*twins.Fold, error) {
	return twins.NewFold(t.Class, t.imitators(keep), spares)
}

// shrinking returns the groups that lose blocks.
func (t *Twins) shrinking(keep int) []twins.Group {
	return slices.DeleteFunc(slices.Clone(t.Groups), func(g twins.Group) bool { return Kept(g, keep) == g.Blocks() })
}

// imitators returns the groups that lose blocks, without their first keep blocks.
func (t *Twins) imitators(keep int) []twins.Group {
	groups := t.shrinking(keep)
	for i, group := range groups {
		groups[i].Vertices = group.Vertices[keep*group.Size:]
	}
	return groups
}

// A partition is a separator with its blocks, sorted roughly by a hash that twins share.
type partition struct {
	class *concept.Class
	integrity.Witness
	blocks walk.Components
	colors []uint64       // for each vertex of a block, a hash of its hubs and its listed balls
	hashes []uint64       // for each block
	copies map[uint64]int // how many blocks with each hash the first kernel keeps
	size   int            // the vertices of the first kernel, if equal hashes mean twins
}

// bestPartition tries the greedy separators for blocks of up to 1, 2, 4, ... vertices, from least
// on, and takes the one with the smallest kernel. It returns nil if all exceed most vertices.
func bestPartition(ctx context.Context, class *concept.Class, least, most int) (*partition, error) {
	// A limit is worth trying while a group of blocks above half of it could fit.
	worthTrying := func(limit int) bool { return limit/2*(FirstKeep+spares) <= most }
	limit := 1
	for limit < least {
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
		w := cutter.Cut(limit)
		if len(w.Separator) > most || last != nil && slices.Equal(w.Separator, last.Separator) {
			continue
		}
		last = newPartition(class, shapes, w)
		if last.size < most || last.size == most && (best == nil || w.Value() < best.Value()) {
			best, most = last, last.size
		}
	}
	return best, nil
}

func newPartition(class *concept.Class, shapes *twins.Shapes, w integrity.Witness) *partition {
	g := class.Graph()
	p := &partition{
		class: class, Witness: w, blocks: walk.Split(g, w.Separator),
		colors: make([]uint64, g.Vertices()), copies: map[uint64]int{}, size: len(w.Separator),
	}
	for _, hub := range w.Separator {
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
	p.hashes = make([]uint64, p.blocks.Len())
	for i := range p.hashes {
		var hash uint64
		for _, v := range p.blocks.At(i) {
			around := mix(p.colors[v])
			for _, u := range g.Neighbors(v) {
				around += p.colors[u]
			}
			hash += mix(around)
		}
		p.hashes[i] = hash
		if copies := p.copies[hash]; copies < FirstKeep+spares {
			p.copies[hash]++
			p.size += len(p.blocks.At(i))
		}
	}
	return p
}

// group sorts the blocks by canonical form.
func (p *partition) group(ctx context.Context) (*Twins, error) {
	t := &Twins{Class: p.class, Separator: slices.Sorted(slices.Values(p.Separator)), Blocks: p.blocks.Len()}
	c := canon{g: p.class.Graph(), shapes: twins.NewShapes(p.class), local: make([]int32, len(p.colors))}
	groupOf := map[string]int{} // by canonical shape
	// Blocks that have one shape as they come, which most twins do, share their canonical order.
	type sorted struct {
		leaf
		group int
	}
	known := map[string]*sorted{}
	var shape []byte
	for i, hash := range p.hashes {
		if p.copies[hash] < 2 {
			continue
		}
		block := p.blocks.At(i)
		shape = c.shapes.Append(shape[:0], block)
		s := known[string(shape)]
		if s == nil {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			canonical := c.order(block, p.colors)
			if _, ok := groupOf[string(canonical.shape)]; !ok {
				groupOf[string(canonical.shape)] = len(t.Groups)
				t.Groups = append(t.Groups, twins.Group{Size: len(block)})
			}
			s = &sorted{leaf{order: canonical.order}, groupOf[string(canonical.shape)]}
			known[string(shape)] = s
		}
		t.Groups[s.group].Vertices = s.arrange(t.Groups[s.group].Vertices, block)
	}
	t.Groups = slices.DeleteFunc(t.Groups, func(g twins.Group) bool { return g.Blocks() < 2 })
	slices.SortStableFunc(t.Groups, func(a, b twins.Group) int { return len(b.Vertices) - len(a.Vertices) })
	return t, nil
}
