package source

import (
	"errors"
	"iter"
	"math"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
)

// Line returns the next line without the blanks around it, and whether there is one.
func (s *Source) Line() (string, bool) {
	if s.Next >= len(s.Text) {
		return "", false
	}
	s.Step()
	line, _, _ := strings.Cut(s.Text[s.Next:], "\n")
	s.At = s.Next
	s.Next = min(s.Next+len(line)+1, len(s.Text))
	return lex.TrimBlanks(line), true
}

// DataLine returns the next line that is not empty and starts with none of the comment marks.
func (s *Source) DataLine(commentMarks string) (string, bool) {
	for {
		line, ok := s.Line()
		if !ok || line != "" && strings.IndexByte(commentMarks, line[0]) < 0 {
			return line, ok
		}
	}
}

// FirstLine returns the text's first line that is neither empty nor a comment. The cursor stays.
func (s *Source) FirstLine(commentMarks string) string {
	top := Source{ctx: s.ctx, Name: s.Name, Text: s.Text}
	line, _ := top.DataLine(commentMarks)
	return line
}

// Peek returns the next byte, or 0 at the end.
func (s *Source) Peek() byte {
	if s.Next < len(s.Text) {
		return s.Text[s.Next]
	}
	return 0
}

// SkipSpace moves to the start of the next token.
func (s *Source) SkipSpace() {
	s.Step()
	for lex.IsSpace(s.Peek()) {
		s.Next++
	}
	s.At = s.Next
}

// Count parses a field that must be a whole number, 0 or more.
func (s *Source) Count(field, what string) int {
	n, err := strconv.Atoi(field)
	switch {
	case field == "":
		s.Failf("%s is missing", what)
	case errors.Is(err, strconv.ErrRange):
		s.Refusef("%s %s is too large", what, lex.Quote(field))
	case err != nil:
		s.Failf("%s %s is not a whole number", what, lex.Quote(field))
	case n < 0:
		s.Failf("%s %d is negative", what, n)
	}
	return n
}

// Number parses a field that must be a number. One that is not finite is returned as +Inf.
func (s *Source) Number(field, what string) float64 {
	value, finite := lex.ParseNumber(field)
	switch {
	case finite:
		return value
	case field == "":
		s.Failf("%s is missing", what)
	case !lex.OneOf(strings.TrimLeft(field, "+-"), "inf", "infinity", "nan"):
		s.Failf("%s is %s, which is not a number", what, lex.Quote(field))
	}
	return math.Inf(1)
}

// Counts parses the numbers of vertices and edges that a file announces, and checks the limits.
func (s *Source) Counts(vertices, edges string) (n, m int) {
	n = s.Count(vertices, "the number of vertices")
	s.CheckVertices(n, "vertices")
	m = s.Count(edges, "the number of edges")
	s.CheckEdges(m, "edges")
	return n, m
}

// VertexCount is Counts for the vertices alone.
func (s *Source) VertexCount(field string) int {
	n, _ := s.Counts(field, "0")
	return n
}

// Endpoint parses the number of one of n vertices that are counted from 1, and returns it from 0.
func (s *Source) Endpoint(field string, n int) int32 {
	v := s.Count(field, "the vertex")
	if v < 1 || v > n {
		s.Failf("vertex %d is out of the range 1 to %d", v, n)
	}
	return int32(v - 1)
}

// DataLines yields what DataLine returns, up to the end of the text.
func (s *Source) DataLines(commentMarks string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for {
			line, ok := s.DataLine(commentMarks)
			if !ok || !yield(line) {
				return
			}
		}
	}
}

// FirstLines returns the text's first n lines that are neither empty nor comments, or as many as
// there are. The cursor stays.
func (s *Source) FirstLines(n int, commentMarks string) []string {
	top := Source{ctx: s.ctx, Name: s.Name, Text: s.Text}
	var lines []string
	for line := range top.DataLines(commentMarks) {
		lines = append(lines, line)
		if len(lines) == n {
			break
		}
	}
	return lines
}
