// Package rows turns delimited text into rows of cells, and holds them as a grid or by column.
package rows

import (
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
)

// A Dialect is the syntax of delimited text.
type Dialect struct {
	Delimiter   byte // Blanks stands for any run of spaces and tabs
	Comments    Comments
	Backslashes bool // a quote inside quotes is written \", as R does
	Brackets    bool // brackets keep a cell together, as in NetworkX's "(0, 0),(0, 1),{}"
	PlainSpaces bool // a no-break space inside a cell is a blank
	LacksCorner bool // the header has no cell above the row names, as R writes it
}

// Blanks is the delimiter of text whose cells are words.
const Blanks = ' '

// Comments says which of the lines that start with # or % are comments, and not rows.
type Comments uint8

// The rules for comments.
const (
	UnlessWord   Comments = iota // all but a row of several cells whose first is like "#tag"
	UnlessJoined                 // all but a row of several cells with no blank after the mark
	AllComments
	NoComments
)

// HasCommentMark reports whether text starts with # or %.
func HasCommentMark(text string) bool { return text != "" && (text[0] == '#' || text[0] == '%') }

// isComment judges a line, which is given with and without the blanks around it.
func (d Dialect) isComment(raw, line string) bool {
	switch {
	case !HasCommentMark(line), d.Comments == NoComments:
		return false
	case d.Comments == AllComments, len(line) == 1:
		return true
	case d.Comments == UnlessJoined && d.Delimiter == '\t' && d.splits(raw): // its other cells may all be blank
	case !d.splits(line):
		return true
	case d.Comments == UnlessWord:
		return d.Delimiter == Blanks || !lex.IsLetter(line[1]) && line[1] != d.Delimiter
	}
	isHeading := line[1] == d.Delimiter && d.Delimiter != Blanks // "#" above row numbers
	return !isHeading && (lex.IsBlank(line[1]) || HasCommentMark(line[1:]))
}

// splits reports whether a line holds the delimiter.
func (d Dialect) splits(line string) bool {
	if d.Delimiter == Blanks {
		return strings.ContainsAny(line, " \t")
	}
	return strings.IndexByte(line, d.Delimiter) >= 0
}

// DelimiterNamed returns the character that an option names.
func DelimiterNamed(name string) (delimiter byte, ok bool) {
	switch name {
	case "comma":
		return ',', true
	case "semicolon":
		return ';', true
	case "tab", "\t", `\t`:
		return '\t', true
	case "blank", "space", " ":
		return Blanks, true
	}
	if len(name) == 1 && strings.Contains(",;|:/~^!$&*+=@", name) {
		return name[0], true
	}
	return 0, false
}

// DelimiterName undoes DelimiterNamed.
func DelimiterName(delimiter byte) string {
	for _, name := range [...]string{"comma", "semicolon", "tab", "blank"} {
		if c, _ := DelimiterNamed(name); c == delimiter {
			return name
		}
	}
	return string(delimiter)
}

// Top returns the offset at which the rows start, below so many lines and below Excel's line
// "sep=;". It also returns the delimiter that such a line declares, or 0.
func Top(src *source.Source, skip int) (top int, declared byte) {
	src.Next = 0
	for i := 0; i < skip && src.Next < len(src.Text); i++ {
		src.Line()
	}
	top = src.Next
	line, _ := src.Line()
	mark, declares := strings.CutPrefix(line, "sep=")
	if !declares || len(mark) > 1 {
		return top, 0
	}
	if mark == "" { // trimmed away
		return src.Next, '\t'
	}
	declared, _ = DelimiterNamed(mark)
	return src.Next, declared
}

// SpreadBits puts blanks between the digits of a matrix that is written as "0110" a line, and
// reports whether the text is that.
func SpreadBits(src *source.Source) bool {
	first := src.FirstLine("")
	if len(first) < 2 || strings.Trim(first, "01") != "" || strings.Trim(src.Text, "01 \n") != "" {
		return false
	}
	var spread strings.Builder
	for line := range strings.Lines(src.Text) {
		src.Step()
		line = lex.TrimBlanks(line)
		if line != "" && len(line) != len(first) || strings.Contains(line, " ") {
			return false
		}
		for i := range len(line) {
			spread.WriteByte(line[i])
			spread.WriteByte(' ')
		}
		spread.WriteByte('\n')
	}
	src.Text = spread.String()
	src.Notef("rows of %d bits", len(first))
	return true
}
