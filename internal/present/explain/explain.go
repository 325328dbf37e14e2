// Package explain says in plain sentences, with the user's names, why a map has no clash and why
// fewer examples cannot do. The sentences hold names as they are: whoever prints them escapes them.
package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/engine/learner"
	"github.com/nonclash/nonclash/internal/words"
	"github.com/nonclash/nonclash/proof"
)

// An Explanation is sentences for people, and the facts behind them.
type Explanation struct {
	Sentences []string `json:"sentences"`
	// Concepts are those that the sentences are about.
	Concepts []concept.Name `json:"concepts"`
	// Effects has an item for each example that is explained.
	Effects []Effect `json:"examples,omitzero"`
	// Clash reports that the map is wrong: no example separates two of the concepts.
	Clash bool `json:"clash,omitempty"`
	// Kind and Bound are the certificate's, in the explanation of a class.
	Kind  proof.Kind `json:"kind,omitempty"`
	Bound *int       `json:"lower,omitempty"`
}

// An Effect is what one example of a teaching set achieves.
type Effect struct {
	proof.Example
	Teacher  concept.Name   `json:"teaches"`
	RulesOut []concept.Name `json:"rules_out"`
}

// A Subject is a concept under the name by which the user asked for it.
type Subject struct {
	Name   concept.Name
	ID     concept.ID
	Lesson int32
}

func (e *Explanation) say(format string, args ...any) {
	e.Sentences = append(e.Sentences, fmt.Sprintf(format, args...))
}

// ExampleName returns an element's name, after "not" for a negative example.
func ExampleName(class *concept.Class, x learner.Example) string {
	if x < 0 {
		return "not " + class.ElementName(^x)
	}
	return class.ElementName(x)
}

func exampleNames(class *concept.Class, examples []learner.Example) string {
	return words.List(examples, "and", func(x learner.Example) string { return ExampleName(class, x) })
}

func (e *Explanation) record(class *concept.Class, teacher Subject, x learner.Example, out []concept.Name) {
	example := proof.Example{Element: class.ElementName(learner.Element(x)), Negative: x < 0}
	e.Effects = append(e.Effects, Effect{example, teacher.Name, out})
}

// Pair explains why two concepts do not clash.
func Pair(l *learner.Learner, a, b Subject) *Explanation {
	e := &Explanation{Concepts: []concept.Name{a.Name, b.Name}, Effects: []Effect{}}
	if a.Lesson == b.Lesson {
		e.say("%s and %s hold the same elements, so they are one concept and nothing need separate them.", a.Name, b.Name)
		return e
	}
	e.separate(l, a, b)
	e.separate(l, b, a)
	e.Clash = len(e.Effects) == 0
	if e.Clash {
		e.say("So they clash, and the map is wrong.")
	} else {
		e.say("So they do not clash.")
	}
	return e
}

// separate says which of the teacher's examples do not fit the other concept.
func (e *Explanation) separate(l *learner.Learner, teacher, other Subject) {
	examples := learner.Examples(l.Map[teacher.Lesson])
	var separators []learner.Example
	for _, x := range examples {
		if len(l.Fitting([]int32{other.Lesson}, x)) == 0 {
			separators = append(separators, x)
			e.record(l.Class, teacher, x, []concept.Name{other.Name})
		}
	}
	taught := fmt.Sprintf("%s is taught by %s", teacher.Name, exampleNames(l.Class, examples))
	switch {
	case len(examples) == 0:
		e.say("%s is taught by no example, so it rules out nothing.", teacher.Name)
	case len(separators) == 0:
		e.say("%s, which %s %s too.", taught, words.Agree(len(examples), "fits", "fit"), other.Name)
	default:
		var facts []string
		// Positive examples come first.
		split := len(slices.DeleteFunc(slices.Clone(separators), func(x learner.Example) bool { return x < 0 }))
		element := func(x learner.Example) string { return l.Class.ElementName(learner.Element(x)) }
		if split > 0 {
			facts = append(facts, "lacks "+words.List(separators[:split], "and", element))
		}
		if split < len(separators) {
			facts = append(facts, "holds "+words.List(separators[split:], "and", element))
		}
		e.say("%s. That rules out %s, which %s.", taught, other.Name, strings.Join(facts, ", and "))
	}
}

// Rivals returns the other lessons whose examples all fit a lesson's concept. Only that lesson's
// own examples can separate it from them.
func Rivals(l *learner.Learner, lesson int32) []int32 {
	rivals := l.Within(l.Describe(l.Map[lesson].Concept))
	slices.Sort(rivals)
	return slices.DeleteFunc(rivals, func(i int32) bool { return i == lesson })
}

// Concept explains what each example of one concept rules out.
func Concept(l *learner.Learner, s Subject) *Explanation {
	e := &Explanation{Concepts: []concept.Name{s.Name}, Effects: []Effect{}}
	noun, examples, rivals := words.Noun(l.Class), learner.Examples(l.Map[s.Lesson]), Rivals(l, s.Lesson)
	if len(examples) == 0 {
		e.say("%s is taught by no example.", s.Name)
	} else {
		e.say("%s is taught by %s.", s.Name, exampleNames(l.Class, examples))
	}
	if len(rivals) == 0 {
		e.say("Every other %s has an example that rules it out.", noun)
	} else {
		e.say("The examples of %s all fit it, so it must rule %s out itself.",
			words.Count(len(rivals), "other "+noun), words.Agree(len(rivals), "that one", "those"))
	}
	hits := map[int32]int{}
	outs := make([][]int32, len(examples))
	for i, x := range examples {
		outs[i] = l.Fitting(slices.Clone(rivals), ^x)
		for _, rival := range outs[i] {
			hits[rival]++
		}
	}
	for i, x := range examples {
		out := lessonNames(l, outs[i])
		e.record(l.Class, s, x, out)
		alone := slices.DeleteFunc(outs[i], func(rival int32) bool { return hits[rival] > 1 })
		switch name := ExampleName(l.Class, x); {
		case len(out) == 0:
			e.say("The example %s is not needed.", name)
		case len(alone) == 0:
			e.say("The example %s rules out %s, but the other examples do that too.", name, names(out))
		case len(alone) < len(out):
			e.say("The example %s rules out %s. Nothing else rules out %s.", name, names(out), names(lessonNames(l, alone)))
		default:
			e.say("The example %s rules out %s.", name, names(out))
		}
	}
	if left := slices.DeleteFunc(rivals, func(rival int32) bool { return hits[rival] > 0 }); len(left) > 0 {
		e.Clash = true
		e.say("Nothing rules out %s: that is a clash, and the map is wrong.", names(lessonNames(l, left)))
	}
	return e
}

func lessonNames(l *learner.Learner, lessons []int32) []concept.Name {
	list := make([]concept.Name, len(lessons))
	for at, i := range lessons {
		list[at] = l.Class.Name(l.Map[i].Concept)
	}
	return list
}

func names(list []concept.Name) string { return words.List(list, "and", concept.Name.String) }
