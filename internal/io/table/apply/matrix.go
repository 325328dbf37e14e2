package apply

import (
	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
	"github.com/nonclash/nonclash/internal/words"
)

// Matrix makes the graph that has an edge for each entry of a square matrix that is not zero.
func Matrix(
	src *source.Source, p *plan.Plan, vocabulary cell.Vocabulary, grid *rows.Grid, choice build.Choice,
) build.Result {
	labels := p.Column(plan.Names) // anything before them is row numbers
	m := rows.NewMatrix(grid.RightOf(labels), vocabulary, p.Body.Header, labels >= 0, p.Column(plan.Totals) >= 0)
	n := m.Breadth
	if m.Height != n {
		src.FailAt(len(src.Text), "an adjacency matrix is square, but this has %s and %s; "+
			"if it is whole, give --format table",
			words.Count(grid.Rows(), "row"), words.Count(grid.Width, "column"))
	}
	order, unmatched := m.ColumnOrder(vocabulary)
	if unmatched > 0 {
		src.Doubtf("the labels of the rows and of the columns differ; they were paired by position")
	}
	g := build.NewGraph(src)
	g.Mirrored = true
	unknown := 0
	for r := range n {
		src.CheckContext()
		src.At = m.Starts[m.Top+r]
		for c := range n {
			switch entry := m.Entry(r, c); entry {
			case rows.One, rows.Weight:
				g.AddEdge(int32(r), order[c])
				g.Weighted = g.Weighted || entry == rows.Weight
			case rows.Unknown:
				unknown++
			case rows.Text:
				src.Failf("the entry %s is not a number", lex.Quote(m.Text(m.Top+r, m.Left+c)))
			}
		}
	}
	if unknown > 0 {
		src.Notef("no edge for %s", words.Count(unknown, "missing cell"))
	}
	if g.Weighted && n > 3 && g.Listed() >= n*(n-1) {
		src.Doubtf("every pair of vertices has a weight, so the graph is complete; are these distances? " +
			"If a row is a concept, give --format table")
	}
	return g.FinishLabelled(lex.Numerals(1, n), choice,
		func(v int) string { return rows.At(m.RowLabels, v) },
		func(v int) string { return rows.At(m.ColumnLabels, v) })
}
