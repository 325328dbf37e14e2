package apply

import (
	"slices"
	"sort"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/words"
)

// Cells says which elements each feature of a table has, and which of its cells are unknown.
type Cells struct {
	Unknown int

	spans    []span
	features []unknownFeature // in the order of their elements
}

// An unknownFeature is a feature that has unknown cells.
type unknownFeature struct {
	first, end int32 // its elements
	isUnknown  []bool
}

func (u *Cells) add(first, end int32, codes []int32) {
	isUnknown := make([]bool, len(codes))
	for r, code := range codes {
		if code == unknownCell {
			isUnknown[r] = true
			u.Unknown++
		}
	}
	u.features = append(u.features, unknownFeature{first: first, end: end, isUnknown: isUnknown})
}

// Rows returns, for each row, whether the cell that would tell about an element is unknown. It
// returns nil if none is.
func (u *Cells) Rows(element int32) []bool {
	i := sort.Search(len(u.features), func(i int) bool { return u.features[i].end > element })
	if i == len(u.features) || element < u.features[i].first {
		return nil
	}
	return u.features[i].isUnknown
}

// Has reports whether a row lacks an element only because its cell is unknown.
func (u *Cells) Has(row int, element int32) bool {
	isUnknown := u.Rows(element)
	return row >= 0 && row < len(isUnknown) && isUnknown[row]
}

// DropUnknown returns a plan and a view without the concepts or the features that have an
// unknown cell, as far as the plan asks for that.
func DropUnknown(src *source.Source, p *plan.Plan, vocabulary cell.Vocabulary, view plan.View) (*plan.Plan, plan.View) {
	if p.Unknown != plan.DropRows && p.Unknown != plan.DropColumns {
		return p, view
	}
	dropsConcept, dropsFeature := make([]bool, len(view.Concepts)), make([]bool, len(view.Features))
	for i, feature := range view.Features {
		src.Step()
		for r, v := range feature.Cells {
			if p.Features[i].Reading.IsUnknown(vocabulary, view.Texts[v]) {
				dropsConcept[r], dropsFeature[i] = true, true
			}
		}
	}
	if p.Unknown == plan.DropColumns {
		names := make([]string, len(view.Features))
		for i := range names {
			names[i] = view.Features[i].Name
		}
		noteDropped(src, "column", names, dropsFeature)
		rest := *p
		rest.Features, view.Features = without(p.Features, dropsFeature), without(view.Features, dropsFeature)
		return &rest, view
	}
	noteDropped(src, "row", view.Concepts, dropsConcept)
	view.Concepts, view.Features = without(view.Concepts, dropsConcept), slices.Clone(view.Features)
	for i := range view.Features {
		view.Features[i].Cells = without(view.Features[i].Cells, dropsConcept)
	}
	view.ListValues(src, view.Features)
	return p, view
}

func without[T any](items []T, drops []bool) []T {
	kept := make([]T, 0, len(items))
	for i, item := range items {
		if !drops[i] {
			kept = append(kept, item)
		}
	}
	return kept
}

// noteDropped names the rows or columns that go, and fails if none is left.
func noteDropped(src *source.Source, thing string, names []string, drops []bool) {
	var dropped []string
	for i, name := range names {
		if drops[i] {
			dropped = append(dropped, name)
		}
	}
	switch len(dropped) {
	case 0:
	case len(names):
		src.FailFile("every %s has an unknown cell, so --unknown drop-%ss leaves nothing", thing, thing)
	default:
		src.Notef("dropped %s with unknown cells: %s",
			words.Count(len(dropped), thing), words.List(dropped, "and", lex.Quote))
	}
}
