package build

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
)

// Two names that a reader of the file takes for one make another class than the author meant. This
// file finds them by reducing each name to what the eye sees of it. Most names are plain ASCII,
// which is its own reduction, so they cost one pass over their bytes.

// doubtLookalikes points at two names that print alike, or that differ only in case.
func doubtLookalikes(src *source.Source, names []string) {
	if a, b, found := findPrintedAlike(src, names); found {
		src.Doubtf("%s and %s print alike but differ, and are kept apart; if they are one name, spell them alike",
			spellOut(a), spellOut(b))
	} else if a, b, found := findCaseVariants(names); found {
		src.Doubtf("%s and %s differ only in case, and are kept apart", lex.Quote(a), lex.Quote(b))
	}
}

// spellOut is lex.Quote with escapes for all that is not ASCII.
func spellOut(name string) string {
	shown, _ := strconv.Unquote(lex.Quote(name))
	return strconv.QuoteToASCII(shown)
}

func findPrintedAlike(src *source.Source, names []string) (a, b string, found bool) {
	odd := map[string]string{} // the names that differ from their looks, by those
	for _, name := range names {
		if isPlainASCII(name) {
			continue
		}
		src.Step()
		looks := looksOf(name)
		if other, taken := odd[looks]; taken {
			return other, name, true
		}
		if looks != name {
			odd[looks] = name
		}
	}
	if len(odd) == 0 {
		return "", "", false
	}
	for _, name := range names {
		if other, taken := odd[name]; taken {
			return name, other, true
		}
	}
	return "", "", false
}

// isPlainASCII reports whether a name is visible ASCII, with single blanks between its words.
func isPlainASCII(name string) bool {
	for i := range len(name) {
		c := name[i]
		if c > ' ' && c <= '~' {
			continue
		}
		if c != ' ' || i == 0 || i == len(name)-1 || name[i-1] == ' ' {
			return false
		}
	}
	return true
}

// looksOf reduces a name: accents become characters of their own, what has no width goes, any
// run of white space becomes one blank, and twins of ASCII characters become those.
func looksOf(name string) string {
	name = norm.NFD.String(name)
	hasLatin := strings.ContainsFunc(name, func(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) })
	name = strings.Map(func(r rune) rune {
		switch {
		case r < utf8.RuneSelf:
			return r
		case unicode.In(r, unicode.Cf, unicode.Variation_Selector):
			return -1
		}
		return asciiTwin(r, hasLatin)
	}, name)
	return strings.Join(strings.Fields(name), " ")
}

// asciiTwin returns the ASCII character that r is drawn as, or r. Greek and Cyrillic letters
// count only among Latin ones: by themselves they are the words of those alphabets.
func asciiTwin(r rune, amongLatin bool) rune {
	const (
		marks, marksInASCII     = "‐‑‒–−‘’ʼ“”", `-----'''""`
		letters, lettersInASCII = "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧοАВЕКМНОРСТХаеорсухіјѕ", "ABEZHIKMNOPTYXoABEKMHOPCTXaeopcyxijs"
	)
	if i := strings.IndexRune(marks, r); i >= 0 {
		return rune(marksInASCII[utf8.RuneCountInString(marks[:i])])
	}
	if i := strings.IndexRune(letters, r); i >= 0 && amongLatin {
		return rune(lettersInASCII[utf8.RuneCountInString(letters[:i])])
	}
	return r
}

func findCaseVariants(names []string) (a, b string, found bool) {
	const (
		mostTyped    = 20_000 // larger files are not typed, and are spared the cost
		shortestWord = 3      // shorter names are symbols, in which case has a meaning
	)
	if len(names) > mostTyped {
		return "", "", false
	}
	capitalised := map[string]string{} // by their lower case
	for _, name := range names {
		lower := strings.ToLower(name)
		if len(name) < shortestWord || lower == name {
			continue
		}
		if other, taken := capitalised[lower]; taken {
			return other, name, true
		}
		capitalised[lower] = name
	}
	for _, name := range names {
		if other, taken := capitalised[name]; taken {
			return other, name, true
		}
	}
	return "", "", false
}
