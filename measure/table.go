package measure

import (
	"context"
	"errors"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/memory"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
)

// A table holds the distinct concepts of a class, over one element for each way in which
// elements divide them. It is immutable.
type table struct {
	ids     []concept.ID
	rows    []bitset.Set
	columns []bitset.Set
	sizes   []int32 // of the rows
	sources []int32 // the class's element for each column
}

func newTable(ctx context.Context, class *concept.Class, memoryLimit int64) (*table, error) {
	// Besides the rows there are the columns, and a copy of each in a search.
	const copies = 4
	ids, rows, err := space.RowsWithRoom(ctx, class, memoryLimit, copies)
	if err != nil {
		return nil, err
	}
	t := &table{ids: ids, rows: rows, columns: bitset.Transpose(rows, class.Elements())}
	_, t.sources = bitset.Distinct(t.columns)
	if len(t.sources) < len(t.columns) {
		for v, source := range t.sources {
			t.columns[v] = t.columns[source]
		}
		t.columns = t.columns[:len(t.sources)]
		t.rows = bitset.Transpose(t.columns, len(rows))
	}
	for _, row := range t.rows {
		t.sizes = append(t.sizes, int32(row.Count()))
	}
	return t, nil
}

// leaveOpen returns nil for the errors that only leave the bounds apart: the end of the context, and
// a class that is too large, which it records.
func (r *Result) leaveOpen(ctx context.Context, err error) error {
	if _, tooLarge := errors.AsType[*memory.TooLargeError](err); tooLarge {
		r.TooLarge = err
	} else if ctx.Err() == nil {
		return err
	}
	return nil
}

func (t *table) everyConcept() bitset.Set {
	all := bitset.New(len(t.rows))
	all.Fill(len(t.rows))
	return all
}

// narrow keeps of the concepts those that agree with c on element v.
func (t *table) narrow(concepts bitset.Set, c, v int32) {
	if t.rows[c].Has(v) {
		concepts.And(concepts, t.columns[v])
	} else {
		concepts.AndNot(concepts, t.columns[v])
	}
}

// A lesson is a teaching set. Its concept gives the elements their signs.
type lesson struct {
	concept  int32
	elements []int32
}

// checkedMap returns the lessons as a map, if each concept has one and each fits no other
// concept, or with inTurn no later one.
func (t *table) checkedMap(lessons []lesson, inTurn bool) (concept.Map, error) {
	all := t.everyConcept()
	untaught, fitting := slices.Clone(all), slices.Clone(all)
	m := make(concept.Map, len(lessons))
	for i, l := range lessons {
		copy(fitting, all)
		if inTurn {
			copy(fitting, untaught)
		}
		m[i].Concept = t.ids[l.concept]
		for _, v := range l.elements {
			t.narrow(fitting, l.concept, v)
			if t.rows[l.concept].Has(v) {
				m[i].Positive = append(m[i].Positive, t.sources[v])
			} else {
				m[i].Negative = append(m[i].Negative, t.sources[v])
			}
		}
		if fitting.Count() != 1 || !untaught.Has(l.concept) {
			return nil, errors.New("internal error: a teaching set does not single out its concept")
		}
		untaught.Remove(l.concept)
	}
	if untaught.First() >= 0 {
		return nil, errors.New("internal error: a concept has no teaching set")
	}
	return m, nil
}

// firstBudget, about a millisecond, is the work of a search's first turn.
const firstBudget work.Units = 1 << 20
