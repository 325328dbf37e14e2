package format

import (
	"errors"
	"strings"

	"github.com/nonclash/nonclash/internal/base/limit"
	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/graphfile"
	"github.com/nonclash/nonclash/internal/io/jsonfile"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/plain"
	"github.com/nonclash/nonclash/internal/io/printed"
	"github.com/nonclash/nonclash/internal/io/source"
)

// Some formats are a meaning that several syntaxes can have: edges may stand in a plain file, in
// delimited text or in a printed list. This file picks the syntax. Whatever the options leave open
// must follow from the content alone, so that the recorded options read the file under any name.

// isPlainFile reports whether the text is meant to have the plain syntax of a format.
func (r *reading) isPlainFile(format string) bool {
	return r.mayBePlain && (r.plainFormat() == format || r.FirstLine("#") == "")
}

func (r *reading) readPlain(read func(*source.Source) build.Result) {
	r.Options.Delimiter = plainSyntax
	r.Result = read(r.Source)
}

func (r *reading) readEdges() {
	switch {
	case r.Options.Delimiter == plainSyntax:
		r.readPlain(plain.ReadEdges)
	case r.readPrinted():
	case r.isPlainFile("edges") && !r.opensAsOtherEdgeList() && r.attempt(r.readEdgesFile) == nil:
	default:
		r.readDelimited()
	}
}

// opensAsOtherEdgeList reports whether the first line is KONECT's comment, or an edge of a CSV file.
func (r *reading) opensAsOtherEdgeList() bool {
	if plain.Marked(r.Source) != "" && !r.EarlierRules {
		return false
	}
	first, rest := lex.CutField(r.FirstLine("#"))
	return strings.HasPrefix(first, "%") || rest == "" && strings.ContainsAny(first, ",;")
}

// readEdgesFile reads the plain syntax, or the edge list of another tool that is also called .edges.
func (r *reading) readEdgesFile() {
	delimiter := plain.EdgesDialect(r.Source)
	if delimiter == "" {
		r.readPlain(plain.ReadEdges)
		return
	}
	if strings.HasPrefix(r.FirstLine("#"), "%") {
		r.Notef("took the lines that start with %% for comments")
	}
	r.Options.Delimiter = delimiter
	r.readDelimited()
}

func (r *reading) readSets() {
	switch {
	case r.Options.Delimiter == plainSyntax:
		r.readPlain(plain.ReadSets)
	case r.readPrinted():
	case r.mayBePlain && plain.HasLiterals(r.Source):
		r.Result = plain.ReadSetsWithLiterals(r.Source)
	case r.isPlainFile("sets"):
		r.readPlain(plain.ReadSets)
	case graphfile.IsMatrixMarket(r.Source):
		r.Result = graphfile.MatrixMarketRows(r.Source)
	default:
		r.readDelimited()
	}
}

// readMatrix reads an adjacency matrix or a table.
func (r *reading) readMatrix() {
	switch {
	case r.Options.Format == "table" && graphfile.IsMatrixMarket(r.Source):
		r.Result = graphfile.MatrixMarketRows(r.Source)
	case r.readPrinted():
	default:
		r.readDelimitedOrBits()
	}
}

func (r *reading) readAdjlist() {
	if !r.readPrinted() {
		whole(graphfile.Adjlist)(r)
	}
}

// readJSON reads a graph or a hypergraph, or else arrays and objects as a program would print them.
func (r *reading) readJSON() {
	r.requireText()
	if jsonfile.IsHIF(r.Source) && jsonfile.IsWellFormed(r.Source) { // otherwise it may be a printed dict
		r.readAs("hif")
		return
	}
	err := r.attempt(func() { r.Result = jsonfile.Graph(r.Source, r.choice()) })
	if err == nil && r.Graphs > 0 {
		return
	}
	isFaultyGraph := err != nil && jsonfile.IsWellFormed(r.Source)
	if isFaultyGraph || errors.Is(err, limit.ErrTooLarge) {
		panic(err)
	}
	var document *printed.Document
	if printed.Opens(r.Source, true) {
		parseErr := r.Attempt(func() { document = printed.Parse(r.Source) })
		if parseErr != nil && !jsonfile.IsLikely(r.Source) {
			panic(parseErr)
		}
	}
	switch {
	case document != nil && document.HasRows():
		r.Options.Format = ""
		r.readDocument(document)
	case err != nil:
		panic(err)
	default:
		r.FailAt(0, `the JSON holds no graph and no sets: no object has a list of "links" or "edges"`)
	}
}
