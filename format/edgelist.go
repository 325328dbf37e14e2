package format

import (
	"slices"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/intern"
)

// readEdgeList reads an edge a row, with or without a header and further columns.
func (p *parser) readEdgeList(s *sample) {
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
	p.directed = kind == "asym"
	if kind == "bip" {
		p.notef("named the two sides L1, L2, … and R1, R2, …")
	}
	strayMarks := body.strayMarks(from, to)

	var vertices intern.Table
	var row []string
	lone, lastIsLone := 0, false
	p.reserveEdges(min(strings.Count(p.text, "\n"), len(p.text)/4) + 1)
	for {
		if from == 0 && to == 1 && kind != "bip" {
			p.numeralPairs(&vertices, s.delimiter)
		}
		var ok bool
		if row, ok = p.row(s.delimiter, row); !ok {
			break
		}
		if row = withoutPadding(row); len(row) == 1 && strings.ContainsAny(row[0], strayMarks) {
			row = strings.FieldsFunc(row[0], func(r rune) bool { return strings.ContainsRune(strayMarks, r) })
			p.notef("split rows that have another delimiter")
		}
		if len(row) > width && !isMarkedEdge(row) && (header != nil && announced == 0 || len(row) > 3 || !isNumber(row[2])) {
			p.failf("the row has %d cells where others have %d; if the rows are sets, give --format sets", len(row), width)
		} else if len(row) > width && !isMarkedEdge(row) && !hasOptionalWeight(row) && p.detected {
			p.failf("the row has 3 cells where others have 2; choose --format edges (the third is a weight) or --format sets")
		}
		p.weighted = p.weighted || len(row) > 2 && row[2] != "{}" && !isArrow(row[1])
		a, b := edgeEnd(cellAt(row, from)), edgeEnd(cellAt(row, to))
		if kind == "bip" && b != "" {
			a, b = "L"+a, "R"+b
		}
		if a == "" {
			p.failf("the edge lacks its first end")
		}
		if b == "" && len(row) > 2 && isTotal(a) {
			p.notef("skipped the row %s", quote(a))
			continue
		}
		u := p.vertex(&vertices, a)
		if lastIsLone = b == ""; lastIsLone {
			lone++
		} else {
			p.addEdge(u, p.vertex(&vertices, b))
		}
	}
	if p.weighted && (width > 3 || !body.every(func(row []string) bool { return len(withoutPadding(row)) < 3 || isNumber(row[2]) })) {
		p.weighted = false
		p.notef("dropped further columns")
	}
	if lone > 0 {
		p.notef("%s with a vertex and no edge", plural(lone, "row"))
	}
	if lone == 1 && lastIsLone && !strings.HasSuffix(p.text, "\n") && len(p.ends) > 0 {
		p.warnf("the last row has one name and no line end; is the file truncated?")
	}
	if listed := len(p.ends) / 2; listed < p.snapEdges() && 2*listed != p.snapEdges() {
		p.warnf("a comment announces %d edges, but %d are listed; is the file truncated?", p.snapEdges(), listed)
	}
	p.addAnnouncedVertices(&vertices, announced)
	p.setGraph(vertices.Names())
	p.warnAboutLookalikes()
	if g := p.Graph; guessed && !hasHeader && s.delimiter != ' ' && g.Edges() > 2 && !isNumber(g.Name(0)) &&
		slices.Equal(g.Neighbors(0), []int32{1}) && len(g.Neighbors(1)) == 1 {
		p.warnf("%s and %s occur only in the first row; if that is a header, give --header", quote(g.Name(0)), quote(g.Name(1)))
	}
}

// edgeColumns returns the columns of the two ends: those so headed, or else the first two in use.
func (p *parser) edgeColumns(s, body *sample, header []string, width int) (from, to int) {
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
		p.failFile("an edge list needs two columns")
	}
	return kept[0], kept[1]
}

// strayMarks returns the separators that the ends of edges never hold. A lone cell with one of
// them is an edge that someone typed in differently, not a name.
func (s *sample) strayMarks(from, to int) string {
	pairs := slices.DeleteFunc(slices.Clone(s.rows), func(row []string) bool { return cellAt(row, max(from, to)) == "" })
	return strings.Map(func(r rune) rune {
		if len(pairs) < 2 || slices.ContainsFunc(pairs, func(row []string) bool { return strings.ContainsRune(row[from]+row[to], r) }) ||
			r == ' ' && !all(s.column(to), isNumeral) {
			return -1
		}
		return r
	}, " \t,;")
}

// edgeEnd undoes the way in which pandas and NumPy write whole numbers in a column of floats.
func edgeEnd(cell string) string {
	if whole, ok := strings.CutSuffix(cell, ".0"); ok && isNumeral(whole) {
		return whole
	}
	if len(cell) == len("1.000000000000000000e+00") && cell[1] == '.' && isWhole(cell) {
		value, _ := parseNumber(cell)
		return strconv.FormatInt(int64(value), 10)
	}
	return cell
}

// announcedVertices returns n if the first row is "n", "n m" or "n n m" and the other rows join
// vertices numbered 1 to n or 0 to n-1. Otherwise it returns 0.
func (s *sample) announcedVertices() int {
	first := withoutPadding(s.rows[0])
	if len(first) > 3 || !all(first, isNumeral) || len(first) == 3 && first[0] != first[1] || len(s.rows) < 2 {
		return 0
	}
	n, _ := strconv.Atoi(first[0])
	least, most := n, 0
	for _, row := range s.rows[1:] {
		for c := range 2 {
			v, err := strconv.Atoi(cellAt(row, c))
			if least, most = min(least, v), max(most, v); err != nil || v < 0 || v > n {
				return 0
			}
		}
	}
	if least == 0 && most == n {
		return 0
	}
	return n
}

// countsRows reports whether the last cell of the first row is the number of the other rows.
func (p *parser) countsRows(s *sample) bool {
	first := withoutPadding(s.rows[0])
	m, _ := strconv.Atoi(first[len(first)-1])
	if s.complete || m < len(s.rows)-1 {
		return m == len(s.rows)-1
	}
	rows := -1
	p.probe(func(q *parser) {
		q.next = s.top
		for row, ok := q.row(s.delimiter, nil); ok && rows <= m; row, ok = q.row(s.delimiter, row) {
			rows++
		}
	})
	return rows == m
}

// hasCountsHeader reports whether the first row counts the vertices and edges, and refuses to
// guess if it could as well be an edge or a vertex.
func (p *parser) hasCountsHeader(s *sample) bool {
	n, first, body := s.announcedVertices(), withoutPadding(s.rows[0]), s.from(1)
	if n < 3 || len(first) > 1 && !p.countsRows(s) {
		return false
	}
	if len(first) == 1 {
		if names := body.values(0, 2); !names["0"] && len(names) >= n-1 && (names[first[0]] == (len(names) == n)) {
			return false // both readings give the same graph
		}
	} else if m, _ := strconv.Atoi(first[len(first)-1]); len(first) != body.width() || m > n+1 || len(first) == 3 {
		return true
	}
	p.failAt(s.starts[0], "the first row may count the vertices or be part of the graph; choose --header or --header=false")
	return false
}

// addAnnouncedVertices adds the isolated ones of n numbered vertices.
func (p *parser) addAnnouncedVertices(vertices *intern.Table, n int) {
	if n == 0 {
		return
	}
	p.checkVertices(n, "vertices")
	first := 1
	if _, ok := vertices.Find("0"); ok {
		first = 0
	}
	for _, name := range numerals(first, n) {
		vertices.Add(name)
	}
	if vertices.Len() > n {
		p.failAt(0, "the first row announces %d vertices, but the edges name others too", n)
	}
}

// konectKind returns the first word of KONECT's opening comment: "sym", "asym" or "bip".
func (p *parser) konectKind() string {
	if words := firstFields(p.text[:min(len(p.text), 40)], 2); words[0] == "%" && oneOf(words[1], "sym", "asym", "bip") {
		return strings.ToLower(words[1])
	}
	return ""
}

// snapEdges returns the count in SNAP's comment "# Nodes: n Edges: m", or 0.
func (p *parser) snapEdges() int {
	_, rest, _ := strings.Cut(p.text[:min(len(p.text), 1000)], "# Nodes: ")
	if words := firstFields(rest, 3); words[1] == "Edges:" {
		m, _ := strconv.Atoi(words[2])
		return m
	}
	return 0
}

// readAdjacencyList reads a vertex and then its neighbours on each line, as NetworkX writes them.
func (p *parser) readAdjacencyList() {
	var vertices intern.Table
	for row, ok := p.row(' ', nil); ok; row, ok = p.row(' ', row) {
		u := int32(-1)
		for _, cell := range row {
			if name := strings.Trim(cell, ":,"); name != "" && u < 0 {
				u = p.vertex(&vertices, name)
			} else if name != "" {
				p.addEdge(u, p.vertex(&vertices, name))
			}
		}
	}
	p.setGraph(vertices.Names())
}

// isAdjacencyList reports whether each row has a name of its own, and lists only other rows.
func (s *sample) isAdjacencyList() bool {
	names := map[string]bool{}
	for _, row := range s.rows {
		names[strings.TrimSuffix(row[0], ":")] = true
	}
	return s.complete && len(names) == len(s.rows) && s.some(func(row []string) bool { return len(row) > 1 }) && s.every(func(row []string) bool {
		return !slices.ContainsFunc(row[1:], func(cell string) bool { return !names[cell] || cell == strings.TrimSuffix(row[0], ":") })
	})
}
