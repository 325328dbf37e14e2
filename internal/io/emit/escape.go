package emit

import (
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nonclash/nonclash/internal/words"
)

// Escape returns a name as one word that an edge list can hold. As in a URL, the bytes of
// blanks, unprintable characters, %, # and the reserved characters become %XX; the empty name
// becomes %. Different names stay different.
func Escape(name, reserved string) string {
	if name == "" {
		return "%"
	}
	var word strings.Builder
	for name != "" {
		r, size := utf8.DecodeRuneInString(name)
		isSyntax := strings.ContainsRune(" %#", r) || strings.ContainsRune(reserved, r)
		if isVisible(r) && !isSyntax {
			word.WriteRune(r)
		} else {
			for i := range size {
				fmt.Fprintf(&word, "%%%02X", name[i])
			}
		}
		name = name[size:]
	}
	return word.String()
}

func isVisible(r rune) bool { return unicode.IsPrint(r) && r != utf8.RuneError }

// fits reports whether a name is visible from end to end, and holds none of the reserved characters.
func fits(name, reserved string) bool {
	isHidden := func(r rune) bool { return !isVisible(r) }
	isTrimmed := name != "" && name[0] != ' ' && name[len(name)-1] != ' '
	return isTrimmed && !strings.ContainsAny(name, reserved) && !strings.ContainsFunc(name, isHidden)
}

// A name that may start a line must not start a comment.
func fitsEdges(name string) bool   { return fits(name, " ") && name[0] != '#' }
func fitsBalls(name string) bool   { return fits(name, "") && name[0] != '#' }
func fitsSetName(name string) bool { return fits(name, ":") && name[0] != '#' }
func fitsElement(name string) bool { return fits(name, " ,{}") }

func allFit(n int, name func(int32) string, fits func(string) bool) bool {
	for i := range int32(n) {
		if !fits(name(i)) {
			return false
		}
	}
	return true
}

func escapeAll(n int, name func(int32) string, reserved string) []string {
	spelt := make([]string, n)
	for i := range spelt {
		spelt[i] = Escape(name(int32(i)), reserved)
	}
	return spelt
}

// writeMark writes the comment that opens a plain file.
func writeMark(out io.Writer, kind string, escaped bool, note string) {
	if escaped {
		kind += " escaped"
	}
	fmt.Fprintf(out, "# nonclash %s (%s)\n", kind, words.Visible(note))
}
