// Package jsonscan reads one JSON value as a stream, within limits on size and nesting.
//
// It serves files with millions of small objects, where encoding/json would hold the whole
// text and allocate every string. The first error sticks: later calls return zero values.
package jsonscan

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/nonclash/nonclash/internal/base/limit"
	"github.com/nonclash/nonclash/internal/base/memory"
)

// ErrLimit marks the errors of input that goes past a limit.
var ErrLimit = limit.Errorf("past the limit")

// MaxString is the length in bytes of the longest string that String accepts.
const MaxString = 16 << 20

// What Decode charges for each byte, list item and object: it holds the text while it decodes.
const (
	byteCost   = 3
	itemCost   = 8
	objectCost = 64
)

const (
	// A growing list is copied, and whoever uses the values needs as much again. So a value may take one
	// part in memoryShare of the machine.
	memoryShare = 5
	// Up to smallInput bytes the machine is not asked, since that reads files.
	smallInput = 4 << 20
)

// A Scanner reads the parts of a value in order.
type Scanner struct {
	source io.Reader
	buffer []byte
	at     int
	line   int
	text   []byte // a string that has escapes or spans two reads
	err    error

	spent, maxBytes int64
	depth, maxDepth int
}

// New returns a scanner that refuses nesting beyond maxDepth, and input whose text and decoded
// values together take more than maxBytes.
func New(source io.Reader, maxBytes int64, maxDepth int) *Scanner {
	return &Scanner{source: source, buffer: make([]byte, 0, 32<<10), line: 1, maxBytes: maxBytes, maxDepth: maxDepth}
}

// Failf records an error at the current line, unless there is one already.
func (s *Scanner) Failf(format string, args ...any) {
	if s.err == nil {
		s.err = fmt.Errorf("line %d: %w", s.line, fmt.Errorf(format, args...))
	}
	s.buffer, s.at = nil, 0
}

// Spend counts memory that the caller takes against the size limit.
func (s *Scanner) Spend(bytes int) {
	s.spent += int64(bytes)
	switch {
	case s.spent > s.maxBytes:
		s.Failf("its size is %w of %d bytes", ErrLimit, s.maxBytes)
	case s.spent > smallInput && s.spent > memory.Machine()/memoryShare:
		s.Failf("%w", limit.Errorf("it is too large for this machine's memory, of %s", memory.Format(memory.Machine())))
	}
}

// End reads to the end of the input, which must be blank, and returns the first error.
func (s *Scanner) End() error {
	if s.skipBlanks() {
		s.Failf("text follows the end of the JSON value")
	}
	return s.err
}

// more reports whether there is a byte to read.
func (s *Scanner) more() bool { return s.at < len(s.buffer) || s.refill() }

func (s *Scanner) refill() bool {
	if s.err != nil {
		return false
	}
	n, err := io.ReadAtLeast(s.source, s.buffer[:cap(s.buffer)], 1)
	s.buffer, s.at = s.buffer[:n], 0
	s.Spend(n)
	if err != nil && err != io.EOF {
		s.Failf("%w", err)
	}
	return len(s.buffer) > 0
}

func (s *Scanner) skipBlanks() bool {
	for ; s.more(); s.at++ {
		switch s.buffer[s.at] {
		case '\n':
			s.line++
		case ' ', '\t', '\r':
		default:
			return true
		}
	}
	return false
}

func (s *Scanner) truncated() { s.Failf("the text ends too early; it may be truncated") }

// peek returns the next byte that is not blank, or 0 after an error.
func (s *Scanner) peek() byte {
	if s.at < len(s.buffer) && s.buffer[s.at] > ' ' || s.skipBlanks() {
		return s.buffer[s.at]
	}
	s.truncated()
	return 0
}

func (s *Scanner) accept(b byte) bool {
	if s.peek() != b {
		return false
	}
	s.at++
	return true
}

func (s *Scanner) expect(b byte, what string) bool {
	if s.accept(b) {
		return true
	}
	s.Failf("expected %s, found %+q", what, []byte{s.peek()})
	return false
}

func (s *Scanner) descend() {
	s.depth++
	if s.depth > s.maxDepth {
		s.Failf("its nesting is %w of %d levels", ErrLimit, s.maxDepth)
	}
}

// items calls each for every item up to the closing byte.
func (s *Scanner) items(closing byte, what string, each func() bool) {
	s.descend()
	if !s.accept(closing) {
		for s.err == nil && each() && s.accept(',') { //nolint:revive // the condition does the work
		}
		s.expect(closing, what)
	}
	s.depth--
}

// Array yields once for each item of a list. The caller reads the item.
func (s *Scanner) Array(yield func() bool) {
	if s.expect('[', "a list") {
		s.items(']', `"," or "]"`, yield)
	}
}

// Object yields, for each member of an object whose key is among keys (64 at most), that key.
// The caller reads the value. Other members are skipped. A known key may not repeat, or stand in
// another case, which a person would take for it.
func (s *Scanner) Object(keys ...string) iter.Seq[string] {
	return func(yield func(string) bool) {
		if !s.expect('{', "an object") {
			return
		}
		var seen uint64
		s.items('}', `"," or "}"`, func() bool {
			name, i := s.String(), 0
			for i < len(keys) && keys[i] != string(name) {
				i++
			}
			if i == len(keys) {
				s.refuseOtherCase(string(name), keys)
			}
			s.expect(':', `":"`)
			switch {
			case i == len(keys):
				s.Decode("an unknown key", new(json.RawMessage))
			case seen>>i&1 != 0:
				s.Failf("the key %q appears twice", keys[i])
			default:
				seen |= 1 << i
				return yield(keys[i])
			}
			return true
		})
	}
}

func (s *Scanner) refuseOtherCase(name string, keys []string) {
	if at := slices.IndexFunc(keys, func(key string) bool { return strings.EqualFold(key, name) }); at >= 0 {
		s.Failf("the key %q must be spelt %q", name, keys[at])
	}
}

// Null reads null if that comes next, and reports whether it did.
func (s *Scanner) Null() bool {
	if s.peek() != 'n' {
		return false
	}
	if word := s.word(); string(word) != "null" {
		s.Failf("expected null, found %+q", word)
	}
	return true
}

// word reads a number or a literal, or its first 64 bytes.
func (s *Scanner) word() []byte {
	s.peek()
	for s.text = s.text[:0]; s.more() && len(s.text) < 64; s.at++ {
		b := s.buffer[s.at]
		if b <= ' ' || b == ',' || b == ']' || b == '}' {
			return s.text
		}
		s.text = append(s.text, b)
	}
	if len(s.text) < 64 {
		s.truncated()
	}
	return s.text
}

// Int reads an integer of at most 32 bits.
func (s *Scanner) Int() int { return int(s.integer(32)) }

// Int64 reads an integer of at most 64 bits.
func (s *Scanner) Int64() int64 { return s.integer(64) }

func (s *Scanner) integer(bits int) int64 {
	word := s.word()
	n, err := strconv.ParseInt(string(word), 10, bits)
	digits := bytes.TrimPrefix(word, []byte("-"))
	if err != nil || digits[0] == '+' || digits[0] == '0' && len(digits) > 1 { // JSON has no +1 and no 01
		s.Failf("expected a whole number below 2^%d, found %+q", bits-1, word)
		return 0
	}
	return n
}

// Bool reads true or false.
func (s *Scanner) Bool() bool {
	word := string(s.word())
	if word != "true" && word != "false" {
		s.Failf("expected true or false, found %+q", word)
	}
	return word == "true"
}

// String reads a string. The bytes are valid until the next call.
func (s *Scanner) String() []byte { return s.stringUpTo(MaxString) }

// LongString is String for one that only the limit on size bounds.
func (s *Scanner) LongString() []byte { return s.stringUpTo(math.MaxInt) }

func (s *Scanner) stringUpTo(longest int) []byte {
	if !s.expect('"', "a string") {
		return nil
	}
	rest := s.buffer[s.at:]
	for i, b := range rest {
		if b == '"' {
			s.at += i + 1
			return rest[:i]
		}
		if b < ' ' || b == '\\' || b >= utf8.RuneSelf {
			break
		}
	}
	s.text = append(s.text[:0], '"')
	for escaped, closed := false, false; !closed; s.at++ {
		if len(s.text) > longest {
			s.Failf("%w", limit.Errorf("a string is longer than %d bytes", longest))
		}
		if !s.more() {
			s.truncated()
			return nil
		}
		b := s.buffer[s.at]
		s.text = append(s.text, b)
		escaped, closed = b == '\\' && !escaped, b == '"' && !escaped
	}
	s.Spend(len(s.text)) // for the copy
	var text string
	if !utf8.Valid(s.text) {
		s.Failf("a string is not valid UTF-8")
	} else if err := json.Unmarshal(s.text, &text); err != nil {
		s.Failf("%w", err)
	}
	return append(s.text[:0], text...)
}

// Decode reads any value into target, by encoding/json. Errors call the value what.
func (s *Scanner) Decode(what string, target any) {
	var text []byte
	if b := s.peek(); b == '{' || b == '[' || b == '"' {
		text = s.bracketed()
	} else {
		text = s.word()
	}
	if s.err != nil {
		return
	}
	err := json.Unmarshal(text, target)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		s.Failf("in %s: unexpected %.40s at %q", what, wrong.Value, wrong.Field)
	} else if err != nil {
		s.Failf("in %s: %w", what, err)
	}
}

// bracketed returns the text of a string, list or object, and leaves its syntax unchecked.
func (s *Scanner) bracketed() []byte {
	var text []byte
	outside := s.depth
	var quoted, escaped bool
	for s.more() {
		rest := s.buffer[s.at:]
		cost, done := 0, false
		n := 0
		for ; n < len(rest) && !done; n++ {
			switch b := rest[n]; {
			case escaped:
				escaped = false
			case b == '"':
				quoted = !quoted
			case quoted:
				escaped = b == '\\'
			case b == ',':
				cost += itemCost
			case b == '\n':
				s.line++
			case b == '{' || b == '[':
				cost += objectCost
				s.descend()
			case b == '}' || b == ']':
				s.depth--
			}
			done = s.depth == outside && !quoted
		}
		s.at += n
		text = append(text, rest[:n]...)
		s.Spend(cost + n*byteCost)
		if done {
			return text
		}
	}
	s.truncated()
	return nil
}
