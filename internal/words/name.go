package words

// Names come from users' files, so they may hold anything. There are three ways to show one:
// Visible for a sentence, a page or a figure; Quoted for a list on a terminal; and Brief where
// that list must also fit a line.

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nonclash/nonclash/concept"
)

// briefLength lets two names share a line of 80 columns.
const briefLength = 32

// AsIs shows a name unchanged, in text that is made Visible as a whole.
func AsIs(name string) string { return name }

// Visible writes as escapes what a terminal would act on, or a page or figure could not hold:
// control characters, those that override the direction of text, and bytes that are not UTF-8.
func Visible(text string) string {
	if utf8.ValidString(text) && !strings.ContainsFunc(text, isHidden) {
		return text
	}
	var b strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		invalid := r == utf8.RuneError && size == 1
		if invalid || isHidden(r) {
			b.WriteString(strings.Trim(strconv.QuoteToASCII(text[:size]), `"`))
		} else {
			b.WriteString(text[:size])
		}
		text = text[size:]
	}
	return b.String()
}

func isHidden(r rune) bool {
	notInXML := r == 0xFFFE || r == 0xFFFF
	separatesOrOverrides := 0x2028 <= r && r <= 0x202E
	isolates := 0x2066 <= r && r <= 0x2069
	return unicode.IsControl(r) || notInXML || separatesOrOverrides || isolates
}

// Quoted puts a name in quotes if it would be hard to delimit, and then escapes all that Visible
// does and whatever else does not print.
func Quoted(name string) string {
	quoted := strconv.Quote(name)
	hasEscapes := len(quoted) != len(name)+len(`""`)
	if hasEscapes || name == "" || strings.ContainsAny(name, " ,;|&") {
		return quoted
	}
	return name
}

// Brief is Quoted for the start of a name that may be long.
func Brief(name string) string { return Quoted(Shortened(name, briefLength)) }

// Shortened cuts text to at most limit characters, of which the last is then an ellipsis.
func Shortened(text string, limit int) string {
	if utf8.RuneCountInString(text) <= limit {
		return text
	}
	return string([]rune(text)[:limit-1]) + "…"
}

// Concept returns a set's name or "B(center, radius)", with the user's part passed through show.
func Concept(name concept.Name, show func(string) string) string {
	if name.Concept != "" {
		return show(name.Concept)
	}
	return concept.Name{Center: show(name.Center), Radius: name.Radius}.String()
}
