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
	if !mayDeclareFeatures(r.Text) {
		return nil
	}
	positions := map[string]int{}
	r.Next = 0
	for line, ok := r.Line(); ok; line, ok = r.Line() {
		r.refuseDamagedComment(line)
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

func mayDeclareFeatures(text string) bool {
	return strings.Contains(text, featureComment) || strings.Contains(text, unknownComment) ||
		strings.Contains(text, lex.NoBreakSpace)
}

// refuseDamagedComment keeps a declaration that pasting has changed from passing for a mere comment.
func (r *setsReader) refuseDamagedComment(line string) {
	if !strings.HasPrefix(line, "#") || !strings.Contains(line, lex.NoBreakSpace) {
		return
	}
	mended := strings.Join(strings.Fields(line), " ")
	if strings.HasPrefix(mended, featureComment) || strings.HasPrefix(mended, unknownComment) {
		r.Failf("this line declares a feature or its unknown cells, but has no-break spaces; make them blanks")
	}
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
