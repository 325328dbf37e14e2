package format

import (
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/classfile"
	"github.com/nonclash/nonclash/internal/io/graphfile"
	"github.com/nonclash/nonclash/internal/io/jsonfile"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
)

// A kind says what a format holds.
type kind int

const (
	ofGraph kind = iota
	ofClass
)

// A fileFormat is all that detection, dispatch and messages know of a format.
type fileFormat struct {
	name       string
	kind       kind
	meaning    string // as a question offers it
	extensions string // that promise it, between blanks
	signature  func(*source.Source) bool
	precedence int // among signatures, of which the lowest that fits decides
	read       func(*reading)
}

// The precedence of signatures. A comment or a title may hold anything, so those that a file must
// open with come before those that are searched for.
const (
	byBanner = iota
	byOpening
	bySearch
	byChance // a short word can be a graph in graph6
)

// formats returns the table of formats, in the order of Formats. New ones go at the end.
func formats() []fileFormat {
	return []fileFormat{
		{name: "edges", meaning: "a graph, an edge a row", read: (*reading).readEdges},
		{name: "adjacency", meaning: "a graph's matrix", read: (*reading).readMatrix},
		{name: "adjlist", meaning: "a graph, a vertex and its neighbours a row", extensions: ".adjlist",
			signature: graphfile.IsAdjlist, precedence: bySearch, read: (*reading).readAdjlist},
		{name: "graph6", meaning: "a graph a line", extensions: ".g6 .s6 .d6 .graph6 .sparse6",
			signature: graphfile.IsGraph6, precedence: byChance, read: oneOfMany(graphfile.Graph6)},
		{name: "dimacs", extensions: ".col .clq .gr .dimacs .stp",
			signature: graphfile.IsDIMACS, precedence: byOpening, read: whole(graphfile.DIMACS)},
		{name: "metis", meaning: "a graph, after a line of counts", extensions: ".graph .metis .chaco",
			read: whole(graphfile.METIS)},
		{name: "mtx", extensions: ".mtx .mm",
			signature: graphfile.IsMatrixMarket, precedence: byBanner, read: whole(graphfile.MatrixMarket)},
		{name: "gml", extensions: ".gml",
			signature: graphfile.IsGML, precedence: byOpening, read: oneOfMany(graphfile.GML)},
		{name: "graphml", extensions: ".graphml",
			signature: graphfile.IsGraphML, precedence: byOpening, read: oneOfMany(graphfile.GraphML)},
		{name: "gexf", extensions: ".gexf",
			signature: graphfile.IsGEXF, precedence: byOpening, read: oneOfMany(graphfile.GEXF)},
		{name: "pajek", extensions: ".net .paj .pajek",
			signature: graphfile.IsPajek, precedence: bySearch, read: oneOfMany(graphfile.Pajek)},
		{name: "dot", extensions: ".dot .gv",
			signature: graphfile.IsDOT, precedence: byOpening, read: oneOfMany(graphfile.DOT)},
		{name: "json", extensions: ".json .cyjs",
			signature: jsonfile.IsJSON, precedence: byOpening, read: (*reading).readJSON},
		{name: "sets", kind: ofClass, meaning: "each row lists a concept's elements", read: (*reading).readSets},
		{name: "table", kind: ofClass, meaning: "a concept a row, a feature a column", read: (*reading).readMatrix},
		{name: "arff", kind: ofClass, extensions: ".arff",
			signature: isARFF, precedence: byOpening, read: (*reading).readARFF},
		{name: "cxt", kind: ofClass, extensions: ".cxt",
			signature: classfile.IsContext, precedence: byOpening, read: whole(classfile.Context)},
		{name: "gmt", kind: ofClass, extensions: ".gmt", read: whole(classfile.GMT)},
		{name: "hgr", kind: ofClass, meaning: "a hypergraph, after a line of counts", extensions: ".hgr",
			signature: classfile.IsHypergraph, precedence: byOpening, read: whole(classfile.Hypergraph)},
		{name: "xlsx", kind: ofClass}, // no text: read tells a workbook by its first bytes
		{name: "hif", kind: ofClass, extensions: ".hif",
			signature: jsonfile.IsHIF, precedence: byBanner, read: whole(jsonfile.HIF)},
		{name: "igraph", signature: graphfile.IsIgraph, precedence: byBanner, read: whole(graphfile.Igraph)},
	}
}

// Formats lists the names of the formats.
func Formats() []string {
	var names []string
	for _, f := range formats() {
		names = append(names, f.name)
	}
	return names
}

// formatNamed looks up one of Formats.
func formatNamed(name string) fileFormat {
	all := formats()
	return all[slices.IndexFunc(all, func(f fileFormat) bool { return f.name == name })]
}

// formatOfExtension returns the format that an extension promises, or "".
func formatOfExtension(extension string) string {
	for _, f := range formats() {
		if slices.Contains(strings.Fields(f.extensions), extension) {
			return f.name
		}
	}
	return ""
}

// formatOfSignature returns the format that the start of the text announces, or "".
func formatOfSignature(src *source.Source) string {
	all := formats()
	for precedence := byBanner; precedence <= byChance; precedence++ {
		for _, f := range all {
			if f.signature != nil && f.precedence == precedence && f.signature(src) {
				return f.name
			}
		}
	}
	return ""
}

func isARFF(src *source.Source) bool {
	first := src.FirstLine("#%")
	return lex.HasPrefixFold(first, "@relation") || lex.HasPrefixFold(first, "@attribute ")
}

// whole adapts the reader of a format that holds one graph or class.
func whole(read func(*source.Source) build.Result) func(*reading) {
	return func(r *reading) {
		r.requireText()
		r.Result = read(r.Source)
	}
}

// oneOfMany adapts the reader of a format that may hold several graphs, or none.
func oneOfMany(read func(*source.Source, build.Choice) build.Result) func(*reading) {
	return func(r *reading) {
		r.requireText()
		r.Result = read(r.Source, r.choice())
		if r.Graphs == 0 {
			r.FailAt(len(r.Text), "the file holds no graph in the %s format", r.Options.Format)
		}
	}
}

func (r *reading) requireText() {
	if lex.TrimBlanks(r.Text) == "" {
		r.FailFile("there is no data")
	}
}

// askAmong ends the reading with a question.
func (r *reading) askAmong(what string, names ...string) {
	var choices []string
	for _, name := range names {
		choices = append(choices, "--format "+name+" ("+formatNamed(name).meaning+")")
	}
	r.FailFile("%s can be read in more than one way; choose %s", what, strings.Join(choices, " or "))
}
