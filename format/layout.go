package format

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/io/classfile"
	"github.com/nonclash/nonclash/internal/io/graphfile"
	"github.com/nonclash/nonclash/internal/io/lex"
)

// readDelimited reads text that has no signature: rows of cells, which may be edges, a matrix,
// sets or a table.
func (p *reading) readDelimited() {
	s := p.sniff()
	if len(s.rows) == 0 {
		p.row(s.delimiter, nil) // in case a fault cut the sample short
		p.FailFile("there is no data")
	}
	if p.Options.Format == "" {
		p.Options.Format, p.detected = p.layout(s), true
		if p.Options.Format == "table" && !p.wantsClass() && (p.nameHint() == "adjacency" && s.from(1).yesNoShare() == 1 || s.isLabelledAlike()) {
			p.Options.Format = "adjacency"
		}
	}
	switch p.Options.Format {
	case "edges":
		p.readEdgeList(s)
	case "adjacency":
		p.readAdjacency(s)
	case "table":
		p.readTable(s)
	case "sets":
		p.readSetList(s)
	default:
		p.Options.Delimiter, p.Options.Skip, p.Next = "", nil, 0
		p.readNamed()
	}
}

// ask refuses to choose between readings, unless the file's name favours one of them.
func (p *reading) ask(what string, formats ...string) string {
	if hint := p.nameHint(); slices.Contains(formats, hint) {
		return hint
	} else if hint == "edges" && slices.Contains(formats, "adjacency") {
		return "adjacency"
	}
	var choices []string
	for _, name := range formats {
		choices = append(choices, "--format "+name+" ("+map[string]string{
			"edges":     "a graph, an edge a row",
			"adjacency": "a graph's matrix",
			"adjlist":   "a graph, a vertex and its neighbours a row",
			"metis":     "a graph, after a line of counts",
			"hgr":       "a hypergraph, after a line of counts",
			"sets":      "each row lists a concept's elements",
			"table":     "a concept a row, a feature a column",
		}[name]+")")
	}
	p.FailFile("%s can be read in more than one way; choose %s", what, strings.Join(choices, " or "))
	return ""
}

func (p *reading) wantsClass() bool { return p.Options.Transpose || p.Options.Names != "" }

// layout names the format of delimited text, trying the best evidence first.
func (p *reading) layout(s *sample) string {
	wantsClass := p.wantsClass()
	if p.bits {
		return cmp.Or(p.squareLayout(s), "table")
	}
	if !wantsClass {
		if format := p.countedLayout(s); format != "" {
			return format
		}
		if _, _, found := s.endColumns(); found && (p.Options.Header == nil || *p.Options.Header) || p.isNetworkDump() || s.every(isMarkedEdge) {
			return "edges"
		}
	}
	if p.isPlainSetList(s) || s.delimiter == ',' && s.share() < 1 && !p.isSpreadsheet() && s.hasListsInCells() {
		if s.isAdjacencyList() {
			return p.ask("a list in which every element names a row", "sets", "adjlist")
		}
		return "sets"
	}
	if s.hasListColumn() {
		return "sets"
	}
	if looksLikeGMT(s) {
		return "gmt"
	}
	if format := p.squareLayout(s); format != "" {
		return format
	}
	evidence := s.headerEvidence()
	body := s.from(1)
	header := evidence.isHeader()
	if p.Options.Header != nil {
		header = *p.Options.Header
	}
	narrow := s.every(func(row []string) bool { return len(withoutPadding(row)) <= 2 })
	switch even := s.share() == 1 || header && evidence.strong > 0 && body.share() == 1 && len(s.rows[0]) == body.width()-1; {
	case narrow && !wantsClass:
		return p.narrowLayout(s)
	case !even:
		return p.raggedLayout(s, evidence)
	case s.isPaddedList():
		return "sets"
	case wantsClass || body.yesNoShare() > 0.5 && (header || s.yesNoShare() > 0.5):
		return "table"
	case header && (evidence.strong > 0 || (s.delimiter != ' ' || len(s.rows) > 4) && !s.wanders() || p.Options.Header != nil):
		if body.joinsVertices() && (body.overlapOfEnds() > 0.3 && len(body.rows) > 2 || p.nameHint() == "edges") {
			return p.ask("a table whose first two columns share their values", "edges", "table")
		}
		return "table"
	}
	return p.evenLayout(s)
}

// countedLayout recognises the formats that open with a line of counts, by checking the counts.
func (p *reading) countedLayout(s *sample) string {
	first := s.rows[0]
	if s.delimiter != ' ' || len(first) < 2 || len(first) > 4 || !all(first, lex.IsNumeral) || first[0] == "0" || len(s.rows) < 3 {
		return ""
	}
	if n, err := strconv.Atoi(first[0]); err != nil || n > strings.Count(p.Text, "\n") || s.complete && n < len(s.rows)-1 {
		return ""
	}
	pairs := s.every(func(row []string) bool { return len(row) <= 2 })
	if p.isUndirectedMETIS() {
		if pairs && p.nameHint() != "edges" && s.from(1).share() == 1 {
			return p.ask("a list of pairs under a line that counts them", "metis", "edges")
		}
		return "metis"
	}
	if !pairs && s.share() < 1 && p.Probe(func() { classfile.Hypergraph(p.Source) }) {
		return p.ask("a list of sets under a line that counts them", "hgr", "sets")
	}
	return ""
}

// isNetworkDump recognises the comments with which KONECT and SNAP start an edge list.
func (p *reading) isNetworkDump() bool {
	return p.konectKind() != "" || p.snapEdges() > 0
}

// narrowLayout decides for rows of one or two cells.
func (p *reading) narrowLayout(s *sample) string {
	lone, linked := s.loneAndLinked()
	switch hint := p.nameHint(); {
	case len(linked) == 0 && s.complete:
		return p.ask("a single column", "sets", "table", "edges")
	case hint == "edges":
		return "edges"
	case s.hasOneAnswerColumn():
		return "table"
	case hint == "sets" && p.Extension() != ".dat":
		return "sets"
	case overlap(lone, linked) == 0: // any lone names are isolated vertices
	case len(lone) < len(linked) || overlap(lone, linked) < 1:
		return p.ask("a list of pairs and single names", "edges", "sets")
	default:
		p.Warnf("each vertex also has a row of its own; if the rows are sets, give --format sets")
	}

	header, body := s.hasEdgeHeader(), s
	if p.Options.Header != nil {
		header = *p.Options.Header
	}
	if header {
		body = s.from(1)
	}
	// With no name in both columns it may be a bipartite graph, or things and their one feature.
	first := body.column(0)
	isText := s.delimiter != ' ' && len(first) > 2 && !all(first, lex.IsNumber)
	switch {
	case len(body.rows) > 3 && body.shareOf(isLoop) >= 0.25 && len(body.values(0, 2)) <= 8:
		return p.ask("a pair of columns with a few values and many loops", "edges", "table")
	case body.overlapOfEnds() > 0:
	case header && isNameHeading(s.rows[0][0]) && distinct(first) == len(first):
		return "table"
	case header, isText && distinct(body.column(1)) < len(first):
		return p.ask("a pair of columns with no value in common", "edges", "table")
	}
	return "edges"
}

// raggedLayout decides for rows of unequal length: sets, or a table or an edge list with faults.
func (p *reading) raggedLayout(s *sample, evidence headerEvidence) string {
	body := s.from(1)
	pairs := body.shareOf(func(row []string) bool { return len(row) == 2 })
	switch {
	case p.nameHint() == "sets":
		return "sets"
	case body.yesNoShare() > 0.5 && len(s.rows[0]) > 1 && (s.some(hasRepeat) || evidence.strong > 0),
		s.share() >= 0.6 && (s.shareOf(hasRepeat) > 0.5 || s.shareOf(hasGap) > 0.2) && s.width() > 3:
		return "table"
	case s.delimiter != ' ' && len(s.rows) > 4 && evidence.recurring+evidence.numeric == 0 && s.hasWideHeader():
		if evidence.strong > 0 {
			return "table"
		}
		return p.ask("a long first row above shorter ones", "table", "sets")
	case s.announcedVertices() > 0 && body.share() == 1 && body.width() <= 3 && p.countsRows(s):
		return "edges"
	case s.every(hasOptionalWeight):
		return "edges"
	case p.nameHint() == "edges" && s.isAdjacencyList():
		return p.ask("a list in which every element names a row", "sets", "adjlist")
	case p.nameHint() == "edges" && s.width() <= 4:
		return "edges"
	case pairs >= 0.9 && len(s.rows) >= 10:
		return p.ask("a list of pairs with a few longer rows", "edges", "sets")
	case s.share() >= 0.6 && s.width() > 2 && len(s.rows[0]) == s.width() && !s.wanders() && s.delimiter != ' ':
		if evidence.isHeader() && (evidence.strong > 0 || len(s.rows) > 3) {
			return "table"
		} else if s.share() >= 0.9 {
			return p.ask("a table with a few rows of another length", "table", "sets")
		}
	}
	return "sets"
}

// evenLayout decides for three or more columns without a clear header.
func (p *reading) evenLayout(s *sample) string {
	width, byBlanks := s.width(), s.delimiter == ' '
	mayBeSets, increasing := !s.some(hasRepeat), s.every(isIncreasing)
	mayBeEdges := width <= 5 && s.joinsVertices() && s.every(func(row []string) bool { return len(withoutPadding(row)) <= 2 || allNumbers(row[2:]) })
	endsAlike := all(s.column(0), lex.IsNumber) == all(s.column(1), lex.IsNumber)
	timed := len(s.rows[0][width-1]) > 8
	third := s.values(2, 3)
	switch hint := p.nameHint(); {
	case hint == "edges" && width <= 8:
		return "edges"
	case hint == "sets" && mayBeSets && (p.Extension() != ".dat" || s.every(allNumerals)), increasing && width > 4:
		return "sets"
	case increasing && !timed && (width == 4 || len(s.rows) >= 7 || overlap(s.values(0, 2), third) > 0):
		return p.ask("a list of increasing numbers", "sets", "edges")
	case mayBeEdges && !timed && allNumbers(s.rows[0]) && (width > 3 || len(third) <= 10 && s.simpleShare() < 0.85):
		return p.ask("a few columns of small numbers", "edges", "table")
	case mayBeEdges && (s.overlapOfEnds() > 0 || byBlanks && width == 3 && endsAlike):
		return "edges"
	case mayBeSets && width == 3 && len(s.rows[0][2]) > 1 && s.overlapOfEnds() > 0 && overlap(s.values(0, 2), third) == 0:
		return "edges" // with a kind or a label
	case mayBeSets && byBlanks && s.wanders() && !s.headerEvidence().isHeader() && overlap(s.values(1, 2), third) > 0:
		return "sets"
	case mayBeSets && (s.wanders() || byBlanks && !isMostlyDistinctText(s.column(0))):
		return p.ask("a list of rows of one length", "sets", "table")
	case mayBeEdges && (endsAlike || distinct(s.column(0)) < len(s.rows)):
		return p.ask("a few columns without a header", "edges", "table")
	}
	return "table"
}

func (p *reading) isUndirectedMETIS() (found bool) {
	p.Probe(func() {
		found = graphfile.METIS(p.Source).Graph.Edges() > 0 && !slices.Contains(p.Notes, "dropped directions")
	})
	return found
}

// probe reports whether read meets no fault, and leaves the reading as it was.
func (p *reading) probe(read func(q *reading)) bool { return p.Probe(func() { read(p) }) }
