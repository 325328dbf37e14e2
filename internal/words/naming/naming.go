// Package naming puts the lessons of a map, which are in numbers, into the user's names.
package naming

import (
	"slices"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/concept"
)

// An Entry is a lesson in names. It converts to the root package's Entry.
type Entry struct {
	Name               concept.Name
	Also               []string
	Positive, Negative []string
}

// A Namer makes the entries of one map.
type Namer struct {
	class *concept.Class
	// arena holds the names of all examples end to end, as a map may have millions of lessons.
	arena []string
	// groupOf and groups are those of EqualNames, or nil if no two sets are equal.
	groupOf []int32
	groups  [][]string
}

// NewNamer prepares for a map that has a lesson for each distinct concept of the class.
func NewNamer(class *concept.Class, m concept.Map) *Namer {
	examples := 0
	for i := range m {
		examples += len(m[i].Positive) + len(m[i].Negative)
	}
	n := &Namer{class: class, arena: make([]string, 0, examples)}
	if len(class.Sets()) > len(m) {
		n.groupOf, n.groups = EqualNames(class.Sets())
	}
	return n
}

// Entry returns a lesson in names. Of equal sets, the first gives the name.
func (n *Namer) Entry(lesson *concept.Lesson) Entry {
	e := Entry{
		Name:     n.class.Name(lesson.Concept),
		Positive: n.elements(lesson.Positive),
		Negative: n.elements(lesson.Negative),
	}
	if n.groupOf == nil {
		return e
	}
	if group := n.groupOf[lesson.Concept.Index]; group != NoGroup {
		names := n.groups[group]
		e.Name.Concept, e.Also = names[0], names[1:]
	}
	return e
}

func (n *Namer) elements(elements []int32) []string {
	if len(elements) == 0 {
		return nil
	}
	start := len(n.arena)
	for _, v := range elements {
		n.arena = append(n.arena, n.class.ElementName(v))
	}
	return slices.Clip(n.arena[start:])
}

// Elements returns the names of some elements. The list is never nil, so JSON shows it as a list.
func Elements(class *concept.Class, elements []int32) []string {
	names := make([]string, len(elements))
	for i, v := range elements {
		names[i] = class.ElementName(v)
	}
	return names
}

// Concepts returns the names of some concepts.
func Concepts(class *concept.Class, ids []concept.ID) []concept.Name {
	names := make([]concept.Name, len(ids))
	for i, id := range ids {
		names[i] = class.Name(id)
	}
	return names
}

// LookUpPairs returns the concepts of some pairs, which are named as by concept.Name.String.
func LookUpPairs(class *concept.Class, pairs [][2]string) (ids [][2]concept.ID, err error) {
	ids = make([][2]concept.ID, len(pairs))
	for i, pair := range pairs {
		for side, text := range pair {
			if ids[i][side], err = class.Lookup(parse(class, text)); err != nil {
				return nil, err
			}
		}
	}
	return ids, nil
}

// parse undoes concept.Name.String. It takes any other text for the name of a set.
func parse(class *concept.Class, text string) concept.Name {
	comma := strings.LastIndex(text, ", ")
	if class.Graph() != nil && comma >= len("B(") {
		radius, _ := strconv.Atoi(strings.TrimSuffix(text[comma+len(", "):], ")"))
		if ball := (concept.Name{Center: text[len("B("):comma], Radius: radius}); ball.String() == text {
			return ball
		}
	}
	return concept.Name{Concept: text}
}
