// Package where reads conditions such as "nctd > vcd" and decides them with as few questions
// about a graph as it can.
package where

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/nonclash/nonclash/internal/base/limit"
	"github.com/nonclash/nonclash/measure"
)

// The limits keep the parser's stack small and the numbers readable.
const (
	maxLength = 2000
	maxNumber = 1_000_000_000
)

// A SyntaxError is a fault in the text of a condition.
type SyntaxError struct {
	Text   string
	Offset int // in bytes
	Cause  string
}

// Error gives the cause, and below it the text with a mark at the fault.
func (e *SyntaxError) Error() string {
	column := utf8.RuneCountInString(e.Text[:e.Offset])
	shown := strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return ' '
		}
		return r
	}, e.Text)
	return fmt.Sprintf("column %d: %s\n  %s\n  %s^", column+1, e.Cause, shown, strings.Repeat(" ", column))
}

// A parser keeps its first fault and from then on sees the end of the text.
type parser struct {
	text       string
	token      string // empty at the end
	start, end int
	fault      *SyntaxError
}

// Parse reads a condition.
func Parse(text string) (*Condition, error) {
	if len(text) > maxLength {
		return nil, limit.Errorf("the condition is longer than %d bytes", maxLength)
	}
	p := &parser{text: text}
	p.advance()
	c := p.condition(p.disjunction())
	if p.token != "" {
		p.expected(`"and", "or" or the end`)
	}
	if p.fault != nil {
		return nil, p.fault
	}
	return c, nil
}

func (p *parser) fail(offset int, cause string) {
	if p.fault == nil {
		p.fault = &SyntaxError{p.text, offset, cause}
	}
	p.token, p.end = "", len(p.text)
}

func (p *parser) expected(what string) {
	found := "the end"
	if p.token != "" {
		found = strconv.Quote(p.text[p.start:p.end])
	}
	p.fail(p.start, fmt.Sprintf("expected %s, found %s", what, found))
}

func isWordRune(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' }

// advance reads the next token, in its plainest spelling.
func (p *parser) advance() {
	rest := strings.TrimLeftFunc(p.text[p.end:], unicode.IsSpace)
	length := len(rest) - len(strings.TrimLeftFunc(rest, isWordRune))
	if after, plus := strings.CutPrefix(rest[length:], "+"); plus && strings.EqualFold(rest[:length], "nctd") {
		// In "nctd+1" the plus is a sum.
		if next, _ := utf8.DecodeRuneInString(after); !isWordRune(next) && next != '(' {
			length++
		}
	}
	if length == 0 {
		_, length = utf8.DecodeRuneInString(rest)
		if len(rest) >= 2 && slices.Contains([]string{"<=", ">=", "==", "!=", "&&", "||"}, rest[:2]) {
			length = 2
		}
	}
	p.start = len(p.text) - len(rest)
	p.end = p.start + length
	p.token = plainest(strings.ToLower(rest[:length]))
}

// plainest returns the spelling of a token that a Condition prints.
func plainest(token string) string {
	switch token {
	case "==":
		return "="
	case "≤":
		return "<="
	case "≥":
		return ">="
	case "≠":
		return "!="
	case "&&":
		return "and"
	case "||":
		return "or"
	case "!":
		return "not"
	case "n":
		return "vertices"
	}
	return token
}

// take returns the operator at hand and moves on, if it is one of those given.
func (p *parser) take(operators ...operator) (operator, bool) {
	for _, op := range operators {
		if p.token == op.String() {
			p.advance()
			return op, true
		}
	}
	return 0, false
}

// condition and number check the type of what has just been read.
func (p *parser) condition(c *Condition) *Condition {
	if c.op.givesNumber() {
		p.expected("a comparison (<, <=, =, !=, >= or >)")
	}
	return c
}

func (p *parser) number(c *Condition) *Condition {
	if !c.op.givesNumber() {
		p.fail(c.offset, "expected a number or a measure, found a condition")
	}
	return c
}

// chain reads operands joined by operators of one precedence.
func (p *parser) chain(
	operand func() *Condition, check func(*Condition) *Condition, operators ...operator,
) *Condition {
	left := operand()
	for slices.ContainsFunc(operators, func(op operator) bool { return p.token == op.String() }) {
		check(left)
		op, _ := p.take(operators...)
		left = join(op, left, check(operand()))
	}
	return left
}

func (p *parser) disjunction() *Condition { return p.chain(p.conjunction, p.condition, or) }
func (p *parser) conjunction() *Condition { return p.chain(p.negation, p.condition, and) }
func (p *parser) sum() *Condition         { return p.chain(p.product, p.number, plus, minus) }
func (p *parser) product() *Condition     { return p.chain(p.atom, p.number, times) }

func (p *parser) negation() *Condition {
	_, negated := p.take(not)
	if negated {
		return join(not, p.condition(p.negation()), nil)
	}
	return p.comparison()
}

// comparison reads "a < b < c" as "a < b and b < c".
func (p *parser) comparison() *Condition {
	left := p.sum()
	for whole, first := left, true; ; first = false {
		op, ok := p.take(less, atMost, equal, unequal, atLeast, greater)
		if !ok {
			return whole
		}
		right := p.sum()
		link := join(op, p.number(left), p.number(right))
		if !first {
			link = join(and, whole, link)
		}
		whole, left = link, right
	}
}

func (p *parser) atom() *Condition {
	c := &Condition{offset: p.start}
	first, _ := utf8.DecodeRuneInString(p.token)
	m, err := measure.Parse(p.token)
	switch {
	case err == nil:
		c.op = measured
		c.measure, c.measures = m, 1<<m
	case p.token == "vertices":
		c.op = vertices
	case p.token == "edges":
		c.op = edges
	case p.token == "elements":
		c.op = elements
	case p.token == "concepts":
		c.op = concepts
	case p.token == "(":
		p.advance()
		c = p.disjunction()
		if p.token != ")" {
			p.expected(`")"`)
		}
	case unicode.IsDigit(first):
		c.value, err = strconv.Atoi(p.token)
		if err != nil || c.value > maxNumber {
			p.expected(fmt.Sprintf("a whole number up to %d", maxNumber))
		}
	default:
		p.expected("nctd+, nctd, td, rtd, vcd, vertices, edges, elements, concepts or a number")
	}
	p.advance()
	return c
}
