package guess

import (
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/plain"
	"github.com/nonclash/nonclash/internal/io/table/rows"
	"github.com/nonclash/nonclash/internal/words"
)

const (
	longestTitle  = 12  // rows
	leastEvenness = 0.9 // of the rows below a title
)

// belowTitle returns the sample without the rows of text above the header or the data.
func (g *guesser) belowTitle(s *sample) *sample {
	n := g.titleRows(s)
	if n == 0 {
		return s
	}
	title := lex.Quote(strings.Join(rows.Unpadded(s.rows[0]), " "))
	if n == 1 {
		g.src.Notef("skipped the title %s", title)
	} else {
		g.src.Notef("skipped the title %s and %s below it", title, words.Count(n-1, "row"))
	}
	return s.from(n)
}

// titleRows counts the rows above the header or the data that are no part of them.
func (g *guesser) titleRows(s *sample) (found int) {
	width := s.from(min(longestTitle, len(s.rows)/2)).width()
	for n := 1; n <= min(longestTitle, len(s.rows)-2); n++ {
		c := newCut(s, n, g.src.Text)
		switch {
		case c.endsInData(width):
			return found
		case !c.hasGap && g.lacksCorner(s.from(n-1)):
			return n - 1
		case c.hasGap && c.isCaption(g.src.Text):
			return n
		case !c.mayEndTitle(width):
		case !s.byBlanks() && c.recursBelow():
			return found // baskets, of which the first are small
		case c.headsEnds, c.startsWithHeader(), c.endsInSentence():
			found = n
			if c.hasGap || !s.byBlanks() {
				return n
			}
		}
	}
	return found
}

// A cut is a place in the sample at which a title might end.
type cut struct {
	above     [][]string
	last      []string // of those rows, unpadded
	below     *sample
	hasGap    bool // an empty line stands there
	headsEnds bool // the row below is the header of an edge list
}

func newCut(s *sample, n int, text string) cut {
	c := cut{above: s.rows[:n], last: rows.Unpadded(s.rows[n-1]), below: s.from(n)}
	between := text[s.starts[n-1]:s.starts[n]]
	c.hasGap = strings.Count(between, "\n") > 1 && !strings.Contains(between, "\n#")
	_, _, c.headsEnds = c.below.endColumns()
	return c
}

// endsInData reports whether the row above is numbers, or is full. A full row is the header or
// data, unless it is a sentence that has that many words by chance, or groups the columns of an
// edge list.
func (c cut) endsInData(width int) bool {
	isSentence := c.below.byBlanks() && c.hasGap
	groupsEnds := c.headsEnds && lex.OneOf(c.below.rows[0][0], "source", "from")
	isExcused := len(c.above) == 1 && (isSentence || groupsEnds)
	return allNumbers(c.last) || len(c.last) == width && !isExcused
}

// mayEndTitle reports whether the row above is short or set apart, and the rows below are even.
func (c cut) mayEndTitle(width int) bool {
	isApart := c.below.byBlanks() || c.hasGap || c.headsEnds || len(c.last) <= max(1, width/2)
	startsFull := len(rows.Unpadded(c.below.rows[0])) >= max(2, width-1)
	return isApart && startsFull && c.below.from(1).evenness() >= leastEvenness
}

// recursBelow reports whether a row above starts with a cell that the rows below hold too.
func (c cut) recursBelow() bool {
	cells := c.below.allValues()
	return slices.ContainsFunc(c.above, func(row []string) bool { return cells[row[0]] })
}

// startsWithHeader asks for good evidence of a header, since the rows above it will be skipped.
func (c cut) startsWithHeader() bool {
	s := c.below
	e := s.headerEvidence()
	if !e.isHeader() || e.strong > 0 {
		return e.isHeader()
	}
	return !s.byBlanks() && (c.hasGap || s.width() > 2) && !s.isPaddedList()
}

// endsInSentence reports whether the rows above end in prose, above numbers or above a gap and
// even rows.
func (c cut) endsInSentence() bool {
	const shortest = len("Two word")
	last := strings.Join(c.last, " ")
	isProse := strings.Contains(last, " ") && len(last) >= shortest && !slices.ContainsFunc(c.above, isNamedSet)
	return isProse && (c.below.every(allNumbers) || c.hasGap && c.below.isEven())
}

// isCaption reports whether the rows above are phrases that the rest never mentions, and whether
// the gap below them is the only one.
func (c cut) isCaption(text string) bool {
	s := c.below
	isGapless := strings.Count(text[s.top:s.starts[len(s.rows)-1]], "\n") < len(s.rows)
	isNoPhrase := func(row []string) bool {
		_, _, isNamed := plain.CutSetName(row[0])
		isWords := len(rows.Unpadded(row)) == 1 && strings.Contains(row[0], " ")
		return !isWords || isNamed && len(c.above) == 1 || allNumbers(strings.Fields(row[0]))
	}
	return isGapless && !c.recursBelow() && !slices.ContainsFunc(c.above, isNoPhrase)
}

// isNamedSet reports whether a row reads like "name: 1 2".
func isNamedSet(row []string) bool { return strings.HasSuffix(row[0], ":") && allNumbers(row[1:]) }
