package space

import (
	"context"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/parallel"
	"github.com/nonclash/nonclash/internal/base/walk"
)

// A family is some of the sets or listed balls of a class, with the elements that they use.
type family struct {
	ids      []concept.ID
	elements []int32
}

// families groups the concepts of a class of sets or listed balls so that no two groups share
// an element. With whole, it makes one group that has every element.
func families(class *concept.Class, whole bool) []*family {
	ids, listed := class.Listed()
	if !listed {
		ids = make([]concept.ID, len(class.Sets()))
		for i := range ids {
			ids[i].Index = int32(i)
		}
	}
	if len(ids) == 0 {
		return nil
	}
	n := int32(class.Elements())
	component := components(class, whole)
	sizes := make([]int, n)
	for _, root := range component {
		sizes[root]++
	}
	bundle, bundled := &family{}, 0
	found, byRoot := []*family{bundle}, make([]*family, n)
	for _, id := range ids {
		anchor := id.Index
		if !listed {
			members := class.Sets()[id.Index].Members
			if len(members) == 0 {
				found[0].ids = append(found[0].ids, id)
				continue
			}
			anchor = members[0]
		}
		root := component[anchor]
		if byRoot[root] == nil {
			if bundled > 0 && bundled+sizes[root] > bundleSize {
				bundle, bundled = &family{}, 0
				found = append(found, bundle)
			}
			byRoot[root], bundled = bundle, bundled+sizes[root]
		}
		byRoot[root].ids = append(byRoot[root].ids, id)
	}
	for v, root := range component {
		if whole {
			byRoot[root] = bundle
		}
		if f := byRoot[root]; f != nil {
			f.elements = append(f.elements, int32(v))
		}
	}
	return found
}

// components returns, for each element, one element of its component. Sets and edges join elements.
func components(class *concept.Class, whole bool) []int32 {
	roots := make([]int32, class.Elements())
	if whole {
		return roots
	}
	forest := walk.NewForest(len(roots))
	for _, set := range class.Sets() {
		for _, v := range set.Members {
			forest.Join(set.Members[0], v)
		}
	}
	if g := class.Graph(); g != nil {
		for u := range int32(len(roots)) {
			for _, v := range g.Neighbors(u) {
				forest.Join(u, v)
			}
		}
	}
	for v := range roots {
		roots[v] = forest.Root(int32(v))
	}
	return roots
}

// number records each element's column in local.
func (f *family) number(local []int32) {
	for column, v := range f.elements {
		local[v] = int32(column)
	}
}

// chunk returns how many concepts a thread lists at a time. One ball may cost a search of the whole graph.
func (f *family) chunk(class *concept.Class) int {
	const verticesPerChunk = 1 << 16
	if class.Graph() != nil {
		return 1 + verticesPerChunk/class.Elements()
	}
	return rowsPerChunk
}

// list returns the distinct concepts of f, and the row of each of its IDs. It records each
// element's column in local.
func (f *family) list(ctx context.Context, class *concept.Class, local []int32, threads int) (*listing, []int32, error) {
	f.number(local)
	rows := bitset.NewMatrix(len(f.ids), len(f.elements))
	err := parallel.For(ctx, threads, len(rows), f.chunk(class), func(_, from, to int) {
		for i := from; i < to; i++ {
			for _, v := range class.Members(f.ids[i]) {
				rows[i].Add(local[v])
			}
		}
	})
	if err != nil {
		return nil, nil, err
	}
	rowOf, first, err := distinct(ctx, rows, threads)
	if err != nil {
		return nil, nil, err
	}
	list := &listing{labels: labels{elements: f.elements}}
	for _, i := range first {
		list.rows, list.ids = append(list.rows, rows[i]), append(list.ids, f.ids[i])
	}
	return list, rowOf, nil
}
