package format

import (
	"slices"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/base/intern"
	"github.com/nonclash/nonclash/internal/io/lex"
)

// Headings of the two ends of an edge. A strong pair may stand anywhere and have a suffix, as in
// "from_id". A weak pair may be part of a word, and has a third member that rules it out.
const (
	strongPairs = "source/target source/destination source/dest from/to src/dst src/dest src/tgt src/trg src/target " +
		"origin/destination origin/dest sender/receiver sender/recipient citing/cited"
	weakPairs = "1/2/3 0/1/2 a/b/c i/j/k u/v/ s/t/ start/end/ head/tail/ tail/head/ parent/child/ child/parent/ " +
		"ego/alter/ left/right/ first/second/third"
)

// endColumns finds the two columns that the first row heads as the ends of edges.
func (s *sample) endColumns() (from, to int, found bool) {
	if len(s.rows[0]) > 200 {
		return 0, 0, false
	}
	headings := make([]string, len(s.rows[0]))
	for c, cell := range s.rows[0] {
		headings[c] = squeezed(cell)
	}
	body := s.from(1)
	shareNames := func(from, to int) bool { return overlap(body.values(from, from+1), body.values(to, to+1)) > 0 }
	for from, heading := range headings {
		for pair := range strings.FieldsSeq(strongPairs) {
			a, b, _ := strings.Cut(pair, "/")
			suffix, ok := strings.CutPrefix(heading, a)
			if !ok || lex.OneOf(suffix, "date", "time", "year") {
				continue
			}
			// Far to the right they may be just two of a table's features.
			if to := slices.Index(headings, b+suffix); to >= 0 && s.mayHeadEnds(from, to) &&
				(min(from, to) == 0 || len(headings) <= 4 && yesNoFamily(body.column(to)) == 0 || shareNames(from, to)) {
				return from, to, true
			}
		}
	}
	// A weak pair counts only in front, and beside other columns only if it behaves like edges.
	if len(headings) > 2 && isIDHeading(s.rows[0][0]) {
		from = 1
	}
	if to = from + 1; to >= len(headings) || !s.isWeakPair(headings, from) || !s.mayHeadEnds(from, to) {
		return 0, 0, false
	}
	loops := body.shareOf(func(row []string) bool { return cellAt(row, from) == cellAt(row, to) })
	return from, to, len(withoutPadding(headings)) == to+1 || shareNames(from, to) && loops <= 0.1
}

// mayHeadEnds checks that neither heading is a vertex, and that the columns are not answers.
func (s *sample) mayHeadEnds(from, to int) bool {
	a, b := s.from(1).column(from), s.from(1).column(to)
	isHeading := func(cell string) bool { return cell == s.rows[0][from] || cell == s.rows[0][to] }
	return !slices.ContainsFunc(slices.Concat(a, b), isHeading) && (len(a) < 3 || yesNoFamily(a) == 0 || yesNoFamily(b) == 0)
}

// isWeakPair reports whether a heading and the next differ as one of the weak pairs does.
func (s *sample) isWeakPair(headings []string, from int) bool {
	for pair := range strings.FieldsSeq(weakPairs) {
		marks := strings.Split(pair, "/")
		at := strings.LastIndex(headings[from], marks[0])
		if at < 0 {
			continue
		}
		before, after := headings[from][:at], headings[from][at+len(marks[0]):]
		numbered, lettered := lex.IsNumeral(marks[0]), len(marks[0]) == 1 && !lex.IsNumeral(marks[0])
		isKin := func(cell string) bool { // as the vertex v3 is to v1 and v2
			rest, ok := strings.CutPrefix(squeezed(cell), before)
			return ok && (numbered && lex.IsNumeral(rest) || lettered && len(rest) == 1 && !lex.IsNumeral(rest))
		}
		switch {
		case headings[from+1] != before+marks[1]+after, marks[2] != "" && slices.Contains(headings, before+marks[2]+after):
		case before+after == "" && (marks[0] == "a" || numbered && s.delimiter == ' '): // likelier two vertices
		case lettered && after != "" && after != "id": // two words that happen to differ so
		case len(s.rows) > 1 && !slices.ContainsFunc(s.from(1).column(from), isKin):
			return true
		}
	}
	return false
}

// hasEdgeHeader reports whether the first row of an edge list names its columns. Names of
// vertices are novel by nature, so this asks for more than a table's header does.
func (s *sample) hasEdgeHeader() bool {
	if _, _, found := s.endColumns(); found {
		return true
	}
	if len(s.rows) < 2 || len(s.rows[0]) < 2 {
		return false
	}
	first, body := s.rows[0][:2], s.from(1)
	if names := body.values(0, 2); names[first[0]] || names[first[1]] {
		return false
	}
	hasDigit := func(cell string) bool { return strings.ContainsAny(cell, "0123456789") }
	isHeading := func(cell string) bool {
		word := strings.TrimSuffix(strings.TrimRight(squeezed(cell), "0123456789"), "id")
		return !slices.ContainsFunc(body.column(0), func(name string) bool { return word != "" && lex.HasPrefixFold(name, word) }) &&
			(isNameHeading(cell) || lex.OneOf(word, "node", "vertex", "user", "person", "friend", "follower", "neighbor", "neighbour",
				"author", "actor", "gene", "protein", "source", "target", "from", "to", "city", "character"))
	}
	e := s.headerEvidence()
	return e.strong > 0 && e.numeric+e.recurring+e.odd == 0 && !slices.ContainsFunc(first, lex.IsNumber) ||
		s.delimiter != ' ' && slices.ContainsFunc(first, isHeading) ||
		len(body.rows) > 3 && !slices.ContainsFunc(first, hasDigit) && all(body.column(0), hasDigit) && all(body.column(1), hasDigit)
}

// announcedVertices returns n if the first row is "n", "n m" or "n n m" and the other rows join
// vertices numbered 1 to n or 0 to n-1. Otherwise it returns 0.
func (s *sample) announcedVertices() int {
	first := withoutPadding(s.rows[0])
	if len(first) > 3 || !all(first, lex.IsNumeral) || len(first) == 3 && first[0] != first[1] || len(s.rows) < 2 {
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
func (p *reading) countsRows(s *sample) bool {
	first := withoutPadding(s.rows[0])
	m, _ := strconv.Atoi(first[len(first)-1])
	if s.complete || m < len(s.rows)-1 {
		return m == len(s.rows)-1
	}
	rows := -1
	p.probe(func(q *reading) {
		q.Next = s.top
		for row, ok := q.row(s.delimiter, nil); ok && rows <= m; row, ok = q.row(s.delimiter, row) {
			rows++
		}
	})
	return rows == m
}

// hasCountsHeader reports whether the first row counts the vertices and edges, and refuses to
// guess if it could as well be an edge or a vertex.
func (p *reading) hasCountsHeader(s *sample) bool {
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
	p.FailAt(s.starts[0], "the first row may count the vertices or be part of the graph; choose --header or --header=false")
	return false
}

// addAnnouncedVertices adds the isolated ones of n numbered vertices.
func (p *reading) addAnnouncedVertices(vertices *intern.Table, n int) {
	if n == 0 {
		return
	}
	p.CheckVertices(n, "vertices")
	first := 1
	if _, ok := vertices.Find("0"); ok {
		first = 0
	}
	for _, name := range lex.Numerals(first, n) {
		vertices.Add(name)
	}
	if vertices.Len() > n {
		p.FailAt(0, "the first row announces %d vertices, but the edges name others too", n)
	}
}

// konectKind returns the first word of KONECT's opening comment: "sym", "asym" or "bip".
func (p *reading) konectKind() string {
	if words := lex.FirstFields(p.Text[:min(len(p.Text), 40)], 2); words[0] == "%" && lex.OneOf(words[1], "sym", "asym", "bip") {
		return strings.ToLower(words[1])
	}
	return ""
}

// snapEdges returns the count in SNAP's comment "# Nodes: n Edges: m", or 0.
func (p *reading) snapEdges() int {
	_, rest, _ := strings.Cut(p.Text[:min(len(p.Text), 1000)], "# Nodes: ")
	if words := lex.FirstFields(rest, 3); words[1] == "Edges:" {
		m, _ := strconv.Atoi(words[2])
		return m
	}
	return 0
}
