// Package table reads rows of cells, which may be a table, sets, an edge list or a matrix. It runs
// a pipeline whose stages are the packages below it:
//
//	rows, workbook, arff   text → rows of cells
//	guess                  rows → a plan, which flags overrule and a result records (package plan)
//	apply                  rows and a plan → the class
//	advise                 doubts about whether that is the class that was meant
package table

import (
	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/source"
	"github.com/nonclash/nonclash/internal/io/table/advise"
	"github.com/nonclash/nonclash/internal/io/table/apply"
	"github.com/nonclash/nonclash/internal/io/table/arff"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/guess"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
)

// A Request says what is known about a file before it is read.
type Request struct {
	guess.File
	Record map[string]string // of a plan, which then takes the place of all guessing
	Choice build.Choice
}

// A Result is a class, and the plan that led to it. Class is nil if the plan's format is one that
// is not rows of cells.
type Result struct {
	build.Result
	Plan    *plan.Plan
	Columns []Column
	Cells   *apply.Cells // nil unless it is a table of features
}

// A reader takes one file through the pipeline.
type reader struct {
	Result
	src     *source.Source
	request Request
	words   cell.Vocabulary
	planner guess.Planner
}

func newReader(src *source.Source, request Request) *reader {
	flags := request.Flags
	r := &reader{src: src, request: request}
	r.words = cell.Vocabulary{Missing: flags.Missing, Yes: flags.Yes}
	r.words.Earlier, r.words.Strict = src.EarlierRules, request.Origin == guess.Declared
	r.Plan = &plan.Plan{Transpose: flags.Transpose, Split: flags.Split, Unknown: flags.Unknown}
	if request.Record != nil {
		r.planner = newRecorded(src, request, r.Plan)
	} else {
		r.planner = guess.New(src, request.File, r.words)
	}
	return r
}

// Read reads delimited text.
func Read(src *source.Source, request Request) Result {
	r := newReader(src, request)
	p := r.Plan
	r.planner.Layout(p)
	switch p.Format {
	case plan.Edges:
		r.planner.Edges(p)
		r.noteLayout(r.firstRow())
		r.Result.Result = apply.Edges(src, p, r.words)
		if request.Flags.Header == nil && !p.Body.Header {
			advise.FirstEdge(src, r.Graph)
		}
	case plan.Sets:
		r.planner.Sets(p)
		r.noteLayout(r.firstRow())
		r.Result.Result = apply.Sets(src, p, r.words)
		r.transposeSets()
	case plan.Adjacency:
		grid := r.planner.Grid(p)
		r.planner.Matrix(p, grid)
		r.noteSkippedRows(grid)
		r.noteDroppedColumns(grid.RowText(0))
		r.Result.Result = apply.Matrix(src, p, r.words, grid, request.Choice)
	case plan.Table:
		grid := r.planner.Grid(p)
		r.planner.Body(p, grid)
		r.noteHeader(grid.RowText(0))
		r.readTable(grid)
	}
	return r.Result
}

// ReadARFF reads Weka's format as a table.
func ReadARFF(src *source.Source, request Request) Result {
	request.Origin = guess.Declared
	r := newReader(src, request)
	r.Plan.Format, r.Plan.Body.Header = plan.Table, true
	r.readTable(arff.Read(src, r.words))
	return r.Result
}

func (r *reader) readTable(grid *rows.Grid) {
	src, p := r.src, r.Plan
	r.noteSkippedRows(grid)
	frame := grid.Frame(src, p.Body)
	r.planner.Roles(p, frame)
	r.noteRoles(frame.Header)
	if p.Column(plan.Elements) >= 0 {
		r.Columns = r.describeColumns(frame)
		r.Result.Result = apply.Pairs(src, p, r.words, frame)
		r.transposeSets()
		return
	}
	view := p.View(src, frame)
	r.planner.Features(p, view)
	r.Columns = r.describeColumns(frame)
	if p.Transpose {
		src.Notef("transposed")
	}
	headings := view.FeatureHeadings(src)
	p, view = apply.DropUnknown(src, p, r.words, view)
	r.markDropped(view)
	advise.Table(src, p, r.words, view, headings)
	r.Result.Result, r.Cells = apply.Table(src, p, r.words, view)
	advise.UnknownCells(src, r.Class, r.Cells)
}

func (r *reader) transposeSets() {
	if r.Plan.Transpose {
		r.Class = build.Transpose(r.src, r.Class)
	}
}

func (r *reader) firstRow() []string { return r.Plan.Scanner(r.src).Next() }
