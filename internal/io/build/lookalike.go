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
		if isItsOwnLooks(name) {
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

// isItsOwnLooks reports, quickly, whether a name is just visible ASCII and accented Latin letters,
// with single blanks between its words and no full stop at its end.
func isItsOwnLooks(name string) bool {
	previous := ' '
	for _, r := range name {
		isVisible := r > ' ' && r <= '~' || r >= 'À' && r <= 'ɏ'
		if !isVisible && (r != ' ' || previous == ' ') {
			return false
		}
		previous = r
	}
	return previous != ' ' && previous != '.'
}

// looksOf reduces a name: what has no width goes, twins of ASCII characters become those, accents
// join their letters, a full stop at the end goes, and any run of white space becomes one blank.
func looksOf(name string) string {
	hasLatin := strings.ContainsFunc(name, func(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) })
	name = strings.Map(func(r rune) rune {
		switch {
		case r >= '！' && r <= '～': // ASCII in full width
			return r - '！' + '!'
		case r < utf8.RuneSelf, !hasLatin && unicode.IsLetter(r):
			return r
		case unicode.In(r, unicode.Cf, unicode.Variation_Selector):
			return -1
		}
		return asciiTwin(r)
	}, name)
	name = norm.NFC.String(name)
	if word := strings.TrimSuffix(name, "."); !strings.HasSuffix(word, ".") { // but not one of "..."
		name = word
	}
	if !strings.ContainsFunc(name, unicode.IsSpace) {
		return name
	}
	return strings.Join(strings.Fields(name), " ")
}

// asciiTwin returns the ASCII character that r is drawn as, or r. Greek and Cyrillic letters pass
// for their twins only among Latin ones: by themselves they are the words of those alphabets.
func asciiTwin(r rune) rune {
	const (
		twins   = "‐‑‒–−‘’ʼ“”" + "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο" + "АВЕКМНОРСТХаеорсухіјѕ"
		inASCII = `-----'''""` + "ABEZHIKMNOPTYXo" + "ABEKMHOPCTXaeopcyxijs"
	)
	if i := strings.IndexRune(twins, r); i >= 0 {
		return rune(inASCII[utf8.RuneCountInString(twins[:i])])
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
	var byHash map[uint64]int32 // the last name with each hash of its lower case
	for i, name := range names {
		if len(name) < shortestWord || lex.IsNumeral(name) {
			continue
		}
		if byHash == nil {
			byHash = make(map[uint64]int32, len(names))
		}
		hash := caselessHash(name)
		if other, taken := byHash[hash]; taken && strings.EqualFold(names[other], name) {
			return names[other], name, true
		}
		byHash[hash] = int32(i)
	}
	return "", "", false
}

// caselessHash is FNV-1a of a name's characters in lower case, which it spares a copy.
func caselessHash(name string) uint64 {
	const offsetBasis, prime = 0xcbf29ce484222325, 0x100000001b3
	hash := uint64(offsetBasis)
	for _, r := range name {
		if r >= utf8.RuneSelf {
			r = unicode.ToLower(r)
		} else if r >= 'A' && r <= 'Z' {
			r += 'a' - 'A'
		}
		hash = (hash ^ uint64(r)) * prime
	}
	return hash
}
