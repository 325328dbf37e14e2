package words

import (
	"github.com/nonclash/nonclash/concept"
)

// Unknowns tells which elements a table's rows lack only because a cell is unknown. To the solver
// they are absent like any other, but no sentence may say that the row lacks them.
//
// In the zero value nothing is unknown.
type Unknowns struct {
	class     *concept.Class
	isUnknown func(set int, element int32) bool
}

// NewUnknowns returns the Unknowns of a class of sets, from a function of a set's position.
func NewUnknowns(class *concept.Class, isUnknown func(set int, element int32) bool) Unknowns {
	return Unknowns{class, isUnknown}
}

// Any reports whether some cell is unknown.
func (u Unknowns) Any() bool { return u.isUnknown != nil }

// position returns that of a row among the sets, unless nothing can be unknown for it.
func (u Unknowns) position(row concept.Name) (set int, ok bool) {
	if !u.Any() {
		return 0, false
	}
	id, err := u.class.Lookup(row)
	return int(id.Index), err == nil
}

// Of returns the elements that are unknown for a row, in increasing order. It looks at them all.
func (u Unknowns) Of(row concept.Name) (elements []int32) {
	set, ok := u.position(row)
	if !ok {
		return nil
	}
	for v := range int32(u.class.Elements()) {
		if u.isUnknown(set, v) {
			elements = append(elements, v)
		}
	}
	return elements
}

// Has reports whether an element is unknown for a row.
func (u Unknowns) Has(row concept.Name, element string) bool {
	set, ok := u.position(row)
	if !ok {
		return false
	}
	v, isElement := u.class.Element(element)
	return isElement && u.isUnknown(set, v)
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
