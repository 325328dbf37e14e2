package format

import (
	"math"
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/plain"
)

// titleRows counts the rows of text above the header or the data that are no part of them.
func (s *sample) titleRows(text string) (found int) {
	const most = 12
	width, byBlanks := s.from(min(most, len(s.rows)/2)).width(), s.delimiter == ' '
	for n := 1; n <= min(most, len(s.rows)-2); n++ {
		last, rest := withoutPadding(s.rows[n-1]), s.from(n)
		between := text[s.starts[n-1]:s.starts[n]]
		gap := strings.Count(between, "\n") > 1 && !strings.Contains(between, "\n#")
		_, _, namesEnds := rest.endColumns()
		// A full row is the header or data, unless it is a sentence that has that many words by
		// chance, or groups the columns of an edge list.
		excused := n == 1 && (byBlanks && gap || namesEnds && lex.OneOf(rest.rows[0][0], "source", "from"))
		switch {
		case allNumbers(last), len(last) == width && !excused:
			return found
		case gap && s.isCaption(n, text):
			return n
		case !byBlanks && !gap && !namesEnds && len(last) > max(1, width/2):
		case len(withoutPadding(rest.rows[0])) < max(2, width-1) || rest.from(1).share() < 0.9:
		case !byBlanks && s.recursBelow(n):
			return found // baskets, of which the first are small
		case namesEnds, rest.startsWithHeader(gap), s.endsInSentence(n, gap):
			if found = n; gap || !byBlanks {
				return n
			}
		}
	}
	return found
}

// recursBelow reports whether one of the first n rows starts with a cell that the rest holds too.
func (s *sample) recursBelow(n int) bool {
	cells := s.from(n).values(0, math.MaxInt)
	return slices.ContainsFunc(s.rows[:n], func(row []string) bool { return cells[row[0]] })
}

// startsWithHeader asks for good evidence of a header, since the rows above it will be skipped.
func (s *sample) startsWithHeader(afterGap bool) bool {
	e := s.headerEvidence()
	return e.isHeader() && (e.strong > 0 || s.delimiter != ' ' && (afterGap || s.width() > 2) && !s.isPaddedList())
}

// endsInSentence reports whether the first n rows end in prose, above numbers or above a gap and
// even rows.
func (s *sample) endsInSentence(n int, gap bool) bool {
	last, rest := strings.Join(withoutPadding(s.rows[n-1]), " "), s.from(n)
	return strings.Contains(last, " ") && len(last) > 7 && !slices.ContainsFunc(s.rows[:n], isNamedSet) &&
		(rest.every(allNumbers) || gap && rest.share() == 1)
}

// isCaption reports whether the first n rows are phrases that the rest never mentions, and whether
// the gap below them is the only one.
func (s *sample) isCaption(n int, text string) bool {
	rest := s.from(n)
	gapless := strings.Count(text[rest.top:s.starts[len(s.rows)-1]], "\n") < len(rest.rows)
	return gapless && !s.recursBelow(n) && !slices.ContainsFunc(s.rows[:n], func(row []string) bool {
		_, _, named := plain.CutSetName(row[0])
		return len(withoutPadding(row)) > 1 || !strings.Contains(row[0], " ") || named && n == 1 || all(strings.Fields(row[0]), lex.IsNumber)
	})
}

// isNamedSet reports whether a row reads like "name: 1 2".
func isNamedSet(row []string) bool { return strings.HasSuffix(row[0], ":") && allNumbers(row[1:]) }
