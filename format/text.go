package format

import (
	"strconv"
	"strings"
)

func isBlank(c byte) bool { return c == ' ' || c == '\t' }

func isSpace(c byte) bool { return c == ' ' || c-'\t' <= '\r'-'\t' }

func isDigit(c byte) bool { return c-'0' <= 9 }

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

// plural returns "1 loop" or "2 loops".
func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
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
