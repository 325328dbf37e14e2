package space

import (
	"context"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/memory"
	"github.com/nonclash/nonclash/internal/base/parallel"
)

// WholeLists returns the whole class as one Sparse part without mirrors, for a caller that needs room
// for so many copies of it. It returns nil if the table of Rows serves better. Options.Signed is ignored.
func WholeLists(ctx context.Context, class *concept.Class, options Options, copies int) (*Part, error) {
	options.Signed = false
	threads := parallel.Threads(options.Threads)
	chosen, list := options.chooseForWhole(ctx, class, threads)
	if err := ctx.Err(); err != nil {
		return nil, err // the samples were cut short
	}
	if chosen.storage != AsLists {
		return nil, nil
	}
	chosen.cellBytes *= float64(copies)
	if err := memory.Admit(chosen.bytes(), options.MemoryLimit); err != nil {
		return nil, err
	}
	lists, err := list()
	if err != nil {
		return nil, err
	}
	sparse, at, err := newSparse(ctx, lists.rows, len(lists.elements), false, threads)
	if err != nil {
		return nil, err
	}
	part := &Part{Space: sparse, Class: class, IDs: make([]concept.ID, len(at.rowOf)), Sources: at.columnOf}
	for c, row := range at.rowOf {
		part.IDs[c] = lists.ids[row]
	}
	for v, column := range at.columnOf {
		part.Sources[v] = lists.elements[column]
	}
	return part, nil
}

// chooseForWhole chooses between one table and one set of lists, and returns the way to make the lists.
func (o Options) chooseForWhole(
	ctx context.Context, class *concept.Class, threads int,
) (estimate, func() (*memberLists, error)) {
	if class.Elements() == 0 {
		return estimate{storage: AsTable}, nil
	}
	if !chosenByRadius(class) {
		all := families(class, true)
		if len(all) == 0 {
			return estimate{storage: AsTable}, nil
		}
		return o.chooseForFamily(ctx, class, all[0]), func() (*memberLists, error) {
			return all[0].listMembers(ctx, class, make([]int32, class.Elements()), threads)
		}
	}
	r := regions(class.Graph(), true)[0]
	least, most := class.Radii()
	table := Options{Storage: AsTable}.chooseForRegion(ctx, class, r)
	if !o.considers(AsLists, table, listsFromBytes) {
		return table, nil
	}
	lists, _ := sampleBalls(ctx, r, least, most)
	if !o.prefers(lists, table, listsSaving) {
		return table, nil
	}
	return lists, func() (*memberLists, error) { return listBallMembers(ctx, r, least, most, threads) }
}
