package format

import (
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
)

// row returns the cells of the next row that is neither empty nor a comment, in the space of
// cells. A delimiter of ' ' stands for any run of blanks.
func (p *reading) row(delimiter byte, cells []string) ([]string, bool) {
	for {
		line, ok := p.DataLine("")
		switch {
		case !ok:
			return nil, false
		case isComment(line, delimiter):
			continue
		case delimiter == ' ':
			cells = p.words(line, cells[:0])
		default:
			cells = p.cells(delimiter, cells[:0])
		}
		if slices.ContainsFunc(cells, isFilled) && (delimiter != '|' || strings.Trim(line, "|-: ") != "") { // not Markdown's rule
			return cells, true
		}
	}
}

func isFilled(cell string) bool { return cell != "" }

// isComment takes a line that starts with # or % for a comment, unless it is a row whose first
// cell is a word such as "#tag" or "%fat".
func isComment(line string, delimiter byte) bool {
	if line[0] != '#' && line[0] != '%' {
		return false
	}
	return delimiter == ' ' || len(line) == 1 || !lex.IsLetter(line[1]) && line[1] != delimiter || strings.IndexByte(line, delimiter) < 0
}

// cells splits the row that starts at p.at as RFC 4180 says, and trims each cell. Package csv
// would copy every row, and takes no blank before a quote.
func (p *reading) cells(delimiter byte, cells []string) []string {
	text := p.Text
	for i := p.At; ; i++ {
		for i < len(text) && text[i] == ' ' {
			i++
		}
		start, quoted := i, false
		if i < len(text) && text[i] == '"' {
			// A quote that does not enclose the whole cell is ordinary text.
			end := lex.ClosingQuote(text, i)
			if end < 0 {
				p.FailAt(i, "a quote is not closed; is the file truncated?")
			}
			for end++; end < len(text) && text[end] == ' '; {
				end++
			}
			if quoted = end == len(text) || text[end] == delimiter || text[end] == '\n'; quoted {
				i = end
			}
		}
		for i < len(text) && text[i] != delimiter && text[i] != '\n' {
			i++
		}
		cell := lex.TrimCell(text[start:i])
		if quoted {
			cell = lex.TrimCell(lex.Unquote(cell))
		}
		cells = append(cells, cell)
		p.CheckVertices(len(cells), "cells in a row")
		if i == len(text) || text[i] == '\n' {
			p.Next = min(i+1, len(text))
			return cells
		}
	}
}

// words splits a line at blanks, up to a comment. Quotes keep a cell together, and so do the
// brackets of the tuples and dictionaries that NetworkX writes.
func (p *reading) words(line string, cells []string) []string {
	for cell := range lex.Words(line) {
		cells = append(cells, cell)
		p.CheckVertices(len(cells), "cells in a row")
	}
	return cells
}

// withoutPadding drops the empty cells at the end of a row.
func withoutPadding(row []string) []string {
	for len(row) > 0 && row[len(row)-1] == "" {
		row = row[:len(row)-1]
	}
	return row
}

func cellAt(row []string, column int) string {
	if column < len(row) {
		return row[column]
	}
	return ""
}
