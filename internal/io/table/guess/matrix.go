package guess

import (
	"math"
	"slices"
	"strconv"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
)

func (g *guesser) Matrix(p *plan.Plan, grid *rows.Grid) {
	if index := g.numbersBeforeLabels(grid); index > 0 {
		p.Body.Header = true
		p.Roles = slices.Repeat([]plan.Role{plan.RowNumbers}, index)
		p.Roles = append(p.Roles, plan.Names)
		p.Roles = append(p.Roles, slices.Repeat([]plan.Role{plan.Data}, grid.Rows()-1)...)
		return
	}
	names := g.labelMatrix(p, grid)
	if p.Body.Header && names && hasTotalMargins(grid) {
		p.Body.Skipped = []int{grid.Rows() - 1}
		p.Roles[grid.Width-1] = plan.Totals
	}
}

// numbersBeforeLabels counts the columns of row numbers that saving a labelled matrix again has
// put in front of it.
func (g *guesser) numbersBeforeLabels(grid *rows.Grid) int {
	surplus := grid.Width - grid.Rows()
	isDenied := g.flags.Header != nil && !*g.flags.Header || !lex.OneOf(g.flags.Names, "", "#"+strconv.Itoa(surplus+1))
	if surplus <= 0 || surplus > g.sample.indexColumns() || isDenied {
		return 0
	}
	return surplus
}

// labelMatrix settles whether a matrix has labels above it and beside it, and reports the latter.
func (g *guesser) labelMatrix(p *plan.Plan, grid *rows.Grid) (names bool) {
	header, names := g.labelling(grid)
	if g.flags.Header != nil && *g.flags.Header != header {
		header = *g.flags.Header
		names = header && grid.Rows() == grid.Width
	}
	if g.flags.Names != "" {
		names = g.flags.Names != plan.NoNames
		if names && plan.NewHeadings(g.src, grid.RowText(0), grid.Width).Find(g.flags.Names)[0] != 0 {
			g.src.FailFile("the labels of a matrix must be in its first column")
		}
	}
	p.Body.Header = header
	p.Roles = slices.Repeat([]plan.Role{plan.Data}, grid.Width)
	if names {
		p.Roles[0] = plan.Names
	}
	return names
}

func hasTotalMargins(grid *rows.Grid) bool {
	return grid.Width > 2 && cell.IsSummary(grid.Text(0, grid.Width-1)) && cell.IsSummary(grid.Text(grid.Rows()-1, 0))
}

// labelling says whether a grid has a row and a column of labels, if it is to be square.
func (g *guesser) labelling(grid *rows.Grid) (header, names bool) {
	top, side := grid.RowText(0), grid.ColumnText(0)
	isText := func(text string) bool { return rows.EntryOf(g.words, text) == rows.Text }
	switch {
	case grid.Rows() == grid.Width+1 && cell.Distinct(top) == len(top):
		return true, false
	case grid.Rows() == grid.Width-1 && cell.Distinct(side) == len(side) && !slices.ContainsFunc(top[1:], isText):
		return false, true
	case grid.Width < 2 || grid.Rows() < 2:
		return false, false
	}
	isNumbered := grid.Width > 3 && slices.Equal(top[1:], side[1:]) && cell.IsSeries(top[1:])
	hasCorner := top[0] == "" && top[1] != "" && side[1] != "" && cell.Distinct(side[1:]) == grid.Width-1
	both := isNumbered || hasCorner || slices.ContainsFunc(top, isText) || slices.ContainsFunc(side, isText)
	return both, both
}

// square returns the text as a square matrix of two rows or more, or nil if it is none.
func (g *guesser) square() *rows.Matrix {
	s := g.sample
	width := s.width()
	hasTooFewRows := s.complete && len(s.rows) < len(rows.Unpadded(s.rows[0]))-max(s.indexColumns(), 1)
	isRagged := !s.from(1).isEven() && !s.some(hasGap)
	if width < 2 || len(s.rows) > width+1 || hasTooFewRows || isRagged {
		return nil
	}
	var grid *rows.Grid
	if g.src.Attempt(func() { grid = g.load() }) != nil {
		return nil
	}
	index := g.numbersBeforeLabels(grid)
	grid = grid.RightOf(index)
	header, names := g.labelling(grid)
	m := rows.NewMatrix(grid, g.words, header, names, header && names && hasTotalMargins(grid))
	switch {
	case g.flags.Header != nil && *g.flags.Header != header, m.Height < 2, m.Height != m.Breadth:
		return nil
	case s.indexColumns() > index+m.Left:
		return nil
	case header && !names && !s.headerEvidence().isHeader() && !s.hasDefaultHeader():
		return nil
	case names && !header && !isMostlyDistinctText(g.words, m.RowLabels):
		return nil
	}
	return m
}

// squareTraits are the evidence that the entries of a square matrix give.
type squareTraits struct {
	count     [rows.EntryKinds]int
	loops     int
	symmetric bool
	hasDigits bool // its first row spells its answers 0 and 1
	hasSigns  bool // every entry is 1 or -1, as in a table of the field's own labels
}

func (g *guesser) squareTraits(m *rows.Matrix) squareTraits {
	t := squareTraits{symmetric: true}
	for r := range m.Height {
		g.src.CheckContext()
		for c := range m.Breadth {
			entry := m.Entry(r, c)
			t.count[entry]++
			if t.symmetric && c < r {
				t.symmetric = entry == m.Entry(c, r) && (entry != rows.Weight || m.Value(r, c) == m.Value(c, r))
			}
		}
		if m.Entry(r, r).IsEdge() {
			t.loops++
		}
	}
	rowHas := func(r int, family cell.Families) bool {
		texts := slices.DeleteFunc(m.RowText(m.Top + r)[m.Left:][:m.Breadth], isBlank)
		return g.words.Spelling(texts).Families&family != 0
	}
	t.hasDigits = rowHas(0, cell.Digits)
	t.hasSigns = t.count[rows.Zero] == 0 && t.count[rows.Weight] > 0
	for r := 0; r < m.Height && t.hasSigns; r++ {
		t.hasSigns = rowHas(r, cell.Signs)
	}
	return t
}

// squareFormat decides between a graph and a table if the text is a square matrix of numbers or
// answers, and otherwise returns "".
func (g *guesser) squareFormat() string {
	if g.flags.AskForClass() {
		return ""
	}
	m := g.square()
	if m == nil {
		return ""
	}
	t := g.squareTraits(m)
	if t.count[rows.Text] > 0 {
		return ""
	}
	if m.RowLabels == nil || m.ColumnLabels == nil {
		return g.unlabelledFormat(m, t)
	}
	const fewestByChance = 4 // rows, from which on a table is seldom symmetric by chance
	_, unmatched := m.ColumnOrder(g.words)
	looksLikeGraph := t.symmetric && t.loops == 0 && m.Height >= fewestByChance
	switch {
	case unmatched == 0 && isDefaultLabelling(m.ColumnLabels) && (!t.symmetric || t.loops > 0):
		return g.numberedFormat(t)
	case unmatched == 0:
		return plan.Adjacency
	case 2*unmatched < m.Height, looksLikeGraph, g.nameHint() == plan.Adjacency:
		return g.ask("a square matrix whose row and column labels differ", plan.Adjacency, plan.Table)
	}
	return ""
}

// numberedFormat decides for a matrix whose labels agree only because a program numbered both sides.
func (g *guesser) numberedFormat(t squareTraits) string {
	switch {
	case t.hasSigns:
		return plan.Table
	case t.loops > 0 || g.nameHint() != "":
		return g.ask("a square matrix with numbers for labels", plan.Adjacency, plan.Table)
	}
	g.src.Doubtf("the matrix is not symmetric, and was read as a directed graph; " +
		"if a row is a concept, give --format table")
	return plan.Adjacency
}

// unlabelledFormat decides for a matrix that has labels on one side at most.
func (g *guesser) unlabelledFormat(m *rows.Matrix, t squareTraits) string {
	const (
		fewestWeighted = 4 // rows; a few numbers in a smaller square are more often a few edges
		fewestLooped   = 8 // rows, from which on symmetry outweighs a few loops; chosen by trial
	)
	n, hint := m.Height, g.nameHint()
	isBinary := t.count[rows.Weight] == 0
	isSimple := t.symmetric && t.loops == 0
	hasFewLoops := t.loops == 0 || n >= fewestLooped && 2*t.loops < n
	isSparse := 3*t.count[rows.Zero] > n*n
	switch {
	case hint == plan.Adjacency:
		return plan.Adjacency
	case t.hasSigns:
		return plan.Table
	case t.count[rows.Unknown] > n:
		return ""
	case !isSimple && isBinary && !t.hasDigits: // words and crosses are a table's
		return ""
	case !isSimple && !isBinary && n < fewestWeighted:
		return ""
	case t.symmetric && hint != plan.Table && (hasFewLoops || !isBinary), !isBinary && t.loops == 0:
		return plan.Adjacency
	case isBinary || isSparse:
		return g.ask("a square matrix", plan.Adjacency, plan.Table)
	}
	return ""
}

// isLabelledAlike reports whether three quarters of the rows bear the label of a column.
func (s *sample) isLabelledAlike() bool {
	labels := s.from(1).column(0)
	headings := s.with(s.rows[:1]).values(1, math.MaxInt)
	alike := 0
	for _, label := range labels {
		if headings[label] && !lex.IsNumber(label) {
			alike++
		}
	}
	return alike > 2 && 4*alike >= 3*len(labels) && cell.Distinct(labels) == len(labels)
}
