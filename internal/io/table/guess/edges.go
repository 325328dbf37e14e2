package guess

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
)

func (g *guesser) Edges(p *plan.Plan) {
	s := g.sample
	p.Body.Header = g.hasHeader(func() bool { return g.hasCountsHeader() || s.hasEdgeHeader() })
	header, body, headings := g.startEdges(p)
	if !p.HeaderCounts && header != nil {
		for c := range s.indexColumns() {
			if len(p.Roles)-c > 2 {
				p.Roles[c] = cmp.Or(p.Roles[c], plan.RowNumbers)
			}
		}
		if header[0] == "" && len(p.Roles) > 2 {
			p.Roles[0] = cmp.Or(p.Roles[0], plan.RowNumbers)
		}
	} else if len(p.Roles) > 2 && p.Roles[0] == plan.Undecided {
		g.weighFirstColumn(p, body)
	}
	p.IgnoreUnlisted(g.flags, headings)
	g.chooseEnds(p, body, header != nil)
}

// startEdges lays out the columns of an edge list whose header is settled.
func (g *guesser) startEdges(p *plan.Plan) (header []string, body *sample, _ *plan.Headings) {
	header, body = g.header(p)
	p.HeaderCounts = header != nil && g.sample.announcedVertices() > 0
	p.TwoSided = rows.KONECTKind(g.src.Text) == "bip"
	width := max(body.width(), 2)
	headerIsWidth := len(header) > width || !body.isEven() && len(header) > 1
	if headerIsWidth && !p.HeaderCounts {
		width = len(header)
	}
	headings := plan.NewHeadings(g.src, header, width)
	p.Overrule(g.flags, headings)
	p.Roles = p.Roles[:width]
	return header, body, headings
}

// weighFirstColumn looks for row numbers that have no heading. Before numbers they cannot be told
// from the first ends of a path or a tree with weights.
func (g *guesser) weighFirstColumn(p *plan.Plan, body *sample) {
	const fewest = 5 // rows, below which numbers count up by chance
	rest := body.rightOf(1)
	if !countsUp(body.column(0)) || !rest.joinsVertices() || !rest.endsShareNames() {
		return
	}
	if !slices.ContainsFunc(rest.column(0), lex.IsNumber) {
		p.Roles[0] = plan.RowNumbers
	} else if len(body.rows) >= fewest && rest.simpleShare() == 1 {
		g.src.Doubtf("the first column counts the rows; if it holds row numbers and not vertices, give --drop 1")
	}
}

// chooseEnds gives the two ends their columns: those so headed, or else the first two in use.
func (g *guesser) chooseEnds(p *plan.Plan, body *sample, byHeadings bool) {
	from, to, found := g.sample.endColumns()
	isFree := func(c int) bool { return c < len(p.Roles) && p.Roles[c] == plan.Undecided }
	if !byHeadings || !found || !isFree(from) || !isFree(to) {
		var inUse []int
		for c := 0; c < len(p.Roles) && len(inUse) < 2; c++ {
			isFiller := func(row []string) bool { return rows.At(row, c) == "" || cell.IsArrow(row[c]) }
			if isFree(c) && (len(p.Roles) == 2 || !body.every(isFiller)) {
				inUse = append(inUse, c)
			}
		}
		if len(inUse) < 2 {
			g.src.FailFile("an edge list needs two columns")
		}
		from, to = inUse[0], inUse[1]
	}
	p.Roles[from], p.Roles[to] = plan.FirstEnd, plan.SecondEnd
	p.Decide(plan.Ignored)
	p.StrayMarks = body.strayMarks(from, to)
}

// strayMarks returns the separators that the ends of edges never hold. A lone cell with one of
// them is an edge that someone typed in differently, not a name.
func (s *sample) strayMarks(from, to int) (marks string) {
	var ends strings.Builder
	edges := 0
	for _, row := range s.rows {
		if rows.At(row, max(from, to)) != "" {
			ends.WriteString(row[from] + row[to])
			edges++
		}
	}
	for _, mark := range " \t,;" {
		mayBeInName := mark == ' ' && !allNumerals(s.column(to))
		if edges >= 2 && !mayBeInName && !strings.ContainsRune(ends.String(), mark) {
			marks += string(mark)
		}
	}
	return marks
}

// announcedVertices returns n if the first row is "n", "n m" or "n n m" and the other rows join
// vertices numbered 1 to n or 0 to n-1. Otherwise it returns 0.
func (s *sample) announcedVertices() int {
	first := rows.Unpadded(s.rows[0])
	isCounts := allNumerals(first) && (len(first) <= 2 || len(first) == 3 && first[0] == first[1])
	if !isCounts || len(s.rows) < 2 {
		return 0
	}
	n, _ := strconv.Atoi(first[0])
	least, most := n, 0
	for _, row := range s.rows[1:] {
		for c := range 2 {
			v, err := strconv.Atoi(rows.At(row, c))
			if err != nil || v < 0 || v > n {
				return 0
			}
			least, most = min(least, v), max(most, v)
		}
	}
	if least == 0 && most == n {
		return 0
	}
	return n
}

// announcedEdges returns the last cell of the first row as a number.
func (s *sample) announcedEdges() int {
	first := rows.Unpadded(s.rows[0])
	m, _ := strconv.Atoi(first[len(first)-1])
	return m
}

// firstRowCountsRows reports whether the last cell of the first row is the number of the other rows.
func (g *guesser) firstRowCountsRows() bool {
	s, m := g.sample, g.sample.announcedEdges()
	if s.complete || m < len(s.rows)-1 {
		return m == len(s.rows)-1
	}
	others := -1
	g.src.Probe(func() {
		scanner := rows.NewScanner(g.src, s.dialect, s.top)
		for others <= m && scanner.Next() != nil {
			others++
		}
	})
	return others == m
}

// hasCountsHeader reports whether the first row counts the vertices and edges, and refuses to
// guess if it could as well be an edge or a vertex.
func (g *guesser) hasCountsHeader() bool {
	s := g.sample
	n := s.announcedVertices()
	first, body := rows.Unpadded(s.rows[0]), s.from(1)
	if n < 3 || len(first) > 1 && !g.firstRowCountsRows() {
		return false
	}
	if len(first) == 1 {
		names := body.values(0, 2)
		isLastVertex := !names["0"] && len(names) >= n-1 && names[first[0]] == (len(names) == n)
		if isLastVertex {
			return false // both readings give the same graph
		}
	} else if len(first) == 3 || len(first) != body.width() || s.announcedEdges() > n+1 {
		return true
	}
	g.src.FailAt(s.starts[0],
		"the first row may count the vertices or be part of the graph; choose --header or --header=false")
	return false
}
