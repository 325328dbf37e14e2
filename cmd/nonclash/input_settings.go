package main

import (
	"strings"

	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/internal/io/lex"
)

// A readSetting is a flag that hands its value to a function.
type readSetting struct {
	name, kind, usage string
	get               func() string
	set               func(string) error
}

func (s readSetting) String() string         { return s.get() }
func (s readSetting) Set(value string) error { return s.set(value) }
func (s readSetting) Type() string           { return s.kind }

// readSettings returns the flags that say how to read a file.
func readSettings(o *format.Options) []readSetting {
	flag := func(name, kind, usage string) readSetting {
		typed := ""
		set := func(value string) error {
			typed = value
			if err := o.Set(name, value); err != nil {
				return err
			}
			return o.Validate()
		}
		return readSetting{name, kind, usage, func() string { return typed }, set}
	}
	formats := strings.Join(format.Formats(), ", ")
	return []readSetting{
		flag("format", "string", "read the file as `NAME`: "+formats+" (default: detected)"),
		flag("index", "int", "take graph `N` of a file that holds several (default 1)"),
		flag("labels", "bool", "name vertices by their labels where those are unique; --labels=false keeps the ids"),
		flag("encoding", "string", "the text's `ENCODING`, such as utf-8 or iso-8859-2 (default: detected)"),
		flag("delimiter", "string",
			"the `MARK` between cells: comma, semicolon, tab, blank or a character (default: detected)"),
		flag("skip", "int", "skip `N` lines above the header or the data (default: detected)"),
		flag("header", "bool",
			"the first row names the columns; --header=false says that it is data (default: detected)"),
		flag("comments", "bool",
			"lines that start with # or % are comments; --comments=false makes them rows (default: detected)"),
		flag("names", "string",
			"the `COLUMN` that names a table's rows, by header or number, or none (default: detected)"),
		flag("sheet", "string", "the workbook's `SHEET`, by name or number (default: the first with a table)"),
		flag("drop", "strings", "leave out these `COLUMNS`, by header or number, separated by commas"),
		flag("columns", "strings", "keep only these `COLUMNS`, and the one of names"),
		flag("pairs", "strings", "a row for each concept and element, which stand in the columns `A,B`"),
		flag("slots", "strings", "these `COLUMNS` hold elements in no order"),
		flag("split", "string", "a cell may hold several values, with `MARK` between them"),
		flag("missing", "strings", "a further `MARK` for an unknown cell; may be repeated"),
		flag("yes", "strings", "a further `WORD` for yes, beside which a column's other value is no; may be repeated"),
		flag("unknown", "string", "`WHAT` an unknown cell does: absent, drop-rows or drop-columns (default absent)"),
		flag("bin", "strings",
			"cut measurements into `N` ranges; COLUMN=N cuts one column, COLUMN=A:B at these limits; may be repeated"),
		flag("transpose", "bool", "take a table's columns as the concepts, or swap sets and elements"),
		flag("max-vertices", "int", "refuse more than `N` vertices, rows or elements (default 20000000)"),
		flag("max-edges", "int", "refuse more than `N` edges, members or cells (default 100000000)"),
		flag("max-nesting", "int", "refuse brackets or tags nested deeper than `N` (default 200)"),
		flag("max-size", "int", "refuse more than `SIZE` bytes after decompression (default 1GiB)"),
	}
}

// positiveSetting takes a number from 1, which may end in a unit such as M or GiB.
func positiveSetting[T int | int64](name, usage string, field *T) readSetting {
	set := func(value string) error {
		n, err := lex.ParseSize(value)
		*field = T(n)
		return err
	}
	return readSetting{name, "int", usage, func() string { return "" }, set} // the usage states the default
}
