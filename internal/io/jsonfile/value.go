// Package jsonfile reads graphs and hypergraphs from JSON.
package jsonfile

import (
	"encoding/json"
	"strings"

	"github.com/nonclash/nonclash/internal/base/intern"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
)

// A value is a checked piece of the text, taken apart only on demand. Package json would refuse
// the NaN and Infinity that Python writes, and keeps no positions for errors.
type value struct {
	at   int
	text string // "" if the value is absent
}

func (v value) exists() bool   { return v.text != "" }
func (v value) isObject() bool { return strings.HasPrefix(v.text, "{") }
func (v value) isArray() bool  { return strings.HasPrefix(v.text, "[") }
func (v value) isString() bool { return strings.HasPrefix(v.text, `"`) }
func (v value) isNested() bool { return v.isObject() || v.isArray() }

// A visitor is shown the members of an object, or the items of an array with the key "".
type visitor func(key string, child value)

// A scanner reads values at a source's cursor.
type scanner struct{ *source.Source }

// IsJSON tells a JSON document from a set list that opens with "{}" or "{a, b}".
func IsJSON(src *source.Source) bool {
	const spaces = " \t\n"
	rest := strings.TrimLeft(src.Text, spaces)
	if items, isArray := strings.CutPrefix(rest, "["); isArray {
		items = strings.TrimLeft(items, spaces)
		return items != "" && strings.IndexByte(`[{"`, items[0]) >= 0
	}
	rest, isObject := strings.CutPrefix(rest, "{")
	rest, hasKey := strings.CutPrefix(strings.TrimLeft(rest, spaces), `"`)
	if !isObject || !hasKey {
		return false
	}
	_, rest, _ = strings.Cut(rest, `"`)
	return strings.HasPrefix(strings.TrimLeft(rest, spaces), ":")
}

// scan passes the next value, and shows visit its children.
func (s scanner) scan(depth int, visit visitor) value {
	s.SkipSpace()
	start := s.Next
	switch s.Peek() {
	case '{':
		s.scanChildren('}', depth+1, visit)
	case '[':
		s.scanChildren(']', depth+1, visit)
	case '"':
		s.scanString()
	default:
		s.scanWord()
	}
	return value{start, s.Text[start:s.Next]}
}

func (s scanner) scanString() {
	for i := s.Next + 1; i < len(s.Text); i++ {
		switch s.Text[i] {
		case '\\':
			i++
		case '"':
			s.Next = i + 1
			return
		}
	}
	s.Failf("a string is not closed; is the file truncated?")
}

func (s scanner) scanWord() {
	for c := s.Peek(); lex.IsLetter(c) || lex.IsDigit(c) || c == '-' || c == '+' || c == '.'; c = s.Peek() {
		s.Next++
	}
	word := s.Text[s.At:s.Next]
	if lex.IsNumeral(word) && len(word) <= intern.MaxDigits {
		return
	}
	if !lex.IsNumber(word) && !lex.OneOf(word, "true", "false", "null", "NaN", "Infinity", "-Infinity") {
		s.unexpected("a value")
	}
}

func (s scanner) scanChildren(closer byte, depth int, visit visitor) {
	s.CheckNesting(depth)
	s.Next++
	for s.SkipSpace(); s.Peek() != closer; s.SkipSpace() {
		var key value
		if closer == '}' {
			key = s.scanKey(depth)
		}
		child := s.scan(depth, nil)
		if visit != nil {
			next := s.Next
			visit(s.name(key), child)
			s.Next = next
		}
		s.SkipSpace()
		if s.Peek() == ',' {
			s.Next++
		} else if s.Peek() != closer {
			s.unexpected("a comma or " + lex.Quote(string(closer)))
		}
	}
	s.Next++
}

func (s scanner) scanKey(depth int) value {
	if s.Peek() != '"' {
		s.unexpected("a key in quotes")
	}
	key := s.scan(depth, nil)
	s.SkipSpace()
	if s.Peek() != ':' {
		s.unexpected("a colon")
	}
	s.Next++
	return key
}

func (s scanner) unexpected(wanted string) {
	if s.At >= len(s.Text) {
		s.Failf("expected %s but the file ends; is it truncated?", wanted)
	}
	found, _, _ := strings.Cut(s.Text[s.At:], "\n")
	s.Failf("expected %s but found %s", wanted, lex.Quote(found))
}

// each visits the children of a value.
func (s scanner) each(v value, visit visitor) {
	if v.isNested() {
		s.Next = v.at
		s.scan(0, visit)
	}
}

// children lists the children of a value.
func (s scanner) children(v value) (list []value) {
	s.each(v, func(_ string, child value) {
		list = append(list, child)
		s.CheckEdges(len(list), "items")
	})
	return list
}

// member returns the member of an object that has a key, if there is one.
func (s scanner) member(object value, wanted string) (found value) {
	s.each(object, func(key string, child value) {
		if key == wanted {
			found = child
		}
	})
	return found
}

// name returns a value as a name. NetworkX writes a tuple as an array, and its spacing depends
// on the indentation.
func (s scanner) name(v value) string {
	switch {
	case v.text == "null":
		return ""
	case v.isArray():
		var items []string
		s.each(v, func(_ string, item value) { items = append(items, s.name(item)) })
		return "(" + strings.Join(items, ", ") + ")"
	case !v.isString():
		return strings.TrimSuffix(v.text, ".0")
	case !strings.Contains(v.text, `\`):
		return v.text[1 : len(v.text)-1]
	}
	var text string
	if err := json.Unmarshal([]byte(v.text), &text); err != nil {
		s.FailAt(v.at, "the string %s has a bad escape", lex.Quote(v.text))
	}
	return text
}

// IsWellFormed reports whether the text is one or more JSON values.
func IsWellFormed(src *source.Source) bool {
	return src.Probe(func() {
		for src.SkipSpace(); src.Peek() != 0; src.SkipSpace() {
			scanner{src}.scan(0, nil)
		}
	})
}

// IsLikely reports whether text that is faulty was more likely meant as JSON than as Python's lists.
func IsLikely(src *source.Source) bool {
	return lex.OneOf(src.Extension(), ".json", ".cyjs") || strings.Contains(src.Text, `":`)
}
