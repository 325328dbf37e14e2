package emit

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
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
		if unicode.IsPrint(r) && r != utf8.RuneError && !strings.ContainsRune(" %#", r) && !strings.ContainsRune(reserved, r) {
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
