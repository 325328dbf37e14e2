package format

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/nonclash/nonclash/internal/io/unpack"
)

// A parser holds one file's text and the Input that grows from it. Positions are offsets into
// the text, and become line numbers only in an error.
//
// A fault unwinds the reader with a panic of type *Error, which catch turns into the returned
// error. That keeps the readers about their grammars.
type parser struct {
	Input
	ctx    context.Context
	name   string
	text   string
	limits Limits
	at     int // the start of the line or token being read
	next   int // where reading goes on
	steps  int
	batch  []numeralToken // scratch space

	mayBePlain bool // no option speaks of cells, so the syntax of .edges and .sets may apply
	bits       bool // the rows were strings of bits
	detected   bool // the format was judged from the first rows
	transposed bool // the reader has seen to Options.Transpose

	ends               []int32
	directed, weighted bool
	mirrored           bool // the format lists an undirected edge at both ends
}

func newParser(ctx context.Context, name string, options Options) *parser {
	return &parser{ctx: ctx, name: name, Input: Input{Options: options}, limits: options.Limits.withDefaults()}
}

func (p *parser) catch(err *error) {
	switch fault := recover().(type) {
	case nil:
	case *Error:
		*err = fault
	default:
		panic(fault)
	}
}

// fork runs read on a copy of the parser that starts from the top, and returns the copy and the
// fault that it met, if any. Cancellation passes through.
func (p *parser) fork(read func(q *parser)) (q *parser, err error) {
	q = new(*p)
	q.at, q.next, q.Notes, q.Warnings = 0, 0, slices.Clip(p.Notes), slices.Clip(p.Warnings)
	defer p.checkContext()
	defer p.catch(&err)
	read(q)
	return q, nil
}

// probe reports whether read meets no fault, and leaves the parser as it was.
func (p *parser) probe(read func(q *parser)) bool {
	_, err := p.fork(read)
	return err == nil
}

// failf ends the reading with a fault on the current line.
func (p *parser) failf(format string, args ...any) {
	p.failLine(1+strings.Count(p.text[:min(p.at, max(len(p.text)-1, 0))], "\n"), format, args...)
}

func (p *parser) failAt(at int, format string, args ...any) {
	p.at = at
	p.failf(format, args...)
}

// failFile ends the reading with a fault of the file as a whole.
func (p *parser) failFile(format string, args ...any) { p.failLine(0, format, args...) }

func (p *parser) failLine(line int, format string, args ...any) {
	panic(&Error{File: p.name, Line: line, Err: fmt.Errorf(format, args...)})
}

func (p *parser) checkContext() {
	if err := p.ctx.Err(); err != nil {
		p.failFile("%w", err)
	}
}

// step counts a unit of work, and now and then looks whether the caller has given up.
func (p *parser) step() {
	if p.steps++; p.steps%1024 == 0 {
		p.checkContext()
	}
}

func (p *parser) notef(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(p.Notes, note) {
		p.Notes = append(p.Notes, note)
	}
}

func (p *parser) warnf(format string, args ...any) {
	p.Warnings = append(p.Warnings, fmt.Sprintf(format, args...))
}

func (p *parser) checkVertices(n int, what string) {
	if n > p.limits.Vertices {
		p.failf("%d %s exceed the limit of %d; --max-vertices raises it", n, what, p.limits.Vertices)
	}
}

func (p *parser) checkEdges(n int, what string) {
	if n > p.limits.Edges {
		p.failf("%d %s exceed the limit of %d; --max-edges raises it", n, what, p.limits.Edges)
	}
}

func (p *parser) checkNesting(depth int) {
	if depth > p.limits.Nesting {
		p.failf("nesting exceeds the limit of %d levels; --max-nesting raises it", p.limits.Nesting)
	}
}

func (p *parser) checkUnpacking(err error) {
	if errors.Is(err, unpack.ErrTooLarge) {
		p.failFile("the content exceeds the limit of %d bytes; --max-size raises it", p.limits.Bytes)
	} else if err != nil {
		p.failFile("%w", err)
	}
}

// content returns all of r, decompressed.
func (p *parser) content(r io.Reader) []byte {
	data, methods, err := unpack.All(p.ctx, r, p.limits.Bytes)
	p.checkUnpacking(err)
	p.Notes = append(p.Notes, methods...)
	return data
}

// decode makes data the parser's text.
func (p *parser) decode(data []byte) {
	encoding := p.Options.Encoding
	if declared := declaredEncoding(data); encoding == "" && declared != "" && !strings.HasPrefix(declared, "utf") && !utf8.Valid(data) {
		encoding = declared
	}
	text, encoding, err := unpack.Text(data, encoding)
	if err != nil {
		p.failFile("%w", err)
	}
	p.text = text
	if encoding == "windows-1252" && p.Options.Encoding == "" && hasForeignWord(text) {
		p.warnf("the text is not UTF-8 and may not be Windows-1252 either; if names look wrong, give --encoding")
	}
	if encoding != unpack.UTF8 {
		p.Options.Encoding = encoding
		p.notef("%s text", encoding)
	}
}

// line returns the next line without the blanks around it, and whether there is one.
func (p *parser) line() (string, bool) {
	if p.next >= len(p.text) {
		return "", false
	}
	p.step()
	line, _, _ := strings.Cut(p.text[p.next:], "\n")
	p.at, p.next = p.next, min(p.next+len(line)+1, len(p.text))
	return trimBlanks(line), true
}

// dataLine returns the next line that is not empty and starts with none of the comment marks.
func (p *parser) dataLine(commentMarks string) (string, bool) {
	for {
		if line, ok := p.line(); !ok || line != "" && strings.IndexByte(commentMarks, line[0]) < 0 {
			return line, ok
		}
	}
}

// count parses a field that must be a whole number, 0 or more.
func (p *parser) count(field, what string) int {
	n, err := strconv.Atoi(field)
	switch {
	case field == "":
		p.failf("%s is missing", what)
	case errors.Is(err, strconv.ErrRange):
		p.failf("%s %s is too large", what, quote(field))
	case err != nil:
		p.failf("%s %s is not a whole number", what, quote(field))
	case n < 0:
		p.failf("%s %d is negative", what, n)
	}
	return n
}

// number parses a field that must be a number.
func (p *parser) number(field, what string) float64 {
	value, ok := parseNumber(field)
	if field == "" {
		p.failf("%s is missing", what)
	} else if !ok && !oneOf(strings.TrimLeft(field, "+-"), "inf", "infinity", "nan") {
		p.failf("%s is %s, which is not a number", what, quote(field))
	} else if !ok {
		return math.Inf(1)
	}
	return value
}

// firstLine returns the text's first line that is neither empty nor a comment.
func (p *parser) firstLine(commentMarks string) string {
	q := parser{ctx: p.ctx, name: p.name, text: p.text}
	line, _ := q.dataLine(commentMarks)
	return line
}

// peek returns the next byte, or 0 at the end. The text holds no other 0.
func (p *parser) peek() byte {
	if p.next < len(p.text) {
		return p.text[p.next]
	}
	return 0
}

// skipSpace moves to the start of the next token.
func (p *parser) skipSpace() {
	p.step()
	for isSpace(p.peek()) {
		p.next++
	}
	p.at = p.next
}
