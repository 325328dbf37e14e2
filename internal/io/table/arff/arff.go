// Package arff reads Weka's format, with dense or sparse rows, into a grid.
package arff

import (
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
)

// An attribute is a column as its declaration describes it.
type attribute struct {
	name      string
	values    []string         // nil unless they are listed
	numbers   map[string]int32 // of those values, in the grid
	isNumeric bool
}

type reader struct {
	*source.Source
	words      cell.Vocabulary
	attributes []attribute
	grid       *rows.Grid
	omitted    []int32 // the cells of a sparse row that lists none
}

// Read returns the rows, below a header of the attributes' names.
func Read(src *source.Source, vocabulary cell.Vocabulary) *rows.Grid {
	r := &reader{Source: src, words: vocabulary, grid: &rows.Grid{}}
	r.readDeclarations()
	r.grid.Width = len(r.attributes)
	header := r.grid.AddRow(src)
	for c, a := range r.attributes {
		header[c] = r.grid.Values.Add(a.name)
		r.grid.Declared = append(r.grid.Declared, a.values)
		omitted := "0"
		if len(a.values) > 0 {
			omitted = a.values[0]
		}
		r.omitted = append(r.omitted, r.grid.Values.Add(omitted))
	}
	for line, ok := r.DataLine("%"); ok; line, ok = r.DataLine("%") {
		if line[0] == '{' {
			r.readSparseRow(line[1:])
		} else {
			r.readDenseRow(line)
		}
	}
	return r.grid
}

func (r *reader) readDeclarations() {
	for {
		line, ok := r.DataLine("%")
		keyword, rest := lex.CutField(line)
		keyword, _, _ = strings.Cut(keyword, "%")
		switch {
		case !ok:
			r.Failf("the file ends before @data; is it truncated?")
		case lex.OneOf(keyword, "@data") && len(r.attributes) > 0:
			return
		case lex.OneOf(keyword, "@relation", "@inputs", "@input", "@outputs", "@output"): // the last four are KEEL's
		case lex.OneOf(keyword, "@attribute"):
			name, kind := r.cutValue(rest, " \t{", isWithinWord)
			r.attributes = append(r.attributes, r.readType(name, kind))
			r.CheckVertices(len(r.attributes), "attributes")
		default:
			r.Failf("expected @attribute but found %s", lex.Quote(line))
		}
	}
}

func (r *reader) readType(name, kind string) attribute {
	is := func(known string) bool { return lex.HasPrefixFold(kind, known) }
	switch {
	case is("{"):
		return r.readValues(name, lex.TrimBlanks(kind[1:]))
	case is("numeric"), is("real"), is("integer"):
		return attribute{name: name, isNumeric: true}
	case !is("string") && !is("date"):
		r.Failf("the attribute type %s is not supported", lex.Quote(kind))
	}
	return attribute{name: name}
}

func (r *reader) readValues(name, list string) attribute {
	a := attribute{name: name, numbers: map[string]int32{}}
	stops := stopsIn(list, "}")
	for !strings.HasPrefix(list, "}") {
		if list == "" || strings.HasPrefix(list, "% ") && !r.EarlierRules { // Weka lets the list run over several lines
			list, _ = r.DataLine("%")
			if list == "" || list[0] == '@' {
				r.Failf("the list of values is not closed")
			}
			stops = stopsIn(list, "}")
			continue
		}
		var value string
		value, list = r.cutValue(list, stops, isWithinWord)
		a.values = append(a.values, value)
		a.numbers[value] = r.grid.Values.Add(value)
		r.Step()
	}
	return a
}

func (r *reader) readDenseRow(line string) {
	cells := r.grid.AddRow(r.Source)
	stops := stopsIn(r.beforeComment(line), "")
	for c := range cells {
		if line == "" || line[0] == '%' {
			r.Failf("the row has %d values, but there are %d attributes", c, len(cells))
		}
		cells[c], line = r.cutCell(line, stops, &r.attributes[c])
	}
	r.endRow(line)
}

// beforeComment returns a line up to a % that follows a blank, unless that may be in quotes.
func (r *reader) beforeComment(line string) string {
	if r.EarlierRules || !strings.Contains(line, "%") {
		return line
	}
	values, _, _ := strings.Cut(strings.ReplaceAll(line, "\t", " "), " %")
	if strings.ContainsAny(values, `'"`) {
		return line
	}
	return values
}

func (r *reader) readSparseRow(line string) {
	cells := r.grid.AddRow(r.Source)
	copy(cells, r.omitted)
	for line = lex.TrimBlanks(line); !strings.HasPrefix(line, "}"); {
		if line == "" {
			r.Failf("the sparse row is not closed; is the file truncated?")
		}
		index, rest := lex.CutField(line)
		c := r.Count(index, "the attribute's index")
		if c >= len(cells) {
			r.Failf("attribute %d is out of the range 0 to %d", c, len(cells)-1)
		}
		cells[c], line = r.cutCell(rest, ",}", &r.attributes[c])
	}
	r.endRow(strings.TrimLeft(line[1:], ", \t"))
}

func (r *reader) endRow(rest string) {
	if strings.HasPrefix(rest, "{") {
		r.Notef("dropped the weights of rows")
	} else if rest != "" && rest[0] != '%' {
		r.Failf("the row has more values than the %d attributes", len(r.attributes))
	}
}

// cutCell splits off a value, checks it against its attribute, and returns its number in the grid.
func (r *reader) cutCell(text, stops string, a *attribute) (_ int32, rest string) {
	// A bare % starts a comment, except in a value that was declared with one.
	isDeclared := func(value string, _ int) bool {
		_, isListed := a.numbers[lex.TrimBlanks(value)]
		return isListed
	}
	value, rest := r.cutValue(text, stops, isDeclared)
	if number, isListed := a.numbers[value]; isListed {
		return number, rest
	}
	isChecked := a.isNumeric && !r.EarlierRules
	switch {
	case a.numbers != nil && !r.words.IsUnknown(value):
		r.Failf("%s is not one of the values declared for %s", lex.Quote(value), lex.Quote(a.name))
	case isChecked && !lex.IsNumber(value) && !r.words.IsUnknown(value):
		r.Failf("%s is declared numeric, but holds %s; if that means unknown, give --missing %s",
			lex.Quote(a.name), lex.Quote(value), plan.ForShell(value))
	}
	return r.grid.Values.Add(value), rest
}

// stopsIn returns the characters that end a bare value. Weka separates values by blanks as well
// as by commas, but other producers leave values with blanks unquoted between commas.
func stopsIn(line, closer string) string {
	if strings.Contains(line, ",") {
		return "," + closer
	}
	return " \t" + closer
}

// isWithinWord takes a % in a declaration for text unless a blank stands before it.
func isWithinWord(value string, percent int) bool {
	return percent == 0 || !lex.IsBlank(value[percent-1])
}

// cutValue splits off a value and the comma after it. A % in a bare value starts a comment, unless
// isText says otherwise.
func (r *reader) cutValue(text, stops string, isText func(value string, percent int) bool) (value, rest string) {
	if text != "" && (text[0] == '\'' || text[0] == '"') {
		value, rest = r.cutQuoted(text)
		return value, afterComma(rest)
	}
	end := strings.IndexAny(text, stops)
	if end < 0 {
		end = len(text)
	}
	if percent := strings.IndexByte(text[:end], '%'); percent >= 0 {
		end = r.endBeforeComment(text[:end], percent, isText)
	}
	return lex.TrimBlanks(text[:end]), afterComma(text[end:])
}

func (r *reader) endBeforeComment(value string, percent int, isText func(string, int) bool) int {
	spaced := strings.Index(value, " %")
	if spaced < 0 {
		spaced = len(value)
	}
	if r.EarlierRules || spaced < percent || isText(value[:spaced], percent) {
		return spaced
	}
	return percent
}

func afterComma(text string) string {
	return lex.TrimBlanks(strings.TrimPrefix(lex.TrimBlanks(text), ","))
}

func (r *reader) cutQuoted(text string) (value, rest string) {
	var unescaped []byte
	for i := 1; i < len(text); i++ {
		c := text[i]
		if c == text[0] {
			if string(unescaped) == "?" { // in quotes it is a value, not a missing one
				return text[:i+1], text[i+1:]
			}
			return lex.TrimBlanks(string(unescaped)), text[i+1:]
		}
		if c == '\\' && i+1 < len(text) {
			i++
			c = text[i]
			if c == 'n' || c == 'r' || c == 't' {
				c = ' '
			}
		}
		unescaped = append(unescaped, c)
	}
	r.Failf("the quote before %s is not closed", lex.Quote(text[1:]))
	return "", ""
}
