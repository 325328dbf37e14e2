package advise

import (
	"cmp"
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
)

// doubtUnknownWords points at values that probably mean unknown.
func (a *adviser) doubtUnknownWords() {
	const mostMarks = 3 // get a warning each
	var marks []string
	holders := map[string][]*rows.Column{}
	var mixed []*rows.Column
	for _, feature := range a.byValue {
		texts := a.known(feature)
		if len(texts) > 2 && cell.All(texts, a.isAnswer) && !cell.All(texts, lex.IsNumber) {
			mixed = append(mixed, feature)
			continue
		}
		mark := a.suspectedMark(texts)
		if mark == "" {
			continue
		}
		if holders[mark] == nil {
			marks = append(marks, mark)
		}
		holders[mark] = append(holders[mark], feature)
	}
	for _, mark := range marks[:min(len(marks), mostMarks)] {
		a.src.Doubtf("%s %s, which was taken for a value; if it means unknown, give --missing %s",
			a.hold(holders[mark]), lex.Quote(mark), plan.ForShell(mark))
	}
	if len(mixed) > 0 {
		a.src.Doubtf("%s several kinds of yes and no, each of which is taken as a value of its own; "+
			"spell them alike, or give --missing for one that means unknown", a.hold(mixed))
	}
}

func (a *adviser) isAnswer(text string) bool {
	families, _ := a.words.Answer(text)
	return families != 0
}

// suspectedMark returns a value that is a usual word or code for unknown, or is the one word among
// numbers or answers. Otherwise it returns "".
func (a *adviser) suspectedMark(texts []string) string {
	const longestMark = 30
	var others, negative []string
	for _, text := range texts {
		switch {
		case lex.IsDigit(text[0]): // a number, or a word such as 5th that stands for one
		case isUnknownWord(text):
			return text
		case !lex.IsNumber(text):
			others = append(others, text)
		case text[0] == '-':
			negative = append(negative, text)
		}
	}
	numbers := len(texts) - len(others)
	switch {
	case len(others) == 0 && len(negative) == 1 && numbers > 1 && isUnknownCode(negative[0]):
		return strings.TrimSuffix(negative[0], ".0")
	case len(others) == 1 && numbers > 1 && len(others[0]) <= longestMark && isAmongNumbers(others[0], texts):
		return others[0]
	case len(texts) == 3 && numbers == 0:
		return a.besideAnswers(texts)
	}
	return ""
}

func isAmongNumbers(word string, texts []string) bool {
	isWordOrNumber := func(text string) bool { return text == word || lex.IsNumber(text) }
	return !strings.ContainsAny(word, "0123456789") && cell.All(texts, isWordOrNumber)
}

func isUnknownWord(text string) bool {
	return lex.OneOf(text, "unknown", "unk", "not known", "don't know", "missing", "no data", "n.a.", "n/k", "n.d.",
		"tbd", "??", "???", "(blank)", "unbekannt", "inconnu", "desconocido")
}

func isUnknownCode(number string) bool {
	return lex.OneOf(strings.TrimSuffix(number, ".0"), "-1", "-9", "-99", "-999", "-9999")
}

// besideAnswers returns the one of three values that is neither yes nor no, if the others are.
func (a *adviser) besideAnswers(texts []string) string {
	for i, text := range texts {
		s := a.words.Spelling(slices.Delete(slices.Clone(texts), i, i+1))
		if s.Families&(cell.Words|cell.Truths) != 0 && s.HasYes && s.HasNo && isNonAnswer(text) {
			return text
		}
	}
	return ""
}

// isNonAnswer reports whether a value is punctuation or a program's word for nothing.
func isNonAnswer(text string) bool {
	return cell.Squeezed(text) == "" || lex.OneOf(text, "none", "nil", "u")
}

// doubtSeveralValues points at cells such as "white|pink" whose parts are values of their own.
func (a *adviser) doubtSeveralValues() {
	const mostCompared = 1000 // values, which bounds the work on a column of free text
	if a.plan.Split != "" {
		return
	}
	marks := [...]string{"|", ";", ",", "&", "/", "+", " or ", " and ", " "}
	var holders [len(marks)][]*rows.Column
	var example [len(marks)]string
	for _, feature := range a.byValue {
		first := *feature
		first.Values = first.Values[:min(len(first.Values), mostCompared)]
		if !a.view.HasValue(&first, func(text string) bool { return strings.ContainsAny(text, "|;,&/+ ") }) {
			continue
		}
		texts := a.known(&first)
		for i, mark := range marks {
			if text := a.combination(texts, mark); text != "" {
				holders[i], example[i] = append(holders[i], feature), cmp.Or(example[i], text)
				break
			}
		}
	}
	for i, mark := range marks {
		if len(holders[i]) > 0 {
			a.src.Doubtf("%s cells such as %s, each of which was taken for one value; "+
				"if they are several, give --split %s",
				a.hold(holders[i]), lex.Quote(example[i]), plan.ForShell(mark))
		}
	}
}

// combination returns a value that has the mark between parts of which one also stands alone, or
// that all recur in cells of another length. Otherwise it returns "".
func (a *adviser) combination(texts []string, mark string) string {
	hasMark := func(text string) bool { return strings.Contains(text, mark) }
	if !slices.ContainsFunc(texts, hasMark) || cell.All(texts, lex.IsNumber) {
		return ""
	}
	parts := make([][]string, len(texts))
	firstLength := map[string]int{} // of the first cell that holds a part
	standsAlone, changesLength := map[string]bool{}, map[string]bool{}
	for i, text := range texts {
		parts[i] = a.words.Split(a.src, text, mark)
		for _, part := range parts[i] {
			firstLength[part] = cmp.Or(firstLength[part], len(parts[i]))
			standsAlone[part] = standsAlone[part] || part == text
			changesLength[part] = changesLength[part] || firstLength[part] != len(parts[i])
		}
	}
	isAlone := func(part string) bool { return standsAlone[part] }
	moves := func(part string) bool { return changesLength[part] }
	if mark == " " && !partsRecur(parts, len(firstLength)) { // "dark red" is no list, even beside "red"
		return ""
	}
	for i, text := range texts {
		isFraction := mark == "/" && cell.All(parts[i], lex.IsNumeral) && !cell.All(parts[i], isAlone)
		if len(parts[i]) > 1 && !isFraction && (slices.ContainsFunc(parts[i], isAlone) || cell.All(parts[i], moves)) {
			return text
		}
	}
	return ""
}

// partsRecur reports whether the different parts occur more than twice on average.
func partsRecur(parts [][]string, distinct int) bool {
	total := 0
	for _, ofCell := range parts {
		total += len(ofCell)
	}
	return total > 2*distinct
}

// doubtTwoWords points at a table that holds nothing but two words, which may well be yes and no.
func (a *adviser) doubtTwoWords() {
	categories := a.read(plan.Category)
	if len(categories) < 2 || 2*len(categories) <= len(a.view.Features) {
		return
	}
	var seen []string
	for _, feature := range categories {
		for _, text := range a.known(feature) {
			if !slices.Contains(seen, text) {
				seen = append(seen, text)
			}
			if len(seen) > 2 {
				return
			}
		}
	}
	switch len(seen) {
	case 1:
		a.src.Doubtf("%s only %s; if that means yes, give --yes %s",
			a.hold(categories), lex.Quote(seen[0]), plan.ForShell(seen[0]))
	case 2:
		a.src.Doubtf("%s only %s and %s, each of which is an element; if one means yes, give --yes %s or --yes %s",
			a.hold(categories), lex.Quote(seen[0]), lex.Quote(seen[1]), plan.ForShell(seen[0]), plan.ForShell(seen[1]))
	}
}

// doubtBitStrings points at columns such as "0110", in which each digit is likely to be a feature.
func (a *adviser) doubtBitStrings() {
	var holders []*rows.Column
	for _, feature := range a.byValue {
		length := len(a.text(feature, 0))
		isBits := func(text string) bool { return len(text) == length && strings.Trim(text, "01") == "" }
		if length > 2 && len(feature.Values) > 1 && a.view.AllValues(feature, isBits) {
			holders = append(holders, feature)
		}
	}
	if len(holders) > 0 {
		a.src.Doubtf("%s strings of bits, each of which was taken for one value; "+
			"if a bit is a feature, give it a column of its own", a.hold(holders))
	}
}
