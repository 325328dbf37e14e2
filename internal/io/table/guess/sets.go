package guess

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/literal"
	"github.com/nonclash/nonclash/internal/io/plain"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
)

func (g *guesser) Sets(p *plan.Plan) {
	index := g.sample.indexColumns()
	rest := g.sample.rightOf(index)
	p.Lists = g.flags.Split == "" && g.hasListColumn(rest)
	p.UnknownPads = !p.Lists && g.sample.isEven() && !rest.from(1).asItems().some(hasGap)
	p.WholeNumbers = true
	p.Body.Header = g.hasHeader(func() bool {
		return index > 0 || rest.hasBasketHeader() || p.Lists && g.headsListColumn()
	})
	header, body := g.header(p)
	headings := plan.NewHeadings(g.src, header, g.sample.widest())
	p.Overrule(g.flags, headings)
	if header == nil {
		index = 0
	}
	for c := range index {
		p.Roles[c] = cmp.Or(p.Roles[c], plan.RowNumbers)
	}
	if g.flags.Names == "" {
		g.nameSets(p, header, body, index)
	}
	p.IgnoreUnlisted(g.flags, headings)
	p.Decide(plan.Data)
	if p.Lists {
		if vector := g.findVector(body.column(len(p.Roles) - 1)); vector != "" {
			g.doubtVector(vector)
		}
	}
	first := g.sample.rows[0]
	countsFromZero := len(first) > 2 && first[0] == "0" && countsUp(first)
	if countsFromZero && header == nil && g.flags.Header == nil && !g.sample.byBlanks() {
		g.src.Doubtf("the first row counts from 0, as the header of pandas does; if it is one, give --header")
	}
}

// nameSets takes the names from the first column after the row numbers, or else from those.
func (g *guesser) nameSets(p *plan.Plan, header []string, body *sample, first int) {
	header = rows.Unpadded(header)
	hasOwnHeading := first < len(header) && len(numberedPart(header[first:])) == len(header)-first-1
	isFree := p.Roles[first] == plan.Undecided && first < len(p.Roles)-1
	startsWithKey := isFree && body.rightOf(first).asItems().startsWithKey()
	switch {
	case p.Lists && isFree, startsWithKey && (hasOwnHeading || cell.IsNameHeading(rows.At(header, first))):
		p.Roles[first] = plan.Names
		return
	case isFree && hasOwnHeading:
		g.src.Doubtf("column %s is not numbered like the others; if it names the rows, give --names %d",
			lex.Quote(header[first]), first+1)
	case startsWithKey && len(body.rows) > 2 && !body.byBlanks():
		g.src.Doubtf("each row starts with an element that no other row has; "+
			"if those are names, give --names %d", first+1)
	}
	if p.Roles[0] == plan.RowNumbers {
		p.Roles[0] = plan.Names
	}
}

// startsWithKey reports whether each row starts with a cell that occurs nowhere else.
func (s *sample) startsWithKey() bool {
	return len(s.rows) > 1 && s.isKey(0) && overlap(s.values(0, 1), s.values(1, math.MaxInt)) == 0
}

// asItems undoes what padding does to the items of baskets: NaN becomes a blank, and 2.0 becomes 2.
func (s *sample) asItems() *sample {
	item := func(text string) string {
		if s.words.IsUnknown(text) {
			return ""
		}
		return s.words.WholeName(text)
	}
	return s.mapped(func(row []string) []string {
		if !slices.ContainsFunc(row, func(text string) bool { return item(text) != text }) {
			return row
		}
		items := make([]string, len(row))
		for c, text := range row {
			items[c] = item(text)
		}
		return items
	})
}

// basketFormat decides for even rows if they may be baskets, filled up with blanks or NaN, and
// otherwise returns "".
func (g *guesser) basketFormat(s *sample) string {
	series := numberedPart(s.rows[0])
	if series != nil && (!lex.IsNumeral(series[0]) || g.sample.indexColumns() > 0 || s.hasBasketHeader()) {
		return g.numberedBasketFormat(s.asItems(), series)
	}
	if s.every(func(row []string) bool { return s.words.IsKnown(row[len(row)-1]) }) {
		return ""
	}
	s = s.asItems()
	if !s.isPaddedList() {
		return ""
	}
	first := s.rows[0]
	isUnlikeBaskets := !slices.ContainsFunc(first, isBlank) && !slices.ContainsFunc(first, s.from(1).allValues().has)
	if isUnlikeBaskets && len(s.rows) > 3 && !s.hasBasketHeader() {
		if g.flags.AskForClass() || g.flags.Header != nil && *g.flags.Header || s.headerEvidence().strong > 0 {
			return plan.Table
		}
		return g.ask("a full first row above padded ones", plan.Table, plan.Sets)
	}
	return plan.Sets
}

// numberedBasketFormat decides for columns headed like "Item 1, Item 2". Markers and questions are
// numbered too, but their rows are not padded, and sooner or later repeat a value.
func (g *guesser) numberedBasketFormat(s *sample, series []string) string {
	body := s.from(1)
	others := len(rows.Unpadded(s.rows[0])) - len(series)
	items := body.rightOf(others)
	if items.some(hasRepeat) || items.some(hasGap) || items.yesNoShare() == 1 {
		return ""
	}
	stem := cell.Squeezed(cell.Stem(series[0]))
	isCalledItem := lex.OneOf(stem, "item", "product", "element", "member")
	switch {
	case !items.wanders() && !isCalledItem:
		return ""
	case others > 0 && !body.startsWithKey():
		return plan.Table
	case isCalledItem, items.isPadded() && (len(series) > 2 || !isDefaultLabelling(series)):
		return plan.Sets
	case items.isPadded():
		return g.ask("a list of pairs and single names", plan.Edges, plan.Sets)
	case others > 0:
		return plan.Table
	case len(series) == 2 || items.some(allNumbers):
		return ""
	}
	g.src.Doubtf("the numbered columns were read as items in no order; if each is a feature, give --format table")
	return plan.Sets
}

// isPadded reports whether the rows stop at different columns.
func (s *sample) isPadded() bool {
	return s.some(func(row []string) bool { return len(rows.Unpadded(row)) != len(rows.Unpadded(s.rows[0])) })
}

// isPaddedList recognises baskets that a spreadsheet has filled up with empty cells.
func (s *sample) isPaddedList() bool {
	const seldom = 0.1 // a basket lists an item twice; chosen by trial
	isLists := s.isPadded() && !s.some(hasGap) && s.share(hasRepeat) < seldom
	return isLists && s.from(1).yesNoShare() < 0.5 && s.wanders()
}

// hasBasketHeader reports whether the first row is like "Item 1, Item 2", and unlike any basket.
func (s *sample) hasBasketHeader() bool {
	first, body := rows.Unpadded(s.rows[0]), s.from(1)
	if len(first) == 0 || len(body.rows) == 0 {
		return false
	}
	if s.hasDefaultHeader() {
		return true
	}
	if s.byBlanks() && !isDefaultLabelling(first) || slices.ContainsFunc(first, body.allValues().has) {
		return false
	}
	last := first[len(first)-1]
	isLikeHeading := func(row []string) bool { return row[0] != "" && cell.Stem(row[0]) == cell.Stem(last) }
	return numberedPart(first) != nil && !body.some(isLikeHeading) ||
		lex.OneOf(cell.Squeezed(last), "items", "item", "products", "elements", "members")
}

// hasListColumn reports whether each row is one cell that lists items, after at most a name.
func (g *guesser) hasListColumn(s *sample) bool {
	last, body := s.width()-1, s.from(1)
	if last > 1 || !s.isEven() || s.byBlanks() || last == 1 && body.endsShareNames() {
		return false
	}
	if !g.words.Earlier && g.areLists(body.column(last)) {
		return true
	}
	if last == 1 && !s.isKey(0) {
		return false
	}
	var items []string
	lengths := map[int]bool{}
	for _, text := range body.column(last) {
		list := g.words.Items(g.src, text)
		if lex.IsNumber(text) && s.dialect.Delimiter != ',' { // a decimal comma
			list = []string{text}
		}
		items = append(items, list...)
		lengths[len(list)] = true
	}
	areSeveral := 2*len(items) >= 3*len(body.rows)
	recur := 4*cell.Distinct(items) <= 3*len(items)
	return len(lengths) > 1 && areSeveral && recur
}

// areLists reports whether cells are all lists, sets or tuples in brackets. Tuples of one length
// that hold numbers are not: they are likelier points.
func (g *guesser) areLists(texts []string) bool {
	lengths := map[int]bool{}
	arePoints := true
	for _, text := range texts {
		items, ok := cell.Literal(g.src, text)
		if !ok {
			return false
		}
		lengths[len(items)] = true
		arePoints = arePoints && text[0] == '(' && slices.ContainsFunc(items, lex.IsNumber)
	}
	return len(texts) > 0 && (!arePoints || len(lengths) > 1)
}

// findVector returns a list that repeats an item, as [1, 0, 1] does, if all have one length.
// Otherwise it returns "".
func (g *guesser) findVector(lists []string) (vector string) {
	length := 0
	for i, text := range lists[:min(len(lists), sampleRows)] {
		items := g.words.Items(g.src, text)
		if i > 0 && len(items) != length {
			return ""
		}
		length = len(items)
		if hasRepeat(items) {
			vector = text
		}
	}
	return vector
}

func (g *guesser) doubtVector(vector string) {
	g.src.Doubtf("lists such as %s were read as sets of their items; if each position is a feature, "+
		"give it a column of its own", lex.Quote(vector))
}

// headsListColumn reports whether the first row's last cell is one bare word that no list holds.
func (g *guesser) headsListColumn() bool {
	s := g.sample
	last := len(s.rows[0]) - 1
	heading := s.rows[0][last]
	if literal.Opens(heading) || len(g.words.Items(g.src, heading)) != 1 {
		return false
	}
	lists := s.from(1).column(last)
	holdsHeading := func(text string) bool { return slices.Contains(g.words.Items(g.src, text), heading) }
	return g.areLists(lists) || !slices.ContainsFunc(lists, holdsHeading)
}

// hasPlainSyntax reports whether rows that are known to be sets are written as in .sets files.
func (g *guesser) hasPlainSyntax() bool {
	s := g.sample
	if g.origin == Sheet || g.flags.SpeakOfCells() || g.hasListColumn(s.rightOf(s.indexColumns())) {
		return false
	}
	isAsked := g.flags.Format != "" && s.byBlanks() && !strings.ContainsAny(g.src.Text, `"%`)
	return isAsked || g.hasNamesOrBraces() || !g.isSpreadsheet() && s.mixesPlainSyntax()
}

// looksTyped reports whether the rows are sets as people type them.
func (g *guesser) looksTyped() bool {
	s := g.sample
	mixesSeparators := s.dialect.Delimiter == ',' && !s.isEven() && !g.isSpreadsheet() && s.hasListsInCells()
	return mixesSeparators || g.hasNamesOrBraces()
}

func (s *sample) hasPlainDelimiter() bool { return s.byBlanks() || s.dialect.Delimiter == ',' }

// hasNamesOrBraces reports whether some rows are sets in braces, or most start with "name:".
func (g *guesser) hasNamesOrBraces() bool {
	s := g.sample
	if g.isSpreadsheet() || !s.hasPlainDelimiter() {
		return false
	}
	named := 0
	for _, start := range s.starts {
		line, _, _ := strings.Cut(g.src.Text[start:], "\n")
		name, body, found := plain.CutSetName(lex.TrimBlanks(line))
		if strings.HasPrefix(lex.TrimBlanks(body), "{") {
			return true
		}
		if found && !strings.ContainsAny(name, `,"{`) {
			named++
		}
	}
	return 2*named > len(s.rows) && (s.byBlanks() || s.yesNoShare() < 0.5)
}

// mixesPlainSyntax reports whether rows have names before colons, or use both blanks and commas
// between elements.
func (s *sample) mixesPlainSyntax() bool {
	mixes := func(row []string) bool {
		isNamed := strings.Contains(row[0], ":") && !strings.Contains(row[0], "://")
		return isNamed || s.byBlanks() && strings.Contains(strings.Join(row, ""), ",")
	}
	return s.hasPlainDelimiter() && (s.hasListsInCells() || s.some(mixes))
}

// hasListsInCells reports whether most cells with blanks are lists such as "1 2", and not phrases
// such as "whole milk".
func (s *sample) hasListsInCells() bool {
	cells := s.allValues()
	isItem := func(word string) bool { return cells[word] || len(word) == 1 || lex.IsNumeral(word) }
	several, lists := 0, 0
	for text := range cells {
		if fields := strings.Fields(text); len(fields) > 1 {
			several++
			if cell.All(fields, isItem) {
				lists++
			}
		}
	}
	return 2*lists > several
}
