package guess

import (
	"math"
	"slices"

	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/rows"
)

const (
	sampleRows  = 500
	fewestRows  = 20  // are taken however long they are
	bytesPerRow = 200 // on average; a sample of longer rows has fewer
	mostColumns = 200 // are looked at, where a test takes time for each
)

// A sample is the first rows of delimited text, from which its shape is judged.
type sample struct {
	dialect  rows.Dialect
	words    cell.Vocabulary
	rows     [][]string
	starts   []int // of the rows
	top      int   // the offset at which the header or the data starts
	complete bool  // no row follows

	weighed *headerEvidence
}

// take samples at most the given number of rows from an offset on.
func (g *guesser) take(dialect rows.Dialect, top, most int) *sample {
	s := &sample{dialect: dialect, words: g.words, top: top}
	g.src.Probe(func() {
		scanner := rows.NewScanner(g.src, dialect, top)
		for len(s.rows) < most && (len(s.rows) < fewestRows || g.src.Next-top < bytesPerRow*most) {
			row := scanner.Next()
			if row == nil {
				s.complete = true
				return
			}
			s.rows = append(s.rows, slices.Clone(row))
			s.starts = append(s.starts, g.src.At)
		}
	})
	return s
}

// from returns the sample without its first rows.
func (s *sample) from(first int) *sample {
	first = min(first, len(s.rows))
	rest := s.with(s.rows[first:])
	rest.starts = s.starts[first:]
	if first > 0 && len(rest.starts) > 0 {
		rest.top = rest.starts[0]
	}
	return rest
}

// with returns a sample of the same text that has other rows.
func (s *sample) with(other [][]string) *sample {
	changed := *s
	changed.rows, changed.weighed = other, nil
	return &changed
}

// mapped returns the sample with each row changed.
func (s *sample) mapped(change func(row []string) []string) *sample {
	changed := make([][]string, len(s.rows))
	for r, row := range s.rows {
		changed[r] = change(row)
	}
	return s.with(changed)
}

// rightOf returns the sample without its first columns.
func (s *sample) rightOf(columns int) *sample {
	return s.mapped(func(row []string) []string {
		if len(row) <= columns {
			return []string{""}
		}
		return row[columns:]
	})
}

func (s *sample) byBlanks() bool { return s.dialect.Delimiter == rows.Blanks }

// width returns the commonest number of cells in a row.
func (s *sample) width() (width int) {
	counts := map[int]int{}
	for _, row := range s.rows {
		counts[len(row)]++
		if counts[len(row)] >= counts[width] {
			width = len(row)
		}
	}
	return width
}

// widest returns the greatest number of cells in a row.
func (s *sample) widest() (width int) {
	for _, row := range s.rows {
		width = max(width, len(row))
	}
	return width
}

// share returns the share of the rows that pass a test.
func (s *sample) share(test func(row []string) bool) float64 {
	n := 0
	for _, row := range s.rows {
		if test(row) {
			n++
		}
	}
	return float64(n) / float64(max(1, len(s.rows)))
}

// evenness returns the share of the rows that have the commonest width.
func (s *sample) evenness() float64 {
	width := s.width()
	return s.share(func(row []string) bool { return len(row) == width })
}

// isEven reports whether there are rows, and all have one length.
func (s *sample) isEven() bool { return s.evenness() == 1 }

// every reports whether there are rows, and all pass a test.
func (s *sample) every(test func(row []string) bool) bool {
	return len(s.rows) > 0 && !s.some(func(row []string) bool { return !test(row) })
}

func (s *sample) some(test func(row []string) bool) bool { return slices.ContainsFunc(s.rows, test) }

// column returns the known cells of a column.
func (s *sample) column(c int) []string {
	cells := make([]string, 0, len(s.rows))
	for _, row := range s.rows {
		if text := rows.At(row, c); s.words.IsKnown(text) {
			cells = append(cells, text)
		}
	}
	return cells
}

// isKey reports whether a column has a different known cell in each row.
func (s *sample) isKey(c int) bool { return cell.Distinct(s.column(c)) == len(s.rows) }

// isYesNo reports whether some cells keep to one spelling of yes and no.
func (s *sample) isYesNo(cells []string) bool { return s.words.Spelling(cells).Families != 0 }

// A textSet is a set of cells.
type textSet map[string]bool

// values returns the cells of the columns from one up to another, but for blanks.
func (s *sample) values(from, to int) textSet {
	set := textSet{}
	for _, row := range s.rows {
		for _, text := range row[min(from, len(row)):min(to, len(row))] {
			set[text] = true
		}
	}
	delete(set, "")
	return set
}

func (s *sample) allValues() textSet { return s.values(0, math.MaxInt) }

func (set textSet) has(text string) bool { return set[text] }

// overlap returns the share of the smaller set that the larger one holds too.
func overlap(a, b textSet) float64 {
	shared := 0
	for value := range a {
		if b[value] {
			shared++
		}
	}
	return float64(shared) / float64(max(1, min(len(a), len(b))))
}

// columnOverlap is the overlap of two columns.
func (s *sample) columnOverlap(a, b int) float64 { return overlap(s.values(a, a+1), s.values(b, b+1)) }
