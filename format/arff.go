package format

import "strings"

// An arffAttribute is a column as its declaration describes it.
type arffAttribute struct {
	values  map[string]bool // nil unless they are listed
	omitted int32           // the value of a cell that a sparse row leaves out
}

// readARFF reads Weka's format, with dense or sparse rows, as a table.
func (p *parser) readARFF() {
	t := &table{isMissing: func(cell string) bool { return cell == "?" }}
	attributes := p.arffHeader(t)
	t.width = len(attributes)
	for line, ok := p.dataLine("%"); ok; line, ok = p.dataLine("%") {
		p.checkCells(t)
		if line[0] == '{' {
			p.arffSparseRow(t, attributes, line[1:])
			continue
		}
		stops := arffStops(line, "")
		for i, a := range attributes {
			if line == "" || line[0] == '%' {
				p.failf("the row has %d values, but there are %d attributes", i, len(attributes))
			}
			var value string
			value, line = p.arffValue(line, stops)
			t.cells = append(t.cells, p.arffCell(t, a, i, value))
		}
		p.arffRowEnd(line, len(attributes))
	}
	p.setTable(t)
}

func (p *parser) arffHeader(t *table) (attributes []arffAttribute) {
	for {
		line, ok := p.dataLine("%")
		keyword, rest := cutField(line)
		switch {
		case !ok:
			p.failf("the file ends before @data; is it truncated?")
		case oneOf(keyword, "@data") && len(attributes) > 0:
			return attributes
		case oneOf(keyword, "@relation", "@inputs", "@input", "@outputs", "@output"): // the last four are KEEL's
		case oneOf(keyword, "@attribute"):
			name, kind := p.arffValue(rest, " \t{")
			t.header = append(t.header, name)
			p.checkVertices(len(t.header), "attributes")
			attributes = append(attributes, p.arffType(t, kind))
		default:
			p.failf("expected @attribute but found %s", quote(line))
		}
	}
}

func (p *parser) arffType(t *table, kind string) arffAttribute {
	list, isNominal := strings.CutPrefix(kind, "{")
	if !isNominal {
		for _, known := range [...]string{"numeric", "real", "integer", "string", "date"} {
			if hasPrefixFold(kind, known) {
				return arffAttribute{omitted: t.values.Add("0")}
			}
		}
		p.failf("the attribute type %s is not supported", quote(kind))
	}
	a := arffAttribute{values: map[string]bool{}}
	stops := arffStops(list, "}")
	for list = trimBlanks(list); !strings.HasPrefix(list, "}"); {
		if list == "" { // Weka lets the list run over several lines
			var ok bool
			if list, ok = p.dataLine("%"); !ok || list[0] == '@' {
				p.failf("the list of values is not closed")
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

func (p *parser) arffSparseRow(t *table, attributes []arffAttribute, line string) {
	start := len(t.cells)
	for _, a := range attributes {
		t.cells = append(t.cells, a.omitted)
	}
	for line = trimBlanks(line); !strings.HasPrefix(line, "}"); {
		if line == "" {
			p.failf("the sparse row is not closed; is the file truncated?")
		}
		var index, value string
		index, line = cutField(line)
		i := p.count(index, "the attribute's index")
		if i >= len(attributes) {
			p.failf("attribute %d is out of the range 0 to %d", i, len(attributes)-1)
		}
		value, line = p.arffValue(line, ",}")
		t.cells[start+i] = p.arffCell(t, attributes[i], i, value)
	}
	p.arffRowEnd(strings.TrimLeft(line[1:], ", \t"), len(attributes))
}

func (p *parser) arffRowEnd(rest string, attributes int) {
	if strings.HasPrefix(rest, "{") {
		p.notef("dropped the weights of rows")
	} else if rest != "" && rest[0] != '%' {
		p.failf("the row has more values than the %d attributes", attributes)
	}
}

func (p *parser) arffCell(t *table, a arffAttribute, column int, value string) int32 {
	if a.values != nil && value != "?" && !a.values[value] {
		p.failf("%s is not one of the values declared for %s", quote(value), quote(t.header[column]))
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
func (p *parser) arffValue(text, stops string) (value, rest string) {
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
		value, rest = trimBlanks(text[:end]), text[end:]
	}
	return value, trimBlanks(strings.TrimPrefix(trimBlanks(rest), ","))
}

func (p *parser) arffQuoted(text string) (value, rest string) {
	var unescaped []byte
	for i := 1; i < len(text); i++ {
		c := text[i]
		if c == text[0] {
			if string(unescaped) == "?" { // in quotes it is a value, not a missing one
				return text[:i+1], text[i+1:]
			}
			return trimBlanks(string(unescaped)), text[i+1:]
		}
		if c == '\\' && i+1 < len(text) {
			i++
			if c = text[i]; c == 'n' || c == 'r' || c == 't' {
				c = ' '
			}
		}
		unescaped = append(unescaped, c)
	}
	p.failf("the quote before %s is not closed", quote(text[1:]))
	return "", ""
}
