package literal

import (
	"math"
	"strings"
	"unsafe"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
)

// A Parser reads values from a source's cursor. A fault of syntax is a fault of the source.
type Parser struct {
	src  *source.Source
	tape *tape
}

// NewParser returns a parser of the source's text.
func NewParser(src *source.Source) *Parser {
	if len(src.Text) > math.MaxInt32 {
		src.Refusef("bracketed lists cannot be longer than 2 GiB")
	}
	return &Parser{src: src, tape: &tape{text: src.Text}}
}

// Cell parses a piece of src, such as a table's cell, and reports whether it is exactly one
// value in brackets or in a wrapper, or the sign of the empty set.
func Cell(src *source.Source, text string) (v Value, ok bool) {
	text = lex.TrimBlanks(text)
	if !Opens(text) || !isEmptySetSign(text) && !isCloser(text[len(text)-1]) {
		return Value{}, false
	}
	piece := source.New(src.Context(), src.Name, src.Limits)
	piece.Text = text
	defer src.CheckContext()
	defer source.Catch(new(error))
	p := NewParser(piece)
	v = p.Value()
	return v, !p.More()
}

// Opens reports whether text starts as a literal does: with a bracket, a wrapper or the sign of
// the empty set.
func Opens(text string) bool {
	if text == "" {
		return false
	}
	if isOpener(text[0]) || strings.HasPrefix(text, emptySetSign) {
		return true
	}
	name := leadingName(text)
	if !strings.HasPrefix(text[len(name):], "(") {
		return false
	}
	_, known := wrapperOf(name)
	return known
}

// More passes blanks and comments, and reports whether any text is left.
func (p *Parser) More() bool {
	p.skipSpace()
	return p.src.Peek() != 0
}

// Value reads the next value.
func (p *Parser) Value() Value { return Value{p.tape, p.value(0)} }

// SkipSeparator passes the comma or semicolon after a value, and reports whether there is one.
func (p *Parser) SkipSeparator() bool {
	found := p.accept(',') || p.accept(';')
	if found && p.src.Peek() == ';' { // GAP's way to keep quiet
		p.src.Next++
	}
	return found
}

// CutAssignment splits off a name with its "=", GAP's ":=" or R's "<-", if text starts so.
func CutAssignment(text string) (name, rest string) {
	name = leadingName(text)
	after := strings.TrimLeft(text[len(name):], " \t")
	for _, sign := range [...]string{"=", ":=", "<-"} {
		rest, assigns := strings.CutPrefix(after, sign)
		if name != "" && assigns && !strings.HasPrefix(rest, ">") {
			return name, strings.TrimLeft(rest, " \t\n")
		}
	}
	return "", text
}

func (p *Parser) rest() string { return p.src.Text[p.src.Next:] }

func (p *Parser) skipSpace() {
	for {
		p.src.SkipSpace()
		switch {
		case strings.HasPrefix(p.rest(), lex.NoBreakSpace): // as pasted from a page
			p.src.Next += len(lex.NoBreakSpace)
		case p.atComment():
			p.src.Line()
		default:
			return
		}
	}
}

// atComment takes # for a comment at the start of a line or before a blank, but not in "{#tag}".
func (p *Parser) atComment() bool {
	if p.src.Peek() != '#' {
		return false
	}
	rest := p.rest()
	startsLine := p.src.Next == 0 || p.src.Text[p.src.Next-1] == '\n'
	return startsLine || len(rest) == 1 || lex.IsSpace(rest[1])
}

func (p *Parser) accept(c byte) bool {
	p.skipSpace()
	if p.src.Peek() != c {
		return false
	}
	p.src.Next++
	return true
}

func (p *Parser) unexpected(wanted string) {
	if p.src.Peek() == 0 {
		p.src.Failf("expected %s but the file ends; is it truncated?", wanted)
	}
	found, _, _ := strings.Cut(p.rest(), "\n")
	p.src.Failf("expected %s but found %s", wanted, lex.Quote(found))
}

// nodesPerEdge is the most that an edge takes: a tuple, two ends, and a dict with one entry.
const nodesPerEdge = 6

// open adds the node of a value that starts at an offset. Its items follow, and then close.
func (p *Parser) open(kind Kind, start int) int32 {
	p.src.CheckEdges(len(p.tape.nodes)/nodesPerEdge, "or more items")
	if len(p.tape.nodes) == cap(p.tape.nodes) {
		p.src.CheckRoom(len(p.tape.nodes) * int(unsafe.Sizeof(node{})))
	}
	p.tape.nodes = append(p.tape.nodes, node{kind: kind, start: int32(start)})
	return int32(len(p.tape.nodes) - 1)
}

func (p *Parser) close(index int32) int32 {
	n := &p.tape.nodes[index]
	n.end, n.after = int32(p.src.Next), int32(len(p.tape.nodes))
	return index
}

func (p *Parser) value(depth int) int32 {
	index := p.term(depth)
	rest := strings.TrimLeft(p.rest(), " \t")
	length := arrowLength(rest)
	if length == 0 {
		return index
	}
	p.src.Next = len(p.src.Text) - len(rest) + length
	p.encloseInArrow(index)
	p.term(depth + 1)
	return p.close(index)
}

// encloseInArrow moves the last value up by one node, to make it the first end of an arrow.
func (p *Parser) encloseInArrow(index int32) {
	start := p.tape.nodes[index].start
	last := p.open(Arrow, int(start))
	nodes := p.tape.nodes
	for i := last; i > index; i-- {
		nodes[i] = nodes[i-1]
		nodes[i].after++
	}
	nodes[index] = node{kind: Arrow, start: start}
}

func (p *Parser) term(depth int) int32 {
	p.skipSpace()
	start, rest := p.src.Next, p.rest()
	if isOpener(p.src.Peek()) {
		return p.brackets(depth + 1)
	}
	if length := p.stringLength(rest); length > 0 {
		p.src.Next += length
		return p.close(p.open(String, start))
	}
	word := rest[:wordLength(rest)]
	if word == "" {
		p.unexpected("a value")
	}
	p.src.Next += len(word)
	switch {
	case isEmptySetSign(word):
		return p.close(p.open(Set, start))
	case p.src.Peek() == '(':
		return p.call(word, start, depth+1)
	}
	return p.close(p.open(Word, start))
}

// stringLength returns the length of the string with which text starts, or 0.
func (p *Parser) stringLength(text string) int {
	opening := 0
	if len(text) > 1 && strings.IndexByte("bur", text[0]) >= 0 {
		opening = 1
	}
	if text == "" || text[opening] != '\'' && text[opening] != '"' {
		return 0
	}
	for i := opening + 1; i < len(text) && text[i] != '\n'; i++ {
		switch text[i] {
		case '\\':
			i++
		case text[opening]:
			return i + 1
		}
	}
	p.src.Failf("a string is not closed; is the file truncated?")
	return 0
}

// brackets reads a list, a tuple, a set or a dict.
func (p *Parser) brackets(depth int) int32 {
	p.src.CheckNesting(depth)
	kind, closer := kindOfOpener(p.src.Peek())
	index := p.open(kind, p.src.Next)
	p.src.Next++
	items, commas := 0, 0
	for !p.accept(closer) {
		if commas > 0 && commas < items || p.src.Peek() == 0 {
			p.unexpected("a comma or " + lex.Quote(string(closer)))
		}
		p.value(depth)
		items++
		if kind == Set && items == 1 && p.colonFollows() {
			kind = Dict
		}
		if kind == Dict {
			p.dictValue(depth)
		}
		if p.accept(',') {
			commas++
			if commas < items {
				p.src.Failf("some items are separated by commas, and others only by blanks")
			}
		}
	}
	n := &p.tape.nodes[index]
	n.kind, n.spaced = kind, items > 1 && commas == 0
	return p.close(index)
}

func (p *Parser) colonFollows() bool {
	p.skipSpace()
	return p.src.Peek() == ':'
}

func (p *Parser) dictValue(depth int) {
	if !p.accept(':') {
		p.unexpected("a colon")
	}
	p.value(depth)
}

// call reads the arguments after a name. A call that is no wrapper, such as "f(x)", is one word.
func (p *Parser) call(name string, start, depth int) int32 {
	p.src.CheckNesting(depth)
	w, known := wrapperOf(name)
	if !known {
		index := p.open(Word, start)
		p.arguments(depth)
		p.tape.nodes = p.tape.nodes[:index+1]
		return p.close(index)
	}
	if w.takesFactory {
		p.skipFactory()
	}
	index := int32(len(p.tape.nodes))
	switch count := p.arguments(depth); {
	case count == 0:
		p.close(p.open(w.empty, start))
	case count > 1:
		p.src.FailAt(start, "expected one value in %s but found %d", lex.Quote(name), count)
	}
	wrapped := Value{p.tape, index}
	if w.empty == Set && wrapped.IsCollection() {
		wrapped.node().kind = Set
	}
	if w.role != NoRole {
		wrapped.node().role = w.role
	}
	return index
}

// skipFactory moves to the first comma of "defaultdict(<class 'list'>, {…})", where it stands
// for the opening parenthesis.
func (p *Parser) skipFactory() {
	comma := strings.IndexAny(p.rest(), ",)")
	if comma < 0 || p.rest()[comma] != ',' {
		p.unexpected("a type and a dict")
	}
	p.src.Next += comma
}

// arguments reads what stands in the parentheses of a call, and counts the values. It drops
// those with a keyword, such as dtype=int8.
func (p *Parser) arguments(depth int) (count int) {
	p.src.Next++
	for !p.accept(')') {
		keyword, rest := CutAssignment(p.rest())
		p.src.Next = len(p.src.Text) - len(rest)
		index := p.value(depth)
		if keyword == "" {
			count++
		} else {
			p.tape.nodes = p.tape.nodes[:index]
		}
		if !p.accept(',') && p.src.Peek() != ')' {
			p.unexpected(`a comma or ")"`)
		}
	}
	return count
}
