// Package plan describes, as plain data, how rows of cells become a class. Guessing only writes a
// plan, flags only overrule it, a result records it, and applying it guesses nothing.
package plan

import (
	"slices"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/rows"
)

// The formats that are rows of cells.
const (
	Edges     = "edges"
	Adjacency = "adjacency"
	Sets      = "sets"
	Table     = "table"
)

// A Plan is all that has to be decided about a file before its class follows from it.
type Plan struct {
	Format    string
	IsGuessed bool // the format was judged from the first rows, which the others must bear out
	Dialect   rows.Dialect
	Skip      int // lines above the header or the data
	Body      rows.Body
	Roles     []Role // by column

	// Of a table: how each feature is read. They are columns, or rows if Transpose is set.
	Features  []Feature
	Transpose bool
	Split     string
	Unknown   string

	// Of an edge list.
	HeaderCounts bool   // the header is the number of vertices and of edges
	TwoSided     bool   // the two ends are numbered apart
	StrayMarks   string // delimiters that some rows have in place of the right one

	// Of sets.
	Lists        bool // a cell lists several elements
	UnknownPads  bool // marks for an unknown cell fill up short rows
	WholeNumbers bool // 2.0 is the element 2
}

// A Role is what a column is for. Its value is its letter in a record.
type Role byte

// The roles of columns.
const (
	Undecided  Role = 0
	Names      Role = 'n'
	RowNumbers Role = 'r' // left out, like the next two
	Totals     Role = 't'
	Ignored    Role = 'x'
	Data       Role = 'd' // a feature, elements of sets, or a column of a matrix
	Elements   Role = 'e' // one for the concept that the row names
	FirstEnd   Role = 'a'
	SecondEnd  Role = 'b'
)

func (r Role) String() string {
	switch r {
	case Names:
		return "names"
	case RowNumbers:
		return "row numbers"
	case Totals:
		return "totals"
	case Ignored:
		return "ignored"
	case Data:
		return "data"
	case Elements:
		return "elements"
	case FirstEnd:
		return "first end"
	case SecondEnd:
		return "second end"
	}
	return ""
}

// A Feature is a column of data, or a row of it if the table is transposed.
type Feature struct {
	Reading Reading
	Limits  []float64 // between the Ranges, in order
}

// A Reading says which elements a feature's cells give. Its value is its letter in a record.
type Reading byte

// The readings of features. The first three give one element, named as the feature, to the rows
// that say yes. If some cell is unknown they give one for yes and one for no, so that unknown
// never becomes no.
const (
	YesNo       Reading = 'y' // a blank is unknown
	Ticks       Reading = 't' // a blank is no
	GivenYes    Reading = 'g' // a word of --yes is yes, and any other is no
	Category    Reading = 'c' // an element for each value
	Measurement Reading = 'm' // as a category, with nearly as many numbers as rows
	Identifier  Reading = 'i' // as a category, with nearly as many texts as rows
	Ranges      Reading = 'r' // an element for each range of numbers
	List        Reading = 'l' // an element for each item in brackets
	Slot        Reading = 's' // an element for each value, which all slots share
)

// IsYesNo reports whether the cells are answers.
func (r Reading) IsYesNo() bool { return r == YesNo || r == Ticks || r == GivenYes }

// IsUnknown reports whether a cell that is read in this way leaves its elements unknown. An empty
// slot does not: it only fills up a short row.
func (r Reading) IsUnknown(words cell.Vocabulary, text string) bool {
	return r != Slot && (words.IsUnknown(text) || text == "" && r != Ticks)
}

func (r Reading) String() string {
	switch r {
	case YesNo, Ticks, GivenYes:
		return "yes/no"
	case Category:
		return "category"
	case Measurement:
		return "measurement"
	case Identifier:
		return "id"
	case Ranges:
		return "ranges"
	case List:
		return "list"
	case Slot:
		return "slot"
	}
	return ""
}

// Column returns the first column that has a role, or -1.
func (p *Plan) Column(role Role) int { return slices.Index(p.Roles, role) }

// Decide gives a role to every column that has none yet.
func (p *Plan) Decide(role Role) {
	for c := range p.Roles {
		if p.Roles[c] == Undecided {
			p.Roles[c] = role
		}
	}
}

// Scanner returns a scanner that stands at the header or the data.
func (p *Plan) Scanner(src *source.Source) *rows.Scanner {
	top, _ := rows.Top(src, p.Skip)
	return rows.NewScanner(src, p.Dialect, top)
}

// A View is a table as its roles present it: concepts, and features with a cell for each.
type View struct {
	*rows.Frame
	Concepts   []string
	Features   []rows.Column
	Transposed bool
}

// View returns the concepts and the features of a frame.
func (p *Plan) View(src *source.Source, frame *rows.Frame) View {
	view := View{Frame: frame, Concepts: frame.RowNames(p.Column(Names)), Transposed: p.Transpose}
	view.Features = make([]rows.Column, 0, len(p.Roles))
	for c, role := range p.Roles {
		if role == Data {
			view.Features = append(view.Features, frame.Columns[c])
		}
	}
	if p.Transpose {
		columns := view.Features
		view.Features = frame.Transposed(src, columns, view.Concepts)
		view.Concepts = make([]string, len(columns))
		for c := range columns {
			view.Concepts[c] = columns[c].Name
		}
	}
	return view
}

// Measure returns the number in a known cell of a feature that is cut into ranges.
func Measure(src *source.Source, feature *rows.Column, text string) float64 {
	value, isNumber := lex.ParseNumber(text)
	if !isNumber {
		src.FailFile("column %s cannot be cut into ranges, as %s is not a number; "+
			"if it means unknown, give --missing %s",
			lex.Quote(feature.Name), lex.Quote(text), ForShell(text))
	}
	return value
}
