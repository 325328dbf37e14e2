package format

import (
	"strconv"
	"strings"
)

func isBlank(c byte) bool { return c == ' ' || c == '\t' }

func isSpace(c byte) bool { return c == ' ' || c-'\t' <= '\r'-'\t' }

func isDigit(c byte) bool { return c-'0' <= 9 }

// isLetter takes every byte of a character beyond ASCII for a letter, as DOT and GML do.
func isLetter(c byte) bool { return c|0x20-'a' < 26 || c == '_' || c >= 0x80 }

func isNumeral(s string) bool {
	for i := range len(s) {
		if !isDigit(s[i]) {
			return false
		}
	}
	return s != ""
}

// parseNumber parses a finite decimal, also with a decimal comma or Fortran's exponent.
func parseNumber(s string) (float64, bool) {
	if len(s) == 1 {
		return float64(s[0] - '0'), isDigit(s[0])
	}
	for i := range len(s) {
		switch c := s[i]; {
		case isDigit(c), c == '.', c == '-', c == '+', c == 'e' && i > 0, c == 'E' && i > 0:
		case c == ',' && i > 0 && i+1 < len(s) && len(s) < 40 && !strings.Contains(s[i+1:], ","):
			s = s[:i] + "." + s[i+1:]
		case c == 'D' && i+1 < len(s) && len(s) < 40 && (s[i+1] == '+' || s[i+1] == '-'):
			s = s[:i] + "e" + s[i+1:]
		default:
			return 0, false
		}
	}
	if s == "" {
		return 0, false
	}
	value, err := strconv.ParseFloat(s, 64)
	return value, err == nil
}

func isNumber(s string) bool {
	_, ok := parseNumber(s)
	return ok
}

// hasForeignWord reports whether four characters beyond ASCII come in a row, as they do in no
// Western European word.
func hasForeignWord(text string) bool {
	run := 0
	for _, r := range text {
		if run++; r < 0x80 {
			run = 0
		} else if run == 4 {
			return true
		}
	}
	return false
}

func hasPrefixFold(s, prefix string) bool {
	return len(s) >= len(prefix) && strings.EqualFold(s[:len(prefix)], prefix)
}

// oneOf reports whether word is one of the given words, in any case.
func oneOf(word string, words ...string) bool {
	for _, w := range words {
		if len(w) == len(word) && strings.EqualFold(w, word) {
			return true
		}
	}
	return false
}

// unquote removes the quotes that CSV puts around a cell.
func unquote(s string) string {
	if len(s) >= 2 && s[0] == '"' && s[len(s)-1] == '"' {
		return strings.ReplaceAll(s[1:len(s)-1], `""`, `"`)
	}
	return s
}

// firstFields returns a line's first n fields, with "" for those that it lacks.
func firstFields(line string, n int) []string {
	fields := make([]string, n)
	for i := range fields {
		fields[i], line = cutField(line)
	}
	return fields
}

func trimBlanks(s string) string {
	for s != "" && isSpace(s[0]) {
		s = s[1:]
	}
	for s != "" && isSpace(s[len(s)-1]) {
		s = s[:len(s)-1]
	}
	return s
}

// cutField splits off the first run of characters that are not blank. The rest starts at the
// next such run.
func cutField(s string) (field, rest string) {
	start := 0
	for start < len(s) && isSpace(s[start]) {
		start++
	}
	end := start
	for end < len(s) && !isSpace(s[end]) {
		end++
	}
	next := end
	for next < len(s) && isSpace(s[next]) {
		next++
	}
	return s[start:end], s[next:]
}

// quote shows a piece of the file in a message, harmless to a terminal and of bounded length.
func quote(s string) string {
	const most = 40
	if len(s) > most {
		s = strings.ToValidUTF8(s[:most], "") + "…"
	}
	return strconv.Quote(s)
}

// detach copies names into one block, so that they do not keep a whole file in memory.
func detach(names []string) []string {
	block := strings.Join(names, "")
	if len(names) == 1 {
		block = strings.Clone(block)
	}
	for i, name := range names {
		names[i], block = block[:len(name)], block[len(name):]
	}
	return names
}

// numerals returns the names of n things that are numbered from first.
func numerals(first, n int) []string {
	names := make([]string, n)
	var block strings.Builder
	block.Grow(n * len(strconv.Itoa(first+n)))
	var digits [20]byte
	for i := range names {
		start := block.Len()
		block.Write(strconv.AppendInt(digits[:0], int64(first+i), 10))
		names[i] = block.String()[start:]
	}
	return names
}
