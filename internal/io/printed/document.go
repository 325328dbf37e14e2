// Package printed reads a graph or a class from what Python, NumPy or Sage print: one literal, or
// one a line.
//
// Parse reduces every such file to rows, which may have names. Readings then lists the formats
// that the shape of the rows allows, and the caller picks one or asks.
package printed

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/literal"
	"github.com/nonclash/nonclash/internal/io/source"
)

// A Document is the rows of a file of literals.
type Document struct {
	src   *source.Source
	rows  []row
	keyed bool // the rows have names of their own
	role  literal.Role
	name  string // of the variable that holds the rows

	universe    []literal.Value // the vertices or elements, if they are listed apart
	endsInCells bool            // each line is an edge between two tuples, which are its row's ends
	object      *literal.Value  // a dict that is laid out as a graph's JSON
}

type row struct {
	name  string
	value literal.Value
	other literal.Value // the second end, if endsInCells
}

// A statement is a literal with what stands before it on its line.
type statement struct {
	name       string
	value      literal.Value
	line       int
	endsInMark bool // a comma or a semicolon follows
}

// Parse reads the text as literals. It returns nil if they stand in columns, as the tuples that
// name the vertices of an edge list do.
func Parse(src *source.Source) *Document {
	d := &Document{src: src}
	if src.Attempt(d.parseTupleEdges) == nil {
		return d
	}
	d = &Document{src: src}
	statements := parseStatements(src)
	switch {
	case len(statements) == 0, standInColumns(statements):
		return nil
	case len(statements) == 1 && !isFlat(statements[0].value):
		d.name = statements[0].name
		d.takeWhole(statements[0].value)
	case len(statements) == 2 && isUniverseOf(statements[0].value, statements[1].value):
		d.name = statements[1].name
		d.universe = slices.Collect(statements[0].value.Items())
		d.takeItems(statements[1].value)
	default:
		d.takeStatements(statements)
	}
	return d
}

func parseStatements(src *source.Source) (statements []statement) {
	parser := literal.NewParser(src)
	line, counted := 1, 0
	for parser.More() {
		if skipChatter(src) {
			continue
		}
		line += strings.Count(src.Text[counted:src.Next], "\n")
		counted = src.Next
		s := statement{line: line}
		if startsLine(src) {
			var rest string
			s.name, rest, _ = cutLabel(src.Text[src.Next:])
			src.Next = len(src.Text) - len(rest)
		}
		s.value = parser.Value()
		if s.value.IsAtom() {
			src.FailAt(s.value.At(), "expected a list or a set but found %s", lex.Quote(s.value.Text()))
		}
		s.endsInMark = parser.SkipSeparator()
		statements = append(statements, s)
		src.CheckEdges(len(statements), "rows")
	}
	return statements
}

// isFlat reports whether v lists only names, and so is one row by itself.
func isFlat(v literal.Value) bool {
	return v.IsCollection() && v.Role() != literal.Graph && v.Every(literal.Value.IsAtom) || v.Kind() == literal.Arrow
}

// linesOf yields the statements that start on one line together.
func linesOf(statements []statement) iter.Seq[[]statement] {
	return func(yield func([]statement) bool) {
		for start, end := 0, 0; start < len(statements); start = end {
			for end < len(statements) && statements[end].line == statements[start].line {
				end++
			}
			if !yield(statements[start:end]) {
				return
			}
		}
	}
}

// parseTupleEdges reads the lines "(0, 0),(0, 1),{}" that NetworkX writes for a grid, and fails
// on any others. Lines that end in a comma right after two tuples are pieces of one long list.
func (d *Document) parseTupleEdges() {
	parser := literal.NewParser(d.src)
	tuple := func() literal.Value {
		if !parser.More() || d.src.Peek() != '(' {
			d.src.Failf("expected a tuple")
		}
		return parser.Value()
	}
	hasColumns := false
	for parser.More() {
		from := tuple()
		separated := parser.SkipSeparator()
		to := tuple()
		isOneLine := !strings.Contains(d.src.Text[from.At():to.At()], "\n")
		rest, _ := d.src.Line()
		further := strings.TrimLeft(rest, ",; ")
		endsEdge := rest == "" || further != rest && further != "" && further[0] != '(' && further[0] != '#'
		if !separated || !isOneLine || !endsEdge {
			d.src.Failf("expected two tuples")
		}
		hasColumns = hasColumns || further != ""
		if further != "" && further != "{}" {
			d.src.Notef("dropped further columns")
		}
		d.rows = append(d.rows, row{value: from, other: to})
	}
	if len(d.rows) < 2 && !hasColumns {
		d.src.Failf("expected more than one edge")
	}
	d.endsInCells = true
}

// standInColumns reports whether lines hold several literals that are not just one long list.
func standInColumns(statements []statement) bool {
	last := len(statements) - 1
	if !slices.ContainsFunc(statements[:last], func(s statement) bool { return !s.endsInMark }) {
		return false
	}
	if statements[0].line == statements[last].line {
		return last == 1 || last == 2 && isEdgeData(statements[last].value)
	}
	for line := range linesOf(statements) {
		if len(line) > 1 {
			return true
		}
	}
	return false
}

// takeStatements makes a row of each statement. As in a set list, one with a line of its own and
// no name is named by the number of that line.
func (d *Document) takeStatements(statements []statement) {
	d.keyed = true
	for line := range linesOf(statements) {
		for _, s := range line {
			d.keyed = d.keyed && s.name != ""
			if s.name == "" && len(line) == 1 {
				s.name = strconv.Itoa(s.line)
			}
			d.add(s.name, s.value)
		}
	}
}

// takeWhole finds the rows in the one literal of a file.
func (d *Document) takeWhole(v literal.Value) {
	d.role = v.Role()
	switch {
	case isGraphObject(v):
		d.object = &v
	case isDict(v) && v.Len() == 2 && isListOfLists(v.Item(1)): // as in {"sets": [[1], [1, 2]]}
		d.name = v.Item(0).Name()
		d.takeItems(v.Item(1))
	case isDict(v) && v.Len() == 4 && isUniverseOf(v.Item(1), v.Item(3)):
		d.name = v.Item(2).Name()
		d.universe = slices.Collect(v.Item(1).Items())
		d.takeItems(v.Item(3))
	case isDict(v):
		d.keyed = true
		for key, value := range v.Entries() {
			d.add(key.Name(), value)
		}
	case v.Len() == 2 && isUniverseOf(v.Item(0), v.Item(1)):
		d.universe = slices.Collect(v.Item(0).Items())
		d.takeItems(v.Item(1))
	case v.Len() > 0 && v.Every(isNamedRow):
		d.keyed = true
		for item := range v.Items() {
			d.add(item.Item(0).Name(), item.Item(1))
		}
	default:
		d.takeItems(v)
	}
}

func (d *Document) takeItems(v literal.Value) {
	for item := range v.Items() {
		d.add("", item)
	}
}

func (d *Document) add(name string, v literal.Value) {
	d.src.Step()
	d.rows = append(d.rows, row{name: name, value: v})
}

func isListOfLists(v literal.Value) bool {
	return v.IsCollection() && v.Len() > 0 && v.Every(literal.Value.IsCollection)
}

// isNamedRow recognises an item of a dict, such as ('cat', ['fur']).
func isNamedRow(v literal.Value) bool {
	if !v.IsCollection() || v.Kind() == literal.Set || v.Len() != 2 {
		return false
	}
	return v.Item(0).IsAtom() && !v.Item(1).IsAtom() && v.Item(1).Kind() != literal.Tuple
}

// isUniverseOf reports whether all lists the vertices or elements of which the rows are made.
func isUniverseOf(all, rows literal.Value) bool {
	isEmpty := func(v literal.Value) bool { return v.Len() == 0 }
	if !all.IsCollection() || !rows.IsCollection() || rows.Every(isEmpty) {
		return false
	}
	listed := map[string]bool{}
	for v := range all.Items() {
		listed[v.Name()] = true
	}
	isListed := func(v literal.Value) bool { return listed[v.Name()] }
	return len(listed) > 0 && rows.Every(func(row literal.Value) bool {
		if isEdge(row) {
			return isListed(row.Item(0)) && isListed(row.Item(1))
		}
		return row.IsCollection() && row.Every(isListed)
	})
}

// HasRows reports whether the document is more than a record, or the nodes of a graph whose edges
// are missing.
func (d *Document) HasRows() bool {
	listsNodes := func(r row) bool { return lex.OneOf(r.name, "nodes", "vertices") }
	return d.object != nil || !d.every(literal.Value.IsAtom) && !slices.ContainsFunc(d.rows, listsNodes)
}
