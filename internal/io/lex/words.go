package lex

import (
	"iter"
	"strings"
	"unicode/utf8"
)

// NoBreakSpace comes with text that is pasted from a page.
const NoBreakSpace = "\u00a0"

// TrimCell is TrimBlanks, and also removes the no-break spaces that come with text pasted from a page.
func TrimCell(cell string) string {
	cell = TrimBlanks(cell)
	if cell != "" && (cell[0] >= utf8.RuneSelf || cell[len(cell)-1] >= utf8.RuneSelf) {
		return strings.Trim(cell, " \t\u00a0\u202f\u200b\ufeff")
	}
	return cell
}

// Words splits a trimmed line at blanks, up to a comment. Quotes keep a word together, and so do
// the brackets of the tuples and dictionaries that NetworkX writes.
func Words(line string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for before := 0; line != "" && !opensComment(line); before++ {
			var word string
			word, line = cutWord(line, before)
			if !yield(TrimCell(word)) {
				return
			}
		}
	}
}

func opensComment(text string) bool { return text[0] == '#' && (len(text) == 1 || IsBlank(text[1])) }

// cutWord splits off a word that has so many words before it on its line.
func cutWord(line string, before int) (word, rest string) {
	const endsOfEdge = 2
	last := -1
	switch line[0] {
	case '"':
		last = ClosingQuote(line, 0)
	case '(':
		last = closingParenthesis(line)
	case '{':
		if before >= endsOfEdge && line[len(line)-1] == '}' {
			last = len(line) - 1
		}
	}
	if last > 0 && (last+1 == len(line) || IsBlank(line[last+1])) {
		return Unquote(line[:last+1]), TrimBlanks(line[last+1:])
	}
	return CutField(line)
}

// ClosingQuote returns the offset of the quote that closes the one at start, or -1. A doubled
// quote closes nothing.
func ClosingQuote(text string, start int) int {
	for i := start + 1; ; i += 2 {
		n := strings.IndexByte(text[i:], '"')
		if n < 0 {
			return -1
		}
		i += n
		if i+1 == len(text) || text[i+1] != '"' {
			return i
		}
	}
}

func closingParenthesis(line string) int {
	const longestTuple = 100 // keeps a line of open parentheses linear
	depth := 0
	for i := range min(len(line), longestTuple) {
		switch line[i] {
		case '(':
			depth++
		case ')':
			depth--
			if depth == 0 {
				return i
			}
		}
	}
	return -1
}
