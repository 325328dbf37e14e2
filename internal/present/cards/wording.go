package cards

import (
	"slices"
	"strings"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/check/cells"
	"github.com/nonclash/nonclash/internal/input"
)

// A phrasing turns a heading that starts with a verb, such as "Can fly", into a statement and its denial.
type phrasing struct{ verb, denied string }

var phrasings = []phrasing{
	{"can", "cannot"}, {"has", "has no"}, {"have", "have no"}, {"is", "is not"}, {"are", "are not"}, {"was", "was not"},
}

// answer words yes or no to the heading of a column.
func answer(heading string, yes bool) string {
	first, rest, _ := strings.Cut(strings.TrimSuffix(heading, "?"), " ")
	at := slices.IndexFunc(phrasings, func(p phrasing) bool { return strings.EqualFold(p.verb, first) })
	switch {
	case (at < 0 || rest == "") && yes:
		return heading + ": " + concept.Yes
	case at < 0 || rest == "":
		return heading + ": " + concept.No
	case yes:
		return phrasings[at].verb + " " + rest
	}
	if strings.HasSuffix(phrasings[at].denied, " no") { // "has no a tail" is not English
		rest = strings.TrimPrefix(strings.TrimPrefix(rest, "a "), "an ")
	}
	return phrasings[at].denied + " " + rest
}

func isYesNo(feature *concept.Feature) bool {
	isOther := func(value string) bool { return value != concept.Yes && value != concept.No }
	return feature.Values != nil && !slices.ContainsFunc(feature.Values, isOther)
}

// A speaker puts facts about the rows of a table into the table's own words.
type speaker struct{ *cells.Table }

// value returns an element as a cell says it.
func (s speaker) value(v int32) string {
	feature := &s.Features[s.FeatureOf[v]]
	if feature.Values == nil {
		return s.Class.ElementName(v)
	}
	return feature.Values[slices.Index(feature.Elements, v)]
}

// fact words that a row holds an element, or that it does not.
func (s speaker) fact(row cells.Row, v int32) string {
	feature, holds := &s.Features[s.FeatureOf[v]], row.Holds.Has(v)
	switch {
	case !holds && !row.Lacks.Has(v):
		return feature.Name + ": unknown"
	case isYesNo(feature):
		return answer(feature.Name, holds == (s.value(v) == concept.Yes))
	case feature.Values == nil && holds:
		return s.value(v)
	case feature.Values == nil:
		return "not " + s.value(v)
	case holds:
		return feature.Name + ": " + s.value(v)
	}
	return feature.Name + ": not " + s.value(v)
}

func (s speaker) values(row cells.Row, feature *concept.Feature) (values []string) {
	for _, v := range feature.Elements {
		if row.Holds.Has(v) {
			values = append(values, s.value(v))
		}
	}
	return values
}

// cell returns what a row has in a feature.
func (s speaker) cell(row cells.Row, number int32) string {
	feature := &s.Features[number]
	values := s.values(row, feature)
	isMark := len(feature.Elements) == 1 && (feature.Values == nil || isYesNo(feature))
	switch {
	case len(values) == 0 && !row.Lacks.Has(feature.Elements[0]):
		return "unknown"
	case isMark && len(values) == 0:
		return concept.No
	case isMark && feature.Values == nil:
		return concept.Yes
	case len(values) == 0:
		return "none"
	}
	return strings.Join(values, " or ")
}

// wholeCell words all that a row has in a feature. Of several values, it takes them all to exclude another row.
func (s speaker) wholeCell(row cells.Row, number int32) string {
	feature := &s.Features[number]
	if isYesNo(feature) || len(feature.Elements) == 1 && feature.Values == nil {
		held := max(slices.IndexFunc(feature.Elements, row.Holds.Has), 0)
		return s.fact(row, feature.Elements[held])
	}
	return feature.Name + ": " + s.cell(row, number)
}

// Facts returns a function that words the entries of a valid identification, without listing the class.
func Facts(in *input.Input) func(entry *nonclash.Entry) []string {
	table, _ := cells.New(in.Class, in.File.Features()) // the identification has been made of it
	return func(entry *nonclash.Entry) (facts []string) {
		id, _ := in.Class.Lookup(entry.Name)
		row := table.Row(id, in.Class.Members(id))
		for _, name := range slices.Concat(entry.Positive, entry.Negative) {
			v, _ := in.Class.Element(name)
			facts = append(facts, speaker{table}.identifyingFact(row, v))
		}
		return facts
	}
}

// identifyingFact is fact, but for a value that stands for a cell of several.
func (s speaker) identifyingFact(row cells.Row, v int32) string {
	if row.Holds.Has(v) {
		return s.wholeCell(row, s.FeatureOf[v])
	}
	return s.fact(row, v)
}
