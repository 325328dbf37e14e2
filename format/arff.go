package format

import (
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
)

// An arffAttribute is a column as its declaration describes it.
type arffAttribute struct {
	values  map[string]bool // nil unless they are listed
	omitted int32           // the value of a cell that a sparse row leaves out
}

// readARFF reads Weka's format, with dense or sparse rows, as a table.
func (p *reading) readARFF() {
	t := &table{isMissing: func(cell string) bool { return cell == "?" }}
	attributes := p.arffHeader(t)
	t.width = len(attributes)
	for line, ok := p.DataLine("%"); ok; line, ok = p.DataLine("%") {
		p.checkCells(t)
		if line[0] == '{' {
			p.arffSparseRow(t, attributes, line[1:])
			continue
		}
		stops := arffStops(line, "")
		for i, a := range attributes {
			if line == "" || line[0] == '%' {
				p.Failf("the row has %d values, but there are %d attributes", i, len(attributes))
			}
			var value string
			value, line = p.arffValue(line, stops)
			t.cells = append(t.cells, p.arffCell(t, a, i, value))
		}
		p.arffRowEnd(line, len(attributes))
	}
	p.setTable(t)
}

func (p *reading) arffHeader(t *table) (attributes []arffAttribute) {
	for {
		line, ok := p.DataLine("%")
		keyword, rest := lex.CutField(line)
		switch {
		case !ok:
			p.Failf("the file ends before @data; is it truncated?")
		case lex.OneOf(keyword, "@data") && len(attributes) > 0:
			return attributes
		case lex.OneOf(keyword, "@relation", "@inputs", "@input", "@outputs", "@output"): // the last four are KEEL's
		case lex.OneOf(keyword, "@attribute"):
			name, kind := p.arffValue(rest, " \t{")
			t.header = append(t.header, name)
			p.CheckVertices(len(t.header), "attributes")
			attributes = append(attributes, p.arffType(t, kind))
		default:
			p.Failf("expected @attribute but found %s", lex.Quote(line))
		}
	}
}

func (p *reading) arffType(t *table, kind string) arffAttribute {
	list, isNominal := strings.CutPrefix(kind, "{")
	if !isNominal {
		for _, known := range [...]string{"numeric", "real", "integer", "string", "date"} {
			if lex.HasPrefixFold(kind, known) {
				return arffAttribute{omitted: t.values.Add("0")}
			}
		}
		p.Failf("the attribute type %s is not supported", lex.Quote(kind))
	}
	a := arffAttribute{values: map[string]bool{}}
	stops := arffStops(list, "}")
	for list = lex.TrimBlanks(list); !strings.HasPrefix(list, "}"); {
		if list == "" { // Weka lets the list run over several lines
			var ok bool
			if list, ok = p.DataLine("%"); !ok || list[0] == '@' {
				p.Failf("the list of values is not closed")
			}
			stops = arffStops(list, "}")
			continue
		}
		var value string
		if value, list = p.arffValue(list, stops); len(a.values) == 0 {
			a.omitted = t.values.Add(value)
		}
		a.values[value] = true
	}
	return a
}

func (p *reading) arffSparseRow(t *table, attributes []arffAttribute, line string) {
	start := len(t.cells)
	for _, a := range attributes {
		t.cells = append(t.cells, a.omitted)
	}
	for line = lex.TrimBlanks(line); !strings.HasPrefix(line, "}"); {
		if line == "" {
			p.Failf("the sparse row is not closed; is the file truncated?")
		}
		var index, value string
		index, line = lex.CutField(line)
		i := p.Count(index, "the attribute's index")
		if i >= len(attributes) {
			p.Failf("attribute %d is out of the range 0 to %d", i, len(attributes)-1)
		}
		value, line = p.arffValue(line, ",}")
		t.cells[start+i] = p.arffCell(t, attributes[i], i, value)
	}
	p.arffRowEnd(strings.TrimLeft(line[1:], ", \t"), len(attributes))
}

func (p *reading) arffRowEnd(rest string, attributes int) {
	if strings.HasPrefix(rest, "{") {
		p.Notef("dropped the weights of rows")
	} else if rest != "" && rest[0] != '%' {
		p.Failf("the row has more values than the %d attributes", attributes)
	}
}

func (p *reading) arffCell(t *table, a arffAttribute, column int, value string) int32 {
	if a.values != nil && value != "?" && !a.values[value] {
		p.Failf("%s is not one of the values declared for %s", lex.Quote(value), lex.Quote(t.header[column]))
	}
	return t.values.Add(value)
}

// arffStops returns the characters that end a bare value. Weka separates values by blanks as
// well as by commas, but other producers leave values with blanks unquoted between commas.
func arffStops(line, closer string) string {
	if strings.Contains(line, ",") {
		return "," + closer
	}
	return " \t" + closer
}

// arffValue splits off a value and the comma after it.
func (p *reading) arffValue(text, stops string) (value, rest string) {
	if text != "" && (text[0] == '\'' || text[0] == '"') {
		value, rest = p.arffQuoted(text)
	} else {
		end := strings.IndexAny(text, stops)
		if end < 0 {
			end = len(text)
		}
		if comment := strings.Index(text[:end], " %"); comment >= 0 {
			end = comment
		}
		value, rest = lex.TrimBlanks(text[:end]), text[end:]
	}
	return value, lex.TrimBlanks(strings.TrimPrefix(lex.TrimBlanks(rest), ","))
}

func (p *reading) arffQuoted(text string) (value, rest string) {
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
			if c = text[i]; c == 'n' || c == 'r' || c == 't' {
				c = ' '
			}
		}
		unescaped = append(unescaped, c)
	}
	p.Failf("the quote before %s is not closed", lex.Quote(text[1:]))
	return "", ""
}
