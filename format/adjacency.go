package format

import (
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/words"
)

// A matrix is the square part of a table, beside its labels.
type matrix struct {
	*table
	n, left      int // the order, and the column at which the entries start
	rowLabels    []string
	columnLabels []string
	entries      []entry // by value
}

type entry byte

const (
	zeroEntry entry = iota
	oneEntry
	weightEntry
	missingEntry
	textEntry
)

func entryOf(cell string) entry {
	value, numeric := lex.ParseNumber(cell)
	switch family, yes := answer(cell); {
	case yes:
		return oneEntry
	case family != 0, numeric && value == 0, lex.OneOf(cell, "", "-", "."):
		return zeroEntry
	case numeric:
		return weightEntry
	case isMissingMark(cell):
		return missingEntry
	}
	return textEntry
}

// newMatrix views a table as a matrix, with or without a row and a column of labels.
func newMatrix(t *table, header, names bool) *matrix {
	if header {
		t = t.withHeader()
	}
	m := &matrix{table: t, n: t.width}
	if names {
		m.n, m.left, m.rowLabels = t.width-1, 1, t.columnText(0)
	}
	if header {
		m.columnLabels = t.header[m.left:]
	}
	for _, cell := range t.values.Names() {
		m.entries = append(m.entries, entryOf(cell))
	}
	return m
}

func (m *matrix) entry(r, c int) entry { return m.entries[m.cells[r*m.width+m.left+c]] }

// labelling says whether a table has a row and a column of labels, if it is to be square.
func (t *table) labelling() (header, names bool) {
	top, side := t.rowText(0), t.columnText(0)
	isText := func(cell string) bool { return entryOf(cell) == textEntry }
	switch {
	case t.rows() == t.width+1 && distinct(top) == len(top):
		return true, false
	case t.rows() == t.width-1 && distinct(side) == len(side) && !slices.ContainsFunc(top[1:], isText):
		return false, true
	}
	numbered := t.width > 3 && slices.Equal(top[1:], side[1:]) && isSeries(top[1:])
	both := t.width > 1 && (numbered || top[0] == "" && distinct(side[1:]) == t.width-1 && top[1] != "" && side[1] != "" ||
		slices.ContainsFunc(top, isText) || slices.ContainsFunc(side, isText))
	return both, both
}

// columnOrder returns the row that each column stands for, and how many labels do not match.
// R mangles column labels and not row labels, so a loose match will do.
func (m *matrix) columnOrder() (order []int32, unmatched int) {
	order = make([]int32, m.n)
	loose := func(label string) string {
		if label = squeezed(edgeEnd(label)); len(label) > 1 && (label[0] == 'x' || label[0] == 'v') && lex.IsDigit(label[1]) {
			return label[1:]
		}
		return label
	}
	for c := range order {
		order[c] = int32(c)
	}
	if m.rowLabels == nil || m.columnLabels == nil || slices.Equal(m.rowLabels, m.columnLabels) {
		return order, 0
	}
	rows := map[string]int32{}
	for r, label := range m.rowLabels {
		rows[loose(label)] = int32(r)
	}
	inPlace := true
	for c, label := range m.columnLabels {
		r, ok := rows[loose(label)]
		if inPlace = inPlace && loose(label) == loose(m.rowLabels[c]); ok {
			order[c] = r
			delete(rows, loose(label))
		} else {
			unmatched++
		}
	}
	if inPlace || unmatched > 0 {
		for c := range order {
			order[c] = int32(c)
		}
	}
	if inPlace {
		return order, 0
	}
	return order, unmatched
}

// squareLayout decides between a graph and a table if the text is a square matrix of numbers.
func (p *reading) squareLayout(s *sample) string {
	width := s.width()
	if p.wantsClass() || width < 2 || len(s.rows) > width+1 || s.from(1).share() < 1 && !s.some(hasGap) || s.complete && len(s.rows) < len(withoutPadding(s.rows[0]))-1 {
		return ""
	}
	var t *table
	if !p.probe(func(q *reading) { t = q.loadTable(s) }) || t.width < 2 {
		return ""
	}
	header, names := t.labelling()
	if p.Options.Header != nil && *p.Options.Header != header {
		return ""
	}
	m := newMatrix(t, header, names)
	if m.n < 2 || m.n != m.rows() || !names && header && !s.headerEvidence().isHeader() || names && !header && !isMostlyDistinctText(m.rowLabels) {
		return ""
	}
	var seen [textEntry + 1]int
	symmetric, hollow := true, true
	for r := range m.n {
		p.CheckContext()
		for c := range m.n {
			seen[m.entry(r, c)]++
			symmetric = symmetric && (m.entry(r, c) == m.entry(c, r) && (m.entry(r, c) != weightEntry || m.text(r, m.left+c) == m.text(c, m.left+r)))
		}
		hollow = hollow && m.entry(r, r) != oneEntry && m.entry(r, r) != weightEntry
	}
	binary, hint := seen[weightEntry] == 0, p.nameHint()
	if seen[textEntry] > 0 {
		return ""
	}
	if header && names {
		switch _, unmatched := m.columnOrder(); {
		case unmatched == 0:
			return "adjacency"
		case 2*unmatched < m.n, symmetric && hollow && m.n > 3, hint == "adjacency":
			return p.ask("a square matrix whose row and column labels differ", "adjacency", "table")
		}
		return ""
	}
	// Words and crosses are a table's; a few numbers in a square are more often a few edges.
	switch digits := yesNoFamily(slices.DeleteFunc(slices.Clone(m.rowText(0)[m.left:]), func(cell string) bool { return cell == "" })) == digitAnswers; {
	case hint == "adjacency":
		return "adjacency"
	case seen[missingEntry] > m.n, (!symmetric || !hollow) && (binary && !digits || !binary && m.n < 4):
		return ""
	case symmetric && hint != "table", !binary && hollow:
		return "adjacency"
	case binary || 3*seen[zeroEntry] > m.n*m.n:
		return p.ask("a square matrix", "adjacency", "table")
	}
	return ""
}

// isLabelledAlike reports whether most rows bear the label of a column. If that is no valid matrix,
// it is likelier a damaged one than a table.
func (s *sample) isLabelledAlike() bool {
	labels := s.from(1).column(0)
	alike := 0
	for _, label := range labels {
		if !lex.IsNumber(label) && slices.Contains(s.rows[0][1:], label) {
			alike++
		}
	}
	return alike > 2 && 4*alike >= 3*len(labels) && distinct(labels) == len(labels)
}

// readAdjacency reads a square matrix as a graph with an edge for each entry that is not zero.
func (p *reading) readAdjacency(s *sample) {
	t := p.loadTable(s)
	header, names := t.labelling()
	if p.Options.Header != nil && *p.Options.Header != header {
		header, names = !header, t.rows() == t.width && !header
	}
	switch p.Options.Names {
	case "":
	case "none":
		names = false
	default:
		if names = true; p.findColumns(p.Options.Names, t.rowText(0), t.width)[0] != 0 {
			p.FailFile("the labels of a matrix must be in its first column")
		}
	}
	p.Options.Header, p.Options.Names = &header, "none"
	if names {
		p.Options.Names = "#1"
	}
	m := newMatrix(t, header, names)
	if m.rows() != m.n {
		p.FailAt(len(p.Text), "an adjacency matrix is square, but this has %s and %s; if it is whole, give --format table", words.Count(t.rows(), "row"), words.Count(t.width, "column"))
	}
	order, unmatched := m.columnOrder()
	if unmatched > 0 {
		p.Warnf("the labels of the rows and of the columns differ; they were paired by position")
	}
	missing := 0
	for r := range m.n {
		p.CheckContext()
		p.At = m.starts[r]
		for c := range m.n {
			switch e := m.entry(r, c); e {
			case oneEntry, weightEntry:
				p.edges.AddEdge(int32(r), order[c])
				p.edges.Weighted = p.edges.Weighted || e == weightEntry
			case missingEntry:
				missing++
			case textEntry:
				p.Failf("the entry %s is not a number", lex.Quote(m.text(r, m.left+c)))
			}
		}
	}
	if missing > 0 {
		p.Notef("no edge for %s", words.Count(missing, "missing cell"))
	}
	if p.edges.Weighted && m.n > 3 && p.edges.Listed() >= m.n*(m.n-1) {
		p.Warnf("every pair of vertices has a weight, so the graph is complete; are these distances?")
	}
	p.edges.Mirrored = true
	p.Result = p.edges.FinishLabelled(lex.Numerals(1, m.n), p.choice(),
		func(v int) string { return cellAt(m.rowLabels, v) },
		func(v int) string { return cellAt(m.columnLabels, v) })
}

// spreadBits puts commas between the digits of a matrix that is written as "0110" a line.
func (p *reading) spreadBits() bool {
	first := p.FirstLine("")
	if len(first) < 2 || strings.Trim(first, "01") != "" || strings.Trim(p.Text, "01 \n") != "" {
		return false
	}
	var spread strings.Builder
	for line := range strings.Lines(p.Text) {
		p.Step()
		line = lex.TrimBlanks(line)
		if line != "" && len(line) != len(first) || strings.Contains(line, " ") {
			return false
		}
		for i := range len(line) {
			spread.WriteString(line[i : i+1])
			spread.WriteByte(' ')
		}
		spread.WriteByte('\n')
	}
	p.Text = spread.String()
	p.Notef("rows of %d bits", len(first))
	return true
}
