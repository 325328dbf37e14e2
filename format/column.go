package format

import "github.com/nonclash/nonclash/concept"

// A Column says how one column of a file was read.
type Column struct {
	// Name is the column's heading, or without one its position from 1.
	Name string
	// Role says in a few words what became of it: "names", "row numbers", "ignored", "yes/no",
	// "category", "measurement", "ranges", "slot", "list" and so on. It is meant for people.
	Role string
	// Values are the first few of its different cells, leaving blanks aside.
	Values []string
	// Distinct counts its different cells, leaving blanks aside.
	Distinct int
}

// IsUnknown reports whether a row lacks an element only because the cell that would tell is
// unknown. The row is an index into Class.Sets().
func (in *Input) IsUnknown(row int, element int32) bool {
	return in.isUnknown != nil && in.isUnknown(row, element)
}

// Features returns the columns of a table as elements of Class, with their unknown cells. It is nil for input that
// has none, and the caller must not change it.
func (in *Input) Features() []concept.Feature {
	if in.features == nil {
		return nil
	}
	return in.features()
}
