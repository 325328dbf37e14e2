// Package cell knows what the text of one cell says: yes or no, unknown, a number or a list.
package cell

import (
	"slices"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/literal"
	"github.com/nonclash/nonclash/internal/io/source"
)

// A Vocabulary gives the words of a file their meaning.
type Vocabulary struct {
	Earlier bool     // as in the first release; see earlier.go
	Strict  bool     // the format declares its values, so that of the usual marks only "?" is unknown
	Missing []string // further marks for an unknown cell
	Yes     []string // further words for yes
}

// IsUnknown reports whether a cell is marked as unknown. What a blank means depends on its column.
func (v Vocabulary) IsUnknown(text string) bool {
	switch text {
	case "?":
		return true
	case "NA", "na", "N/A", "n/a", "NaN", "nan", "NULL", "null", "<NA>", `\N`,
		"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!":
		if !v.Strict {
			return true
		}
	}
	return len(v.Missing) > 0 && v.isGivenMark(text)
}

// isGivenMark also takes "-1.0" for the mark "-1", as pandas writes it in a column of floats.
func (v Vocabulary) isGivenMark(text string) bool {
	return slices.Contains(v.Missing, text) || slices.Contains(v.Missing, strings.TrimSuffix(text, ".0"))
}

// IsKnown reports whether a cell is neither blank nor marked as unknown.
func (v Vocabulary) IsKnown(text string) bool { return text != "" && !v.IsUnknown(text) }

// NumberName returns the one spelling of a number, so that 4 and 4.0 are one value. Digits alone
// stay as they are, since 007 is a code and a long id would lose its end.
func (v Vocabulary) NumberName(text string) string {
	hasPunctuation := text[0] == '.' || strings.ContainsAny(text[1:], ".,+-")
	if !hasPunctuation && (v.Earlier || text[0] != '+') {
		return text
	}
	if isShortestDecimal(text) {
		return text
	}
	value, _ := lex.ParseNumber(text)
	return FormatNumber(value)
}

// isShortestDecimal recognises most of the numbers that FormatNumber would give back unchanged.
func isShortestDecimal(text string) bool {
	whole, fraction, _ := strings.Cut(text, ".")
	if len(text) > keptDigits || !lex.IsNumeral(whole) || !lex.IsNumeral(fraction) || strings.HasSuffix(text, "0") {
		return false
	}
	return whole[0] != '0' || whole == "0" && !strings.HasPrefix(fraction, "0000") // which takes an exponent
}

// keptDigits is the precision of a spreadsheet.
const keptDigits = 15

// FormatNumber spells a number with the digits that a spreadsheet keeps.
func FormatNumber(value float64) string { return strconv.FormatFloat(value, 'g', keptDigits, 64) }

// WholeName undoes the ways in which programs write a whole number that names something: 3.0
// by pandas, 3.000e+00 by NumPy and 1e+05 by R.
func (v Vocabulary) WholeName(text string) string {
	if len(text) < len("3.0") {
		return text
	}
	if whole, ok := strings.CutSuffix(text, ".0"); ok && lex.IsNumeral(whole) {
		return whole
	}
	hasExponent := len(text) >= len("1e+05") && text[len(text)-3] == '+' && text[len(text)-4]|0x20 == 'e'
	if v.Earlier {
		hasExponent = isEarlierExponent(text)
	}
	if hasExponent && IsWhole(text) {
		value, _ := lex.ParseNumber(text)
		return strconv.FormatInt(int64(value), 10)
	}
	return text
}

// IsWhole reports whether a cell is a whole number, in any spelling.
func IsWhole(text string) bool {
	value, ok := lex.ParseNumber(text)
	return ok && value == float64(int64(value))
}

// Literal returns the items of a cell that holds a list, a set or a tuple as Python prints it.
func Literal(src *source.Source, text string) (items []string, ok bool) {
	list, ok := literal.Cell(src, text)
	if !ok || !list.IsCollection() {
		return nil, false
	}
	if list.IsSpaced() && list.Every(isTypedWord) { // as in "[whole milk]"
		return []string{strings.Trim(list.Text(), "[]{}() ")}, true
	}
	for item := range list.Items() {
		items = append(items, item.Name())
	}
	return items, true
}

func isTypedWord(v literal.Value) bool { return v.Kind() == literal.Word && !lex.IsNumber(v.Text()) }

// Items returns the items of a cell such as "milk, jam" or "['milk', 'jam']".
func (v Vocabulary) Items(src *source.Source, text string) (items []string) {
	if !v.Earlier {
		if items, ok := Literal(src, text); ok {
			return items
		}
	}
	isSeparator := func(r rune) bool { return r == ',' || r == ';' || r == '|' }
	for item := range strings.FieldsFuncSeq(strings.Trim(text, "[]{}"), isSeparator) {
		if item = strings.Trim(item, ` '"`); item != "" {
			items = append(items, item)
		}
	}
	return items
}

// Split returns the known values that stand in a cell between marks, or in its brackets.
func (v Vocabulary) Split(src *source.Source, text, mark string) []string {
	values, isLiteral := Literal(src, text)
	if !isLiteral {
		values = strings.Split(text, mark)
	}
	for i, value := range values {
		values[i] = lex.TrimCell(value)
	}
	return slices.DeleteFunc(values, func(value string) bool { return !v.IsKnown(value) })
}

// All reports whether there are cells, and all pass a test.
func All(texts []string, test func(string) bool) bool {
	for _, text := range texts {
		if !test(text) {
			return false
		}
	}
	return len(texts) > 0
}

// Distinct counts the different cells.
func Distinct(texts []string) int {
	sorted := slices.Clone(texts)
	slices.Sort(sorted)
	return len(slices.Compact(sorted))
}

// IsArrow reports whether a cell is what people type between the ends of an edge.
func IsArrow(text string) bool {
	switch text {
	case "-", "--", "->", "-->", "<->", "→":
		return true
	}
	return false
}
