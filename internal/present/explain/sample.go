package explain

import (
	"cmp"
	"slices"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/words"
)

// Taught says why a sample teaches an entry. The first sentence is the concept's name.
func Taught(unknowns words.Unknowns, entry *nonclash.Entry, sample nonclash.Sample) []string {
	var e Explanation
	e.say("%s", entry.Name)
	if len(entry.Also) > 0 {
		e.say("The same concept is also named %s.", all(entry.Also))
	}
	examples := unknowns.Examples(entry.Name, entry.Positive, entry.Negative, words.AsIs)
	e.say("It fits the sample, and is taught by %s.", cmp.Or(all(examples), "no example"))

	var unsure []string
	for _, row := range append([]string{entry.Name.Concept}, entry.Also...) {
		for _, element := range sample.Negative {
			if unknowns.Has(concept.Name{Concept: row}, element) {
				unsure = append(unsure, element+" for "+row)
			}
		}
	}
	if len(unsure) > 0 {
		e.say("Here, what is unknown counts as absent: %s.", all(unsure))
	}
	return e.Sentences
}

// MayFit names the rows that a sample does not fit, but only because cells of theirs are unknown.
func MayFit(class *concept.Class, unknowns words.Unknowns, sample nonclash.Sample) (rows []string) {
	if !unknowns.Any() {
		return nil
	}
	for _, set := range class.Sets() {
		holds := func(element string) bool {
			v, _ := class.Element(element)
			_, found := slices.BinarySearch(set.Members, v)
			return found
		}
		isUnknown := func(element string) bool { return unknowns.Has(concept.Name{Concept: set.Name}, element) }
		lacks := func(element string) bool { return !holds(element) && !isUnknown(element) }
		ruledOut := slices.ContainsFunc(sample.Positive, lacks) || slices.ContainsFunc(sample.Negative, holds)
		if !ruledOut && slices.ContainsFunc(sample.Positive, isUnknown) {
			rows = append(rows, set.Name)
		}
	}
	return rows
}
