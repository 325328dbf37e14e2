// Package literal parses bracketed lists, sets, tuples and dicts as Python, NumPy, NetworkX and
// Sage print them, and as people type them.
//
//	value     = term [arrow term]
//	term      = word | string | "∅" | wrapper "(" [value] {"," keyword "=" value} ")"
//	          | "[" items "]" | "(" items ")" | "{" items "}" | "{" value ":" value {"," value ":" value} "}"
//	items     = {value ","} [value] | {value}
//
// A wrapper, such as frozenset, array, EdgeView or np.int64, stands for what it wraps. Parsing
// takes one pass, and leaves one small node for each value, in the order of the text.
package literal

import (
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/nonclash/nonclash/internal/io/lex"
)

// A Kind says what a value is.
type Kind uint8

// The kinds of values. Empty braces are a Set.
const (
	Word   Kind = iota // a number or a name without quotes
	String             // text in quotes
	Tuple
	List
	Set
	Dict  // its items are keys and values in turn
	Arrow // two ends, as in "1 -> 2"
)

// A Role is what a value's wrapper says that it stands for.
type Role uint8

// The roles of values.
const (
	NoRole Role = iota
	Graph       // as in EdgeView(…) and Graph(…)
	Matrix      // as in array(…)
)

// A tape holds values, each followed by its items.
type tape struct {
	text  string
	nodes []node
}

type node struct {
	start, end int32 // in the text
	after      int32 // the first node that is no part of this value
	kind       Kind
	role       Role
	spaced     bool
}

// A Value is a parsed literal or a part of one.
type Value struct {
	tape  *tape
	index int32
}

func (v Value) node() *node { return &v.tape.nodes[v.index] }

// Kind says what v is.
func (v Value) Kind() Kind { return v.node().kind }

// Role says what the wrapper of v, if it had one, makes of it.
func (v Value) Role() Role { return v.node().role }

// At returns the offset of v in the parsed text.
func (v Value) At() int { return int(v.node().start) }

// Text returns v as it was written, without its wrapper.
func (v Value) Text() string { return v.tape.text[v.node().start:v.node().end] }

// IsAtom reports whether v is a word or a string.
func (v Value) IsAtom() bool { return v.Kind() == Word || v.Kind() == String }

// IsCollection reports whether v is a tuple, a list or a set.
func (v Value) IsCollection() bool { return v.Kind() == Tuple || v.Kind() == List || v.Kind() == Set }

// IsSpaced reports whether v has several items and only blanks between them, as NumPy prints arrays.
func (v Value) IsSpaced() bool { return v.node().spaced }

// Items yields the items of v. An atom has none.
func (v Value) Items() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for i := v.index + 1; i < v.node().after; i = v.tape.nodes[i].after {
			if !yield(Value{v.tape, i}) {
				return
			}
		}
	}
}

// Entries yields the keys of a dict with their values.
func (v Value) Entries() iter.Seq2[Value, Value] {
	return func(yield func(key, value Value) bool) {
		for i := v.index + 1; i < v.node().after; {
			key := Value{v.tape, i}
			value := Value{v.tape, key.node().after}
			if !yield(key, value) {
				return
			}
			i = value.node().after
		}
	}
}

// Len counts the items of v, in time proportional to their number.
func (v Value) Len() int {
	n := 0
	for range v.Items() {
		n++
	}
	return n
}

// Item returns the item at a position, from 0, in time proportional to the position.
func (v Value) Item(position int) Value {
	i := v.index + 1
	for range position {
		i = v.tape.nodes[i].after
	}
	return Value{v.tape, i}
}

// Every reports whether all items of v pass a test.
func (v Value) Every(test func(Value) bool) bool {
	for item := range v.Items() {
		if !test(item) {
			return false
		}
	}
	return true
}

// Ellipsis returns the first "..." in v, with which printing marks what it has left out.
func (v Value) Ellipsis() (_ Value, found bool) {
	for i := v.index; i < v.node().after; i++ {
		part := Value{v.tape, i}
		if part.Kind() == Word && (strings.HasPrefix(part.Text(), "...") || part.Text() == "…") {
			return part, true
		}
	}
	return Value{}, false
}

// Name returns the one spelling of v as the name of a vertex, an element or a concept. Strings
// lose their quotes, 2.0 is 2, a tuple or a list is "(a, 1)", and a set is "{a, b}", in order.
// The empty string is named by its quotes.
func (v Value) Name() string { return v.spell(false) }

// Identity is Name with strings in quotes, so that it tells 1 from '1'.
func (v Value) Identity() string { return v.spell(true) }

func (v Value) spell(quoted bool) string {
	switch v.Kind() {
	case Word:
		return withoutZeroFraction(v.Text())
	case String:
		content := unescape(v.Text())
		if quoted || content == "" {
			return strconv.Quote(content)
		}
		return content
	}
	var items []string
	for item := range v.Items() {
		items = append(items, item.spell(quoted))
	}
	switch v.Kind() {
	case Set:
		slices.SortFunc(items, compareNames)
		return "{" + strings.Join(slices.Compact(items), ", ") + "}"
	case Dict:
		var entries []string
		for entry := range slices.Chunk(items, 2) {
			entries = append(entries, entry[0]+": "+entry[1])
		}
		return "{" + strings.Join(entries, ", ") + "}"
	}
	return "(" + strings.Join(items, ", ") + ")"
}

// withoutZeroFraction spells 2.0, and NumPy's "2.", as 2, which Python takes for the same key.
func withoutZeroFraction(word string) string {
	whole, fraction, found := strings.Cut(word, ".")
	if found && (fraction == "" || fraction == "0") && lex.IsNumeral(strings.TrimPrefix(whole, "-")) {
		return whole
	}
	return word
}

// compareNames puts numerals first, by value, and other names after them as text.
func compareNames(a, b string) int {
	aIsNumeral, bIsNumeral := lex.IsNumeral(a), lex.IsNumeral(b)
	switch {
	case aIsNumeral && !bIsNumeral:
		return -1
	case bIsNumeral && !aIsNumeral:
		return 1
	case aIsNumeral && len(a) != len(b):
		return len(a) - len(b)
	}
	return strings.Compare(a, b)
}

// unescape returns the content of a string, given with its quotes and any prefix such as b or r.
func unescape(text string) string {
	opening := strings.IndexAny(text, `'"`)
	content := text[opening+1 : len(text)-1]
	isRaw := strings.ContainsAny(text[:opening], "rR")
	if isRaw || !strings.Contains(content, `\`) {
		return content
	}
	var plain strings.Builder
	for content != "" {
		var r rune
		r, content = cutCharacter(content)
		plain.WriteRune(r)
	}
	return plain.String()
}

// cutCharacter splits off a character or an escape. As in Python, the backslash of an unknown
// escape stays.
func cutCharacter(content string) (r rune, rest string) {
	if len(content) > 1 && content[0] == '\\' && strings.IndexByte(`'"/`, content[1]) >= 0 {
		return rune(content[1]), content[2:]
	}
	if r, ok := surrogatePair(content); ok {
		return r, content[len(`\ud83d\ude00`):]
	}
	r, _, rest, err := strconv.UnquoteChar(content, 0)
	if err != nil {
		return rune(content[0]), content[1:]
	}
	return r, rest
}

// surrogatePair decodes the two escapes in which JSON writes a character beyond 16 bits.
func surrogatePair(content string) (rune, bool) {
	const one = len(`\ud83d`)
	if len(content) < 2*one || !strings.HasPrefix(content, `\u`) || !strings.HasPrefix(content[one:], `\u`) {
		return 0, false
	}
	high, _ := strconv.ParseUint(content[2:one], 16, 16)
	low, _ := strconv.ParseUint(content[one+2:2*one], 16, 16)
	r := utf16.DecodeRune(rune(high), rune(low))
	return r, r != unicode.ReplacementChar
}
