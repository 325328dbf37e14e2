package rows

import (
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/words"
)

// A Scanner reads rows at its source's cursor, which it leaves at the start of the last row.
type Scanner struct {
	// BlankRows counts the rows so far that had delimiters and nothing else.
	BlankRows int
	// EmptyLines counts those so far that stand below the first row.
	EmptyLines int
	// Started says that the first row has been read.
	Started bool

	dialect  Dialect
	src      *source.Source
	cells    []string
	comments int // that could have been rows
}

// NewScanner returns a scanner of the rows from an offset on.
func NewScanner(src *source.Source, dialect Dialect, top int) *Scanner {
	src.Next = top
	return &Scanner{dialect: dialect, src: src}
}

// Next returns the cells of the next row that is neither blank nor a comment, or nil at the end.
// The next call overwrites them.
func (s *Scanner) Next() []string {
	for {
		line, ok := s.src.Line()
		if !ok {
			return nil
		}
		if s.holdsRow(line) {
			if !s.Started && s.dialect.LacksCorner {
				s.cells = slices.Insert(s.cells, 0, "")
			}
			s.Started = true
			return s.cells
		}
	}
}

// holdsRow splits a line into cells, unless it is one to pass over.
func (s *Scanner) holdsRow(line string) bool {
	d, raw := s.dialect, s.src.Text[s.src.At:s.src.Next]
	switch {
	case line == "":
		if d.Delimiter == '\t' && d.splits(raw) {
			s.BlankRows++
		} else if s.Started {
			s.EmptyLines++
		}
		return false
	case d.isComment(raw, line):
		if s.Started || d.Delimiter != Blanks && d.splits(line) {
			s.comments++
		}
		return false
	case d.Delimiter == '|' && strings.Trim(line, "|-: ") == "": // Markdown's rule
		return false
	case d.Delimiter == Blanks:
		s.splitWords(line)
	case !d.Brackets && len(raw) <= s.src.Limits.Vertices && strings.IndexByte(raw, '"') < 0:
		s.splitBare(strings.TrimSuffix(raw, "\n"))
	default:
		s.splitCells()
	}
	s.src.CheckVertices(len(s.cells), "cells in a row")
	for c := 0; d.PlainSpaces && c < len(s.cells); c++ {
		s.cells[c] = strings.ReplaceAll(s.cells[c], lex.NoBreakSpace, " ")
	}
	if len(Unpadded(s.cells)) == 0 {
		s.BlankRows++
		return false
	}
	return true
}

// NoteComments says how many lines were passed over that could have been rows.
func (s *Scanner) NoteComments() {
	if s.comments > 0 {
		s.src.Notef("skipped %s", words.Count(s.comments, "comment line"))
	}
}

// NoteBlankRows says that so many blank rows are no part of the class.
func NoteBlankRows(src *source.Source, n int) {
	if n > 0 {
		src.Notef("skipped %s", words.Count(n, "empty row"))
	}
}

// splitBare is splitCells for a line without quotes, as most are, and too short to pass a limit.
func (s *Scanner) splitBare(line string) {
	cells, delimiter := s.cells[:0], s.dialect.Delimiter
	start := 0
	for i := range len(line) {
		if line[i] == delimiter {
			cells = append(cells, line[start:i])
			start = i + 1
		}
	}
	s.cells = append(cells, line[start:])
	for c, text := range s.cells {
		isTrim := text == "" || isVisibleASCII(text[0]) && isVisibleASCII(text[len(text)-1])
		if !isTrim {
			s.cells[c] = lex.TrimCell(text)
		}
	}
}

func isVisibleASCII(c byte) bool { return c-'!' <= '~'-'!' }

// splitCells splits the row at the cursor as RFC 4180 says, and trims each cell. Package csv
// would copy every row, and takes no blank before a quote.
func (s *Scanner) splitCells() {
	text, delimiter := s.src.Text, s.dialect.Delimiter
	cells := s.cells[:0]
	for i := s.src.At; ; i++ {
		i = skipSpaces(text, i)
		start := i
		isQuoted := false
		if i < len(text) && (text[i] == '"' || s.dialect.Brackets) {
			i = s.enclosedEnd(start)
			isQuoted = i > start && text[start] == '"'
		}
		for i < len(text) && text[i] != delimiter && text[i] != '\n' {
			i++
		}
		content := lex.TrimCell(text[start:i])
		if isQuoted {
			content = lex.TrimCell(lex.Unquote(s.doubleQuotes(content)))
		}
		if len(cells) == cap(cells) {
			s.src.CheckVertices(len(cells)+1, "cells in a row")
		}
		cells = append(cells, content)
		if i == len(text) || text[i] == '\n' {
			s.cells, s.src.Next = cells, min(i+1, len(text))
			return
		}
	}
}

// enclosedEnd returns the end of the cell at start if quotes or brackets enclose all of it.
// Otherwise they are ordinary text, and it returns start.
func (s *Scanner) enclosedEnd(start int) int {
	text := s.src.Text
	var closer int
	if text[start] == '"' {
		closer = s.closingQuote(text[start:])
		if closer < 0 {
			s.src.FailAt(start, "a quote is not closed; is the file truncated?")
		}
	} else {
		closer = closingBracket(text[start:])
	}
	end := skipSpaces(text, start+closer+1)
	endsCell := end == len(text) || text[end] == s.dialect.Delimiter || text[end] == '\n'
	if closer < 0 || !endsCell {
		return start
	}
	return end
}

func skipSpaces(text string, i int) int {
	for i < len(text) && text[i] == ' ' {
		i++
	}
	return i
}

// closingQuote returns the offset of the quote that closes the one with which text starts, or -1.
func (s *Scanner) closingQuote(text string) int {
	for i := 1; ; i++ {
		n := strings.IndexByte(text[i:], '"')
		if n < 0 {
			return -1
		}
		i += n
		switch {
		case s.dialect.Backslashes && text[i-1] == '\\':
		case i+1 < len(text) && text[i+1] == '"':
			i++
		default:
			return i
		}
	}
}

// doubleQuotes respells the quotes inside quotes as CSV has them.
func (s *Scanner) doubleQuotes(text string) string {
	if s.dialect.Backslashes {
		return strings.ReplaceAll(text, `\"`, `""`)
	}
	return text
}

// closingBracket returns the offset of the bracket that closes the one with which text starts,
// if that is near and on the same line, or else -1.
func closingBracket(text string) int {
	const within = 1000 // has room for an edge's dictionary, and keeps a line of open brackets linear
	kind := strings.IndexByte("([{", text[0])
	if kind < 0 {
		return -1
	}
	depth := 0
	for i := 0; i < min(len(text), within) && text[i] != '\n'; i++ {
		switch text[i] {
		case text[0]:
			depth++
		case ")]}"[kind]:
			depth--
			if depth == 0 {
				return i
			}
		}
	}
	return -1
}

// splitWords splits a line at blanks.
func (s *Scanner) splitWords(line string) {
	s.cells = s.cells[:0]
	if line[0] == '#' { // which starts no comment, or the line would not be here
		first, rest := lex.CutField(line)
		s.cells, line = append(s.cells, first), rest
	}
	for word := range lex.Words(s.doubleQuotes(line)) {
		s.cells = append(s.cells, word)
		s.src.CheckVertices(len(s.cells), "cells in a row")
	}
}

// Unpadded drops the empty cells at the end of a row.
func Unpadded(row []string) []string {
	for len(row) > 0 && row[len(row)-1] == "" {
		row = row[:len(row)-1]
	}
	return row
}

// At returns a row's cell in a column, or "" if the row is shorter.
func At(row []string, column int) string {
	if column < len(row) {
		return row[column]
	}
	return ""
}

// HasDictionary reports whether a row ends in the data that NetworkX writes after an edge.
func HasDictionary(row []string) bool {
	last := len(row) - 1
	if last < 2 || strings.HasSuffix(row[last-1], ":") {
		return false
	}
	return row[last] == "{}" || strings.HasPrefix(row[last], "{") && strings.Contains(row[last], ":")
}

// IsMarkedEdge reports whether a row is "a -- b", or an edge with NetworkX's dictionary.
func IsMarkedEdge(row []string) bool {
	return HasDictionary(row) || len(row) >= 3 && cell.IsArrow(row[1])
}

// HasOptionalWeight reports whether a row is a pair, or a pair and a number that is unlike them.
func HasOptionalWeight(row []string) bool {
	if len(row) != 3 || !lex.IsNumber(row[2]) {
		return len(row) <= 2
	}
	endsAreText := !lex.IsNumber(row[0]) && !lex.IsNumber(row[1])
	return endsAreText || !lex.IsNumeral(row[2]) && cell.All(row[:2], lex.IsNumeral)
}
