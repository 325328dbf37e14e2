package explain

import (
	"slices"
	"strings"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/engine/learner"
	"github.com/nonclash/nonclash/internal/words"
	"github.com/nonclash/nonclash/internal/words/naming"
	"github.com/nonclash/nonclash/proof"
)

// A Map explains what the examples of a teaching map achieve.
type Map struct {
	*learner.Learner
	Unknowns words.Unknowns
}

// Examples words a lesson as the teaching set of the named concept.
func Examples(class *concept.Class, unknowns words.Unknowns, name concept.Name, lesson concept.Lesson) []string {
	positive, negative := naming.Elements(class, lesson.Positive), naming.Elements(class, lesson.Negative)
	return unknowns.Examples(name, positive, negative, words.AsIs)
}

func (m Map) examplesOf(s Subject) []string {
	return Examples(m.Class, m.Unknowns, s.Name, m.Map[s.Lesson])
}

// effect records that an example of the teacher rules out some concepts.
func (m Map) effect(teacher Subject, x learner.Example, out []concept.Name) Effect {
	element := m.Class.ElementName(learner.Element(x))
	effect := Effect{Example: proof.Example{Element: element, Negative: x < 0}, Teacher: teacher.Name, RulesOut: out}
	for _, row := range append([]concept.Name{teacher.Name}, out...) {
		if m.Unknowns.Has(row, element) {
			effect.UnknownFor = append(effect.UnknownFor, row)
		}
	}
	return effect
}

// Pair explains why two concepts do not clash.
func (m Map) Pair(a, b Subject) *Explanation {
	e := &Explanation{Concepts: []concept.Name{a.Name, b.Name}, Effects: []Effect{}}
	if a.Lesson == b.Lesson {
		m.same(e, a.Name, b.Name)
		return e
	}
	m.separate(e, a, b)
	m.separate(e, b, a)
	isSure := func(effect Effect) bool { return len(effect.UnknownFor) == 0 }
	switch {
	case len(e.Effects) == 0:
		e.Clash = true
		e.say("So they clash, and the map is wrong.")
	case slices.ContainsFunc(e.Effects, isSure):
		e.say("So they do not clash.")
	default:
		e.say("So they do not clash, but only because what is unknown counts as absent.")
	}
	return e
}

func (m Map) same(e *Explanation, a, b concept.Name) {
	unknown := unknownCells(m.Class, m.Unknowns, slices.Compact([]concept.Name{a, b}))
	if unknown == "" {
		e.say("%s and %s hold the same elements, so they are one concept and nothing need separate them.", a, b)
		return
	}
	e.say("%s and %s are one concept, and nothing need separate them, if what is unknown counts as absent: %s.",
		a, b, unknown)
}

// separate says which of the teacher's examples do not fit the other concept.
func (m Map) separate(e *Explanation, teacher, other Subject) {
	var separators []Effect
	for _, x := range learner.Examples(m.Map[teacher.Lesson]) {
		if len(m.Fitting([]int32{other.Lesson}, x)) == 0 {
			separators = append(separators, m.effect(teacher, x, []concept.Name{other.Name}))
		}
	}
	e.Effects = append(e.Effects, separators...)
	examples := m.examplesOf(teacher)
	switch {
	case len(examples) == 0:
		e.say("%s is taught by no example, so it rules out nothing.", teacher.Name)
	case len(separators) == 0:
		e.say("%s is taught by %s, which %s %s too.",
			teacher.Name, all(examples), words.Agree(len(examples), "fits", "fit"), other.Name)
	default:
		e.say("%s is taught by %s. That rules out %s, which %s.",
			teacher.Name, all(examples), other.Name, misfits(other.Name, separators))
	}
}

// misfits says what the examples that rule a concept out find in it.
func misfits(other concept.Name, separators []Effect) string {
	var lacked, held, unknown []string
	for _, effect := range separators {
		switch {
		case effect.Negative:
			held = append(held, effect.Element)
		case slices.Contains(effect.UnknownFor, other):
			unknown = append(unknown, effect.Element)
		default:
			lacked = append(lacked, effect.Element)
		}
	}
	var facts []string
	if len(lacked) > 0 {
		facts = append(facts, "lacks "+all(lacked))
	}
	if len(held) > 0 {
		facts = append(facts, "holds "+all(held))
	}
	if len(unknown) > 0 {
		facts = append(facts, "has "+all(unknown)+" unknown")
	}
	return strings.Join(facts, ", and ")
}

// Rivals returns the other lessons whose examples all fit a lesson's concept. Only that lesson's
// own examples can separate it from them.
func Rivals(l *learner.Learner, lesson int32) []int32 {
	rivals := l.Within(l.Describe(l.Map[lesson].Concept))
	slices.Sort(rivals)
	return slices.DeleteFunc(rivals, func(i int32) bool { return i == lesson })
}

// Concept explains what each example of one concept rules out.
func (m Map) Concept(s Subject) *Explanation {
	e := &Explanation{Concepts: []concept.Name{s.Name}, Effects: []Effect{}}
	phrases := m.examplesOf(s)
	rivals := Rivals(m.Learner, s.Lesson)
	m.introduce(e, s.Name, phrases, len(rivals))

	examples := learner.Examples(m.Map[s.Lesson])
	ruledOut := make([][]int32, len(examples))
	hits := map[int32]int{} // how many of the examples rule out each rival
	for i, x := range examples {
		ruledOut[i] = m.Fitting(slices.Clone(rivals), ^x)
		for _, rival := range ruledOut[i] {
			hits[rival]++
		}
	}
	for i, x := range examples {
		effect := m.effect(s, x, m.lessonNames(ruledOut[i]))
		alone := slices.DeleteFunc(ruledOut[i], func(rival int32) bool { return hits[rival] > 1 })
		e.tell(effect, phrases[i], m.lessonNames(alone))
	}
	left := slices.DeleteFunc(rivals, func(rival int32) bool { return hits[rival] > 0 })
	if len(left) > 0 {
		e.Clash = true
		e.say("Nothing rules out %s: that is a clash, and the map is wrong.", names(m.lessonNames(left)))
	}
	return e
}

func (m Map) introduce(e *Explanation, name concept.Name, examples []string, rivals int) {
	if len(examples) == 0 {
		e.say("%s is taught by no example.", name)
	} else {
		e.say("%s is taught by %s.", name, all(examples))
	}
	noun := words.Noun(m.Class)
	if rivals == 0 {
		e.say("Every other %s has an example that rules it out.", noun)
	} else {
		e.say("The examples of %s all fit it, so it must rule %s out itself.",
			words.Count(rivals, "other "+noun), words.Agree(rivals, "that one", "those"))
	}
	if unknown := naming.Elements(m.Class, m.Unknowns.Of(name)); len(unknown) > 0 {
		e.say("For %s, %s %s unknown, which counts as absent.", name, all(unknown), words.Agree(len(unknown), "is", "are"))
	}
}

// tell records and words an effect. Alone holds the concepts that no other example rules out.
func (e *Explanation) tell(effect Effect, example string, alone []concept.Name) {
	e.Effects = append(e.Effects, effect)
	out := effect.RulesOut
	switch {
	case len(out) == 0:
		e.say("The example %s is not needed.", example)
	case len(alone) == 0:
		e.say("The example %s rules out %s, but the other examples do that too.", example, names(out))
	case len(alone) < len(out):
		e.say("The example %s rules out %s. Nothing else rules out %s.", example, names(out), names(alone))
	default:
		e.say("The example %s rules out %s.", example, names(out))
	}
	if !effect.Negative && len(effect.UnknownFor) > 0 {
		e.say("For %s, %s is unknown, which counts as absent.", names(effect.UnknownFor), effect.Element)
	}
}

func (m Map) lessonNames(lessons []int32) []concept.Name {
	list := make([]concept.Name, len(lessons))
	for at, i := range lessons {
		list[at] = m.Class.Name(m.Map[i].Concept)
	}
	return list
}

// unknownCells lists the unknown elements of some rows, or returns "" if they have none.
func unknownCells(class *concept.Class, unknowns words.Unknowns, rows []concept.Name) string {
	var first []string
	total := 0
	for _, row := range rows {
		for _, v := range unknowns.Of(row) {
			total++
			if len(first) <= words.ListedItems {
				first = append(first, class.ElementName(v)+" for "+row.String())
			}
		}
	}
	return words.Some(first, total, "and", words.AsIs)
}
