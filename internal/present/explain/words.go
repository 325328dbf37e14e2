package explain

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/words"
)

// named is how many items a sentence names before it counts the rest.
const named = 6

// Number writes n with a comma between thousands.
func Number(n int) string {
	digits := strconv.Itoa(n)
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}

// Count is words.Count with commas between thousands.
func Count(n int, noun string) string { return Number(n) + " " + words.Plural(n, noun) }

// Noun returns what the class's concepts are called.
func Noun(class *concept.Class) string {
	if class.Graph() != nil {
		return "ball"
	}
	return "concept"
}

// List joins the first few items as "a, b and c", with the given conjunction, and counts the rest.
func List[T any](items []T, conjunction string, text func(T) string) string {
	return Some(items, len(items), conjunction, text)
}

// Some is List for the first items of a longer list, whose length is total.
func Some[T any](items []T, total int, conjunction string, text func(T) string) string {
	shown := len(items)
	if total > named+1 {
		shown = min(shown, named)
	}
	parts := make([]string, shown, shown+1)
	for i := range parts {
		parts[i] = text(items[i])
	}
	if shown < total {
		parts = append(parts, Number(total-shown)+" more")
	}
	if len(parts) < 2 {
		return strings.Join(parts, "")
	}
	return fmt.Sprintf("%s %s %s", strings.Join(parts[:len(parts)-1], ", "), conjunction, parts[len(parts)-1])
}

func names(list []concept.Name) string { return List(list, "and", concept.Name.String) }

// Visible writes as escapes what a terminal would act on, or a page or figure could not hold:
// control characters, those that override the direction of text, and bytes that are not UTF-8.
func Visible(text string) string {
	hidden := func(r rune) bool {
		return unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF || 0x2028 <= r && r <= 0x202E || 0x2066 <= r && r <= 0x2069
	}
	if utf8.ValidString(text) && !strings.ContainsFunc(text, hidden) {
		return text
	}
	var b strings.Builder
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if hidden(r) || r == utf8.RuneError && size == 1 {
			b.WriteString(strings.Trim(strconv.QuoteToASCII(text[:size]), `"`))
		} else {
			b.WriteString(text[:size])
		}
		text = text[size:]
	}
	return b.String()
}
