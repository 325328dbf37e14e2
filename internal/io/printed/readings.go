package printed

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/base/intern"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/literal"
)

// The readings of a document, named as the formats whose meaning they have.
const (
	Edges     = "edges"
	Adjlist   = "adjlist"
	Adjacency = "adjacency"
	Sets      = "sets"
	Table     = "table"
	JSON      = "json"
)

// Readings describes the document in a few words, and lists the readings that are plausible.
func (d *Document) Readings() (what string, readings []string) {
	what, readings = d.readingsByShape()
	isGraph := func(reading string) bool { return reading != Sets && reading != Table }
	switch {
	case len(readings) == 1:
	case d.role == literal.Graph || lex.OneOf(d.name, graphNames()...):
		if i := slices.IndexFunc(readings, isGraph); i >= 0 {
			return what, readings[i : i+1]
		}
	case lex.OneOf(d.name, "sets", "family", "concepts", "blocks", "hyperedges") && slices.Contains(readings, Sets):
		return what, []string{Sets}
	}
	return what, readings
}

// graphNames are the variables in which people keep nothing but a graph.
func graphNames() []string {
	return []string{"edges", "edge_list", "edgelist", "graph", "adj", "adjacency"}
}

func (d *Document) readingsByShape() (what string, readings []string) {
	switch {
	case d.object != nil:
		return "a graph", []string{JSON}
	case d.endsInCells, len(d.rows) == 0:
		return "a list of edges", []string{Edges}
	case d.keyed:
		return "a list of named rows", d.keyedReadings()
	case d.every(isPair):
		return "a list of pairs", d.pairReadings()
	case d.every(isEdge):
		return "a list of edges", []string{Edges}
	case d.isMatrix():
		return "a matrix", d.matrixReadings()
	case d.isNeighboursByPosition():
		return "a list in which every member is the position of a row", []string{Adjlist, Sets}
	case d.every(isTriple), d.hasColumnOfLabels():
		return "a list of triples", []string{Edges, Sets}
	}
	return "a list of sets", []string{Sets}
}

func (d *Document) every(test func(literal.Value) bool) bool {
	return !d.some(func(v literal.Value) bool { return !test(v) })
}

func (d *Document) some(test func(literal.Value) bool) bool {
	return slices.ContainsFunc(d.rows, func(r row) bool {
		d.src.Step()
		return test(r.value)
	})
}

func isPair(v literal.Value) bool { return v.IsCollection() && v.Len() == 2 }

// isTriple reports whether v may be an edge with a whole weight or a key.
func isTriple(v literal.Value) bool { return isSequence(v) && v.Len() == 3 && isNumber(v.Item(2)) }

// hasColumnOfLabels reports whether the rows are triples whose last items are never among the
// first two, as with edges that have labels.
func (d *Document) hasColumnOfLabels() bool {
	if len(d.rows) < 2 || !d.every(func(v literal.Value) bool { return isSequence(v) && v.Len() == 3 }) {
		return false
	}
	ends := map[string]bool{}
	for _, row := range d.rows {
		ends[row.value.Item(0).Name()] = true
		ends[row.value.Item(1).Name()] = true
	}
	return !d.some(func(v literal.Value) bool { return ends[v.Item(2).Name()] })
}

// hasEndsInTwoRows recognises a row of sources above a row of targets, as PyTorch Geometric has them.
func (d *Document) hasEndsInTwoRows() bool {
	const longestEdge = 4
	return len(d.rows) == 2 && d.isRectangle() && d.rows[0].value.Len() > longestEdge
}

func isSequence(v literal.Value) bool { return v.Kind() == literal.Tuple || v.Kind() == literal.List }

func isNumber(v literal.Value) bool { return v.Kind() == literal.Word && lex.IsNumber(v.Text()) }

// isEdge reports whether v is two ends, and after them only what no third vertex could be.
func isEdge(v literal.Value) bool {
	if v.Kind() == literal.Arrow || isPair(v) {
		return true
	}
	if !isSequence(v) {
		return false
	}
	switch v.Len() {
	case 3:
		return isEdgeData(v.Item(2)) || isWeightOf(v.Item(2), v.Item(0), v.Item(1))
	case 4: // with the key of a multigraph
		return isEdgeData(v.Item(3))
	}
	return false
}

// isEdgeData recognises NetworkX's dict, and the None of an edge that has no label in Sage.
func isEdgeData(v literal.Value) bool {
	return v.Kind() == literal.Dict || v.Text() == "{}" || isNone(v)
}

func isNone(v literal.Value) bool { return v.Text() == "None" }

// isWeightOf reports whether v is a number of another sort than the two ends.
func isWeightOf(v, from, to literal.Value) bool {
	if !isNumber(v) {
		return false
	}
	if !isNumber(from) && !isNumber(to) {
		return true
	}
	return lex.IsNumeral(from.Text()) && lex.IsNumeral(to.Text()) && strings.Contains(v.Text(), ".")
}

func isSet(v literal.Value) bool { return v.Kind() == literal.Set }

// isAnswer reports whether v is one of the ways in which programs print yes and no.
func isAnswer(v literal.Value) bool { return lex.OneOf(v.Name(), "0", "1", "-1", "true", "false") }

func hasOnlyAnswers(v literal.Value) bool { return v.Every(isAnswer) }

func (d *Document) pairReadings() []string {
	switch {
	case d.some(isSet) && len(d.rows) == 1:
		return []string{Sets}
	case d.some(isSet):
		return []string{Edges, Sets}
	case len(d.rows) == 2 && d.every(hasOnlyAnswers):
		return []string{Edges, Adjacency, Table}
	case len(d.rows) > 2 && d.every(hasOnlyAnswers):
		return []string{Edges, Table}
	case d.isNeighboursByPosition():
		return []string{Edges, Adjlist}
	}
	return []string{Edges}
}

// isMatrix reports whether the rows are of one length and are no sets: because they repeat a
// value, or are laid out as NumPy's.
func (d *Document) isMatrix() bool {
	if !d.isRectangle() {
		return false
	}
	return d.role == literal.Matrix || d.some(literal.Value.IsSpaced) || d.some(hasRepeat)
}

func (d *Document) isRectangle() bool {
	if len(d.rows) == 0 {
		return false
	}
	width := d.rows[0].value.Len()
	return width > 0 && d.every(func(v literal.Value) bool {
		return isSequence(v) && v.Len() == width && v.Every(literal.Value.IsAtom)
	})
}

func hasRepeat(v literal.Value) bool {
	var names []string
	for item := range v.Items() {
		names = append(names, item.Name())
	}
	slices.Sort(names)
	return len(slices.Compact(names)) < v.Len()
}

func (d *Document) matrixReadings() []string {
	width := d.rows[0].value.Len()
	isSquare := width == len(d.rows) && d.every(func(v literal.Value) bool { return v.Every(isEntry) })
	var readings []string
	if isSquare {
		if d.isSimpleGraphMatrix() {
			return []string{Adjacency}
		}
		readings = append(readings, Adjacency)
	}
	if (d.every(isTriple) || d.hasEndsInTwoRows()) && !d.every(hasOnlyAnswers) {
		readings = append(readings, Edges)
	}
	if !d.some(hasRepeat) {
		readings = append(readings, Sets)
	}
	return append(readings, Table)
}

func isEntry(v literal.Value) bool { return isNumber(v) || isAnswer(v) }

// isSimpleGraphMatrix reports whether a square is symmetric and has nothing on its diagonal.
func (d *Document) isSimpleGraphMatrix() bool {
	entries := make([][]literal.Value, len(d.rows))
	for r, row := range d.rows {
		d.src.CheckContext()
		entries[r] = slices.Collect(row.value.Items())
		if !lex.OneOf(entries[r][r].Name(), "0", "false") {
			return false
		}
		for c := range r {
			if entries[r][c].Name() != entries[c][r].Name() {
				return false
			}
		}
	}
	return true
}

// isNeighboursByPosition reports whether the rows, numbered from 0, list each other as the
// neighbours in an undirected graph do.
func (d *Document) isNeighboursByPosition() bool {
	arcs := map[[2]int]bool{}
	for u, row := range d.rows {
		for item := range row.value.Items() {
			v, err := strconv.Atoi(item.Text())
			if err != nil || v == u || v < 0 || v >= len(d.rows) {
				return false
			}
			if v < u && !arcs[[2]int{v, u}] {
				return false
			}
			arcs[[2]int{u, v}] = true
		}
	}
	for arc := range arcs {
		if !arcs[[2]int{arc[1], arc[0]}] {
			return false
		}
	}
	return len(arcs) > 0
}

func (d *Document) keyedReadings() []string {
	switch {
	case d.every(isDictOfEdgeData) && d.some(isDict):
		return []string{Adjlist}
	case d.isRectangle() && d.some(hasRepeat):
		return []string{Table}
	case d.role == literal.Graph:
		return []string{Adjlist}
	case d.membersNameRows():
		return []string{Adjlist, Sets}
	}
	return []string{Sets}
}

func isDict(v literal.Value) bool { return v.Kind() == literal.Dict }

// isDictOfEdgeData recognises the neighbours of a vertex in NetworkX: {1: {}, 2: {'weight': 3}}.
func isDictOfEdgeData(v literal.Value) bool {
	if !isDict(v) {
		return v.Text() == "{}"
	}
	for _, data := range v.Entries() {
		if !isEdgeData(data) {
			return false
		}
	}
	return true
}

func (d *Document) membersNameRows() bool {
	var names intern.Table
	for _, row := range d.rows {
		names.Add(row.name)
	}
	return d.some(func(v literal.Value) bool {
		for member := range membersOf(v) {
			if _, isRow := names.Find(member.Name()); isRow {
				return true
			}
		}
		return false
	})
}

// membersOf yields the items of a collection, or the keys of a dict.
func membersOf(v literal.Value) iter.Seq[literal.Value] {
	if !isDict(v) {
		return v.Items()
	}
	return func(yield func(literal.Value) bool) {
		for key := range v.Entries() {
			if !yield(key) {
				return
			}
		}
	}
}
