package cell

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/nonclash/nonclash/internal/io/lex"
)

// Squeezed returns the letters and digits of a heading, in lower case.
func Squeezed(heading string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, heading)
}

// Stem returns a heading without the number at its end.
func Stem(heading string) string { return strings.TrimRight(heading, "0123456789") }

// IsIndexHeading reports whether a program puts this heading above its own row numbers: none at
// all, what pandas and R make of none when they read the file again, or pandas' name for an index.
func IsIndexHeading(heading string) bool {
	stem := Stem(heading)
	return heading == "" || strings.HasPrefix(heading, "Unnamed: ") || strings.HasPrefix(heading, "Unnamed..") ||
		stem != heading && (stem == "..." || stem == "level_" || stem == "X.")
}

// IsIDHeading reports whether a heading promises a different key in each row.
func IsIDHeading(heading string) bool {
	for _, suffix := range [...]string{"ID", "Id", "_id", " id"} {
		if strings.HasSuffix(heading, suffix) {
			return true
		}
	}
	return lex.OneOf(Squeezed(heading), "", "id", "index", "idx", "unnamed0", "row", "rownames", "rowid", "tid", "name")
}

// IsNameHeading reports whether a heading is usual above the names or the keys of rows.
func IsNameHeading(heading string) bool {
	word := Squeezed(heading)
	return word != "" && IsIDHeading(heading) || strings.HasSuffix(word, "name") ||
		lex.OneOf(heading, "names", "label", "concept", "object", "item", "species", "animal", "sample", "title")
}

// IsTotal reports whether a label can only mean a total.
func IsTotal(label string) bool {
	return lex.OneOf(strings.TrimSuffix(label, ":"), "total", "totals", "grand total")
}

// IsSummary reports whether a label is usual beside figures that sum up the other rows or columns.
func IsSummary(label string) bool {
	const longest = len("Gesamtergebnis:")
	return len(label) <= longest && (IsTotal(label) || label == "Σ" || lex.OneOf(Squeezed(label),
		"sum", "sums", "subtotal", "count", "all", "average", "mean", "rowsum", "rowsums", "colsum", "colsums",
		"summe", "gesamt", "gesamtergebnis", "somme", "suma", "soma", "somma", "summa", "totale", "totaal",
		"итого", "合计"))
}

// IsSeries reports whether headings count up from 0 or 1, as "0, 1, 2" and "Item 1, Item 2" do.
func IsSeries(headings []string) bool {
	if len(headings) < 2 {
		return false
	}
	stem := Stem(headings[0])
	start, err := strconv.Atoi(headings[0][len(stem):])
	if err != nil || start > 1 {
		return false
	}
	for i, heading := range headings {
		if heading != stem+strconv.Itoa(start+i) {
			return false
		}
	}
	return true
}
