package guess

import (
	"slices"

	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/io/table/cell"
	"github.com/nonclash/nonclash/internal/io/table/plan"
	"github.com/nonclash/nonclash/internal/io/table/rows"
)

func (g *guesser) Features(p *plan.Plan, view plan.View) {
	p.Features = make([]plan.Feature, len(view.Features))
	headings := view.FeatureHeadings(g.src)
	for _, name := range g.flags.Slots {
		for _, i := range view.FindFeatures(headings, name) {
			p.Features[i].Reading = plan.Slot
		}
	}
	habits := g.habits(view)
	for i := range p.Features {
		g.src.Step()
		if p.Features[i].Reading != plan.Slot {
			p.Features[i].Reading = g.reading(view, i, habits)
		}
	}
	for i, feature := range p.Features {
		if feature.Reading != plan.List {
			continue
		}
		if vector := g.findVector(view.ValueTexts(&view.Features[i], g.words.IsKnown)); vector != "" {
			g.doubtVector(vector)
			break
		}
	}
	g.cutIntoRanges(p, view, headings)
}

// habits are the ways in which a table as a whole spells yes and no. They settle the columns that
// hold only one answer, so that these are read like their neighbours.
type habits struct {
	spellings []cell.Spelling // by feature
	evident   cell.Families   // those in which some feature is evidently yes/no
	writesNo  cell.Families   // those in which such a feature spells out its noes
	givenNoes textSet         // the words that stand beside those of --yes
	isTernary bool            // some feature has -1 beside other numbers than 1, so that -1 is no answer
}

func (g *guesser) habits(view plan.View) habits {
	h := habits{spellings: make([]cell.Spelling, len(view.Features)), givenNoes: textSet{}}
	isMinusOne := func(text string) bool { return (text == "-1" || text == "-1.0") && g.words.IsKnown(text) }
	for i := range view.Features {
		g.src.Step()
		feature := &view.Features[i]
		s := g.spelling(view.Frame, feature)
		if declared := g.words.Spelling(feature.Declared); declared.HasYes && declared.HasNo {
			s = declared
		}
		h.spellings[i] = s
		if s.IsEvident() {
			h.evident |= s.Families
			if s.HasNo {
				h.writesNo |= s.Families
			}
		}
		isCodes := s.Families == 0 && len(feature.Values) <= fewCodes
		h.isTernary = h.isTernary || isCodes && view.HasValue(feature, isMinusOne)
		if others := g.besideGivenYes(view, feature); len(others) == 1 && view.HasValue(feature, g.isGivenYes) {
			h.givenNoes[others[0]] = true
		}
	}
	return h
}

// fewCodes is the most values that a column of small codes, such as -1, 0, 1 and 2, is taken to have.
const fewCodes = 5

func (g *guesser) isGivenYes(text string) bool { return slices.Contains(g.flags.Yes, text) }

// besideGivenYes returns the known values that are no word of --yes, if there is such a word.
func (g *guesser) besideGivenYes(view plan.View, feature *rows.Column) []string {
	if len(g.flags.Yes) == 0 {
		return nil
	}
	return view.ValueTexts(feature, func(text string) bool { return g.words.IsKnown(text) && !g.isGivenYes(text) })
}

func (g *guesser) reading(view plan.View, i int, h habits) plan.Reading {
	feature, s := &view.Features[i], h.spellings[i]
	texts := view.ValueTexts(feature, g.words.IsKnown)
	hasUnknown := view.HasValue(feature, g.words.IsUnknown)
	others := g.besideGivenYes(view, feature)
	isCodes := h.isTernary && s.Families == cell.Signs
	isAnswers := !isCodes && (s.IsEvident() || s.Families&h.evident != 0)
	areMarks := s.Families&h.evident&cell.Marks != 0
	nothingElseIsNo := !s.HasNo && !hasUnknown && s.Families&h.writesNo == 0
	hasGivenNo := len(others) == 1 && h.givenNoes[others[0]]
	switch {
	case hasGivenNo, s.Families == cell.Given && len(h.givenNoes) > 0:
		return plan.GivenYes
	case len(texts) == 0 && !hasUnknown:
		return plan.Ticks
	case isAnswers && (areMarks || nothingElseIsNo):
		return plan.Ticks
	case isAnswers:
		return plan.YesNo
	case g.holdsSeveral(texts):
		return plan.Category
	case g.areLists(texts):
		return plan.List
	}
	return valueReading(feature, texts)
}

// valueReading tells a category from values that are nearly as many as the rows. The thresholds
// were chosen by trial.
func valueReading(feature *rows.Column, texts []string) plan.Reading {
	const (
		mostCodes      = 20 // whole numbers that may stand for categories
		mostCategories = 10
	)
	n, concepts := len(texts), len(feature.Cells)
	isKey := n == concepts
	if !cell.All(texts, lex.IsNumber) {
		isNearlyKey := n > mostCategories && 10*n > 9*concepts
		isDeclared := feature.Declared != nil
		if isNearlyKey || isKey && (n >= fewestIDs && !isDeclared || n > 2 && cell.IsNameHeading(feature.Name)) {
			return plan.Identifier
		}
		return plan.Category
	}
	hasFractions := !cell.All(texts, cell.IsWhole)
	switch {
	case n > mostCodes, n > 3 && 3*n > 2*concepts:
		return plan.Measurement
	case hasFractions && (n > mostCategories || n > 2 && 2*n > concepts):
		return plan.Measurement
	case isKey && n > 2 && cell.IsNameHeading(feature.Name):
		return plan.Identifier
	}
	return plan.Category
}
