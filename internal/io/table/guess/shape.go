package guess

import (
	"cmp"
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/base/intern"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/rows"
)

// This file holds the traits of rows and samples by which formats are told apart.

func allNumbers(row []string) bool { return cell.All(rows.Unpadded(row), lex.IsNumber) }

func allNumerals(row []string) bool { return cell.All(row, lex.IsNumeral) }

func isLoop(row []string) bool { return rows.At(row, 0) == rows.At(row, 1) }

func isAtMostPair(row []string) bool { return len(rows.Unpadded(row)) <= 2 }

func hasGap(row []string) bool { return slices.Contains(rows.Unpadded(row), "") }

func hasRepeat(row []string) bool {
	filled := slices.DeleteFunc(slices.Clone(row), isBlank)
	return cell.Distinct(filled) < len(filled)
}

func isBlank(text string) bool { return text == "" }

func hasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }

func isIncreasing(row []string) bool {
	for i := 1; i < len(row); i++ {
		if cmp.Or(len(row[i-1])-len(row[i]), strings.Compare(row[i-1], row[i])) >= 0 {
			return false
		}
	}
	return allNumerals(row)
}

// wordsRecur reports whether the words of some cells occur twice on average, as the items of lists do.
func wordsRecur(cells []string) bool {
	all := strings.Fields(strings.Join(cells, " "))
	return 2*cell.Distinct(all) <= len(all)
}

// countsUp reports whether cells are 0, 1, 2, … or 1, 2, 3, ….
func countsUp(cells []string) bool { return cell.IsSeries(cells) && lex.IsNumeral(cells[0]) }

// numberedPart returns the headings that form a series, if all do after at most one other.
func numberedPart(header []string) []string {
	header = rows.Unpadded(header)
	if len(header) > 2 && !hasDigit(header[0]) {
		header = header[1:]
	}
	if !cell.IsSeries(header) {
		return nil
	}
	return header
}

// isDefaultLabelling reports whether labels are those that a program gives to any row or column:
// 0, 1, 2 in pandas, and 1, 2, 3 or V1, V2, V3 or X1, X2, X3 in R.
func isDefaultLabelling(labels []string) bool {
	return cell.IsSeries(labels) && lex.OneOf(cell.Stem(labels[0]), "", "V", "X")
}

// isMostlyDistinctText reports whether more than two thirds of some cells are different texts.
func isMostlyDistinctText(words cell.Vocabulary, cells []string) bool {
	var texts intern.Table
	for _, text := range cells {
		if words.IsKnown(text) && !lex.IsNumber(text) {
			texts.Add(text)
		}
	}
	return 3*texts.Len() > 2*len(cells) && !words.Spelling(texts.Names()).IsEvident()
}

// indexColumns counts the first columns that hold row numbers under a program's heading for them.
func (s *sample) indexColumns() (n int) {
	body := s.from(1)
	for ; n < min(len(s.rows[0])-1, mostColumns) && cell.IsIndexHeading(s.rows[0][n]); n++ {
		if !body.every(func(row []string) bool { return lex.IsNumeral(rows.At(row, n)) }) {
			break
		}
	}
	if hasGap(s.rows[0][n:]) {
		return 0 // a row of data with gaps
	}
	return n
}

// loneAndLinked returns the names that stand alone in a row, and those that are in a pair.
func (s *sample) loneAndLinked() (lone, linked textSet) {
	lone, linked = textSet{}, textSet{}
	for _, row := range s.rows {
		if row = rows.Unpadded(row); len(row) == 1 {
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
	if !s.words.Spelling(second).IsEvident() || len(body.rows) == 1 && cell.All(second, lex.IsNumber) {
		return false
	}
	isLetter := len(second[0]) == 1 && lex.IsLetter(second[0][0])
	if s.byBlanks() && (!s.isEven() || isLetter) {
		return false
	}
	standsBesideIDs := s.hasTextAbove(1) && isIDOrIndex(s.rows[0][0]) && body.isKey(0)
	return s.isYesNo(first) || !cell.All(first, lex.IsNumber) || standsBesideIDs
}

func isIDOrIndex(heading string) bool {
	return cell.IsIDHeading(heading) || cell.IsIndexHeading(heading)
}

func (s *sample) hasTextAbove(c int) bool {
	return rows.At(s.rows[0], c) != "" && !lex.IsNumber(s.rows[0][c])
}

// hasWideHeader reports whether the first row is the longest, and has nothing in common with the others.
func (s *sample) hasWideHeader() bool {
	first := s.rows[0]
	return len(first) > 3 && len(first) == s.widest() && numberedPart(first) == nil &&
		!slices.ContainsFunc(first, s.from(1).allValues().has)
}

// Edges seldom make a loop, and do not just repeat a few pairs. Both shares were chosen by trial.
const (
	mostLoops   = 0.25
	leastSimple = 0.33
)

// joinsVertices reports whether the first two columns could be the ends of edges.
func (s *sample) joinsVertices() bool {
	isEnd := func(text string) bool { return text != "" && (cell.IsWhole(text) || !lex.IsNumber(text)) }
	hasEnds := func(row []string) bool { return isEnd(rows.At(row, 0)) && isEnd(rows.At(row, 1)) }
	if !s.every(hasEnds) || s.share(isLoop) > mostLoops || s.simpleShare() <= leastSimple {
		return false
	}
	second := s.words.Spelling(s.column(1))
	saysBoth := second.HasYes && second.HasNo && len(s.rows) > 3
	return !second.IsEvident() || !saysBoth && allNumerals(s.column(0))
}

// simpleShare returns the share of the rows that would be neither a loop nor a repeated arc.
func (s *sample) simpleShare() float64 {
	seen := map[[2]string]bool{}
	return s.share(func(row []string) bool {
		arc := [2]string{rows.At(row, 0), rows.At(row, 1)}
		isNew := !seen[arc]
		seen[arc] = true
		return isNew && !isLoop(row)
	})
}

// endsShareNames reports whether some cell occurs in both of the first two columns.
func (s *sample) endsShareNames() bool { return s.columnOverlap(0, 1) > 0 }

// wanders reports whether a fifth of the values turn up in several columns, as the items of baskets do.
func (s *sample) wanders() bool {
	home, strays := map[string]int{}, textSet{}
	for _, row := range s.rows {
		for c, text := range row {
			first, seen := home[text]
			if !seen {
				home[text] = c
			} else if first != c && s.words.IsKnown(text) {
				strays[text] = true
			}
		}
	}
	return len(strays) > 0 && 5*len(strays) >= len(home)
}

// yesNoShare returns the share of the columns that are yes/no, leaving a first of names aside.
func (s *sample) yesNoShare() float64 {
	yesNo, columns := 0, 0
	for c := range min(s.width(), mostColumns) {
		switch column := s.column(c); {
		case s.isYesNo(column):
			yesNo++
			columns++
		case len(column) > 0 && (c > 0 || cell.All(column, lex.IsNumber)):
			columns++
		}
	}
	return float64(yesNo) / float64(max(columns, 1))
}

func (s *sample) isMostlyYesNo() bool { return s.yesNoShare() > 0.5 }

// isAdjacencyList reports whether each row has a name of its own, and lists only other rows.
func (s *sample) isAdjacencyList() bool {
	nameOf := func(row []string) string { return strings.TrimSuffix(row[0], ":") }
	names := textSet{}
	for _, row := range s.rows {
		names[nameOf(row)] = true
	}
	listsStranger := func(row []string) bool {
		return slices.ContainsFunc(row[1:], func(text string) bool { return !names[text] || text == nameOf(row) })
	}
	return s.complete && len(names) == len(s.rows) && s.widest() > 1 && !s.some(listsStranger)
}

// looksLikeGMT reports whether rows of unequal length have a placeholder or an address second.
func (s *sample) looksLikeGMT() bool {
	return s.dialect.Delimiter == '\t' && !s.isEven() && s.every(func(row []string) bool {
		return len(row) >= 3 && (lex.OneOf(row[1], "", "na") || strings.HasPrefix(row[1], "http"))
	})
}
