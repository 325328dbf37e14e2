package guess

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/nonclash/nonclash/internal/io/classfile"
	"github.com/nonclash/nonclash/internal/io/graphfile"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/source"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
)

// The formats with a syntax of their own for which rows of cells can be evidence, and one more
// answer to a question.
const (
	adjlist    = "adjlist"
	metis      = "metis"
	hypergraph = "hgr"
	geneSets   = "gmt"
	pairs      = "pairs"
)

// format names the format of delimited text.
func (g *guesser) format() string {
	if g.flags.AskForTable() {
		return plan.Table
	}
	format := g.formatByShape()
	if format != plan.Table || g.flags.AskForClass() {
		return format
	}
	// If such a file is no valid matrix, it is likelier a damaged one than a table.
	isCalledMatrix := g.nameHint() == plan.Adjacency && g.sample.from(1).yesNoShare() == 1
	if isCalledMatrix || g.sample.isLabelledAlike() {
		return plan.Adjacency
	}
	return format
}

// formatByShape tries the best evidence first.
func (g *guesser) formatByShape() string {
	s := g.sample
	if g.origin == Bits {
		return cmp.Or(g.squareFormat(), plan.Table)
	}
	if !g.flags.AskForClass() {
		if format := g.countedFormat(); format != "" {
			return format
		}
		if g.announcesEdges() {
			return plan.Edges
		}
	}
	index := s.indexColumns()
	switch {
	case g.looksTyped() && s.isAdjacencyList():
		return g.ask("a list in which every element names a row", plan.Sets, adjlist)
	case g.looksTyped(), g.flags.Split == "" && g.hasListColumn(s.rightOf(index)):
		return plan.Sets
	case g.origin == Text && s.looksLikeGMT():
		return geneSets
	}
	if format := g.squareFormat(); format != "" {
		return format
	}
	switch {
	case index > 0 && s.isEven():
		return g.indexedFormat(s.rightOf(index))
	case s.every(isAtMostPair) && !g.flags.AskForClass():
		return g.narrowFormat()
	case !s.isEven():
		return g.raggedFormat()
	}
	if format := g.basketFormat(s); format != "" {
		return format
	}
	return g.evenFormat()
}

// ask refuses to choose between readings, unless the file's name favours one of them.
func (g *guesser) ask(what string, formats ...string) string {
	hint := g.nameHint()
	if slices.Contains(formats, hint) {
		return hint
	}
	if hint == plan.Edges && slices.Contains(formats, plan.Adjacency) {
		return plan.Adjacency
	}
	return g.refuse(what, formats...)
}

// refuse ends the reading with a question.
func (g *guesser) refuse(what string, formats ...string) string {
	choices := make([]string, len(formats))
	for i, format := range formats {
		choices[i] = g.choice(format)
	}
	g.src.FailFile("%s can be read in more than one way; choose %s", what, strings.Join(choices, " or "))
	return ""
}

// choice returns the flag that chooses a format, and what that means.
func (g *guesser) choice(format string) string {
	if format == pairs {
		s := g.sample
		var header []string
		if s.hasEdgeHeader() || s.headerEvidence().isHeader() {
			header = s.rows[0]
		}
		first := s.indexColumns()
		columns := plan.NewHeadings(g.src, header, s.width()).List(first, first+1)
		return "--pairs " + columns + " (a concept and one of its elements a row)"
	}
	return "--format " + format + " (" + g.meaning(format) + ")"
}

// nameHint returns the format that a word in the file's name suggests, or "".
func (g *guesser) nameHint() string {
	inName := strings.FieldsFunc(g.src.BaseName(), func(r rune) bool { return !unicode.IsLetter(r) })
	has := func(words ...string) bool {
		return slices.ContainsFunc(inName, func(word string) bool { return slices.Contains(words, word) })
	}
	switch {
	case has("adj", "adjacency", "adjmat", "adjmatrix", "adjacencymatrix", "sociomatrix"):
		return plan.Adjacency
	case has("table", "incidence", "biadjacency", "features", "attributes", "context"):
		return plan.Table
	case has("sets", "basket", "baskets", "transactions", "itemsets", "fimi"):
		return plan.Sets
	case has("edge", "edges", "edgelist", "el", "ncol", "links", "arcs", "graph", "network"):
		return plan.Edges
	case has("dat"):
		return plan.Sets
	case g.src.Extension() == ".data":
		return plan.Table
	}
	return ""
}

// countedFormat recognises the formats that open with a line of counts, by checking the counts.
func (g *guesser) countedFormat() string {
	s := g.sample
	if !g.mayOpenWithCounts() {
		return ""
	}
	isMETIS := false
	g.src.Probe(func() {
		hasEdges := graphfile.METIS(g.src).Graph.Edges() > 0
		isMETIS = hasEdges && !slices.Contains(g.src.Notes, "dropped directions")
	})
	arePairs := s.widest() <= 2
	switch {
	case isMETIS && arePairs && g.nameHint() != plan.Edges && s.from(1).isEven():
		return g.ask("a list of pairs under a line that counts them", metis, plan.Edges)
	case isMETIS:
		return metis
	case !arePairs && !s.isEven() && g.src.Probe(func() { classfile.Hypergraph(g.src) }):
		return g.ask("a list of sets under a line that counts them", hypergraph, plan.Sets)
	}
	return ""
}

// mayOpenWithCounts reports whether the first row is a few numerals, of which the first could be
// the number of the other lines.
func (g *guesser) mayOpenWithCounts() bool {
	const mostCounts = 4 // as in METIS
	s, first := g.sample, g.sample.rows[0]
	if !s.byBlanks() || len(s.rows) < 3 || len(first) < 2 || len(first) > mostCounts || !allNumerals(first) {
		return false
	}
	n, err := strconv.Atoi(first[0])
	isTooFew := n == 0 || s.complete && n < len(s.rows)-1
	return err == nil && !isTooFew && n <= strings.Count(g.src.Text, "\n")
}

// announcesEdges reports whether the header, a comment or the rows themselves say that they are edges.
func (g *guesser) announcesEdges() bool {
	mayHaveHeader := g.flags.Header == nil || *g.flags.Header
	isNetworkDump := rows.KONECTKind(g.src.Text) != "" || rows.SNAPEdges(g.src.Text) > 0
	return mayHaveHeader && g.sample.isHeadedAsEdges() || isNetworkDump || g.sample.isMarkedAsEdges()
}

// isMarkedAsEdges reports whether every row has an arrow or a dictionary. A column of dashes is
// no arrow in a table that writes its noes so.
func (s *sample) isMarkedAsEdges() bool {
	hasCross := func(row []string) bool { return slices.Contains(row[2:], "-") || s.isYesNo(row[1:]) && len(row) > 3 }
	return s.every(rows.IsMarkedEdge) && !s.some(hasCross)
}

// leastSharedEnds is the overlap of two columns above which they may well be ends; chosen by trial.
const leastSharedEnds = 0.3

// indexedFormat decides for what stands beside a program's row numbers, under its header.
func (g *guesser) indexedFormat(s *sample) string {
	if format := g.basketFormat(s); format != "" {
		return format
	}
	body := s.from(1)
	if g.flags.AskForClass() || body.isMostlyYesNo() || !body.joinsVertices() {
		return plan.Table
	}
	isUnnamed := isDefaultLabelling(s.rows[0]) && s.width() <= 3
	switch {
	case isUnnamed && s.width() == 2 && body.endsShareNames():
		return plan.Edges
	case isUnnamed && body.endsShareNames(), g.mayBeEdgesUnderHeader(body):
		return g.ask("a table whose first two columns share their values", plan.Edges, plan.Table)
	case s.width() == 2 && !body.isKey(0) && body.simpleShare() == 1:
		return g.ask("a pair of columns with no value in common", plan.Edges, plan.Table, pairs)
	}
	return plan.Table
}

func (g *guesser) mayBeEdgesUnderHeader(body *sample) bool {
	sharesEnds := len(body.rows) > 2 && body.columnOverlap(0, 1) > leastSharedEnds
	return (sharesEnds || g.nameHint() == plan.Edges) && body.joinsVertices()
}

// narrowFormat decides for rows of one or two cells.
func (g *guesser) narrowFormat() string {
	s := g.sample
	lone, linked := s.loneAndLinked()
	switch hint := g.nameHint(); {
	case len(linked) == 0 && s.complete:
		return g.ask("a single column"+s.otherDelimiterAdvice(), plan.Sets, plan.Table, plan.Edges)
	case hint == plan.Edges:
		return plan.Edges
	case s.hasOneAnswerColumn():
		return plan.Table
	case hint == plan.Sets && s.mayBePairs():
		return g.refuse("a pair of columns with no value in common", pairs, plan.Sets)
	case hint == plan.Sets, hint == plan.Table:
		return hint
	case overlap(lone, linked) == 0: // the lone names are isolated vertices
	case len(lone) < len(linked) || overlap(lone, linked) < 1:
		return g.ask("a list of pairs and single names", plan.Edges, plan.Sets)
	default:
		g.src.Doubtf("each vertex also has a row of its own; if the rows are sets, give --format sets")
	}
	return g.pairFormat()
}

// otherDelimiterAdvice names a rare delimiter that the one cell of every row holds, if there is one.
func (s *sample) otherDelimiterAdvice() string {
	for _, mark := range strings.Split(":/~^!$&*+=@", "") {
		if s.every(func(row []string) bool { return strings.Contains(row[0], mark) }) {
			return " (unless --delimiter " + plan.ForShell(mark) + " splits it)"
		}
	}
	return ""
}

// mayBePairs reports whether two full columns could be concepts that repeat, and their elements.
func (s *sample) mayBePairs() bool {
	body := s.from(1)
	isFull := len(body.column(1)) == len(body.rows)
	return !s.byBlanks() && isFull && !body.isKey(0) && !body.endsShareNames()
}

// pairFormat decides for two columns. With no name in both they may be a bipartite graph, things
// and their one feature, or concepts and their elements.
func (g *guesser) pairFormat() string {
	const mostRatings = 8 // different values in two columns of ratings
	s, body := g.sample, g.sample
	hasHeader := g.hasHeader(s.hasEdgeHeader)
	if hasHeader {
		body = s.from(1)
	}
	first := body.column(0)
	firstIsText := !s.byBlanks() && len(first) > 2 && !cell.All(first, lex.IsNumber)
	switch {
	case len(s.rows) == 1 && !s.byBlanks() && lex.OneOf(s.rows[0][0], "name", "id"):
		return plan.Table
	case len(body.rows) > 3 && body.share(isLoop) >= mostLoops && len(body.values(0, 2)) <= mostRatings:
		return g.ask("a pair of columns with a few values and many loops", plan.Edges, plan.Table)
	case hasHeader && len(body.rows) > 2 && s.isAnswers(body.column(1)) && body.simpleShare() < 1:
		return g.ask("a column of numbers beside one of 0 and 1", plan.Edges, plan.Table)
	case body.endsShareNames():
		return plan.Edges
	case hasHeader && (cell.IsNameHeading(s.rows[0][0]) || s.rows[0][0] == "") && cell.Distinct(first) == len(first):
		return plan.Table
	case hasHeader, firstIsText && (cell.Distinct(body.column(1)) < len(first) || wordsRecur(body.column(1))):
		return g.ask("a pair of columns with no value in common", plan.Edges, plan.Table, pairs)
	}
	return plan.Edges
}

// Shares of the rows that have one length; both were chosen by trial.
const (
	mostlyEven = 0.6
	nearlyEven = 0.9
)

// raggedFormat decides for rows of unequal length: sets, or a table or an edge list with faults.
func (g *guesser) raggedFormat() string {
	const (
		widestEdge = 4  // two ends, a weight and a time
		manyRows   = 10 // among which a few may be odd
	)
	s, hint := g.sample, g.nameHint()
	e := s.headerEvidence()
	isPair := func(row []string) bool { return len(row) == 2 }
	switch {
	case hint == plan.Sets:
		return plan.Sets
	case s.isRaggedYesNo(), s.hasCellsOfTable():
		return plan.Table
	case !s.byBlanks() && len(s.rows) > 4 && e.against() == 0 && s.hasWideHeader():
		if e.strong > 0 {
			return plan.Table
		}
		return g.ask("a long first row above shorter ones", plan.Table, plan.Sets)
	case g.isCountedEdgeList(), s.every(rows.HasOptionalWeight):
		return plan.Edges
	case hint == plan.Edges && s.isAdjacencyList():
		return g.ask("a list in which every element names a row", plan.Sets, adjlist)
	case hint == plan.Edges && s.width() <= widestEdge:
		return plan.Edges
	case len(s.rows) >= manyRows && s.from(1).share(isPair) >= nearlyEven:
		return g.ask("a list of pairs with a few longer rows", plan.Edges, plan.Sets)
	case !s.keepsToColumns():
	case e.isHeader() && (e.strong > 0 || len(s.rows) > 3):
		return plan.Table
	case s.evenness() >= nearlyEven:
		return g.ask("a table with a few rows of another length", plan.Table, plan.Sets)
	}
	return plan.Sets
}

// isRaggedYesNo reports whether the columns are answers, and not the few elements of small sets.
func (s *sample) isRaggedYesNo() bool {
	return len(s.rows[0]) > 1 && s.from(1).isMostlyYesNo() && (s.some(hasRepeat) || s.headerEvidence().strong > 0)
}

// hasCellsOfTable reports whether wide rows often repeat a value or leave a gap, as sets do not.
func (s *sample) hasCellsOfTable() bool {
	const oftenRepeats, oftenGaps = 0.5, 0.2 // chosen by trial
	isWide := s.evenness() >= mostlyEven && s.width() > 3
	return isWide && (s.share(hasRepeat) > oftenRepeats || s.share(hasGap) > oftenGaps)
}

// keepsToColumns reports whether most rows are as long as the first, and values stay in their columns.
func (s *sample) keepsToColumns() bool {
	isWide := s.width() > 2 && len(s.rows[0]) == s.width()
	return !s.byBlanks() && isWide && s.evenness() >= mostlyEven && !s.wanders()
}

func (g *guesser) isCountedEdgeList() bool {
	body := g.sample.from(1)
	return g.sample.announcedVertices() > 0 && body.isEven() && body.width() <= 3 && g.firstRowCountsRows()
}

// evenFormat decides for three or more columns.
func (g *guesser) evenFormat() string {
	s, body := g.sample, g.sample.from(1)
	e := s.headerEvidence()
	hasHeader := g.hasHeader(func() bool { return e.isHeader() || s.hasDefaultHeader() })
	if g.flags.AskForClass() || body.isMostlyYesNo() && (hasHeader || s.isMostlyYesNo()) {
		return plan.Table
	}
	// A first row of words that occur nowhere else may also be a basket, or one of a few edges.
	isSure := g.flags.Header != nil || g.flags.Mention(s.rows[0]) || e.strong > 0 || s.hasDefaultHeader()
	isSure = isSure || (!s.byBlanks() || len(s.rows) > 4) && !s.wanders()
	switch {
	case !hasHeader || !isSure:
		return g.headlessFormat()
	case g.mayBeEdgesUnderHeader(body):
		return g.ask("a table whose first two columns share their values", plan.Edges, plan.Table)
	}
	return plan.Table
}

// headlessFormat decides for three or more columns without a clear header.
func (g *guesser) headlessFormat() string {
	const (
		widestNamedEdge = 8 // in a file that is called an edge list
		widestEdge      = 4 // two ends, a weight and a time
	)
	s, hint := g.sample, g.nameHint()
	t := s.headlessTraits()
	isCalledSets := hint == plan.Sets && (g.src.Extension() != ".dat" || s.every(allNumerals))
	switch {
	case hint == plan.Edges && t.width <= widestNamedEdge:
		return plan.Edges
	case t.areNumberedPairs:
		return g.ask("a list of numbered pairs", plan.Edges, plan.Table)
	case isCalledSets && t.mayBeSets, t.increases && t.width > widestEdge:
		return plan.Sets
	case t.increases && !t.endsInTime && (t.width == widestEdge || !t.thirdMayBeWeight):
		return g.ask("a list of increasing numbers", plan.Sets, plan.Edges)
	case t.mayBeEdges && !t.endsInTime && t.mayBeCodes:
		return g.ask("a few columns of small numbers", plan.Edges, plan.Table)
	case t.mayBeEdges && (t.endsShareNames || s.byBlanks() && t.width == 3 && t.endsAreAlike):
		return plan.Edges
	case t.mayBeSets && t.endsShareNames && t.thirdIsLabel:
		return plan.Edges
	case t.mayBeSets && s.byBlanks() && t.itemsMove && !s.headerEvidence().isHeader():
		return plan.Sets
	case t.mayBeSets && (s.wanders() || s.byBlanks() && !isMostlyDistinctText(s.words, s.column(0))):
		return g.ask("a list of rows of one length", plan.Sets, plan.Table)
	case t.mayBeEdges && (t.endsAreAlike || !s.isKey(0)):
		return g.ask("a few columns without a header", plan.Edges, plan.Table)
	}
	return plan.Table
}

// headlessTraits are the evidence about even rows that have no header.
type headlessTraits struct {
	width                 int
	mayBeSets, mayBeEdges bool
	increases             bool // each row is numerals in order
	itemsMove             bool // values wander, also between the second column and the third
	endsShareNames        bool
	endsAreAlike          bool // both are numbers, or neither is
	endsInTime            bool // the last cell is as long as a timestamp
	thirdMayBeWeight      bool // there are few rows, and the third column names no end
	thirdIsLabel          bool // it is the last, holds words, and names no end
	areNumberedPairs      bool // row numbers stand before two columns that share their names
	mayBeCodes            bool // the cells are numbers that may as well stand for categories
}

func (s *sample) headlessTraits() headlessTraits {
	const (
		widestEdge   = 5
		shortestTime = len("120000000") // seconds since 1970, from 1973 on
		fewRows      = 6                // may all increase by chance
		fewCodes     = 10
		nearlySimple = 0.85 // chosen by trial
	)
	first, third := s.rows[0], s.values(2, 3)
	thirdNamesEnd := overlap(s.values(0, 2), third) > 0
	hasOnlyWeights := func(row []string) bool { return isAtMostPair(row) || allNumbers(row[2:]) }
	repeatsFewCodes := len(third) <= fewCodes && s.simpleShare() < nearlySimple
	return headlessTraits{
		width:            len(first),
		mayBeSets:        !s.some(hasRepeat),
		mayBeEdges:       len(first) <= widestEdge && s.joinsVertices() && s.every(hasOnlyWeights),
		increases:        s.every(isIncreasing),
		itemsMove:        s.wanders() && s.columnOverlap(1, 2) > 0,
		endsShareNames:   s.endsShareNames(),
		endsAreAlike:     cell.All(s.column(0), lex.IsNumber) == cell.All(s.column(1), lex.IsNumber),
		endsInTime:       len(first[len(first)-1]) >= shortestTime,
		thirdMayBeWeight: len(s.rows) <= fewRows && !thirdNamesEnd,
		thirdIsLabel:     len(first) == 3 && len(first[2]) > 1 && !thirdNamesEnd,
		areNumberedPairs: len(first) == 3 && !lex.IsNumber(first[1]) && countsUp(s.column(0)) && s.columnOverlap(1, 2) > 0,
		mayBeCodes:       allNumbers(first) && (len(first) > 3 || repeatsFewCodes),
	}
}

// IsSurelyNot reports whether text that has been read by a plan cannot be a damaged file of the
// format that its extension names.
func IsSurelyNot(src *source.Source, p *plan.Plan, named string) bool {
	if len(src.Warnings) > 0 || p.Skip > 0 || !lex.OneOf(p.Format, plan.Edges, plan.Adjacency, plan.Table) {
		return false
	}
	s := (&guesser{src: src}).take(p.Dialect, 0, sampleRows)
	switch {
	case len(s.rows) < 2 || !s.isEven():
		return false
	case !s.byBlanks() && p.Dialect.Delimiter != '\t', p.Format == plan.Adjacency:
		return true
	case lex.OneOf(named, metis, hypergraph, "mtx"): // these are rows of numbers too
		breaksMETIS := named == metis && (s.values(0, 2)["0"] || s.exceedsFirstCell())
		return s.width() == 2 && (breaksMETIS || !s.some(allNumbers))
	}
	return p.Format == plan.Edges && (s.from(1).every(allNumbers) || s.endsShareNames())
}

// exceedsFirstCell reports whether at least half of the rows hold a number above the very first.
func (s *sample) exceedsFirstCell() bool {
	first, _ := lex.ParseNumber(s.rows[0][0])
	exceeds := func(text string) bool {
		value, _ := lex.ParseNumber(text)
		return value > first
	}
	return s.share(func(row []string) bool { return slices.ContainsFunc(row, exceeds) }) >= 0.5
}
