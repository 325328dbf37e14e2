package guess

import (
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/rows"
)

// Headings of the two ends of an edge. A strong pair may stand anywhere and have a suffix, as in
// "from_id". A weak pair may be part of a word, and has a third member that rules it out.
const (
	strongPairs = "source/target source/destination source/dest from/to src/dst src/dest src/tgt src/trg src/target " +
		"origin/destination origin/dest sender/receiver sender/recipient citing/cited"
	weakPairs = "1/2/3 0/1/2 a/b/c i/j/k u/v/ s/t/ start/end/ head/tail/ tail/head/ parent/child/ child/parent/ " +
		"ego/alter/ left/right/ first/second/third"
)

// endColumns finds the two columns that the first row heads as the ends of edges.
func (s *sample) endColumns() (from, to int, found bool) {
	from, to, found = s.strongEnds()
	if found {
		return from, to, true
	}
	return s.weakEnds()
}

// isHeadedAsEdges is endColumns as evidence of the format. A weak pair is none where it behaves
// like two features or slots: with many loops, beside names, or with rows that lack the second.
func (s *sample) isHeadedAsEdges() bool {
	if _, _, found := s.strongEnds(); found {
		return true
	}
	from, _, found := s.weakEnds()
	if !found {
		return false
	}
	body := s.from(1)
	ends := body.rightOf(from)
	hasManyLoops := len(body.rows) > 3 && ends.share(isLoop) > mostLoops
	standsBesideNames := from > 0 && !allNumerals(body.column(0)) && !lex.OneOf(s.rows[0][0], "id")
	isPadded := len(ends.column(1)) < len(ends.rows)
	isUnnamed := isDefaultLabelling(s.rows[0][from:])
	return !hasManyLoops && !standsBesideNames && (!isUnnamed || !isPadded && ends.endsShareNames())
}

func (s *sample) squeezedHeadings() []string {
	if len(s.rows[0]) > mostColumns {
		return nil
	}
	headings := make([]string, len(s.rows[0]))
	for c, heading := range s.rows[0] {
		headings[c] = cell.Squeezed(heading)
	}
	return headings
}

func (s *sample) strongEnds() (from, to int, found bool) {
	const narrow = 4 // columns, among which such headings are hardly two features
	headings, body := s.squeezedHeadings(), s.from(1)
	for from, heading := range headings {
		for pair := range strings.FieldsSeq(strongPairs) {
			a, b, _ := strings.Cut(pair, "/")
			suffix, ok := strings.CutPrefix(heading, a)
			if !ok || lex.OneOf(suffix, "date", "time", "year") {
				continue
			}
			to := slices.Index(headings, b+suffix)
			if to < 0 || !s.mayHeadEnds(from, to) {
				continue
			}
			// Far to the right they may be just two of a table's features.
			isProminent := min(from, to) == 0 || len(headings) <= narrow && !s.isAnswers(body.column(to))
			if isProminent || body.columnOverlap(from, to) > 0 {
				return from, to, true
			}
		}
	}
	return 0, 0, false
}

// weakEnds takes a weak pair only in front, and beside other columns only if it behaves like edges.
func (s *sample) weakEnds() (from, to int, found bool) {
	const fewLoops = 0.1 // chosen by trial
	headings, body := s.squeezedHeadings(), s.from(1)
	if len(headings) > 2 && cell.IsIDHeading(s.rows[0][0]) {
		from = 1
	}
	to = from + 1
	if to >= len(headings) || !s.isWeakPair(headings, from) || !s.mayHeadEnds(from, to) {
		return 0, 0, false
	}
	standsAlone := len(rows.Unpadded(headings)) == to+1
	return from, to, standsAlone || body.columnOverlap(from, to) > 0 && body.rightOf(from).share(isLoop) <= fewLoops
}

func (s *sample) isAnswers(cells []string) bool { return s.words.Spelling(cells).IsEvident() }

// mayHeadEnds checks that neither heading is a vertex, and that the columns are not answers.
func (s *sample) mayHeadEnds(from, to int) bool {
	a, b := s.from(1).column(from), s.from(1).column(to)
	isHeading := func(text string) bool { return text == s.rows[0][from] || text == s.rows[0][to] }
	areAnswers := len(a) >= 3 && s.isYesNo(a) && s.isYesNo(b)
	return !areAnswers && !slices.ContainsFunc(slices.Concat(a, b), isHeading)
}

// isWeakPair reports whether a heading and the next differ as one of the weak pairs does.
func (s *sample) isWeakPair(headings []string, from int) bool {
	for pair := range strings.FieldsSeq(weakPairs) {
		marks := strings.Split(pair, "/")
		at := strings.LastIndex(headings[from], marks[0])
		if at < 0 {
			continue
		}
		before, after := headings[from][:at], headings[from][at+len(marks[0]):]
		isNumbered := lex.IsNumeral(marks[0])
		isLettered := len(marks[0]) == 1 && !isNumbered
		isKin := func(name string) bool { // as the vertex v3 is to v1 and v2
			rest, ok := strings.CutPrefix(cell.Squeezed(name), before)
			return ok && (isNumbered && lex.IsNumeral(rest) || isLettered && len(rest) == 1 && !lex.IsNumeral(rest))
		}
		hasThird := marks[2] != "" && slices.Contains(headings, before+marks[2]+after)
		switch {
		case headings[from+1] != before+marks[1]+after, hasThird:
		case before+after == "" && (marks[0] == "a" || isNumbered && s.byBlanks()): // likelier two vertices
		case isLettered && after != "" && after != "id": // two words that happen to differ so
		case len(s.rows) > 1 && !slices.ContainsFunc(s.from(1).column(from), isKin):
			return true
		}
	}
	return false
}

// hasEdgeHeader reports whether the first row of an edge list names its columns. Names of
// vertices are novel by nature, so this asks for more than a table's header does.
func (s *sample) hasEdgeHeader() bool {
	if _, _, found := s.endColumns(); found || s.indexColumns() > 0 || s.hasDefaultHeader() {
		return true
	}
	if len(s.rows) < 2 || len(s.rows[0]) < 2 {
		return false
	}
	first, body := s.rows[0][:2], s.from(1)
	if slices.ContainsFunc(first, body.values(0, 2).has) {
		return false
	}
	e := s.headerEvidence()
	isOfOtherKind := e.strong > 0 && e.against()+e.odd == 0 && !slices.ContainsFunc(first, lex.IsNumber)
	hasUsualWord := !s.byBlanks() && slices.ContainsFunc(first, body.isUsualEndHeading)
	aloneLacksDigits := len(body.rows) > 3 && !slices.ContainsFunc(first, hasDigit) &&
		cell.All(body.column(0), hasDigit) && cell.All(body.column(1), hasDigit)
	return isOfOtherKind || hasUsualWord || aloneLacksDigits
}

// isUsualEndHeading reports whether a cell is a usual heading, and no vertex starts with that word.
func (s *sample) isUsualEndHeading(text string) bool {
	word := strings.TrimSuffix(cell.Stem(cell.Squeezed(text)), "id")
	startsWithWord := func(name string) bool { return word != "" && lex.HasPrefixFold(name, word) }
	isUsual := cell.IsNameHeading(text) || lex.OneOf(word, "node", "vertex", "user", "person", "friend", "follower",
		"neighbor", "neighbour", "author", "actor", "gene", "protein", "source", "target", "from", "to", "city",
		"character")
	return isUsual && !slices.ContainsFunc(s.column(0), startsWithWord)
}
