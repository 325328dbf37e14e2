package plain

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/literal"
	"github.com/nonclash/nonclash/internal/io/source"
)

// This file lets the lines of a set list hold literals, such as "a: ('x', 'y z')" or "b: ∅", which
// the plain syntax would cut into other elements than were meant.

// ReadSetsWithLiterals is ReadSets for a file in which some concepts are literals.
func ReadSetsWithLiterals(src *source.Source) build.Result {
	r := newSetsReader(src)
	r.takesLiterals = true
	r.tuplesAreElements = hasLiteralLine(src, src.Text, func(c literalLine) bool { return c.isRowOfTuples })
	src.Notef("concepts in brackets")
	return r.read()
}

// HasLiterals reports whether the plain syntax would misread the concept on some line of a set list.
func HasLiterals(src *source.Source) bool {
	return hasLiteralLine(src, src.Text, func(literalLine) bool { return true })
}

// OpensWithLiterals is HasLiterals for the start of a text that may be no set list at all. Only
// a literal that is named or empty shows that it is one.
func OpensWithLiterals(src *source.Source) bool {
	const sampledBytes = 64 << 10
	isSet := func(c literalLine) bool { return c.named || c.members.Len() == 0 }
	return hasLiteralLine(src, src.Text[:min(len(src.Text), sampledBytes)], isSet)
}

func hasLiteralLine(src *source.Source, text string, counts func(literalLine) bool) bool {
	if src.EarlierRules || Marked(src) != "" || !MayHoldLiterals(text) {
		return false
	}
	for line := range strings.Lines(text) {
		src.Step()
		line = lex.TrimBlanks(line)
		name, body, named := CutSetName(line)
		if isSetComment(src, line) || strings.ContainsAny(name, `"'{`) {
			continue
		}
		c, ok := parseLiteralLine(src, lex.TrimBlanks(body))
		c.named = named
		if ok && counts(c) {
			return true
		}
	}
	return false
}

// MayHoldLiterals reports, quickly, whether text has any bracket or the sign of the empty set.
func MayHoldLiterals(text string) bool {
	return slices.ContainsFunc([]string{"(", "[", "{", "∅"}, func(mark string) bool {
		return strings.Contains(text, mark)
	})
}

// IsPlainBody reports whether the elements of a concept are bare words, in one pair of braces or none.
func IsPlainBody(body string) bool {
	body, opened := strings.CutPrefix(body, "{")
	if opened {
		var closed bool
		body, closed = strings.CutSuffix(body, "}")
		if !closed {
			return false
		}
	}
	for i := range len(body) {
		c := body[i]
		if !lex.IsDigit(c) && c != ' ' && c != ',' && startsLiteralSyntax(body[i:], opened) {
			return false
		}
	}
	return true
}

// startsLiteralSyntax reports whether text starts with a bracket or the sign of the empty set, or
// within braces with a quote, an arrow or an ellipsis.
func startsLiteralSyntax(text string, inBraces bool) bool {
	switch text[0] {
	case '(', ')', '[', ']', '{', '}':
		return true
	case '\'', '"', '>':
		return inBraces
	}
	if lex.IsLetter(text[0]) && text[0] < utf8.RuneSelf {
		return false
	}
	startsWith := func(mark string) bool { return strings.HasPrefix(text, mark) }
	return startsWith("∅") || inBraces && slices.ContainsFunc([]string{"..", "…", "--", "→", "↔"}, startsWith)
}

// A literalLine is a concept that is one literal, or a row of tuples such as "(1, 2) (3, 4)".
type literalLine struct {
	members       literal.Value
	isRowOfTuples bool
	named         bool
}

func parseLiteralLine(src *source.Source, body string) (_ literalLine, ok bool) {
	if IsPlainBody(body) || !literal.Opens(body) {
		return literalLine{}, false
	}
	if v, ok := literal.Cell(src, strings.TrimRight(body, ",;")); ok {
		isBracketedName := v.Len() == 1 && v.Kind() == literal.Tuple && !strings.Contains(body, ",")
		return literalLine{members: v}, v.IsCollection() && !isBracketedName
	}
	isTuple := func(v literal.Value) bool { return v.Kind() == literal.Tuple && v.Len() > 1 }
	v, ok := literal.Cell(src, "{"+body+"}")
	return literalLine{members: v, isRowOfTuples: true}, ok && v.IsCollection() && v.Every(isTuple)
}

// readLiteral adds the members of the last set, if its body is a literal.
func (r *setsReader) readLiteral(body string) bool {
	c, ok := parseLiteralLine(r.Source, body)
	if !ok {
		return false
	}
	if _, shortened := c.members.Ellipsis(); shortened {
		r.Failf(`"..." stands for elements that are not listed`)
	}
	if r.tuplesAreElements && c.members.Kind() == literal.Tuple && c.members.Len() > 1 {
		r.class.AddNamedMember(c.members.Name())
		return true
	}
	for member := range c.members.Items() {
		r.class.AddNamedMember(member.Name())
	}
	return true
}
