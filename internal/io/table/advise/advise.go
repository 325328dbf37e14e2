// Package advise looks at a table beside its plan, and says where the class may not be the one
// that its author meant. Each doubt names its cause and the flag that settles it. Nothing here
// changes a plan or a class.
package advise

import (
	"slices"

	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
	"github.com/nonclash/nonclash/internal/words"
)

// An adviser holds one table.
type adviser struct {
	src      *source.Source
	plan     *plan.Plan
	words    cell.Vocabulary
	view     plan.View
	headings *plan.Headings // of the features
	byValue  []*rows.Column // the features that have an element for each value
}

// Table doubts what is odd about the rows and the features of a table.
func Table(src *source.Source, p *plan.Plan, vocabulary cell.Vocabulary, view plan.View, headings *plan.Headings) {
	a := &adviser{src: src, plan: p, words: vocabulary, view: view, headings: headings}
	a.byValue = a.read(plan.Category, plan.Measurement, plan.Identifier)
	if len(view.Concepts) == 0 {
		src.Doubtf("there are no rows below the header; if it is data, give --header=false")
		return
	}
	if !view.Transposed {
		if a.doubtSecondHeader() {
			return // it makes every column odd
		}
		a.doubtFootnote()
		a.doubtArrangement()
	}
	a.doubtUniqueValues()
	a.doubtUnknownWords()
	a.doubtSeveralValues()
	a.doubtTwoWords()
	a.doubtBitStrings()
}

// FirstEdge doubts an edge list whose first edge is apart from the rest, as a header would be.
func FirstEdge(src *source.Source, g *graph.Graph) {
	if g.Edges() <= 2 || len(g.Name(0)) <= 2 || lex.IsNumber(g.Name(0)) {
		return
	}
	if slices.Equal(g.Neighbors(0), []int32{1}) && len(g.Neighbors(1)) == 1 {
		src.Doubtf("%s and %s occur only in the first row; if that is a header, give --header",
			lex.Quote(g.Name(0)), lex.Quote(g.Name(1)))
	}
}

// read returns the features that are read in one of the given ways.
func (a *adviser) read(readings ...plan.Reading) (features []*rows.Column) {
	for i, feature := range a.plan.Features {
		if slices.Contains(readings, feature.Reading) {
			features = append(features, &a.view.Features[i])
		}
	}
	return features
}

func (a *adviser) known(feature *rows.Column) []string {
	a.src.Step()
	return a.view.ValueTexts(feature, a.words.IsKnown)
}

// hold returns "column "a" holds" or "columns "a" and "b" hold".
func (a *adviser) hold(features []*rows.Column) string {
	noun := "column"
	if a.view.Transposed {
		noun = "row"
	}
	n := len(features)
	names := words.List(features, "and", func(f *rows.Column) string { return lex.Quote(f.Name) })
	return words.Plural(n, noun) + " " + names + " " + words.Agree(n, "holds", "hold")
}

// mostInFlag is the number of columns beyond which a flag that lists them is too long to print.
const mostInFlag = 30

// flagValue names features for a flag, ready for a shell.
func (a *adviser) flagValue(features []*rows.Column) string {
	if len(features) > mostInFlag {
		return "COLUMNS"
	}
	positions := make([]int, len(features))
	for i, feature := range features {
		positions[i] = feature.Position
	}
	return a.headings.List(positions...)
}

// doubtUniqueValues points at features that tell nearly every row apart by themselves.
func (a *adviser) doubtUniqueValues() {
	if features := a.read(plan.Measurement); len(features) > 0 {
		a.src.Doubtf("%s measurements or ids, which make rows trivially unique; "+
			"cut them into ranges with --bin 3, or %s",
			a.hold(features), a.howToLeaveOut(features))
	}
	if features := a.read(plan.Identifier); len(features) > 0 {
		a.src.Doubtf("%s ids or free text, which make rows trivially unique; %s",
			a.hold(features), a.howToLeaveOut(features))
	}
}

func (a *adviser) howToLeaveOut(features []*rows.Column) string {
	if a.view.Transposed { // --drop speaks of the file's columns
		return "remove them from the file"
	}
	advice := "leave them out with --drop " + a.flagValue(features)
	isKey := len(features[0].Values) == len(a.view.Concepts)
	if isKey && a.plan.Column(plan.Names) < 0 {
		advice += ", or name the rows with --names " + a.flagValue(features[:1])
	}
	return advice
}
