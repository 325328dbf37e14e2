package nonclash

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/nonclash/nonclash/concept"
)

// Map returns the teaching map in the class's numbers, with a lesson for each entry of Teaching
// in the same order, or nil if the result has no map. It fails on a result of another class and
// on a name that the class lacks, but looks for no clash: Verify does.
func (r *Result) Map(class *concept.Class) (concept.Map, error) {
	if err := r.Class.Check(class); err != nil || r.Teaching == nil {
		return nil, err
	}
	total := 0
	for i := range r.Teaching {
		total += len(r.Teaching[i].Positive) + len(r.Teaching[i].Negative)
	}
	arena := make([]int32, 0, total)
	numbers := func(e *Entry, names []string) ([]int32, error) {
		if len(names) == 0 {
			return nil, nil
		}
		start := len(arena)
		for _, name := range names {
			v, ok := class.Element(name)
			if !ok {
				return nil, fmt.Errorf("%q is taught by %q, which is no element of the class", e.Name, name)
			}
			arena = append(arena, v)
		}
		return slices.Clip(arena[start:]), nil
	}
	m := make(concept.Map, len(r.Teaching))
	for i := range m {
		e, lesson := &r.Teaching[i], &m[i]
		var err error
		if lesson.Concept, err = e.lookup(class); err != nil {
			return nil, err
		}
		if lesson.Positive, err = numbers(e, e.Positive); err != nil {
			return nil, err
		}
		if lesson.Negative, err = numbers(e, e.Negative); err != nil {
			return nil, err
		}
	}
	return m, nil
}

// lookup returns the entry's concept, once it has seen that all its names mean that concept.
func (e *Entry) lookup(class *concept.Class) (concept.ID, error) {
	id, err := class.Lookup(e.Name)
	if err != nil {
		return id, err
	}
	for _, name := range e.Also {
		other, err := class.Lookup(concept.Name{Concept: name})
		if err != nil {
			return id, err
		}
		if class.Graph() != nil || !slices.Equal(class.Sets()[id.Index].Members, class.Sets()[other.Index].Members) {
			return id, fmt.Errorf("%q is not another name of %q", name, e.Name)
		}
	}
	return id, nil
}

// entries puts a map into names, in the order of the input: by set, or by centre and radius.
func entries(class *concept.Class, m concept.Map) []Entry {
	if m == nil {
		return nil
	}
	total := 0
	for i := range m {
		total += len(m[i].Positive) + len(m[i].Negative)
	}
	arena := make([]string, 0, total)
	names := func(elements []int32) []string {
		if len(elements) == 0 {
			return nil
		}
		start := len(arena)
		for _, v := range elements {
			arena = append(arena, class.ElementName(v))
		}
		return slices.Clip(arena[start:])
	}
	equal := equalSets(class, len(m))
	list := make([]Entry, len(m))
	for at, i := range inputOrder(m) {
		e, lesson := &list[at], &m[i]
		e.Name, e.Positive, e.Negative = class.Name(lesson.Concept), names(lesson.Positive), names(lesson.Negative)
		if equal != nil {
			if all := *equal[lesson.Concept.Index]; len(all) > 1 {
				e.Name.Concept, e.Also = all[0], all[1:]
			}
		}
	}
	return list
}

// inputOrder returns the positions of the lessons, sorted by concept. It counts by index first,
// since comparing millions of lessons would show in the time of a solve.
func inputOrder(m concept.Map) []int32 {
	indices := 0
	for i := range m {
		indices = max(indices, int(m[i].Concept.Index)+1)
	}
	next := make([]int32, indices+1)
	for i := range m {
		next[m[i].Concept.Index+1]++
	}
	for index := range indices {
		next[index+1] += next[index]
	}
	order := make([]int32, len(m))
	for i := range m {
		slot := &next[m[i].Concept.Index]
		order[*slot] = int32(i)
		*slot++
	}
	start := int32(0)
	for _, end := range next[:indices] {
		slices.SortFunc(order[start:end], func(i, j int32) int { return cmp.Compare(m[i].Concept.Radius, m[j].Concept.Radius) })
		start = end
	}
	return order
}

// equalSets returns for each set the names of all sets equal to it, or nil if none are equal.
func equalSets(class *concept.Class, distinct int) []*[]string {
	sets := class.Sets()
	if len(sets) <= distinct {
		return nil
	}
	equal := make([]*[]string, len(sets))
	byMembers := make(map[string]*[]string, distinct)
	var key []byte
	for i, set := range sets {
		key = key[:0]
		for _, v := range set.Members {
			key = binary.LittleEndian.AppendUint32(key, uint32(v))
		}
		names := byMembers[string(key)]
		if names == nil {
			names = new([]string)
			byMembers[string(key)] = names
		}
		*names, equal[i] = append(*names, set.Name), names
	}
	return equal
}
