package main

import (
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/words"
)

// A promise is a kind of content that people and programs expect of files with some extensions.
// Any other extension, such as .out or .result, promises nothing.
type promise struct {
	extensions string
	advice     string // where such content comes from, if the program makes it
}

func promises() []promise {
	return []promise{
		{".json", ""},
		{".edges .sets", `"nonclash info -o" writes the class`},
		{".html .htm .svg .tex .dot .gv", `"nonclash report" makes pages and figures from a result`},
		{".cnf .opb", `"nonclash encode" writes formulas`},
		{".lrat", `"nonclash verify --export-lrat" writes a refutation`},
		{".csv .tsv", `"nonclash solve" writes a map as a sheet, and "nonclash census --csv" a row for each graph`},
		{".xlsx .xls .xlsm .ods", "a spreadsheet opens .csv"},
		{".txt .text .md", "for text, redirect standard output"},
		{".zip .bz2 .7z .tar .tgz .lz4", ".gz, .zst and .xz compress"},
		{".edgelist .adjlist .g6 .graph6 .s6 .sparse6 .d6 .dimacs .col .clq .gr .metis .graph .mtx", ""},
		{".gml .graphml .gexf .net .pajek .balls .arff .cxt .gmt .hgr .nae .wcnf .lp .tab .parquet", ""},
		{".pdf .eps .ps .png .jpg .jpeg .gif .docx .doc .rtf .xml .yaml .yml .toml", ""},
	}
}

// checkFormat refuses an output whose extension promises a format other than those that can be
// written. What names the content, for the message.
func (o output) checkFormat(what string, writable ...string) error {
	extension := o.extension()
	if slices.Contains(writable, extension) {
		return nil
	}
	for _, p := range promises() {
		if !slices.Contains(strings.Fields(p.extensions), extension) {
			continue
		}
		advice := ""
		if p.advice != "" {
			advice = "; " + p.advice
		}
		return usageErrorf("cannot write %s: %s can be written as %s, but not as %s%s",
			o, what, words.List(writable, "or", words.AsIs), extension, advice)
	}
	return nil
}
