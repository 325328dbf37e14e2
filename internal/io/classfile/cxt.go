package classfile

import (
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/io/build"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
)

// IsContext reports whether the text opens with "B" and, after any title, two numbers.
func IsContext(src *source.Source) bool {
	lines := src.FirstLines(4, "")
	if len(lines) == 0 || lines[0] != "B" {
		return false
	}
	numbers := 0
	for _, line := range lines[1:] {
		if lex.IsNumeral(line) {
			numbers++
		}
	}
	return numbers >= 2
}

// Context reads Burmeister's format for formal contexts: "B", an optional title, the numbers of
// objects and of attributes, a blank line, their names, and a row of "X" and "." for each object.
//
// A blank line among the names is spacing if the file can be read so, and otherwise an empty name.
func Context(src *source.Source) (result build.Result) {
	err := src.Attempt(func() { result = contextReader{Source: src}.read() })
	if err == nil {
		return result
	}
	if src.Attempt(func() { result = contextReader{Source: src, blankIsName: true}.read() }) != nil {
		panic(err)
	}
	return result
}

type contextReader struct {
	*source.Source
	blankIsName bool
}

func (r contextReader) read() build.Result {
	r.skipTitle()
	objectCount := r.count("objects")
	attributeCount := r.count("attributes")
	if r.blankIsName {
		r.skipBlankLine()
	}
	objects := r.names(objectCount, "object names")
	attributes := r.names(attributeCount, "attribute names")
	class := build.NewClass(r.Source)
	class.AddElements(attributes)
	for i, name := range objects {
		class.AddSet(name)
		if len(attributes) == 0 {
			continue
		}
		row, ok := r.DataLine("")
		if !ok {
			r.FailTruncated(i, len(objects), "rows")
		}
		if len(row) != len(attributes) || strings.Trim(row, "Xx.") != "" {
			r.Failf(`expected %d marks, each "X" or ".", but found %s`, len(attributes), lex.Quote(row))
		}
		for v := range len(row) {
			if row[v] != '.' {
				class.AddMember(int32(v))
			}
		}
	}
	if _, more := r.DataLine(""); more {
		r.Failf("the header announces %d objects, but there are more rows", len(objects))
	}
	return class.Finish()
}

func (r contextReader) skipTitle() {
	if line, _ := r.DataLine(""); line != "B" {
		r.Failf(`expected "B" but found %s`, lex.Quote(line))
	}
	afterB := r.Next
	var head [4]string
	for i := range head {
		head[i], _ = r.Line()
	}
	r.Next = afterB
	// The title may be a number too: then two more follow it, and a blank line.
	countsFollow := lex.IsNumeral(head[1]) && lex.IsNumeral(head[2]) && head[3] == ""
	if !lex.IsNumeral(head[0]) || countsFollow {
		r.Line()
	}
}

func (r contextReader) skipBlankLine() {
	if line, _ := r.Line(); line != "" {
		r.Next = r.At
	}
}

func (r contextReader) count(things string) int {
	line, _ := r.DataLine("")
	n := r.Count(line, "the number of "+things)
	r.CheckVertices(n, things)
	return n
}

// names reads n names. An empty one is replaced by its position.
func (r contextReader) names(n int, things string) []string {
	var names []string
	for i := range n {
		name, ok := r.Line()
		if name == "" && !r.blankIsName {
			name, ok = r.DataLine("")
		}
		if !ok {
			r.FailTruncated(i, n, things)
		}
		if name == "" {
			name = strconv.Itoa(i + 1)
			r.Notef("numbered the empty %s", things)
		}
		names = append(names, name)
	}
	return names
}
