package kernel

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/check/twins"
)

const (
	// FirstKeep is how many blocks of each group the first kernel keeps. A positive teaching set
	// needs at most two counterparts of a vertex, so with two a lifted map always exists.
	FirstKeep = 2
	// spares is how many more blocks of a group a kernel has, to stand for the removed ones: a
	// model and a copy.
	spares = 2
	// firstKernelBlocks is the most blocks that a group has in the first kernel.
	firstKernelBlocks = FirstKeep + spares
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
	staysWhole := func(g twins.Group) bool { return Kept(g, keep) == g.Blocks() }
	return slices.DeleteFunc(slices.Clone(t.Groups), staysWhole)
}

// imitators returns the groups that lose blocks, without their first keep blocks.
func (t *Twins) imitators(keep int) []twins.Group {
	groups := t.shrinking(keep)
	for i, group := range groups {
		groups[i].Vertices = group.Vertices[keep*group.Size:]
	}
	return groups
}
