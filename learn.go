package nonclash

import (
	"errors"
	"fmt"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/engine/learner"
	"github.com/nonclash/nonclash/internal/words"
)

// A Sample is a set of examples: elements that a concept holds, and elements that it lacks.
type Sample struct {
	Positive []string `json:"positive"`
	Negative []string `json:"negative"`
}

// ErrNotTaught is the answer to a sample that teaches no concept.
var ErrNotTaught = errors.New("the sample teaches no concept")

// A Learner answers samples with the concepts that they teach. It is built once for a result,
// and is safe for concurrent use.
type Learner struct {
	index    *learner.Learner
	teaching []Entry
}

// NewLearner indexes the map of a result, which must not change afterwards. It fails if the
// result has no map or belongs to another class. It looks for no clash: Verify does.
func NewLearner(class *concept.Class, r *Result) (*Learner, error) {
	if class == nil || r == nil {
		return nil, errors.New("a learner takes a class and a result")
	}
	lessons, err := r.Map(class)
	if err != nil {
		return nil, err
	}
	if lessons == nil {
		return nil, errors.New("the result has no teaching map")
	}
	return &Learner{learner.New(class, lessons), r.Teaching}, nil
}

// Learn returns the concept whose teaching set lies in the sample and which the whole sample
// fits. A map with no clash has at most one, so further true examples never change the answer.
//
// If there is none the error is ErrNotTaught. Any other error is about a name in the sample.
func (l *Learner) Learn(sample Sample) (Entry, error) {
	examples, err := l.examples(sample)
	if err != nil {
		return Entry{}, err
	}
	i, taught := l.index.Learn(examples)
	if !taught {
		return Entry{}, ErrNotTaught
	}
	return l.teaching[i], nil
}

// Consistent returns the concepts that the whole sample fits, taught or not, in the order of the
// result. Unlike Learn it looks at every concept.
func (l *Learner) Consistent(sample Sample) ([]concept.Name, error) {
	examples, err := l.examples(sample)
	if err != nil {
		return nil, err
	}
	lessons := l.index.Consistent(examples)
	names := make([]concept.Name, len(lessons))
	for at, i := range lessons {
		names[at] = l.teaching[i].Name
	}
	return names, nil
}

func (l *Learner) examples(sample Sample) ([]learner.Example, error) {
	examples := make([]learner.Example, len(sample.Positive)+len(sample.Negative))
	for i, name := range slices.Concat(sample.Positive, sample.Negative) {
		v, ok := l.index.Class.Element(name)
		if !ok {
			return nil, fmt.Errorf("the class has no element named %q%s", name, words.SuggestElement(l.index.Class, name))
		}
		examples[i] = v
		if i >= len(sample.Positive) {
			examples[i] = ^v
		}
	}
	return examples, nil
}
