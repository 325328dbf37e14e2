// Package naming puts the lessons of a map, which are in numbers, into the user's names.
package naming

import (
	"encoding/binary"
	"slices"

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
	// first and namesOf are those of EqualNames, or nil if no two sets are equal.
	first   []int32
	namesOf [][]string
}

// NewNamer prepares for a map that has a lesson for each distinct concept of the class.
func NewNamer(class *concept.Class, m concept.Map) *Namer {
	examples := 0
	for i := range m {
		examples += len(m[i].Positive) + len(m[i].Negative)
	}
	n := &Namer{class: class, arena: make([]string, 0, examples)}
	if len(class.Sets()) > len(m) {
		n.first, n.namesOf = EqualNames(class.Sets())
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
	if n.first == nil {
		return e
	}
	names := n.namesOf[n.first[lesson.Concept.Index]]
	if len(names) > 1 {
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

// EqualNames returns the positions of FirstEqual, and at each of those the names of all the sets
// that are equal to it.
func EqualNames(sets []concept.Set) (first []int32, namesOf [][]string) {
	first, _ = FirstEqual(sets)
	namesOf = make([][]string, len(sets))
	for i, set := range sets {
		namesOf[first[i]] = append(namesOf[first[i]], set.Name)
	}
	return first, namesOf
}

// FirstEqual returns for each set the position of the first set with the same members, and the
// number of distinct sets. Members must be in increasing order, as those of a class are.
func FirstEqual(sets []concept.Set) (first []int32, distinct int) {
	first = make([]int32, len(sets))
	byMembers := map[string]int32{}
	var key []byte
	for i, set := range sets {
		key = key[:0]
		for _, v := range set.Members {
			key = binary.AppendUvarint(key, uint64(v))
		}
		earlier, seen := byMembers[string(key)]
		if !seen {
			earlier = int32(i)
			byMembers[string(key)] = earlier
		}
		first[i] = earlier
	}
	return first, len(byMembers)
}
