package build

import (
	"strconv"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/intern"
	"github.com/nonclash/nonclash/internal/io/source"
)

// A Class collects named sets of named elements.
type Class struct {
	Elements intern.Table

	src     *source.Source
	names   []string
	starts  []int // of each set's members
	members []int32
	repeats map[string]int // how often AddElement has found each name taken
}

// NewClass returns a class with no element and no set.
func NewClass(src *source.Source) *Class { return &Class{src: src} }

// Element returns the number of a named element, adding it if it is new.
func (c *Class) Element(name string) int32 {
	v := c.Elements.Add(name)
	c.src.CheckVertices(c.Elements.Len(), "elements")
	return v
}

// AddElement adds a new element. If its name is taken, it gains a suffix such as " (2)".
func (c *Class) AddElement(name string) int32 {
	v := int32(c.Elements.Len())
	for unique := name; c.Elements.Add(unique) != v; {
		if c.repeats == nil {
			c.repeats = map[string]int{}
		}
		c.repeats[name]++
		unique = name + " (" + strconv.Itoa(c.repeats[name]+1) + ")"
	}
	return v
}

// AddElements calls AddElement for each name.
func (c *Class) AddElements(names []string) {
	for _, name := range names {
		c.AddElement(name)
	}
}

// AddSet starts a set, to which AddMember adds. An empty name stands for its position, from 1.
func (c *Class) AddSet(name string) {
	c.names = append(c.names, name)
	c.starts = append(c.starts, len(c.members))
	c.src.CheckVertices(len(c.names), "rows")
}

// Sets counts the calls of AddSet.
func (c *Class) Sets() int { return len(c.names) }

// AddMember puts an element into the last set.
func (c *Class) AddMember(element int32) {
	c.src.Step()
	c.members = append(c.members, element)
	c.src.CheckEdges(len(c.members), "members")
}

// AddNamedMember is AddMember for an element that may be new.
func (c *Class) AddNamedMember(name string) { c.AddMember(c.Element(name)) }

// Finish makes the class of the listed sets.
func (c *Class) Finish() Result {
	c.src.CheckContext()
	starts := append(c.starts, len(c.members))
	sets := make([]concept.Set, len(c.names))
	for i, name := range detach(c.names) {
		sets[i] = concept.Set{Name: name, Members: c.members[starts[i]:starts[i+1]]}
	}
	class, err := concept.FromSets(detach(c.Elements.Names()), sets)
	if err != nil {
		c.src.FailFile("%w", err)
	}
	doubtLookalikes(c.src, c.Elements.Names())
	return Result{Class: class}
}

// Transpose swaps the roles of a class's sets and elements.
func Transpose(src *source.Source, class *concept.Class) *concept.Class {
	sets := make([]concept.Set, class.Elements())
	for v := range sets {
		sets[v].Name = class.ElementName(int32(v))
	}
	var elements []string
	for i, set := range class.Sets() {
		elements = append(elements, set.Name)
		for _, v := range set.Members {
			sets[v].Members = append(sets[v].Members, int32(i))
		}
	}
	transposed, err := concept.FromSets(elements, sets)
	if err != nil {
		src.FailFile("%w", err)
	}
	src.Notef("transposed")
	return transposed
}
