package space

import (
	"context"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/memory"
	"github.com/nonclash/nonclash/internal/base/parallel"
)

// Rows returns the distinct concepts of the class as sets of its elements, smallest first.
func Rows(ctx context.Context, class *concept.Class, memoryLimit int64) ([]concept.ID, []bitset.Set, error) {
	return RowsWithRoom(ctx, class, memoryLimit, 1)
}

// RowsWithRoom is Rows for a caller that needs room for so many copies of them.
func RowsWithRoom(
	ctx context.Context, class *concept.Class, memoryLimit int64, copies int,
) ([]concept.ID, []bitset.Set, error) {
	admit := func(need float64) error { return memory.Admit(need*float64(copies), memoryLimit) }
	listAll := listFamily
	if chosenByRadius(class) {
		listAll = listBalls
	}
	list, err := listAll(ctx, class, admit)
	if err != nil {
		return nil, nil, err
	}
	ids := make([]concept.ID, len(list.ids))
	rows := make([]bitset.Set, len(list.ids))
	for c, row := range bySize(counts(ctx, list.rows, 1)) {
		ids[c], rows[c] = list.ids[row], list.rows[row]
	}
	return ids, rows, ctx.Err()
}

// listFamily lists all sets or listed balls over all elements.
func listFamily(ctx context.Context, class *concept.Class, admit func(need float64) error) (*listing, error) {
	all := families(class, true)
	if len(all) == 0 {
		return &listing{}, nil
	}
	n := class.Elements()
	if err := admit(tableBytes(len(all[0].ids), n, false)); err != nil {
		return nil, err
	}
	list, _, err := all[0].list(ctx, class, make([]int32, n), parallel.Threads(0))
	return list, err
}

// listBalls lists the balls of the whole graph, whose vertices keep their numbers.
func listBalls(ctx context.Context, class *concept.Class, admit func(need float64) error) (*listing, error) {
	n := class.Elements()
	if n == 0 {
		return &listing{}, nil
	}
	r := &region{vertices: make([]int32, n)}
	for v := range r.vertices {
		r.vertices[v] = int32(v)
	}
	r.link(class.Graph(), make([]int32, n))
	least, most := class.Radii()
	alwaysTable := Options{Storage: AsTable}
	if err := admit(alwaysTable.chooseForRegion(ctx, class, r).bytes()); err != nil {
		return nil, err
	}
	return listByRadius(ctx, r, least, most, parallel.Threads(0))
}

// NewTable returns the table of distinct rows over n columns, which it overwrites, with the
// row behind each concept and the column behind each element.
func NewTable(ctx context.Context, rows []bitset.Set, n int) (table *Table, rowOf, columnOf []int32, err error) {
	table, at, err := newTable(ctx, rows, n, false, 1)
	return table, at.rowOf, at.columnOf, err
}
