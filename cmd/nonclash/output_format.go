package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nonclash/nonclash/internal/words"
)

// A promise is a kind of content that people and programs expect of files with some extensions.
// Any other extension, such as .txt, .out or .result, promises nothing.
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
		{".md", "for text, redirect standard output"},
		{".zip .bz2 .7z .tar .tgz .lz4", ".gz, .zst and .xz compress"},
		{".edgelist .adjlist .g6 .graph6 .s6 .sparse6 .d6 .dimacs .col .clq .gr .metis .graph .mtx", ""},
		{".gml .graphml .gexf .net .pajek .balls .arff .cxt .gmt .hgr .nae .wcnf .lp .tab .parquet", ""},
		{".pdf .eps .ps .png .jpg .jpeg .gif .docx .doc .rtf .xml .yaml .yml .toml", ""},
	}
}

// brokenPromise returns what the output's extension promises, unless that is nothing or one of the
// extensions that fit the content.
func (o output) brokenPromise(fitting []string) (_ promise, broken bool) {
	extension := o.extension()
	if slices.Contains(fitting, extension) {
		return promise{}, false
	}
	for _, p := range promises() {
		if slices.Contains(strings.Fields(p.extensions), extension) {
			return p, true
		}
	}
	return promise{}, false
}

// checkFormat refuses an output whose extension promises a format other than those that can be
// written. What names the content, for the message.
func (o output) checkFormat(what string, writable ...string) error {
	p, broken := o.brokenPromise(writable)
	if !broken {
		return nil
	}
	advice := ""
	if p.advice != "" {
		advice = "; " + p.advice
	}
	return usageErrorf("cannot write %s: %s can be written as %s, but not as %s%s",
		o, what, words.List(writable, "or", words.AsIs), o.extension(), advice)
}

// warnOfFormat is checkFormat for content that is written under any name, since scripts may rely on that.
func (o output) warnOfFormat(cmd *cobra.Command, what string, fitting ...string) {
	if _, broken := o.brokenPromise(fitting); broken {
		fmt.Fprintf(cmd.ErrOrStderr(), "Warning: %s will hold %s, though %s promises another format.\n",
			o, what, o.extension())
	}
}

// warnUnlessNamedAs is warnOfFormat for content in a format that --to can name.
func (o output) warnUnlessNamedAs(cmd *cobra.Command, format string) {
	fitting := []string{"." + format}
	switch format {
	case "edges":
		fitting = append(fitting, ".edgelist")
	case "graph6":
		fitting = append(fitting, ".g6")
	case "dimacs":
		fitting = append(fitting, ".col", ".clq")
	case "cnf":
		fitting = append(fitting, ".dimacs")
	case "html":
		fitting = append(fitting, ".htm")
	case "dot":
		fitting = append(fitting, ".gv")
	}
	o.warnOfFormat(cmd, "the format "+format, fitting...)
}
