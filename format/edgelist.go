package format

import (
	"slices"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/words"
)

// readEdgeList reads an edge a row, with or without a header and further columns.
func (p *reading) readEdgeList(s *sample) {
	announced, guessed := 0, p.Options.Header == nil
	hasHeader := p.decideHeader(s, func() bool { return p.hasCountsHeader(s) || s.hasEdgeHeader() })
	var header []string
	body := s
	if hasHeader {
		announced, body = s.announcedVertices(), s.from(1)
		header, _ = p.row(s.delimiter, nil)
	}
	width := max(body.width(), 2)
	if header != nil && announced == 0 && (len(header) > width || body.share() < 1 && len(header) > 1) {
		width = len(header)
	}
	from, to := p.edgeColumns(s, body, header, width)
	kind := p.konectKind()
	p.edges.Directed = kind == "asym"
	if kind == "bip" {
		p.Notef("named the two sides L1, L2, … and R1, R2, …")
	}
	strayMarks := body.strayMarks(from, to)
	named := header != nil && announced == 0

	var row []string
	lone, lastIsLone := 0, false
	p.edges.ExpectEdgePerLine()
	for {
		if from == 0 && to == 1 && kind != "bip" {
			p.edges.ReadNumeralPairs(s.delimiter)
		}
		var ok bool
		if row, ok = p.row(s.delimiter, row); !ok {
			break
		}
		if row = withoutPadding(row); len(row) == 1 && strings.ContainsAny(row[0], strayMarks) {
			row = strings.FieldsFunc(row[0], func(r rune) bool { return strings.ContainsRune(strayMarks, r) })
			p.Notef("split rows that have another delimiter")
		}
		p.checkEdgeRow(row, s.delimiter, width, named)
		p.edges.Weighted = p.edges.Weighted || len(row) > 2 && row[2] != "{}" && !isArrow(row[1])
		a, b := edgeEnd(cellAt(row, from)), edgeEnd(cellAt(row, to))
		if kind == "bip" && b != "" {
			a, b = "L"+a, "R"+b
		}
		if a == "" {
			p.Failf("the edge lacks its first end")
		}
		if b == "" && len(row) > 2 && isTotal(a) {
			p.Notef("skipped the row %s", lex.Quote(a))
			continue
		}
		u := p.edges.Vertex(a)
		if lastIsLone = b == ""; lastIsLone {
			lone++
		} else {
			p.edges.AddEdge(u, p.edges.Vertex(b))
		}
	}
	if p.edges.Weighted && (width > 3 || !body.every(func(row []string) bool { return len(withoutPadding(row)) < 3 || lex.IsNumber(row[2]) })) {
		p.edges.Weighted = false
		p.Notef("dropped further columns")
	}
	p.checkCompleteness(lone, lastIsLone)
	p.addAnnouncedVertices(&p.edges.Vertices, announced)
	p.Result = p.edges.Finish()
	if g := p.Graph; guessed && !hasHeader && g.Edges() > 2 && len(g.Name(0)) > 2 && !lex.IsNumber(g.Name(0)) &&
		slices.Equal(g.Neighbors(0), []int32{1}) && len(g.Neighbors(1)) == 1 {
		p.Warnf("%s and %s occur only in the first row; if that is a header, give --header", lex.Quote(g.Name(0)), lex.Quote(g.Name(1)))
	}
}

// checkCompleteness reports the rows that hold no edge, and signs that the list was cut short.
func (p *reading) checkCompleteness(lone int, lastIsLone bool) {
	listed := p.edges.Listed()
	switch {
	case lone == 0:
	case listed == 0:
		p.Warnf("there are no edges, as no row has two cells; --delimiter says what separates them")
	case lone == 1 && lastIsLone && !strings.HasSuffix(p.Text, "\n"):
		p.Warnf("the last row has one name and no line end; is the file truncated?")
	default:
		p.Notef("%s with a vertex and no edge", words.Count(lone, "row"))
	}
	if announced := p.snapEdges(); listed < announced && 2*listed != announced {
		p.Warnf("a comment announces %d edges, but %d are listed; is the file truncated?", announced, listed)
	}
}

// checkEdgeRow refuses a row with more cells than the others, whose ends may not be where they
// seem. Unless a header names the columns, a weight or a dictionary is optional.
func (p *reading) checkEdgeRow(row []string, delimiter byte, width int, named bool) {
	switch {
	case len(row) > 3 && delimiter == ' ' && hasDictionary(row):
		p.Failf("a name holds a blank, so the two ends cannot be told apart; write the list with another delimiter")
	case len(row) <= width || isMarkedEdge(row):
	case named || len(row) > 3 || !lex.IsNumber(row[2]):
		p.Failf("the row has %d cells where others have %d; if the rows are sets, give --format sets", len(row), width)
	case p.detected && !hasOptionalWeight(row):
		p.Failf("the row has 3 cells where others have 2; choose --format edges (the third is a weight) or --format sets")
	}
}

// edgeColumns returns the columns of the two ends: those so headed, or else the first two in use.
func (p *reading) edgeColumns(s, body *sample, header []string, width int) (from, to int) {
	dropped := p.droppedColumns(header, width)
	shift := 0
	if header != nil && len(header) == body.width()-1 && !allNumbers(header) && distinct(body.column(0)) == len(body.rows) && len(header) > 1 {
		shift = 1 // R writes row numbers without a heading
	}
	if from, to, found := s.endColumns(); found && header != nil && !dropped[from] && !dropped[to] && shift == 0 {
		return from, to
	}
	var kept []int
	for c := 0; c < width && len(kept) < 2; c++ {
		isIndex := c == 0 && width > 2 && header != nil && (header[0] == "" || shift == 1)
		isFiller := width > 2 && len(body.rows) > 0 && body.every(func(row []string) bool { return cellAt(row, c) == "" || isArrow(row[c]) })
		if !dropped[c] && !isIndex && !isFiller {
			kept = append(kept, c)
		}
	}
	if len(kept) < 2 {
		p.FailFile("an edge list needs two columns")
	}
	return kept[0], kept[1]
}

// strayMarks returns the separators that the ends of edges never hold. A lone cell with one of
// them is an edge that someone typed in differently, not a name.
func (s *sample) strayMarks(from, to int) string {
	pairs := slices.DeleteFunc(slices.Clone(s.rows), func(row []string) bool { return cellAt(row, max(from, to)) == "" })
	return strings.Map(func(r rune) rune {
		if len(pairs) < 2 || slices.ContainsFunc(pairs, func(row []string) bool { return strings.ContainsRune(row[from]+row[to], r) }) ||
			r == ' ' && !all(s.column(to), lex.IsNumeral) {
			return -1
		}
		return r
	}, " \t,;")
}

// edgeEnd undoes the way in which pandas and NumPy write whole numbers in a column of floats.
func edgeEnd(cell string) string {
	if whole, ok := strings.CutSuffix(cell, ".0"); ok && lex.IsNumeral(whole) {
		return whole
	}
	if len(cell) == len("1.000000000000000000e+00") && cell[1] == '.' && isWhole(cell) {
		value, _ := lex.ParseNumber(cell)
		return strconv.FormatInt(int64(value), 10)
	}
	return cell
}
