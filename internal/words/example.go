package words

import (
	"slices"

	"github.com/nonclash/nonclash/concept"
)

// Unknowns tells which elements a table's rows lack only because a cell is unknown. To the solver
// they are absent like any other, but no sentence may say that the row lacks them.
//
// In the zero value nothing is unknown.
type Unknowns struct {
	class *concept.Class
	ofSet func(set int) []int32
}

// NewUnknowns returns the Unknowns of a class of sets. The function gives the unknown elements of
// the set at a position, in increasing order.
func NewUnknowns(class *concept.Class, ofSet func(set int) []int32) Unknowns {
	return Unknowns{class, ofSet}
}

// Any reports whether some cell is unknown.
func (u Unknowns) Any() bool { return u.ofSet != nil }

// Of returns the elements that are unknown for a row, in increasing order. The caller must not
// change them.
func (u Unknowns) Of(row concept.Name) []int32 {
	if !u.Any() {
		return nil
	}
	id, err := u.class.Lookup(row)
	if err != nil {
		return nil
	}
	return u.ofSet(int(id.Index))
}

// Has reports whether an element is unknown for a row.
func (u Unknowns) Has(row concept.Name, element string) bool {
	if !u.Any() {
		return false
	}
	v, isElement := u.class.Element(element)
	_, unknown := slices.BinarySearch(u.Of(row), v)
	return isElement && unknown
}

// Negative words a negative example of a row: "not NAME", or "NAME unknown" if that is all that
// the table says. The element's name is passed through show.
func (u Unknowns) Negative(row concept.Name, element string, show func(string) string) string {
	if u.Has(row, element) {
		return show(element) + " unknown"
	}
	return "not " + show(element)
}

// Examples words the teaching set of a row, positive examples first.
func (u Unknowns) Examples(row concept.Name, positive, negative []string, show func(string) string) []string {
	examples := make([]string, 0, len(positive)+len(negative))
	for _, element := range positive {
		examples = append(examples, show(element))
	}
	for _, element := range negative {
		examples = append(examples, u.Negative(row, element, show))
	}
	return examples
}
