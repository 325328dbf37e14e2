package guess

import (
	"slices"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/rows"
)

// headerEvidence counts the cells of the first row by how they compare with their columns.
type headerEvidence struct {
	strong    int // of another kind than the column, or a usual heading
	odd       int // a number above a yes/no column
	novel     int // text that the column does not hold
	numeric   int // a number above other numbers
	recurring int // a value that the column holds too
}

func (e headerEvidence) isHeader() bool {
	if e.strong > 0 {
		return e.strong+e.odd+e.novel >= e.recurring
	}
	return e.odd > e.against() || e.novel > 0 && e.against() == 0
}

// against counts the cells that look like data.
func (e headerEvidence) against() int { return e.recurring + e.numeric }

func (s *sample) headerEvidence() headerEvidence {
	if s.weighed != nil {
		return *s.weighed
	}
	first, body := s.rows[0], s.from(1)
	e := weighHeader(first, body)
	// Exports that were joined repeat their header.
	others := slices.DeleteFunc(slices.Clone(body.rows), func(row []string) bool { return slices.Equal(row, first) })
	if len(others) < len(body.rows) {
		if without := weighHeader(first, body.with(others)); without.strong > 0 && without.recurring == 0 {
			e = without
		}
	}
	s.weighed = &e
	return e
}

func weighHeader(first []string, body *sample) (e headerEvidence) {
	lacksCorner := len(body.rows) > 1 && len(first) == body.width()-1 && body.isEven()
	if lacksCorner {
		first = append([]string{""}, first...)
	}
	if first[0] == "" && !lacksCorner && len(body.rows) > 1 && body.isKey(0) {
		e.strong++ // the corner above the names
	}
	var elsewhere textSet // made when first needed
	for c, text := range first[:min(len(first), mostColumns)] {
		column := body.column(c)
		families := body.words.Spelling(column).Families
		own, _ := body.words.Answer(text)
		isNumber := lex.IsNumber(text)
		isOfOtherKind := families != 0 || cell.All(column, lex.IsNumber) || isNumber && len(column) > 2
		switch {
		case text == "":
		case body.words.IsUnknown(text), slices.Contains(column, text), families&own != 0:
			e.recurring++
		case isNumber && families != 0:
			e.odd++
		case isNumber && slices.ContainsFunc(column, lex.IsNumber):
			e.numeric++
		case isOfOtherKind, c == 0 && cell.IsNameHeading(text):
			e.strong++
		default:
			if elsewhere == nil {
				elsewhere = body.values(1, mostColumns)
			}
			if elsewhere[text] {
				e.recurring++
			} else {
				e.novel++
			}
		}
	}
	if e.strong == 0 && hasRepeat(first) { // values repeat in a row far more often than headings do
		e.recurring++
	}
	if len(first) > 2 && numberedPart(first) != nil && e.odd+e.strong > 0 { // columns headed 0, 1, 2, …
		e.strong += e.recurring + e.odd
		e.recurring = 0
	}
	return e
}

// hasDefaultHeader reports whether the first row is the 0, 1, 2, … that pandas puts above columns
// without names, and is unlike the rows below, which repeat a value or are not written as numerals.
func (s *sample) hasDefaultHeader() bool {
	first, body := s.rows[0], s.from(1)
	if first[0] != "0" || !countsUp(first) || len(first) != s.widest() || len(body.rows) < 2 {
		return false
	}
	if len(first) == 2 { // also the first edge of many a graph
		return !body.some(func(row []string) bool { return slices.ContainsFunc(row, lex.IsNumber) })
	}
	isUnlike := func(row []string) bool {
		row = rows.Unpadded(row)
		return len(row) > 0 && !allNumerals(row) || len(first) > 3 && hasRepeat(row)
	}
	return body.share(isUnlike) > 0.5
}
