package main

import (
	"encoding/csv"
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/format"
)

// A readSetting ties a field of format.Options to its flag. Results record the same name and
// value, so neither may change its meaning. The value "" stands for "not set".
type readSetting struct {
	name, kind, usage string
	get               func() string
	set               func(string) error
}

func (s readSetting) String() string         { return s.get() }
func (s readSetting) Set(value string) error { return s.set(value) }
func (s readSetting) Type() string           { return s.kind }

func readSettings(o *format.Options) []readSetting {
	text := func(name, usage string, field *string) readSetting {
		return readSetting{name, "string", usage, func() string { return *field }, func(value string) error {
			*field = value
			return o.Validate()
		}}
	}
	return []readSetting{
		text("format", "read the file as `NAME`: "+strings.Join(format.Formats(), ", ")+" (default: detected)", &o.Format),
		positiveSetting("index", "take graph `N` of a file that holds several (default 1)", &o.Index),
		choiceSetting("labels", "name vertices by their labels where those are unique; --labels=false keeps the ids", &o.Labels),
		text("encoding", "the text's `ENCODING`, such as utf-8 or iso-8859-2 (default: detected)", &o.Encoding),
		text("delimiter", "the `MARK` between cells: comma, semicolon, tab, blank or a character (default: detected)", &o.Delimiter),
		choiceSetting("header", "the first row names the columns; --header=false says that it is data (default: detected)", &o.Header),
		text("names", "the `COLUMN` that names a table's rows, by header or number, or none (default: detected)", &o.Names),
		text("sheet", "the workbook's `SHEET`, by name or number (default: the first with a table)", &o.Sheet),
		{"skip", "int", "skip `N` lines above the header or the data (default: detected)",
			func() string {
				if o.Skip == nil {
					return ""
				}
				return strconv.Itoa(*o.Skip)
			},
			func(value string) error {
				n, err := strconv.Atoi(value)
				if err != nil || n < 0 {
					return errors.New("expected a whole number")
				}
				o.Skip = &n
				return nil
			}},
		{"drop", "strings", "leave out these `COLUMNS`, by header or number, separated by commas",
			func() string {
				var list strings.Builder
				_ = csv.NewWriter(&list).WriteAll([][]string{o.Drop})
				return strings.TrimSuffix(list.String(), "\n")
			},
			func(value string) error {
				columns, err := csv.NewReader(strings.NewReader(value)).Read()
				o.Drop = append(o.Drop, columns...)
				return err
			}},
		{"transpose", "bool", "take a table's columns as the concepts, or swap sets and elements",
			func() string {
				if o.Transpose {
					return "true"
				}
				return ""
			},
			func(value string) (err error) {
				o.Transpose, err = parseChoice(value)
				return err
			}},
		positiveSetting("max-vertices", "refuse more than `N` vertices, rows or elements (default 20000000)", &o.Limits.Vertices),
		positiveSetting("max-edges", "refuse more than `N` edges, members or cells (default 100000000)", &o.Limits.Edges),
		positiveSetting("max-nesting", "refuse brackets or tags nested deeper than `N` (default 200)", &o.Limits.Nesting),
		positiveSetting("max-size", "refuse more than `SIZE` bytes after decompression (default 1GiB)", &o.Limits.Bytes),
	}
}

// positiveSetting takes a number from 1, which may end in a unit such as M or GiB.
func positiveSetting[T int | int64](name, usage string, field *T) readSetting {
	get := func() string {
		if *field == 0 {
			return ""
		}
		return strconv.FormatInt(int64(*field), 10)
	}
	return readSetting{name, "int", usage, get, func(value string) error {
		digits := strings.TrimRight(strings.ToUpper(value), "KMGTIB ")
		n, err := strconv.ParseFloat(digits, 64)
		base, unit := 1000.0, strings.TrimSuffix(strings.TrimSpace(strings.ToUpper(value)[len(digits):]), "B")
		if prefix, binary := strings.CutSuffix(unit, "I"); binary {
			base, unit = 1024, prefix
		}
		if unit != "" {
			n = math.Round(n * math.Pow(base, float64(1+strings.Index("KMGT", unit))))
		}
		if err != nil || len(unit) > 1 || n < 1 || n > 1<<60 || n != math.Trunc(n) {
			return errors.New("expected a whole number from 1")
		}
		*field = T(n)
		return nil
	}}
}

// choiceSetting is a switch that can also be left to detection.
func choiceSetting(name, usage string, field **bool) readSetting {
	get := func() string {
		if *field == nil {
			return ""
		}
		return strconv.FormatBool(**field)
	}
	return readSetting{name, "bool", usage, get, func(value string) error {
		choice, err := parseChoice(value)
		*field = &choice
		return err
	}}
}

func parseChoice(value string) (bool, error) {
	switch strings.ToLower(value) {
	case "true", "yes", "1":
		return true, nil
	case "false", "no", "0":
		return false, nil
	}
	return false, errors.New("expected true or false")
}
