package measure

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/check/space"
)

// A table is a store of bits, over one element for each way in which elements divide the concepts.
type table struct {
	labels
	rows    []bitset.Set
	columns []bitset.Set
	sizes   []int32 // of the rows
}

func newTable(ctx context.Context, class *concept.Class, memoryLimit int64) (*table, error) {
	// Besides the rows there are the columns, and a copy of each in a search.
	const copies = 4
	ids, rows, err := space.RowsWithRoom(ctx, class, memoryLimit, copies)
	if err != nil {
		return nil, err
	}
	cells, rowOf, columnOf, err := space.NewTable(ctx, rows, class.Elements())
	if err != nil {
		return nil, err
	}
	t := &table{labels: labels{elementSources: columnOf}}
	for c := range int32(cells.Concepts()) {
		t.conceptIDs = append(t.conceptIDs, ids[rowOf[c]])
		t.rows = append(t.rows, cells.Row(c, nil))
		t.sizes = append(t.sizes, int32(cells.Size(c)))
	}
	for v := range int32(cells.Elements()) {
		t.columns = append(t.columns, cells.Column(v))
	}
	return t, nil
}

func (t *table) holds(c, v int32) bool { return t.rows[c].Has(v) }

// firstOrder puts first the concepts that are easiest to teach among all.
func (t *table) firstOrder(teacher *teacher) []lesson {
	lessons := teacher.greedyForAll(func(lesson) {})
	slices.SortStableFunc(lessons, func(a, b lesson) int { return len(a.elements) - len(b.elements) })
	return lessons
}

func (t *table) newFitCounter(p *pace) fitCounter {
	fitting := bitset.New(len(t.rows))
	return func(l lesson, among bitset.Set) int {
		copy(fitting, among)
		for _, v := range l.elements {
			t.narrow(fitting, l.concept, v)
			p.spend(len(fitting))
		}
		return fitting.Count()
	}
}

// narrow keeps of the concepts those that agree with c on element v.
func (t *table) narrow(concepts bitset.Set, c, v int32) {
	if t.rows[c].Has(v) {
		concepts.And(concepts, t.columns[v])
	} else {
		concepts.AndNot(concepts, t.columns[v])
	}
}
