package cell

import (
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
)

// Families is a set of ways to spell yes and no. A yes/no column keeps to one of them, so that
// x and y stay two values. A word may belong to several, but says the same in each.
type Families uint16

// The families of spellings.
const (
	Digits       Families = 1 << iota // 1 and 0
	Signs                             // 1 and -1
	Truths                            // true and false
	Words                             // yes and no, y and n
	Crosses                           // x beside a blank, a dash or a dot
	Checks                            // ✓ beside a blank, a dash or ✗
	PlusMinus                         // + and -
	Initials                          // T and F
	Translations                      // wahr and falsch, oui and non, present and absent
	Given                             // the words of --yes

	// Marks are the families in which nobody is expected to write the noes.
	Marks = Crosses | Checks
	// unmistakable are the families of which one word alone shows that its column is yes/no.
	unmistakable = Digits | Truths | Words | Given
)

// Answer returns the families in which a cell says yes or no, if any, and which it says.
func (v Vocabulary) Answer(text string) (families Families, yes bool) {
	if v.Earlier {
		return earlierAnswer(text)
	}
	if slices.Contains(v.Yes, text) {
		return Given, true
	}
	if value, isNumber := lex.ParseNumber(text); isNumber {
		return numericAnswer(text, value)
	}
	const longestWord = len("verdadeiro") * 2 // leaves room for letters of two bytes
	if len(text) > longestWord {
		return 0, false
	}
	return wordAnswer(strings.ToLower(text))
}

func numericAnswer(text string, value float64) (families Families, yes bool) {
	switch {
	case len(text) > 1 && lex.IsNumeral(text): // 01 is a code
		return 0, false
	case value == 1:
		return Digits | Signs, true
	case value == 0:
		return Digits, false
	case value == -1:
		return Signs, false
	}
	return 0, false
}

func wordAnswer(word string) (families Families, yes bool) {
	switch word {
	case "true", "false":
		return Truths, word == "true"
	case "yes", "y":
		return Words, true
	case "no", "n":
		return Words | Translations, false
	case "t", "f":
		return Initials, word == "t"
	case "x", "×":
		return Crosses, true
	case "✓", "✔", "✔\ufe0f", "☑", "✅", "●", "•", "*":
		return Checks, true
	case "✗", "✘", "☐", "❌", "○":
		return Checks, false
	case "−1":
		return Signs, false
	case "+":
		return PlusMinus, true
	case "-", "–", "—", "−":
		return Marks | PlusMinus, false
	case ".", "·":
		return Marks, false
	case "wahr", "vrai", "verdadero", "verdadeiro", "vero", "waar", "sant", "sann", "sand", "tosi", "prawda", "pravda",
		"igaz", "doğru", "истина", "ja", "j", "oui", "sí", "sì", "si", "sim", "tak", "ano", "da", "igen", "kyllä",
		"evet", "да", "так", "ναι", "是", "有", "はい", "예", "present", "on":
		return Translations, true
	case "falsch", "faux", "falso", "onwaar", "falskt", "usann", "falsk", "epätosi", "fałsz", "nepravda", "hamis",
		"yanlış", "ложь", "nein", "nee", "nej", "nei", "non", "não", "nao", "nie", "ne", "nu", "nem", "ei",
		"hayır", "нет", "ні", "όχι", "否", "无", "無", "いいえ", "아니요", "absent", "off":
		return Translations, false
	}
	return 0, false
}

// A Spelling says how some cells spell yes and no. Its zero value says that they do not.
type Spelling struct {
	Families      Families // those to which every cell belongs
	HasYes, HasNo bool
}

// Spelling returns the spelling that all the texts keep to. Blanks and unknown cells have none.
func (v Vocabulary) Spelling(texts []string) Spelling {
	s := Spelling{Families: ^Families(0)}
	var yesWord, noWord string
	for _, text := range texts {
		if text != "" && (text == yesWord || text == noWord) {
			continue
		}
		families, yes := v.Answer(text)
		word := &noWord
		if yes {
			word = &yesWord
		}
		if *word != "" && !strings.EqualFold(*word, text) {
			families &^= Translations // a column of "ja" and "da" holds languages
		}
		*word = text
		s.Families &= families
		if s.Families == 0 {
			return Spelling{}
		}
	}
	if len(texts) == 0 {
		return Spelling{}
	}
	s.HasYes, s.HasNo = yesWord != "", noWord != ""
	return s
}

// IsEvident reports whether the cells show by themselves that they are answers. A column of
// nothing but F, or of dashes, does so only beside others that spell both answers in that way.
func (s Spelling) IsEvident() bool {
	return s.HasYes && s.HasNo || s.Families&unmistakable != 0 || s.HasYes && s.Families&Marks != 0
}
