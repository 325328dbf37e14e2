// Package guess writes the plan for rows of cells, as far as flags leave it open.
//
// Each guess rests on evidence that has a name. With no evidence, or with evidence for two plans,
// it asks: by a refusal where no reading is likelier, and otherwise by a doubt that names the flag.
// The shape of the text is judged from a sample of its first rows, and the columns of a table
// from all of them.
package guess

import (
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
)

// A Planner completes a plan, one step of reading at a time. Layout comes first, and the plan's
// format then says which other steps follow.
type Planner interface {
	// Layout decides the syntax and the format. That may be one which is not rows of cells, and
	// the plan then says no more.
	Layout(p *plan.Plan)
	// Edges and Sets complete the plans of those formats.
	Edges(p *plan.Plan)
	Sets(p *plan.Plan)
	// Grid loads the rows of a matrix or a table.
	Grid(p *plan.Plan) *rows.Grid
	// Matrix completes the plan of a matrix.
	Matrix(p *plan.Plan, grid *rows.Grid)
	// Body, Roles and Features complete that of a table.
	Body(p *plan.Plan, grid *rows.Grid)
	Roles(p *plan.Plan, frame *rows.Frame)
	Features(p *plan.Plan, view plan.View)
}

// PlainSets is the format of a plan for text that has the syntax of .sets files.
const PlainSets = "plain sets"

// An Origin says where the rows come from.
type Origin uint8

// The origins of rows.
const (
	Text     Origin = iota
	Bits            // text whose rows were strings of bits
	Sheet           // of a workbook
	Declared        // a format that declares its columns, so that only Roles and Features are left to do
)

// A File is what is known about the rows beside their text.
type File struct {
	Flags   plan.Flags
	Origin  Origin
	Meaning func(format string) string // as a question offers it
}

// A guesser is the Planner for a file that is read for the first time.
type guesser struct {
	src     *source.Source
	flags   plan.Flags
	words   cell.Vocabulary
	origin  Origin
	meaning func(format string) string

	sample *sample
	grid   *rows.Grid // once loaded
}

// New returns a planner that guesses what the flags do not say.
func New(src *source.Source, file File, words cell.Vocabulary) Planner {
	g := &guesser{src: src, flags: file.Flags, words: words, origin: file.Origin, meaning: file.Meaning}
	if src.EarlierRules && isEarlierRecord(file.Flags, file.Origin) {
		return earlier{g}
	}
	return g
}

func (g *guesser) Layout(p *plan.Plan) {
	g.sample = g.sniff(p)
	g.checkSample(p)
	p.Format = g.flags.Format
	if p.Format == "" {
		p.Format, p.IsGuessed = g.format(), true
	}
	if p.Format == plan.Sets && g.hasPlainSyntax() {
		p.Format = PlainSets
	}
}

func (g *guesser) checkSample(p *plan.Plan) {
	if len(g.sample.rows) == 0 {
		p.Scanner(g.src).Next() // in case a fault cut the sample short
		g.src.FailFile("there is no data")
	}
}

// hasHeader says whether there is a header: by the flags, or else by the given test.
func (g *guesser) hasHeader(detect func() bool) bool {
	if g.flags.Header != nil {
		return *g.flags.Header
	}
	return g.sample.dialect.LacksCorner || g.flags.Mention(g.sample.rows[0]) || detect()
}

// header returns the first row if the plan takes it for a header, and the rows of data.
func (g *guesser) header(p *plan.Plan) (header []string, body *sample) {
	if p.Body.Header {
		return g.sample.rows[0], g.sample.from(1)
	}
	return nil, g.sample
}

func (g *guesser) isSpreadsheet() bool {
	return g.origin == Sheet || lex.OneOf(g.src.Extension(), ".csv", ".tsv", ".xlsx")
}
