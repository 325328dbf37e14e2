package advise

import (
	"cmp"
	"slices"
	"strings"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
)

// doubtSecondHeader points at a second header or a row of units, and reports whether there is one.
func (a *adviser) doubtSecondHeader() bool {
	const deepest = 3 // rows of data are looked at
	n := len(a.view.Concepts)
	if n != a.view.Rows() { // rows were dropped, and their places are no longer known
		return false
	}
	for row := range min(deepest, n-2) {
		if a.isHeader(row) {
			line := a.src.LineOf(a.view.Starts[row])
			a.src.Doubtf("line %d is unlike the rows below it; if it is the header, give --skip %d; "+
				"a second header or a row of units should be removed", line, line-1)
			return true
		}
	}
	return false
}

// isHeader reports whether, in most features, a row holds a word above nothing but numbers or answers.
func (a *adviser) isHeader(row int) bool {
	isWord := func(v int32) bool {
		text := a.view.Texts[v]
		return a.words.IsKnown(text) && !lex.IsNumber(text) && !a.isAnswer(text)
	}
	headed := 0
	for _, feature := range a.byValue {
		a.src.Step()
		if isWord(feature.Cells[row]) && !slices.ContainsFunc(feature.Cells[row+1:], isWord) {
			headed++
		}
	}
	return 2*headed > len(a.view.Features)
}

func (a *adviser) text(feature *rows.Column, row int) string { return a.view.Texts[feature.Cells[row]] }

// filled counts the features in which a row is not blank.
func (a *adviser) filled(row int) (n int) {
	for i := range a.view.Features {
		if a.text(&a.view.Features[i], row) != "" {
			n++
		}
	}
	return n
}

// doubtFootnote points at a last row that has only a name. Where blanks mean no, that may be the
// empty concept, unless the name reads like a sentence.
func (a *adviser) doubtFootnote() {
	last, features := len(a.view.Concepts)-1, len(a.view.Features)
	if last < 2 || features < 2 || a.filled(last) > 0 {
		return
	}
	name := a.view.Concepts[last]
	isProse := strings.Contains(name, ": ") || len(strings.Fields(name)) > 3
	if isProse || a.filled(last-1) == features && len(a.read(plan.Ticks)) < features {
		a.src.Doubtf("the last row holds only %s; a footnote should be removed", lex.Quote(name))
	}
}

// doubtArrangement points at columns that are no features: slots, or concepts beside their elements.
func (a *adviser) doubtArrangement() {
	if group := a.findSlots(); group != nil {
		a.src.Doubtf("%s the same values, which count apart in each; if their order means nothing, give --slots %s",
			a.hold(group), a.flagValue(group))
	} else if pair := a.findPairs(); pair != nil {
		a.src.Doubtf("column %s repeats, each time with another %s; "+
			"if a row pairs a concept with an element, give --pairs %s",
			lex.Quote(pair[0].Name), lex.Quote(pair[1].Name), a.flagValue(pair))
	}
}

// findSlots returns columns such as "Sign 1, Sign 2" among which values move, or nil.
func (a *adviser) findSlots() []*rows.Column {
	const mostSlots = 1000 // more columns of one kind are markers or pixels
	var stems []string
	groups := map[string][]*rows.Column{}
	for _, feature := range a.byValue {
		heading := a.view.Heading(feature.Position)
		stem := cell.Stem(heading)
		if stem == heading {
			stem = "\n" // any that are not numbered, which no heading's stem can be
		}
		if groups[stem] == nil {
			stems = append(stems, stem)
		}
		groups[stem] = append(groups[stem], feature)
	}
	for _, stem := range stems {
		group := groups[stem]
		isNumbered := stem != "\n"
		if len(group) > 1 && len(group) <= mostSlots && a.areSlots(group, isNumbered) {
			return group
		}
	}
	return nil
}

// areSlots reports whether values turn up in several of some columns, but hardly twice in a row.
// Columns that are not numbered must also be filled from the left, and not all to the end.
func (a *adviser) areSlots(group []*rows.Column, isNumbered bool) bool {
	const (
		mostRows   = 500 // are looked at
		fewestRows = 3   // since a row or two repeat no value by chance
	)
	home, moves := map[int32]*rows.Column{}, false
	repeats, isPadded := 0, false
	n := min(len(a.view.Concepts), mostRows)
	for r := range n {
		inRow := map[int32]bool{}
		hasEnded := false
		for _, feature := range group {
			a.src.Step()
			v := feature.Cells[r]
			if !a.words.IsKnown(a.view.Texts[v]) {
				hasEnded, isPadded = true, true
				continue
			}
			if inRow[v] {
				repeats++
			}
			if 10*repeats > n || hasEnded && !isNumbered {
				return false
			}
			inRow[v] = true
			home[v] = cmp.Or(home[v], feature)
			moves = moves || home[v] != feature
		}
	}
	return moves && n >= fewestRows && (isNumbered || isPadded)
}

// findPairs returns a column whose values repeat, and one that has another value beside each
// repeat, or nil.
func (a *adviser) findPairs() []*rows.Column {
	const (
		mostColumns = 8 // a wider table is about its features
		fewestRows  = 4
	)
	if len(a.view.Columns) > mostColumns || a.view.Rows() < fewestRows || len(a.view.Concepts) != a.view.Rows() {
		return nil
	}
	candidates := slices.Clone(a.byValue)
	if c := a.plan.Column(plan.Names); c >= 0 {
		names := &a.view.Columns[c]
		standsRight := len(candidates) > 0 && c > candidates[0].Position && !cell.IsNameHeading(names.Name)
		if len(names.Values) < a.view.Rows() || standsRight && len(a.view.Features) == 1 {
			candidates = append(candidates, names)
			slices.SortFunc(candidates, func(a, b *rows.Column) int { return a.Position - b.Position })
		} else if !a.view.AllValues(names, lex.IsNumeral) {
			return nil // each row is a thing with a name of its own
		}
	}
	if len(candidates) < 2 {
		return nil
	}
	concepts := candidates[0]
	isSorted := comesInRuns(concepts)
	for _, elements := range candidates[1:] {
		mayBeElements := cell.IsIDHeading(elements.Name) || a.view.HasValue(elements, isText)
		if mayBeElements && (isSorted || recurs(concepts) && recurs(elements)) && arePairs(concepts, elements) {
			return []*rows.Column{concepts, elements}
		}
	}
	return nil
}

func isText(text string) bool { return text != "" && !lex.IsNumber(text) }

// recurs reports whether a column's values occur twice on average, in so many rows that two such
// columns seldom avoid repeating a pair by chance.
func recurs(column *rows.Column) bool {
	const fewestRows = 10 // chosen by trial
	return len(column.Cells) >= fewestRows && 2*len(column.Values) <= len(column.Cells)
}

// comesInRuns reports whether a column's values mostly stand together, and a tenth of its cells
// at least continue a run.
func comesInRuns(column *rows.Column) bool {
	runs := 1
	for r := 1; r < len(column.Cells); r++ {
		if column.Cells[r] != column.Cells[r-1] {
			runs++
		}
	}
	values := len(column.Values)
	return values > 1 && 10*runs <= 11*values && 10*runs <= 9*len(column.Cells)
}

// arePairs reports whether two columns hardly ever repeat a pair of values, and are not simply
// every combination of them.
func arePairs(concepts, elements *rows.Column) bool {
	const mostRows = 2000 // are looked at
	if len(elements.Values)*len(concepts.Values) <= len(concepts.Cells) {
		return false
	}
	n := min(len(concepts.Cells), mostRows)
	seen := map[[2]int32]bool{}
	for r := range n {
		seen[[2]int32{concepts.Cells[r], elements.Cells[r]}] = true
	}
	return 20*len(seen) >= 19*n
}
