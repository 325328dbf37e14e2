package apply

import (
	"strings"

	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
	"github.com/nonclash/nonclash/internal/words"
)

// An edgesReader reads an edge a row, with or without a header and further columns.
type edgesReader struct {
	src      *source.Source
	plan     *plan.Plan
	words    cell.Vocabulary
	graph    *build.Graph
	from, to int

	lone       int // rows with one name
	lastIsLone bool
	hasFurther bool // some column beside the ends holds other things than weights
}

// Edges makes the graph of rows that each hold an edge, or a vertex alone.
func Edges(src *source.Source, p *plan.Plan, vocabulary cell.Vocabulary) build.Result {
	r := edgesReader{src: src, plan: p, words: vocabulary, graph: build.NewGraph(src)}
	r.from, r.to = p.Column(plan.FirstEnd), p.Column(plan.SecondEnd)
	if r.from < 0 || r.to < 0 {
		src.FailFile("an edge list needs two columns")
	}
	scanner := p.Scanner(src)
	announced := 0
	if p.Body.Header {
		header := scanner.Next()
		if p.HeaderCounts {
			announced = src.Count(rows.At(header, 0), "the number of vertices")
		}
	}
	r.graph.Directed = rows.KONECTKind(src.Text) == "asym"
	if p.TwoSided {
		src.Notef("named the two sides L1, L2, … and R1, R2, …")
	}
	r.graph.ExpectEdgePerLine()
	mayBeNumerals := len(p.Roles) == 2 && r.from == 0 && !p.TwoSided
	for {
		if mayBeNumerals {
			r.graph.ReadNumeralPairs(p.Dialect.Delimiter)
			scanner.Started = scanner.Started || r.graph.Listed() > 0
		}
		row := scanner.Next()
		if row == nil {
			break
		}
		r.addRow(rows.Unpadded(row))
	}
	scanner.NoteComments()
	rows.NoteBlankRows(src, scanner.BlankRows)
	if r.hasFurther {
		r.graph.Weighted = false
		src.Notef("dropped further columns")
	}
	r.checkCompleteness()
	r.addAnnouncedVertices(announced)
	return r.graph.Finish()
}

func (r *edgesReader) addRow(row []string) {
	if marks := r.plan.StrayMarks; len(row) == 1 && strings.ContainsAny(row[0], marks) {
		row = strings.FieldsFunc(row[0], func(c rune) bool { return strings.ContainsRune(marks, c) })
		r.src.Notef("split rows that have another delimiter")
	}
	r.checkWidth(row)
	r.noticeOtherCells(row)
	a, b := r.words.WholeName(rows.At(row, r.from)), r.words.WholeName(rows.At(row, r.to))
	if r.plan.TwoSided && b != "" {
		a, b = "L"+a, "R"+b
	}
	switch {
	case a == "":
		r.src.Failf("the edge lacks its first end")
	case b == "" && len(row) > 2 && cell.IsTotal(a):
		r.src.Notef("skipped the row %s", lex.Quote(a))
		return
	case len(r.words.Missing) > 0 && r.words.IsUnknown(b):
		b = ""
	}
	u := r.graph.Vertex(a)
	r.lastIsLone = b == ""
	if r.lastIsLone {
		r.lone++
	} else {
		r.graph.AddEdge(u, r.graph.Vertex(b))
	}
}

// checkWidth refuses a row with more cells than the others, whose ends may not be where they
// seem. Unless a header names the columns, a weight or a dictionary is optional.
func (r *edgesReader) checkWidth(row []string) {
	width := len(r.plan.Roles)
	areNamed := r.plan.Body.Header && !r.plan.HeaderCounts
	switch {
	case len(row) > 3 && r.plan.Dialect.Delimiter == rows.Blanks && rows.HasDictionary(row):
		r.src.Failf("a name holds a blank, so the two ends cannot be told apart; write the list with another delimiter")
	case len(row) <= width || rows.IsMarkedEdge(row):
	case areNamed || len(row) > 3 || !lex.IsNumber(row[2]):
		r.src.Failf("the row has %d cells where others have %d; "+
			"if the rows are sets, give --format sets", len(row), width)
	case r.plan.IsGuessed && !rows.HasOptionalWeight(row):
		r.src.Failf("the row has 3 cells where others have 2; " +
			"choose --format edges (the third is a weight) or --format sets")
	}
}

// noticeOtherCells finds out what the note on dropped cells should call them.
func (r *edgesReader) noticeOtherCells(row []string) {
	const enough = 100 // rows with a weight, after which the others are taken to be alike
	if len(row) <= 2 || r.hasFurther || r.graph.Weighted && r.graph.Listed() > enough {
		return
	}
	others := 0
	for c, text := range row {
		isOther := c >= len(r.plan.Roles) || r.plan.Roles[c] == plan.Ignored
		if isOther && text != "" && text != "{}" && !cell.IsArrow(text) {
			others++
			r.graph.Weighted = true
			r.hasFurther = r.hasFurther || others > 1 || !lex.IsNumber(text)
		}
	}
}

// checkCompleteness reports the rows that hold no edge, and signs that the list was cut short.
func (r *edgesReader) checkCompleteness() {
	listed := r.graph.Listed()
	switch {
	case r.lone == 0:
	case listed == 0:
		r.src.Doubtf("there are no edges, as no row has two cells; --delimiter says what separates them")
	case r.lone == 1 && r.lastIsLone && !strings.HasSuffix(r.src.Text, "\n"):
		r.src.Doubtf("the last row has one name and no line end; is the file truncated?")
	default:
		r.src.Notef("%s with a vertex and no edge", words.Count(r.lone, "row"))
	}
	if announced := rows.SNAPEdges(r.src.Text); listed < announced && 2*listed != announced {
		r.src.Doubtf("a comment announces %d edges, but %d are listed; is the file truncated?", announced, listed)
	}
}

// addAnnouncedVertices adds the isolated ones of n numbered vertices.
func (r *edgesReader) addAnnouncedVertices(n int) {
	if n == 0 {
		return
	}
	vertices := &r.graph.Vertices
	r.src.CheckVertices(n, "vertices")
	first := 1
	if _, hasZero := vertices.Find("0"); hasZero {
		first = 0
	}
	for _, name := range lex.Numerals(first, n) {
		vertices.Add(name)
	}
	if vertices.Len() > n {
		r.src.FailAt(0, "the first row announces %d vertices, but the edges name others too", n)
	}
}
