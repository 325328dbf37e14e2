package printed

import (
	"slices"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/literal"
	"github.com/nonclash/nonclash/internal/io/source"
)

// IsInColumns reports whether the document is also delimited text, whose cells are tuples.
func (d *Document) IsInColumns() bool { return d.endsInCells }

// Graph reads the rows as edges or, if they have names or byPosition is set, as the neighbours
// of each vertex.
func (d *Document) Graph(byPosition bool) build.Result {
	d.checkComplete()
	g, names := build.NewGraph(d.src), newNamer(d.src)
	vertex := func(v literal.Value) int32 { return g.Vertex(names.of(v)) }
	for _, v := range d.universe {
		vertex(v)
	}
	if !d.keyed && !byPosition && d.hasEndsInTwoRows() {
		d.pairUpTwoRows()
	}
	for position, row := range d.rows {
		d.src.Step()
		d.src.At = row.value.At()
		switch {
		case d.endsInCells:
			g.AddEdge(vertex(row.value), vertex(row.other))
		case d.keyed:
			d.addNeighbours(g, g.Vertex(row.name), row.value, vertex)
		case byPosition:
			d.addNeighbours(g, g.Vertex(strconv.Itoa(position)), row.value, vertex)
		default:
			d.checkEdge(row.value)
			g.AddEdge(vertex(row.value.Item(0)), vertex(row.value.Item(1)))
			g.Weighted = g.Weighted || hasData(row.value)
			g.Directed = g.Directed || isDirectedArrow(row.value)
		}
	}
	d.src.Notef("printed lists")
	return g.Finish()
}

// pairUpTwoRows makes a row of each column.
func (d *Document) pairUpTwoRows() {
	sources, targets := d.rows[0].value, slices.Collect(d.rows[1].value.Items())
	d.rows, d.endsInCells = nil, true
	for source := range sources.Items() {
		d.rows = append(d.rows, row{value: source, other: targets[len(d.rows)]})
	}
}

func (d *Document) addNeighbours(g *build.Graph, u int32, list literal.Value, vertex func(literal.Value) int32) {
	if list.IsAtom() {
		d.src.Failf("expected a list of neighbours but found %s", lex.Quote(list.Text()))
	}
	for neighbour := range membersOf(list) {
		g.AddEdge(u, vertex(neighbour))
	}
	g.Mirrored = true
}

// checkEdge refuses a row that is not two ends, with at most a weight or a label after them.
func (d *Document) checkEdge(v literal.Value) {
	mayHaveLabel := isSequence(v) && v.Len() == 3
	if !isEdge(v) && !mayHaveLabel {
		d.src.Failf("expected an edge but found %s; if the rows are sets, give --format sets", lex.Quote(v.Text()))
	}
}

func hasData(edge literal.Value) bool {
	if edge.Len() == 2 {
		return false
	}
	last := edge.Item(edge.Len() - 1)
	return !isNone(last) && last.Text() != "{}"
}

func isDirectedArrow(v literal.Value) bool {
	return v.Kind() == literal.Arrow && strings.Contains(v.Text(), "->") && !strings.Contains(v.Text(), "<->")
}

// Class reads each row as a concept.
func (d *Document) Class() build.Result {
	d.checkComplete()
	class, names := build.NewClass(d.src), newNamer(d.src)
	for _, v := range d.universe {
		class.Element(names.of(v))
	}
	for _, row := range d.rows {
		d.src.At = row.value.At()
		class.AddSet(row.name)
		if d.endsInCells {
			class.AddNamedMember(names.of(row.value))
			class.AddNamedMember(names.of(row.other))
			continue
		}
		d.checkSet(row.value)
		for member := range row.value.Items() {
			class.AddNamedMember(names.of(member))
		}
	}
	d.doubtSets()
	d.src.Notef("printed lists")
	return class.Finish()
}

// doubtSets warns of rows that are sets only in form.
func (d *Document) doubtSets() {
	holdsNames := func(v literal.Value) bool { return v.Len() > 0 && v.Every(literal.Value.IsAtom) }
	holdsLists := func(v literal.Value) bool { return !v.Every(literal.Value.IsAtom) }
	holdsTuples := func(v literal.Value) bool {
		return v.Every(func(member literal.Value) bool { return member.Kind() == literal.Tuple })
	}
	switch {
	case d.endsInCells:
	case d.isRectangle() && d.some(hasRepeat) && !d.every(isPair):
		d.src.Doubtf("the rows have one length and repeat their members; if they are a matrix, give --format table")
	case d.some(holdsLists) && (d.some(holdsNames) || !d.keyed || !d.every(holdsTuples)):
		d.src.Doubtf("each list inside a row was taken for one element; " +
			"if a row is a graph or a class by itself, give it a file of its own")
	}
}

func (d *Document) checkSet(v literal.Value) {
	switch {
	case isDict(v):
		d.src.Failf("expected a set but found the dict %s; save records as CSV, "+
			"or give --format adjlist if the keys are neighbours", lex.Quote(v.Text()))
	case v.IsAtom():
		d.src.Failf("expected a list or a set but found %s", lex.Quote(v.Text()))
	case !v.Every(func(member literal.Value) bool { return !isDict(member) }):
		d.src.Failf("expected a set but found the records %s; save them as CSV", lex.Quote(v.Text()))
	}
}

// checkComplete refuses a literal of which only a part was printed.
func (d *Document) checkComplete() {
	for _, row := range d.rows {
		if dots, found := row.value.Ellipsis(); found {
			d.src.FailAt(dots.At(), `"..." stands for items that are not listed; list them all, as print(a.tolist()) does`)
		}
	}
}

// A namer names values, and warns if two that Python tells apart, such as 1 and '1', get one name.
type namer struct {
	src        *source.Source
	identities map[string]string // by name; nil if there is nothing more to find
}

func newNamer(src *source.Source) *namer {
	n := &namer{src: src}
	if strings.ContainsAny(src.Text, `'"`) {
		n.identities = map[string]string{}
	}
	return n
}

func (n *namer) of(v literal.Value) string {
	name := v.Name()
	isPlainWord := lex.IsLetter(name[0]) && v.IsAtom()
	if n.identities == nil || isPlainWord {
		return name
	}
	identity := v.Identity()
	if other, seen := n.identities[name]; !seen {
		n.identities[name] = identity
	} else if other != identity {
		n.src.Doubtf("%s is written both with and without quotes, and was taken for one name", lex.Quote(name))
		n.identities = nil
	}
	return name
}
