package workbook

import (
	"slices"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/words"
)

// A sheet shows a merged cell's text across its whole area, but stores it only in the first cell.
// Every row that the area covers has that value. Across columns it is repeated only in rows of
// data: a title or the name of a group of columns would otherwise pass for the header.

// An area is a rectangle of cells, from its first corner to its last.
type area struct{ first, last place }

// parseArea parses a reference such as "B2:C4".
func parseArea(reference string) (_ area, ok bool) {
	from, to, _ := strings.Cut(reference, ":")
	first, firstOK := parsePlace(from)
	last, lastOK := parsePlace(to)
	return area{first, last}, firstOK && lastOK
}

func parsePlace(reference string) (_ place, ok bool) {
	column, hasColumn := columnOf(reference)
	number, err := strconv.Atoi(reference[len(cell.Stem(reference)):])
	return place{row: number - 1, column: column}, hasColumn && err == nil
}

// A few bytes can merge a billion cells, so filling is bounded by the size of the sheet. A real one
// has something stored in most of its rows.
const (
	leastFilled     = 1 << 20
	filledPerStored = 8
)

func (s *sheet) fillMerged() {
	stored := s.cells
	if len(stored) == 0 || len(s.merged) == 0 {
		return
	}
	find := func(at place) (int, bool) {
		return slices.BinarySearchFunc(stored, at, func(c sheetCell, at place) int { return c.compare(at) })
	}
	most := leastFilled + filledPerStored*len(stored)
	header, bottom := s.firstFullRow(), stored[len(stored)-1].row
	for _, merged := range s.merged {
		i, isFilled := find(merged.first)
		if !isFilled {
			continue
		}
		last := place{row: min(merged.last.row, bottom), column: min(merged.last.column, s.right)}
		if isAloneInRow(stored, i) && merged.last.column > merged.first.column { // a title, or the name of a section
			continue
		}
		if merged.first.row <= header {
			last.column = merged.first.column
		}
		for row := merged.first.row; row <= last.row; row++ {
			for column := merged.first.column; column <= last.column; column++ {
				s.Step()
				if len(s.cells) > most {
					s.Refusef("the merged cells cover more than %d cells; unmerge them", most)
				}
				s.add(place{row, column}, stored[i].text)
			}
		}
	}
	slices.SortStableFunc(s.cells, func(a, b sheetCell) int { return a.compare(b.place) })
	s.cells = slices.CompactFunc(s.cells, func(a, b sheetCell) bool { return a.place == b.place })
	if filled := len(s.cells) - len(stored); filled > 0 {
		s.Notef("filled %s", words.Count(filled, "merged cell"))
	}
}

// firstFullRow returns the first row that lacks at most one cell, as a header may lack its corner.
func (s *sheet) firstFullRow() int {
	inRow := 0
	for i, c := range s.cells {
		if i > 0 && s.cells[i-1].row != c.row {
			inRow = 0
		}
		inRow++
		if inRow >= max(s.right-s.left, 2) {
			return c.row
		}
	}
	return 0
}

func isAloneInRow(cells []sheetCell, i int) bool {
	sharesRow := func(j int) bool { return j >= 0 && j < len(cells) && cells[j].row == cells[i].row }
	return !sharesRow(i-1) && !sharesRow(i+1)
}
