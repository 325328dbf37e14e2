// Package lex holds the small tests and cuts of text that the readers share.
package lex

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// IsBlank reports whether c is a space or a tab.
func IsBlank(c byte) bool { return c == ' ' || c == '\t' }

// IsSpace reports whether c is white space in ASCII, line ends included.
func IsSpace(c byte) bool { return c == ' ' || c-'\t' <= '\r'-'\t' }

// IsDigit reports whether c is one of 0 to 9.
func IsDigit(c byte) bool { return c-'0' <= 9 }

// IsLetter takes "_" and every byte of a character beyond ASCII for a letter, as DOT and GML do.
func IsLetter(c byte) bool { return c|0x20-'a' < 26 || c == '_' || c >= utf8.RuneSelf }

// HasPrefixFold is strings.HasPrefix in any case.
func HasPrefixFold(s, prefix string) bool {
	return len(s) >= len(prefix) && strings.EqualFold(s[:len(prefix)], prefix)
}

// OneOf reports whether word is one of the given words, in any case.
func OneOf(word string, words ...string) bool {
	for _, w := range words {
		if len(w) == len(word) && strings.EqualFold(w, word) {
			return true
		}
	}
	return false
}

// Unquote removes the quotes that CSV puts around a cell.
func Unquote(s string) string {
	if len(s) >= 2 && s[0] == '"' && s[len(s)-1] == '"' {
		return strings.ReplaceAll(s[1:len(s)-1], `""`, `"`)
	}
	return s
}

// FirstFields returns a line's first n fields, with "" for those that it lacks.
func FirstFields(line string, n int) []string {
	fields := make([]string, n)
	for i := range fields {
		fields[i], line = CutField(line)
	}
	return fields
}

// TrimBlanks removes the white space of ASCII from both ends.
func TrimBlanks(s string) string {
	for s != "" && IsSpace(s[0]) {
		s = s[1:]
	}
	for s != "" && IsSpace(s[len(s)-1]) {
		s = s[:len(s)-1]
	}
	return s
}

// CutField splits off the first run of characters that are not blank. The rest starts at the
// next such run.
func CutField(s string) (field, rest string) {
	start := 0
	for start < len(s) && IsSpace(s[start]) {
		start++
	}
	end := start
	for end < len(s) && !IsSpace(s[end]) {
		end++
	}
	next := end
	for next < len(s) && IsSpace(s[next]) {
		next++
	}
	return s[start:end], s[next:]
}

// Quote shows a piece of the file in a message, harmless to a terminal and of bounded length.
func Quote(s string) string {
	const most = 40
	if len(s) > most {
		s = strings.ToValidUTF8(s[:most], "") + "…"
	}
	return strconv.Quote(s)
}
