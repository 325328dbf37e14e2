package format

import (
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/words"
)

// A sample is the first rows of delimited text, from which its layout is judged.
type sample struct {
	delimiter byte
	rows      [][]string
	starts    []int // of the rows
	top       int   // the offset at which the header or the data starts
	complete  bool  // no row follows

	table    *table          // once loaded
	evidence *headerEvidence // once weighed
}

// sample takes at most the given number of rows, and fewer if they are long.
func (p *reading) sample(delimiter byte, top, rows int) *sample {
	s := &sample{delimiter: delimiter, top: top}
	p.probe(func(q *reading) {
		for q.Next = top; len(s.rows) < rows && (len(s.rows) < 20 || q.Next-top < 200*rows); {
			row, ok := q.row(delimiter, nil)
			if s.complete = !ok; s.complete {
				return
			}
			s.rows, s.starts = append(s.rows, row), append(s.starts, q.At)
		}
	})
	return s
}

// from returns the sample without its first rows.
func (s *sample) from(first int) *sample {
	rest := &sample{delimiter: s.delimiter, rows: s.rows[min(first, len(s.rows)):], complete: s.complete, top: s.top}
	if rest.starts = s.starts[min(first, len(s.rows)):]; first > 0 && len(rest.starts) > 0 {
		rest.top = rest.starts[0]
	}
	return rest
}

// width returns the commonest number of cells in a row.
func (s *sample) width() (width int) {
	counts := map[int]int{}
	for _, row := range s.rows {
		if counts[len(row)]++; counts[len(row)] >= counts[width] {
			width = len(row)
		}
	}
	return width
}

// shareOf returns the share of the rows that pass a test.
func (s *sample) shareOf(test func(row []string) bool) float64 {
	n := 0
	for _, row := range s.rows {
		if test(row) {
			n++
		}
	}
	return float64(n) / float64(max(1, len(s.rows)))
}

// share returns the share of the rows that have the commonest width.
func (s *sample) share() float64 {
	width := s.width()
	return s.shareOf(func(row []string) bool { return len(row) == width })
}

func (s *sample) every(test func(row []string) bool) bool { return s.shareOf(test) == 1 }

func (s *sample) some(test func(row []string) bool) bool { return slices.ContainsFunc(s.rows, test) }

// column returns the cells of a column that are not missing.
func (s *sample) column(c int) []string {
	cells := make([]string, 0, len(s.rows))
	for _, row := range s.rows {
		if cell := cellAt(row, c); cell != "" && !isMissingMark(cell) {
			cells = append(cells, cell)
		}
	}
	return cells
}

// values returns the set of the cells in some columns.
func (s *sample) values(from, to int) map[string]bool {
	set := map[string]bool{}
	for _, row := range s.rows {
		for _, cell := range row[min(from, len(row)):min(to, len(row))] {
			set[cell] = true
		}
	}
	delete(set, "")
	return set
}

// overlap returns the share of the smaller set that the larger one holds too.
func overlap(a, b map[string]bool) float64 {
	shared := 0
	for value := range a {
		if b[value] {
			shared++
		}
	}
	return float64(shared) / float64(max(1, min(len(a), len(b))))
}

func all(cells []string, test func(string) bool) bool {
	return len(cells) > 0 && !slices.ContainsFunc(cells, func(cell string) bool { return !test(cell) })
}

func allNumbers(row []string) bool { return all(withoutPadding(row), lex.IsNumber) }

func distinct(cells []string) int {
	return len(slices.Compact(slices.Sorted(slices.Values(cells))))
}

// sniff finds the delimiter and the title, as far as the options leave them open.
func (p *reading) sniff() *sample {
	p.Next = 0
	for i := 0; p.Options.Skip != nil && i < *p.Options.Skip && p.Next < len(p.Text); i++ {
		p.Line()
	}
	top := p.Next
	delimiter, given := delimiterByte(p.Options.Delimiter)
	if line, _ := p.Line(); len(line) <= 5 && strings.HasPrefix(line, "sep=") { // Excel's own hint
		if top = p.Next; !given {
			delimiter, given = delimiterByte((line + "\t")[4:5])
		}
	}
	if !given {
		delimiter = p.findDelimiter(top)
	}
	s := p.sample(delimiter, top, 500)
	if p.Options.Skip == nil {
		if n := s.titleRows(p.Text); n > 0 {
			title := strings.Join(withoutPadding(s.rows[0]), " ")
			if n == 1 {
				p.Notef("skipped the title %s", lex.Quote(title))
			} else {
				p.Notef("skipped the title %s and %s below it", lex.Quote(title), words.Count(n-1, "row"))
			}
			s = s.from(n)
		}
		p.Options.Skip = new(strings.Count(p.Text[:s.top], "\n"))
	}
	p.Options.Delimiter, p.Next = delimiterName(delimiter), s.top
	return s
}

// findDelimiter picks the character that splits the most rows, and splits them most evenly.
func (p *reading) findDelimiter(top int) byte {
	const rows = 100
	words := p.sample(' ', top, rows)
	wordsAreEven := words.width() > 1 && words.share() == 1
	best, bestScore := words, 0.0
	for _, delimiter := range []byte("\t;|,") {
		if strings.IndexByte(p.Text[top:min(len(p.Text), top+1<<20)], delimiter) < 0 {
			continue
		}
		s := p.sample(delimiter, top, rows)
		split := s.shareOf(func(row []string) bool { return len(row) > 1 && isBalanced(row[0]) })
		score := split
		if s.width() > 1 {
			score += s.share()
		}
		if named := p.Extension() == ".csv" && delimiter == ',' || p.Extension() == ".tsv" && delimiter == '\t'; score > bestScore && (split > 0.3 || named) {
			best, bestScore = s, score
		}
	}
	switch {
	case best == words && p.Extension() == ".csv" && !wordsAreEven && !words.some(allNumbers):
		return ',' // one column
	case !wordsAreEven:
	case best.delimiter == '\t' && best.share() < 1 && best.width() >= words.width():
		return ' ' // tabs are doubled to line the columns up
	case best.width() < words.width() && words.every(allNumbers):
		return ' ' // tabs are mixed with spaces, or the commas are decimal
	case !p.isSpreadsheet() && words.every(func(row []string) bool { return isCompoundPair(row, best.delimiter) }):
		return ' '
	}
	return best.delimiter
}

// isCompoundPair reports whether a row is two words with the mark inside each, as in "3,4 3,5".
func isCompoundPair(row []string, mark byte) bool {
	return len(row) == 2 && all(row, func(word string) bool { return strings.IndexByte(word, mark) > 0 && word[len(word)-1] != mark })
}

// isBalanced reports whether a cell could be whole, and was not cut inside quotes or brackets.
func isBalanced(cell string) bool {
	return strings.Count(cell, `"`)%2 == 0 && strings.Count(cell, "(") <= strings.Count(cell, ")") &&
		strings.Count(cell, "{") <= strings.Count(cell, "}")
}
