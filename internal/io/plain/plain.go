// Package plain reads the project's own formats: .edges, .sets, and lists of balls.
//
// They have no quotes and no header, so that a few lines of any language can read them. Names
// that the syntax cannot hold are written as in a URL, in a file whose first line says so.
package plain

import (
	"net/url"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
)

// Marked returns "edges", "sets" or "balls" if the text opens with a comment such as
// "# nonclash edges", and otherwise "".
func Marked(src *source.Source) string {
	head := opening(src)
	for _, kind := range [...]string{"edges", "sets", "balls"} {
		if strings.HasPrefix(head, "# nonclash "+kind) {
			return kind
		}
	}
	return ""
}

// isEscaped reports whether the opening comment goes on with the word "escaped".
func isEscaped(src *source.Source) bool {
	if src.EarlierRules || Marked(src) == "" {
		return false
	}
	return lex.FirstFields(opening(src), 4)[3] == "escaped"
}

// opening returns the start of the first line, with blanks where pasting has left no-break spaces.
func opening(src *source.Source) string {
	const longestMark = 64
	first, _, _ := strings.Cut(src.Text[:min(len(src.Text), longestMark)], "\n")
	return strings.ReplaceAll(first, lex.NoBreakSpace, " ")
}

// A speller turns a word of the file into the name that it stands for.
type speller struct {
	src     *source.Source
	escaped bool
}

func newSpeller(src *source.Source) speller { return speller{src, isEscaped(src)} }

func (s speller) name(word string) string {
	if !s.escaped {
		return word
	}
	return s.unescape(word)
}

// unescape takes %XX for the byte with those two hexadecimal digits, and % alone for the empty name.
func (s speller) unescape(word string) string {
	if word == "%" {
		return ""
	}
	name, err := url.PathUnescape(word)
	if err != nil {
		s.src.Failf("%s has a %% without two hexadecimal digits; in an escaped file, %% is %%25", lex.Quote(word))
	}
	if !utf8.ValidString(name) {
		s.src.Failf("%s is not UTF-8", lex.Quote(word))
	}
	return name
}

// isWideBlank reports whether r prints as a blank but separates nothing, as a no-break space does.
func isWideBlank(r rune) bool { return r >= utf8.RuneSelf && unicode.Is(unicode.Zs, r) }
