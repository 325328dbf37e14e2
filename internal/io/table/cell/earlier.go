package cell

import (
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
)

// The vocabulary of the first release. Its results are about the classes that it read, so this
// file must not change.

func earlierAnswer(text string) (families Families, yes bool) {
	if value, isNumber := lex.ParseNumber(text); isNumber {
		isPlain := len(text) == 1 || strings.ContainsAny(text, ".,")
		if isPlain && (value == 0 || value == 1) {
			return Digits, value == 1
		}
		return 0, false
	}
	switch {
	case lex.OneOf(text, "true", "false"):
		return Truths, lex.OneOf(text, "true")
	case lex.OneOf(text, "yes", "y", "no", "n"):
		return Words, lex.OneOf(text, "yes", "y")
	case lex.OneOf(text, "x", "×", "✓", "✔"):
		return Crosses, true
	}
	return 0, false
}

// isEarlierExponent knows only the exponents that NumPy writes by default.
func isEarlierExponent(text string) bool {
	return len(text) == len("1.000000000000000000e+00") && text[1] == '.'
}
