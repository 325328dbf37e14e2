package format

import (
	"math"
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
)

// This file holds the traits of rows and samples by which layout tells formats apart.

// isMarkedEdge reports whether a row is "a -- b", or an edge with NetworkX's dictionary.
func isMarkedEdge(row []string) bool {
	return hasDictionary(row) || len(row) >= 3 && isArrow(row[1])
}

func hasDictionary(row []string) bool {
	last := len(row) - 1
	return last >= 2 && !strings.HasSuffix(row[last-1], ":") && (row[last] == "{}" || strings.HasPrefix(row[last], "{") && strings.Contains(row[last], ":"))
}

func isArrow(cell string) bool { return lex.OneOf(cell, "-", "--", "->", "-->", "<->", "→") }

// loneAndLinked returns the names that stand alone in a row, and those that are in a pair.
func (s *sample) loneAndLinked() (lone, linked map[string]bool) {
	lone, linked = map[string]bool{}, map[string]bool{}
	for _, row := range s.rows {
		if row = withoutPadding(row); len(row) == 1 {
			lone[row[0]] = true
		} else {
			linked[row[0]], linked[row[1]] = true, true
		}
	}
	return lone, linked
}

// hasOneAnswerColumn reports whether the second of two columns is yes/no. The edges of a star
// look alike when its centre is called 1, or x, y or n.
func (s *sample) hasOneAnswerColumn() bool {
	body := s.from(1)
	first, second := body.column(0), body.column(1)
	switch {
	case yesNoFamily(second) == 0, len(body.rows) == 1 && all(second, lex.IsNumber):
		return false
	case s.delimiter == ' ' && (s.share() < 1 || lex.OneOf(second[0], "x", "y", "n")):
		return false
	}
	return yesNoFamily(first) != 0 || !all(first, lex.IsNumber)
}

// hasWideHeader reports whether the first row is the longest, and has nothing in common with the others.
func (s *sample) hasWideHeader() bool {
	first, cells := s.rows[0], s.from(1).values(0, math.MaxInt)
	return len(first) > 3 && !isSeries(first) && !s.some(func(row []string) bool { return len(row) > len(first) }) &&
		!slices.ContainsFunc(first, func(cell string) bool { return cells[cell] })
}

// hasOptionalWeight reports whether a row is a pair, or has a third cell that is a number unlike them.
func hasOptionalWeight(row []string) bool {
	return len(row) <= 2 || len(row) == 3 && lex.IsNumber(row[2]) && (!lex.IsNumber(row[0]) && !lex.IsNumber(row[1]) || !lex.IsNumeral(row[2]) && all(row[:2], lex.IsNumeral))
}

// joinsVertices reports whether the first two columns could be the ends of edges: names or whole
// numbers that seldom make a loop, and that do not just repeat a few pairs.
func (s *sample) joinsVertices() bool {
	isEnd := func(cell string) bool { return cell != "" && (isWhole(cell) || !lex.IsNumber(cell)) }
	first, second := s.column(0), s.column(1)
	answers := yesNoFamily(second) != 0 && (distinct(second) > 1 && len(s.rows) > 3 || !all(first, lex.IsNumeral))
	return s.every(func(row []string) bool { return isEnd(cellAt(row, 0)) && isEnd(cellAt(row, 1)) }) &&
		s.shareOf(isLoop) <= 0.25 && s.simpleShare() > 0.33 && !answers
}

// simpleShare returns the share of the rows that would be neither a loop nor a repeated arc.
func (s *sample) simpleShare() float64 {
	seen := map[[2]string]bool{}
	return s.shareOf(func(row []string) bool {
		arc := [2]string{cellAt(row, 0), cellAt(row, 1)}
		isNew := !seen[arc]
		seen[arc] = true
		return isNew && !isLoop(row)
	})
}

func isLoop(row []string) bool { return cellAt(row, 0) == cellAt(row, 1) }

func allNumerals(row []string) bool { return all(row, lex.IsNumeral) }

func isWhole(cell string) bool {
	value, ok := lex.ParseNumber(cell)
	return ok && value == float64(int64(value))
}

func (s *sample) overlapOfEnds() float64 { return overlap(s.values(0, 1), s.values(1, 2)) }

// wanders reports whether values turn up in several columns, as the items of baskets do.
func (s *sample) wanders() bool {
	home, strays := map[string]int{}, map[string]bool{}
	for _, row := range s.rows {
		for c, cell := range row {
			if first, seen := home[cell]; !seen {
				home[cell] = c
			} else if first != c && cell != "" && !isMissingMark(cell) {
				strays[cell] = true
			}
		}
	}
	return 5*len(strays) >= len(home) && len(strays) > 0
}

// isPaddedList recognises baskets that a spreadsheet has filled up with empty cells.
func (s *sample) isPaddedList() bool {
	body := s.from(1)
	shortest := slices.MinFunc(s.rows, func(a, b []string) int { return len(withoutPadding(a)) - len(withoutPadding(b)) })
	longer := func(row []string) bool { return len(withoutPadding(row)) > len(withoutPadding(shortest)) }
	if isSeries(s.rows[0]) && !body.some(hasRepeat) && !body.some(hasGap) && body.wanders() && body.yesNoShare() == 0 && !body.some(allNumbers) {
		return true
	}
	return s.some(longer) && !s.some(hasGap) && s.shareOf(hasRepeat) < 0.1 && body.yesNoShare() < 0.5 && s.wanders()
}

// yesNoShare returns the share of the columns that are yes/no, leaving a first of names aside.
func (s *sample) yesNoShare() float64 {
	yesNo, columns := 0, 0
	for c := range min(s.width(), 200) {
		if column := s.column(c); yesNoFamily(column) != 0 {
			yesNo, columns = yesNo+1, columns+1
		} else if len(column) > 0 && (c > 0 || all(column, lex.IsNumber)) {
			columns++
		}
	}
	return float64(yesNo) / float64(max(columns, 1))
}

func hasRepeat(row []string) bool {
	row = slices.DeleteFunc(slices.Clone(row), func(cell string) bool { return cell == "" })
	return distinct(row) < len(row)
}

func hasGap(row []string) bool { return slices.Contains(withoutPadding(row), "") }

func isIncreasing(row []string) bool {
	for i, cell := range row {
		if !lex.IsNumeral(cell) || i > 0 && (len(row[i-1]) > len(cell) || len(row[i-1]) == len(cell) && row[i-1] >= cell) {
			return false
		}
	}
	return true
}
