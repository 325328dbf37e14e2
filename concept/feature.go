package concept

// A Feature is a column of a table: some elements, of which a row's cell holds none, one or several.
//
// It separates two rows if both cells are known, differ, and share no element. An element that is in no
// feature counts as a feature by itself, which is always known.
type Feature struct {
	Name     string
	Elements []int32
	// Values, unless nil, gives each element as a cell says it. Those of a yes/no column are Yes and No.
	Values []string
	// Unknown lists the rows, as positions in Class.Sets, whose cell is unknown unless it holds an element.
	Unknown []int32
}

// The values of a yes/no feature.
const (
	Yes = "yes"
	No  = "no"
)
