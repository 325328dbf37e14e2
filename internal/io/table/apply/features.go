package apply

import (
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/io/table/plan"
)

// A span is the elements that one feature has added.
type span struct {
	name       string
	reading    plan.Reading
	first, end int32
	yes        int32 // the element that says yes, in a yes/no feature
}

// Features returns the features of the class that Table has made. Slots are left out, since each of their elements
// stands by itself.
func (u *Cells) Features(class *concept.Class) []concept.Feature {
	features := make([]concept.Feature, 0, len(u.spans))
	taken := map[string]bool{}
	for _, s := range u.spans {
		for v := s.first; v < s.end && s.reading == plan.Slot; v++ {
			taken[class.ElementName(v)] = true
		}
	}
	for _, s := range u.spans {
		if s.reading == plan.Slot || s.first == s.end {
			continue
		}
		feature := concept.Feature{Name: s.name}
		for copies := 2; taken[feature.Name]; copies++ {
			feature.Name = s.name + " (" + strconv.Itoa(copies) + ")"
		}
		taken[feature.Name] = true
		for v := s.first; v < s.end; v++ {
			feature.Elements = append(feature.Elements, v)
			feature.Values = append(feature.Values, s.value(v, class.ElementName(v)))
		}
		for row, isUnknown := range u.Rows(s.first) {
			if isUnknown {
				feature.Unknown = append(feature.Unknown, int32(row))
			}
		}
		features = append(features, feature)
	}
	return features
}

// value returns what a cell with the element says.
func (s span) value(v int32, element string) string {
	switch {
	case s.reading.IsYesNo() && v == s.yes:
		return concept.Yes
	case s.reading.IsYesNo():
		return concept.No
	case s.reading == plan.Ranges:
		return strings.TrimPrefix(element, s.name+" ")
	}
	return strings.TrimPrefix(element, s.name+"=")
}
