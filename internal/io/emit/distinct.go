package emit

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/check/space"
)

// A Concept is one of the names of a concept, with its members in increasing order.
type Concept struct {
	ID      concept.ID
	Members []int32
}

// Distinct lists the distinct concepts of a class in the order of their IDs, unless they are too
// large to be written.
func Distinct(ctx context.Context, class *concept.Class) ([]Concept, error) {
	ids, rows, err := space.Rows(ctx, class, 0)
	if err != nil {
		return nil, err
	}
	members := 0.0
	for _, row := range rows {
		members += float64(row.Count())
	}
	if err := CheckClass(float64(len(rows)), members); err != nil {
		return nil, err
	}
	concepts := make([]Concept, len(ids))
	for i, id := range ids {
		concepts[i] = Concept{id, rows[i].AppendTo(nil)}
	}
	slices.SortFunc(concepts, func(a, b Concept) int {
		return cmp.Or(cmp.Compare(a.ID.Index, b.ID.Index), cmp.Compare(a.ID.Radius, b.ID.Radius))
	})
	return concepts, nil
}

// Word returns a concept's name as one word: a set's own, or "B2(v)" for a ball.
func Word(name concept.Name, reserved string) string {
	if name.Concept != "" {
		return Escape(name.Concept, reserved)
	}
	return "B" + strconv.Itoa(name.Radius) + "(" + Escape(name.Center, reserved) + ")"
}
