package nonclash

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bucket"
	"github.com/nonclash/nonclash/internal/base/slab"
	"github.com/nonclash/nonclash/internal/words/naming"
)

// Map returns the teaching map in the class's numbers, with a lesson for each entry of Teaching
// in the same order, or nil if the result has no map. It fails on a result of another class and
// on a name that the class lacks, but looks for no clash: Verify does.
func (r *Result) Map(class *concept.Class) (concept.Map, error) {
	return r.numberedMap(context.Background(), class)
}

// numberedMap is Map until the context ends.
func (r *Result) numberedMap(ctx context.Context, class *concept.Class) (concept.Map, error) {
	if err := r.Class.Check(class); err != nil || r.Teaching == nil {
		return nil, err
	}
	examples := 0
	for i := range r.Teaching {
		examples += len(r.Teaching[i].Positive) + len(r.Teaching[i].Negative)
	}
	n := numberer{class: class, arena: make([]int32, 0, examples)}
	m := make(concept.Map, len(r.Teaching))
	for i := range m {
		if err := cmp.Or(ctx.Err(), n.fill(&m[i], &r.Teaching[i])); err != nil {
			return nil, err
		}
	}
	return m, nil
}

// A numberer turns entries into lessons.
type numberer struct {
	class *concept.Class
	arena []int32 // the examples of all lessons, end to end
}

func (n *numberer) fill(lesson *concept.Lesson, e *Entry) (err error) {
	lesson.Concept, err = e.lookup(n.class)
	if err != nil {
		return err
	}
	lesson.Positive, err = n.elements(e, e.Positive)
	if err != nil {
		return err
	}
	lesson.Negative, err = n.elements(e, e.Negative)
	return err
}

func (n *numberer) elements(e *Entry, names []string) ([]int32, error) {
	if len(names) == 0 {
		return nil, nil
	}
	start := len(n.arena)
	for _, name := range names {
		v, ok := n.class.Element(name)
		if !ok {
			return nil, fmt.Errorf("%q is taught by %q, which is no element of the class", e.Name, name)
		}
		n.arena = append(n.arena, v)
	}
	return slices.Clip(n.arena[start:]), nil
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
	namer := naming.NewNamer(class, m)
	list := slab.Make[Entry](len(m))
	for at, i := range inputOrder(m) {
		list[at] = Entry(namer.Entry(&m[i]))
	}
	return list
}

// inputOrder returns the positions of the lessons, sorted by index and then by radius.
func inputOrder(m concept.Map) []int32 {
	indices := make([]int32, len(m))
	for i := range m {
		indices[i] = m[i].Concept.Index
	}
	byRadius := func(i, j int32) int { return cmp.Compare(m[i].Concept.Radius, m[j].Concept.Radius) }
	order := make([]int32, len(m))
	start := int32(0)
	for _, end := range bucket.Sort(order, indices) {
		slices.SortFunc(order[start:end], byRadius)
		start = end
	}
	return order
}
