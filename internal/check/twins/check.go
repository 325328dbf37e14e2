// Package twins confirms that groups of blocks are twins, and cuts a class and its map down to
// a few blocks of each group, where the plain checks apply. It takes near-linear time, trusts
// nothing about the groups, and imports nothing that searches.
package twins

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/nonclash/nonclash/concept"
)

// A place is a vertex's block, numbered from 1 across all groups, and its position there.
// The core is block 0.
type place struct{ block, position int32 }

type checker struct {
	ctx     context.Context
	class   *concept.Class
	m       concept.Map
	places  []place
	entries byCenter
	list    []int32
}

// FoldClass confirms that the groups are twin-blocks, and keeps the given number of each.
// All vertex numbers must be those of the class.
func FoldClass(ctx context.Context, class *concept.Class, groups []Group, blocks int) (*concept.Class, error) {
	_, fold, err := confirm(ctx, class, groups, blocks)
	if err != nil {
		return nil, err
	}
	return fold.Class, nil
}

// FoldMap returns a small class and a map of it that passes the plain check only if m does. That
// is, if it names every distinct ball once, has true examples and has no clash.
//
// Call the vertices in no group the core. FoldMap confirms that
//
//  1. the blocks are disjoint, touch only the core, and within a group have one shape;
//  2. an entry centred in the core has its examples in the core, and an entry centred in a block
//     has them in the core and that block;
//  3. the blocks of a group have the same entries, counterpart for counterpart.
//
// It returns the fold that keeps two blocks of each group, with the entries centred there.
//
// By 1, permuting the blocks of a group maps the class onto itself, and by 2 and 3 it maps the
// entries onto themselves. Any two balls have their centres in at most two blocks, so some such
// permutation moves both into the fold, examples and all. There, distances are those of the
// whole graph, so the examples are true and clash exactly if they do in the whole graph. And two
// balls that agree in the fold are equal: a ball holds a vertex of a removed block exactly when
// it holds both counterparts in the fold, since it is centred in at most one of their blocks and
// is no farther from that block's vertex than from the other.
func FoldMap(
	ctx context.Context, class *concept.Class, groups []Group, m concept.Map,
) (*concept.Class, concept.Map, error) {
	c, fold, err := confirm(ctx, class, groups, 2)
	if err != nil {
		return nil, nil, err
	}
	c.m, c.entries = m, sortByCenter(len(c.places), len(m), func(i int32) concept.ID { return m[i].Concept })
	if err := c.checkExamplesStayHome(); err != nil {
		return nil, nil, err
	}
	block, first, err := c.firstUnlike(groups, c.appendEntries)
	if err != nil {
		return nil, nil, err
	}
	if block != nil {
		return nil, nil, fmt.Errorf("the entries of the block of %q do not imitate those of the block of %q",
			c.name(block[0]), c.name(first[0]))
	}
	var renumber Renumberer
	folded := concept.Map{}
	for _, center := range fold.Whole {
		for _, i := range c.entries.at(center) {
			folded = append(folded, renumber.Copy(&m[i], func(v int32) int32 { return fold.Folded[v] }))
		}
	}
	return fold.Class, folded, nil
}

func confirm(ctx context.Context, class *concept.Class, groups []Group, blocks int) (*checker, *Fold, error) {
	if class.Graph() == nil {
		return nil, nil, errors.New("only a class of balls has twin-blocks")
	}
	c := &checker{ctx: ctx, class: class, places: make([]place, class.Elements())}
	if err := c.placeBlocks(groups, blocks); err != nil {
		return nil, nil, err
	}
	if err := c.checkShapes(groups); err != nil {
		return nil, nil, err
	}
	fold, err := NewFold(class, groups, blocks)
	return c, fold, err
}

func (c *checker) name(v int32) string { return c.class.ElementName(v) }

func (c *checker) placeBlocks(groups []Group, least int) error {
	var block int32
	for i, group := range groups {
		if group.Size < 1 || len(group.Vertices)%group.Size != 0 || group.Blocks() < least {
			return fmt.Errorf("group %d is not %d or more blocks of one size", i+1, least)
		}
		for b := range group.Blocks() {
			block++
			for position, v := range group.Block(b) {
				if c.places[v].block != 0 {
					return fmt.Errorf("the vertex %q is listed twice in the groups", c.name(v))
				}
				c.places[v] = place{block, int32(position)}
			}
		}
	}
	return nil
}

func (c *checker) checkShapes(groups []Group) error {
	for v, at := range c.places {
		if at.block == 0 {
			continue
		}
		if err := c.ctx.Err(); err != nil {
			return err
		}
		for _, u := range c.class.Graph().Neighbors(int32(v)) {
			if !c.inCoreOr(at.block, u) {
				return fmt.Errorf("the edge from %q to %q joins two blocks", c.name(int32(v)), c.name(u))
			}
		}
	}
	block, first, err := c.firstUnlike(groups, NewShapes(c.class).Append)
	if block != nil {
		return fmt.Errorf("the blocks of %q and %q are not twins: their edges or balls differ",
			c.name(first[0]), c.name(block[0]))
	}
	return err
}

func (c *checker) inCoreOr(block, v int32) bool {
	return c.places[v].block == 0 || c.places[v].block == block
}

// firstUnlike returns a block whose description is not that of the first in its group, or nil.
func (c *checker) firstUnlike(groups []Group, describe func([]byte, []int32) []byte) (block, first []int32, err error) {
	var want, got []byte
	for _, group := range groups {
		want = describe(want[:0], group.Block(0))
		for b := 1; b < group.Blocks(); b++ {
			if err := c.ctx.Err(); err != nil {
				return nil, nil, err
			}
			got = describe(got[:0], group.Block(b))
			if !bytes.Equal(got, want) {
				return group.Block(b), group.Block(0), nil
			}
		}
	}
	return nil, nil, nil
}

func (c *checker) checkExamplesStayHome() error {
	for _, lesson := range c.m {
		if err := c.ctx.Err(); err != nil {
			return err
		}
		home := c.places[lesson.Concept.Index].block
		for _, examples := range [][]int32{lesson.Positive, lesson.Negative} {
			for _, v := range examples {
				if !c.inCoreOr(home, v) {
					return fmt.Errorf("%q uses the example %q from another block of a group",
						c.class.Name(lesson.Concept), c.name(v))
				}
			}
		}
	}
	return nil
}

// appendEntries describes the entries centred in a block, with its own vertices by position.
func (c *checker) appendEntries(text []byte, block []int32) []byte {
	for position, center := range block {
		for _, i := range c.entries.at(center) {
			lesson := &c.m[i]
			text = appendList(text, []int32{int32(position), lesson.Concept.Radius})
			text = c.appendExamples(text, lesson.Positive)
			text = c.appendExamples(text, lesson.Negative)
		}
	}
	return text
}

func (c *checker) appendExamples(text []byte, examples []int32) []byte {
	c.list = c.list[:0]
	for _, v := range examples {
		if at := c.places[v]; at.block != 0 {
			v = ^at.position
		}
		c.list = append(c.list, v)
	}
	slices.Sort(c.list)
	return appendList(text, c.list)
}
