package printed

import (
	"bytes"
	"encoding/json"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/literal"
	"github.com/nonclash/nonclash/internal/words"
)

// Some literals have the content of another format, whose reader does better than a second one
// would. This file writes them in that format.

// Rows returns a matrix as rows of cells between blanks, and reports whether a name leads each.
func (d *Document) Rows() (text string, named bool) {
	d.checkComplete()
	if d.endsInCells || !d.isRectangle() {
		d.src.FailFile("the lists are no rows of one length; if they are sets, give --format sets")
	}
	var rows strings.Builder
	for _, row := range d.rows {
		d.src.CheckContext()
		if d.keyed {
			writeCell(&rows, row.name)
		}
		for item := range row.value.Items() {
			if isNone(item) {
				writeCell(&rows, "NA")
			} else {
				writeCell(&rows, item.Name())
			}
		}
		rows.WriteByte('\n')
	}
	d.src.Notef("printed lists")
	return rows.String(), d.keyed
}

func writeCell(rows *strings.Builder, cell string) {
	if !lex.IsNumber(cell) {
		cell = `"` + strings.ReplaceAll(words.Visible(cell), `"`, `""`) + `"`
	}
	rows.WriteString(cell)
	rows.WriteByte(' ')
}

// isGraphObject recognises a dict such as NetworkX's node_link_data.
func isGraphObject(v literal.Value) bool {
	if !isDict(v) {
		return false
	}
	hasSources, hasTargets := false, false
	for key, value := range v.Entries() {
		if value.IsAtom() {
			continue
		}
		name := key.Name()
		switch {
		case lex.OneOf(name, "links", "edges", "arcs", "adjacency", "incidences"):
			if value.Len() == 0 || !value.Every(literal.Value.IsAtom) {
				return true
			}
		case lex.OneOf(name, "elements") && (isDict(value) || value.Len() > 0 && value.Every(isDict)):
			return true
		}
		hasSources = hasSources || lex.OneOf(name, "source", "from")
		hasTargets = hasTargets || lex.OneOf(name, "target", "to")
	}
	return hasSources && hasTargets
}

// JSON returns a dict that is laid out as a graph's JSON as that JSON.
func (d *Document) JSON() string {
	if dots, found := d.object.Ellipsis(); found {
		d.src.FailAt(dots.At(), `"..." stands for items that are not listed`)
	}
	d.src.Notef("printed lists")
	return string(appendJSON(nil, *d.object))
}

func appendJSON(text []byte, v literal.Value) []byte {
	switch {
	case isNone(v):
		return append(text, "null"...)
	case v.Text() == "True" || v.Text() == "False":
		return append(text, strings.ToLower(v.Text())...)
	case v.Text() == "{}":
		return append(text, "{}"...)
	case isNumber(v):
		return append(text, v.Name()...)
	case v.IsAtom():
		return appendString(text, v.Name())
	case isDict(v):
		text = append(text, '{')
		for key, value := range v.Entries() {
			text = append(appendString(text, key.Name()), ':')
			text = append(appendJSON(text, value), ',')
		}
		return append(bytes.TrimSuffix(text, []byte(",")), '}')
	}
	text = append(text, '[')
	for item := range v.Items() {
		text = append(appendJSON(text, item), ',')
	}
	return append(bytes.TrimSuffix(text, []byte(",")), ']')
}

func appendString(text []byte, s string) []byte {
	quoted, _ := json.Marshal(s) // a string always has an encoding
	return append(text, quoted...)
}
