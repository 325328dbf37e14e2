package plain

import (
	"strings"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/io/lex"
)

// In an escaped set list, these comments go on with a feature's name and a colon. Then come its elements, or the
// sets whose cell is unknown.
const (
	featureComment = "# nonclash feature "
	unknownComment = "# nonclash unknown "
)

// readFeatures goes through the text again, now that the names of the class are known.
func (r *setsReader) readFeatures(class *concept.Class) (features []concept.Feature) {
	if !strings.Contains(r.Text, featureComment) && !strings.Contains(r.Text, unknownComment) {
		return nil
	}
	positions := map[string]int{}
	r.Next = 0
	for line, ok := r.Line(); ok; line, ok = r.Line() {
		head, list, hasColon := strings.Cut(line, ":")
		if word, found := strings.CutPrefix(head, featureComment); found && hasColon {
			positions[word] = len(features)
			features = append(features, concept.Feature{Name: r.words.name(word), Elements: r.lookUp(list, class.Element)})
		} else if word, found := strings.CutPrefix(head, unknownComment); found && hasColon {
			at, isDeclared := positions[word]
			if !isDeclared {
				r.Failf("the feature %s is not declared above", lex.Quote(word))
			}
			features[at].Unknown = append(features[at].Unknown, r.lookUp(list, func(name string) (int32, bool) {
				id, err := class.Lookup(concept.Name{Concept: name})
				return id.Index, err == nil
			})...)
		}
	}
	return features
}

func (r *setsReader) lookUp(list string, find func(name string) (int32, bool)) (numbers []int32) {
	for word := range elementWords(list) {
		number, found := find(r.words.name(word))
		if !found {
			r.Failf("the class has nothing named %s", lex.Quote(word))
		}
		numbers = append(numbers, number)
	}
	return numbers
}
