package format

import (
	"slices"
	"strings"
)

// row returns the cells of the next row that is neither empty nor a comment, in the space of
// cells. A delimiter of ' ' stands for any run of blanks.
func (p *parser) row(delimiter byte, cells []string) ([]string, bool) {
	for {
		line, ok := p.dataLine("")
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
	return delimiter == ' ' || len(line) == 1 || !isLetter(line[1]) && line[1] != delimiter || strings.IndexByte(line, delimiter) < 0
}

// cells splits the row that starts at p.at as RFC 4180 says, and trims each cell. Package csv
// would copy every row, and takes no blank before a quote.
func (p *parser) cells(delimiter byte, cells []string) []string {
	text := p.text
	for i := p.at; ; i++ {
		for i < len(text) && text[i] == ' ' {
			i++
		}
		start, quoted := i, false
		if i < len(text) && text[i] == '"' {
			// A quote that does not enclose the whole cell is ordinary text.
			end := closingQuote(text, i)
			if end < 0 {
				p.failAt(i, "a quote is not closed; is the file truncated?")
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
		cell := trimCell(text[start:i])
		if quoted {
			cell = trimCell(unquote(cell))
		}
		cells = append(cells, cell)
		p.checkVertices(len(cells), "cells in a row")
		if i == len(text) || text[i] == '\n' {
			p.next = min(i+1, len(text))
			return cells
		}
	}
}

// closingQuote returns the offset of the quote that closes the one at start, or -1.
func closingQuote(text string, start int) int {
	for i := start + 1; ; i += 2 {
		n := strings.IndexByte(text[i:], '"')
		if n < 0 {
			return -1
		}
		if i += n; i+1 == len(text) || text[i+1] != '"' {
			return i
		}
	}
}

// trimCell also removes the no-break spaces that come with text pasted from a page.
func trimCell(cell string) string {
	if cell = trimBlanks(cell); cell != "" && (cell[0] >= 0x80 || cell[len(cell)-1] >= 0x80) {
		return strings.Trim(cell, " \t\u00a0\u202f\u200b\ufeff")
	}
	return cell
}

// words splits a line at blanks, up to a comment. Quotes keep a cell together, and so do the
// brackets of the tuples and dictionaries that NetworkX writes.
func (p *parser) words(line string, cells []string) []string {
	for line != "" {
		end := -1
		switch line[0] {
		case '"':
			end = closingQuote(line, 0)
		case '(':
			end = closingParenthesis(line)
		case '{':
			if len(cells) >= 2 && line[len(line)-1] == '}' {
				end = len(line) - 1
			}
		case '#':
			if len(line) == 1 || isBlank(line[1]) {
				return cells
			}
		}
		var cell string
		if end > 0 && (end+1 == len(line) || isBlank(line[end+1])) {
			cell, line = unquote(line[:end+1]), trimBlanks(line[end+1:])
		} else {
			cell, line = cutField(line)
		}
		cells = append(cells, trimCell(cell))
		p.checkVertices(len(cells), "cells in a row")
	}
	return cells
}

func closingParenthesis(line string) int {
	const longestTuple = 100
	depth := 0
	for i := range min(len(line), longestTuple) {
		switch line[i] {
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				return i
			}
		}
	}
	return -1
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
