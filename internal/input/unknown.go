package input

// An unknown cell counts as absent, so a map may use it to tell two rows apart. Such a map may
// clash once the cell is known. Two rows are surely apart if an example of one of them is an
// element that is known for both, and that only one of them holds. This file looks for the pairs
// that are not.

import (
	"fmt"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/words/naming"
)

const (
	// namedPairs keeps the doubts to a few lines. The search ends with the next pair.
	namedPairs = 3
	// maxLooks bounds the cells and rows that are looked at, to well under a second. That is all
	// of a table of some thousand rows.
	maxLooks = 50_000_000
)

// UnsurePairs returns a doubt for each of the first few pairs of rows that a map of the file's
// class tells apart only by unknown cells. The map must have a lesson for each concept.
func UnsurePairs(file *format.Input, m concept.Map) []string {
	if file.UnknownCells == 0 || len(m) == 0 {
		return nil
	}
	return newPairSearch(file.Class, file.IsUnknown, m).run(maxLooks)
}

// A cell is what a table says of a row and an element.
type cell uint8

const (
	absent cell = iota
	present
	unknown
)

type pairSearch struct {
	class     *concept.Class
	isUnknown func(row int, element int32) bool
	lessons   []*concept.Lesson // by row; equal rows share one
	cells     []cell            // of the row at hand, by element
}

func newPairSearch(class *concept.Class, isUnknown func(int, int32) bool, m concept.Map) *pairSearch {
	first, _ := naming.FirstEqual(class.Sets())
	lessons := make([]*concept.Lesson, len(first))
	for i := range m {
		lessons[first[m[i].Concept.Index]] = &m[i]
	}
	for row := range lessons {
		lessons[row] = lessons[first[row]]
	}
	return &pairSearch{class, isUnknown, lessons, make([]cell, class.Elements())}
}

// run compares each row that has an unknown cell with all others, until the looks are used up.
func (s *pairSearch) run(looks int) (doubts []string) {
	rows := len(s.lessons)
	compared := make([]bool, rows)
	for row := range rows {
		if looks < 0 {
			return append(doubts, fmt.Sprintf(
				"the map may tell rows apart only by unknown cells: only the first %d of %d rows were checked",
				row, rows))
		}
		looks -= len(s.cells)
		if !s.load(row) {
			continue
		}
		looks -= rows
		for other := range rows {
			if compared[other] || !s.isUnsure(row, other) {
				continue
			}
			if len(doubts) == namedPairs {
				return append(doubts, "the map tells further pairs of rows apart only by unknown cells")
			}
			doubts = append(doubts, s.describe(row, other))
		}
		compared[row] = true
	}
	return doubts
}

// load makes a row the one at hand, and reports whether it has an unknown cell.
func (s *pairSearch) load(row int) (hasUnknown bool) {
	for v := range s.cells {
		s.cells[v] = absent
		if s.isUnknown(row, int32(v)) {
			s.cells[v] = unknown
			hasUnknown = true
		}
	}
	for _, v := range s.class.Sets()[row].Members {
		s.cells[v] = present
	}
	return hasUnknown
}

func (s *pairSearch) cell(row int, v int32) cell {
	if _, held := slices.BinarySearch(s.class.Sets()[row].Members, v); held {
		return present
	}
	if s.isUnknown(row, v) {
		return unknown
	}
	return absent
}

// isUnsure reports whether the row at hand and another are different concepts that no example
// surely tells apart.
func (s *pairSearch) isUnsure(row, other int) bool {
	own, others := s.lessons[row], s.lessons[other]
	if own == others || own == nil || others == nil {
		return false
	}
	// The other's examples come first: the cells at hand settle most pairs by them.
	for _, v := range others.Positive {
		if s.cells[v] == absent {
			return false
		}
	}
	for _, v := range others.Negative {
		if s.cells[v] == present && !s.isUnknown(other, v) {
			return false
		}
	}
	for _, v := range own.Positive {
		if s.cell(other, v) == absent {
			return false
		}
	}
	for _, v := range own.Negative {
		if s.cells[v] == absent && s.cell(other, v) == present {
			return false
		}
	}
	return true
}

// describe names the rows, and the first example that one holds and the other has unknown.
func (s *pairSearch) describe(row, other int) string {
	name := func(row int) string { return lex.Quote(s.class.Sets()[row].Name) }
	doubt := fmt.Sprintf("the map tells %s from %s only by", name(min(row, other)), name(max(row, other)))
	own, others := s.lessons[row], s.lessons[other]
	for _, v := range slices.Concat(own.Positive, own.Negative, others.Positive, others.Negative) {
		for _, pair := range [][2]int{{row, other}, {other, row}} {
			if s.cell(pair[0], v) == present && s.cell(pair[1], v) == unknown {
				element := lex.Quote(s.class.ElementName(v))
				return fmt.Sprintf("%s what is unknown: %s, for %s", doubt, element, name(pair[1]))
			}
		}
	}
	return doubt + " what is unknown"
}
