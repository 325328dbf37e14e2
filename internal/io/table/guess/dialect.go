package guess

import (
	"cmp"
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
)

// sniff finds the dialect and the title, as far as the flags leave them open, and takes the sample.
func (g *guesser) sniff(p *plan.Plan) *sample {
	top, declared := rows.Top(g.src, *cmp.Or(g.flags.Skip, new(0)))
	d := rows.Dialect{Backslashes: g.origin != Sheet && escapesQuotes(g.src.Text)}
	given, _ := rows.DelimiterNamed(g.flags.Delimiter)
	d.Delimiter = cmp.Or(given, declared)
	if d.Delimiter == 0 {
		d.Delimiter = g.delimiter(d, top)
	}
	d.Brackets = g.hasBracketedCells(d, top)
	d.Comments = g.comments(d, top)
	d.PlainSpaces = d.Delimiter != rows.Blanks && g.mixesSpaces()
	s := g.take(d, top, sampleRows)
	if g.flags.Skip == nil {
		s = g.belowTitle(s)
	}
	if g.lacksCorner(s) {
		d.LacksCorner = true
		s = g.take(d, s.top, sampleRows)
	}
	p.Dialect = d
	p.Skip = *cmp.Or(g.flags.Skip, new(strings.Count(g.src.Text[:s.top], "\n")))
	return s
}

// escapesQuotes reports whether a backslash and a quote stand where CSV could not have them:
// neither at the end of a cell nor as the first of two quotes.
func escapesQuotes(text string) bool {
	endsCell := func(rest string) bool { return rest == "" || strings.IndexByte(",;\t|\n", rest[0]) >= 0 }
	_, rest, found := strings.Cut(text, `\"`)
	if !found {
		return false
	}
	afterQuote, isDoubled := strings.CutPrefix(rest, `"`)
	if isDoubled {
		return endsCell(afterQuote) || afterQuote[0] == ' '
	}
	// Outside quotes a backslash is ordinary text.
	line := text[strings.LastIndexByte(text[:len(text)-len(rest)], '\n')+1 : len(text)-len(rest)-len(`\"`)]
	return !endsCell(rest) && strings.Count(line, `"`)%2 == 1
}

// mixesSpaces reports whether two words stand with a no-break space between them in one place and
// with a blank in another. A name that always has the former comes back as it was given.
func (g *guesser) mixesSpaces() bool {
	const (
		mostTried   = 8 // places, since each costs a search of the text
		longestWord = 40
		wordEnds    = " \t\n,;|\""
	)
	rest := g.src.Text
	for range mostTried {
		before, after, found := strings.Cut(rest, lex.NoBreakSpace)
		if !found {
			break
		}
		left, right := before[max(len(before)-longestWord, 0):], after[:min(len(after), longestWord)]
		left = left[strings.LastIndexAny(left, wordEnds)+1:]
		right = right[:strings.IndexAny(right+"\n", wordEnds)]
		if left != "" && right != "" && strings.Contains(g.src.Text, left+" "+right) {
			return true
		}
		rest = after
	}
	return false
}

const (
	delimiterRows = 100     // suffice to judge a delimiter
	delimiterText = 1 << 20 // holds those rows, unless they are very long
	leastSplit    = 0.3     // of the rows must hold a delimiter that the extension does not name
)

// delimiter picks the character that splits the most rows, and splits them most evenly.
func (g *guesser) delimiter(d rows.Dialect, top int) byte {
	head := g.head(top)
	d.Brackets = hasBrackets(head)
	splitBy := func(delimiter byte) *sample {
		d.Delimiter = delimiter
		return g.take(d, top, delimiterRows)
	}
	words := splitBy(rows.Blanks)
	best, bestScore := words, 0.0
	for _, delimiter := range []byte("\t;|," + rows.NetworkXDelimiter(g.src.FirstLine("#"))) {
		if strings.IndexByte(head, delimiter) < 0 {
			continue
		}
		s := splitBy(delimiter)
		split := s.share(func(row []string) bool { return len(row) > 1 && isBalanced(row[0]) })
		score := split
		if s.width() > 1 {
			score += s.evenness()
		}
		if score > bestScore && (split > leastSplit || g.extensionNames(delimiter)) {
			best, bestScore = s, score
		}
	}
	wordsAreEven := words.width() > 1 && words.isEven()
	switch {
	case best == words && g.extensionNames(',') && !wordsAreEven && !words.some(allNumbers):
		return ',' // one column
	case wordsAreEven && g.blanksFitBetter(words, best):
		return rows.Blanks
	}
	return best.dialect.Delimiter
}

func (g *guesser) head(top int) string {
	return g.src.Text[top:min(len(g.src.Text), top+delimiterText)]
}

func hasBrackets(text string) bool {
	return strings.Contains(text, "(") || strings.Contains(text, "[") || strings.Contains(text, "{")
}

func (g *guesser) extensionNames(delimiter byte) bool {
	return g.src.Extension() == ".csv" && delimiter == ',' || g.src.Extension() == ".tsv" && delimiter == '\t'
}

// blanksFitBetter weighs rows that have equally many words against the best other split.
func (g *guesser) blanksFitBetter(words, other *sample) bool {
	mark := other.dialect.Delimiter
	tabsAlign := mark == '\t' && !other.isEven() && other.width() >= words.width()
	splitsNumbers := other.width() < words.width() && words.every(allNumbers) // mixed blanks, or decimal commas
	isInsideNames := !g.isSpreadsheet() && words.every(func(row []string) bool { return isCompoundPair(row, mark) })
	return tabsAlign || splitsNumbers || isInsideNames
}

// isCompoundPair reports whether a row is two words with the mark inside each, as in "3,4 3,5".
func isCompoundPair(row []string, mark byte) bool {
	return len(row) == 2 && cell.All(row, func(word string) bool {
		return strings.IndexByte(word, mark) > 0 && word[len(word)-1] != mark
	})
}

// isBalanced reports whether a cell could be whole, and was not cut inside quotes or brackets.
func isBalanced(text string) bool { return strings.Count(text, `"`)%2 == 0 && closesBrackets(text) }

func closesBrackets(text string) bool {
	closes := func(opener, closer string) bool { return strings.Count(text, opener) <= strings.Count(text, closer) }
	return closes("(", ")") && closes("{", "}") && closes("[", "]")
}

// hasBracketedCells reports whether the delimiter cuts through brackets that enclose whole cells.
func (g *guesser) hasBracketedCells(d rows.Dialect, top int) bool {
	if d.Delimiter == rows.Blanks || !hasBrackets(g.head(top)) {
		return false
	}
	isWhole := func(row []string) bool { return cell.All(row, closesBrackets) }
	opens := func(text string) bool { return text != "" && strings.IndexByte("([{", text[0]) >= 0 }
	cut := g.take(d, top, sampleRows)
	if !cut.some(func(row []string) bool { return slices.ContainsFunc(row, opens) }) {
		return false
	}
	d.Brackets = true
	kept := g.take(d, top, sampleRows)
	// Dictionaries may gain their second entry, and with it a comma, only below the sample.
	return kept.width() > 1 && kept.every(isWhole) && (!cut.every(isWhole) || kept.every(rows.HasDictionary))
}

// comments decides about lines that start with # or %. Those with no blank after the mark are rows
// if they are like the other rows, and nothing suggests that someone has commented them out.
func (g *guesser) comments(d rows.Dialect, top int) rows.Comments {
	switch {
	case g.flags.Comments != nil && *g.flags.Comments:
		return rows.AllComments
	case g.flags.Comments != nil:
		return rows.NoComments
	case strings.IndexByte(g.src.Text, '#') < 0 && strings.IndexByte(g.src.Text, '%') < 0:
		return rows.UnlessWord
	}
	d.Comments = rows.NoComments
	all := g.take(d, top, sampleRows)
	var unmarked, joined, spaced [][]string
	for r, row := range all.rows {
		switch {
		case !rows.HasCommentMark(g.src.Text[all.starts[r]:]):
			unmarked = append(unmarked, row)
		case len(row) < 2:
		case len(row[0]) > 1 && !lex.IsBlank(row[0][1]) && !rows.HasCommentMark(row[0][1:]):
			joined = append(joined, row)
		case r > 0 && !all.byBlanks():
			spaced = append(spaced, row)
		}
	}
	if areRows(all.with(joined), all.with(unmarked)) {
		g.doubtComments(spaced, slices.Concat(unmarked, joined))
		return rows.UnlessJoined
	}
	staysRow := func(line []string) bool { return d.Delimiter != rows.Blanks && lex.IsLetter(line[0][1]) }
	isHeader := func(line []string) bool { return lex.OneOf(cell.Squeezed(line[0]), "source", "from", "src", "node1") }
	joined = slices.DeleteFunc(slices.DeleteFunc(joined, staysRow), isHeader)
	g.doubtComments(slices.Concat(joined, spaced), unmarked)
	return rows.UnlessWord
}

// doubtComments points at the first of some comments that would pass for a row like the last.
func (g *guesser) doubtComments(comments, data [][]string) {
	for _, comment := range comments {
		if len(data) > 0 && isLike(comment, data[len(data)-1]) {
			g.src.Doubtf("the line that starts with %s was taken for a comment; if it is a row, give --comments=false",
				lex.Quote(comment[0]))
			return
		}
	}
}

// areRows reports whether lines such as "#1,0,1" belong among the others.
func areRows(joined, others *sample) bool {
	below := others.from(1)
	if len(below.rows) > 0 && cell.All(below.column(0), lex.IsNumber) {
		return false
	}
	if !joined.byBlanks() {
		return true
	}
	hasValues := func(row []string) bool { return len(row) > 2 && (allNumbers(row[1:]) || joined.isYesNo(row[1:])) }
	fits := func(row []string) bool { return len(others.rows) == 0 || len(row) == others.width() }
	return joined.every(hasValues) && joined.every(fits)
}

// isLike reports whether two rows have one length, and numbers in the same columns after the first.
func isLike(a, b []string) bool {
	return slices.EqualFunc(a[1:], b[1:], func(x, y string) bool { return lex.IsNumber(x) == lex.IsNumber(y) })
}

// lacksCorner reports whether the first row is a header as R's write.table leaves it: one cell
// short, above rows that each start with a name of their own.
func (g *guesser) lacksCorner(s *sample) bool {
	body := s.from(1)
	deniesHeader := g.flags.Header != nil && !*g.flags.Header
	if deniesHeader || !body.isEven() || len(s.rows[0]) != body.width()-1 || !body.isKey(0) {
		return false
	}
	header, names, values := s.rows[0], body.column(0), body.rightOf(1)
	isHeader := s.with(slices.Concat([][]string{header}, values.rows)).headerEvidence().isHeader()
	isQuoted := g.src.Text[s.starts[0]] == '"' && g.src.Text[s.starts[1]] == '"'
	_, _, headsEnds := s.endColumns()
	switch {
	case isQuoted:
		return isHeader || countsUp(names) || headsEnds || isDefaultLabelling(header)
	case headsEnds, isDefaultLabelling(header) && len(header) == 2: // or the third column is a weight
		last := body.column(len(header))
		return countsUp(names) && (!allNumbers(last) || allNumerals(last) && values.endsShareNames())
	case !isHeader || len(body.rows) < 2:
		return false
	case values.isMostlyYesNo(), g.flags.AskForClass(), lex.OneOf(g.flags.Format, plan.Table, plan.Adjacency):
		return true
	case allNumerals(names):
		return countsUp(names) && (len(header) > 2 || !body.every(allNumbers))
	}
	return s.headerEvidence().strong > 0 && !body.endsShareNames()
}
