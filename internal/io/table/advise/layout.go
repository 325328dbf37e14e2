package advise

import (
	"cmp"
	"slices"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
)

// doubtStrayRows points at a second header or a row of units at the top, and a footnote at the end.
func (a *adviser) doubtStrayRows() {
	const deepestHeader = 3 // rows, beside the one that was taken for it
	n := len(a.view.Concepts)
	if n != a.view.Rows() { // rows were dropped, and their places are no longer known
		return
	}
	for depth := 1; depth <= min(deepestHeader, n-2); depth++ {
		if a.isHeadedAgain(depth) {
			header := a.src.LineOf(a.view.Starts[a.lastFilled(depth)])
			a.src.Doubtf("line %d is unlike the rows below it; if it is the header, give --skip %d; "+
				"a second header or a row of units should be removed", header, header-1)
			break
		}
	}
	if n > 2 && a.endsInFootnote() {
		a.src.Doubtf("the last row holds only %s; a footnote should be removed", lex.Quote(a.view.Concepts[n-1]))
	}
}

func (a *adviser) text(feature *rows.Column, row int) string { return a.view.Texts[feature.Cells[row]] }

// isHeadedAgain reports whether, in half of the features, the first rows hold words and the rest
// only numbers or answers.
func (a *adviser) isHeadedAgain(depth int) bool {
	isPlain := func(text string) bool { return !a.words.IsKnown(text) || lex.IsNumber(text) || a.isAnswer(text) }
	headed := 0
	for _, feature := range a.byValue() {
		a.src.Step()
		top := feature.Cells[:depth]
		isWord := func(v int32) bool { return !isPlain(a.view.Texts[v]) }
		wordBelow := func(v int32) bool { return isWord(v) && !slices.Contains(top, v) }
		if !slices.ContainsFunc(top, isWord) || slices.ContainsFunc(feature.Values, wordBelow) {
			continue
		}
		recurs := func(v int32) bool { return isWord(v) && slices.Contains(feature.Cells[depth:], v) }
		if !slices.ContainsFunc(top, recurs) {
			headed++
		}
	}
	return headed > 0 && 2*headed >= len(a.view.Features)
}

// lastFilled returns the last of the first rows that has a cell in some feature.
func (a *adviser) lastFilled(depth int) int {
	row := depth - 1
	for row > 0 && a.filled(row) == 0 {
		row--
	}
	return row
}

// filled counts the features in which a row is not blank.
func (a *adviser) filled(row int) (n int) {
	for i := range a.view.Features {
		if a.text(&a.view.Features[i], row) != "" {
			n++
		}
	}
	return n
}

// endsInFootnote reports whether the last row has only a name, where blanks do not mean no.
func (a *adviser) endsInFootnote() bool {
	last, features := len(a.view.Concepts)-1, len(a.view.Features)
	return features > 1 && a.filled(last) == 0 && a.filled(last-1) == features && len(a.read(plan.Ticks)) < features
}

// doubtArrangement points at columns that are no features: slots, or concepts beside their elements.
func (a *adviser) doubtArrangement() {
	if group := a.findSlots(); group != nil {
		a.src.Doubtf("%s the same values, which count apart in each; if their order means nothing, give --slots %s",
			a.hold(group), a.flagValue(group))
	} else if pair := a.findPairs(); pair != nil {
		a.src.Doubtf("column %s repeats, each time with another %s; if a row pairs a concept with an element, give --pairs %s",
			lex.Quote(pair[0].Name), lex.Quote(pair[1].Name), a.flagValue(pair))
	}
}

// findSlots returns columns such as "Sign 1, Sign 2" among which values move, or nil.
func (a *adviser) findSlots() []*rows.Column {
	var stems []string
	groups := map[string][]*rows.Column{}
	for _, feature := range a.byValue() {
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
		if len(group) > 1 && a.areSlots(group, isNumbered) {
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

// findPairs returns a column whose values come in runs, and one that has another value in each
// row of a run, or nil.
func (a *adviser) findPairs() []*rows.Column {
	const mostColumns = 8 // a wider table is about its features
	if len(a.view.Columns) > mostColumns || len(a.view.Concepts) != a.view.Rows() {
		return nil
	}
	candidates := a.byValue()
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
	if len(candidates) < 2 || !comesInRuns(candidates[0]) {
		return nil
	}
	concepts := candidates[0]
	for _, elements := range candidates[1:] {
		if !cell.All(a.known(elements), lex.IsNumber) && listsElements(concepts, elements) {
			return []*rows.Column{concepts, elements}
		}
	}
	return nil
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

// listsElements reports whether a value hardly ever repeats within a run of concepts, and
// the rows are not simply every combination of the two.
func listsElements(concepts, elements *rows.Column) bool {
	n, values := len(concepts.Cells), len(elements.Values)
	if values*len(concepts.Values) <= n {
		return false
	}
	lastWith := make(map[int32]int32, values)
	repeats := 0
	for r, v := range elements.Cells {
		if last, seen := lastWith[v]; seen && last == concepts.Cells[r] {
			repeats++
		}
		lastWith[v] = concepts.Cells[r]
	}
	return 20*repeats <= n
}
