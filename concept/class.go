// Package concept describes finite concept classes and their teaching maps.
//
// A Class is only a description: making one lists no balls and merges no concepts, so it is
// cheap at any size.
package concept

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"sync"

	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/base/intern"
	"github.com/nonclash/nonclash/internal/base/walk"
)

// Unbounded is the largest radius of a class that takes every radius.
const Unbounded = math.MaxInt32

// An ID names a concept by number. For a ball, Index is its centre; for a set, Index is its
// position and Radius is 0. Several IDs may name one concept.
type ID struct {
	Index, Radius int32
}

// A Set is a named concept whose members are element numbers.
type Set struct {
	Name    string
	Members []int32
}

// A Class is a finite family of concepts: balls of a graph, or listed sets. It is immutable
// and safe for concurrent use.
type Class struct {
	graph                *graph.Graph
	minRadius, maxRadius int
	listed               []ID // nil unless the balls are listed
	listedSet            func() map[ID]bool

	elements intern.Table
	sets     []Set
	setNames intern.Table

	digestOnce sync.Once
	digest     string
}

// AllBalls returns the class of all balls of g.
func AllBalls(g *graph.Graph) *Class {
	return &Class{graph: g, maxRadius: Unbounded}
}

// BallsOfRadii returns the class of the balls of g with a radius from least to most.
func BallsOfRadii(g *graph.Graph, least, most int) (*Class, error) {
	if least < 0 {
		return nil, fmt.Errorf("radius %d is negative", least)
	}
	if most < least {
		return nil, fmt.Errorf("the radius range %d-%d is empty", least, most)
	}
	return &Class{graph: g, minRadius: min(least, Unbounded), maxRadius: min(most, Unbounded)}, nil
}

// ListedBalls returns the class of the given balls of g.
func ListedBalls(g *graph.Graph, balls []ID) (*Class, error) {
	for _, b := range balls {
		if b.Index < 0 || int(b.Index) >= g.Vertices() {
			return nil, fmt.Errorf("centre %d is not one of the %d vertices", b.Index, g.Vertices())
		}
		if b.Radius < 0 {
			return nil, fmt.Errorf("radius %d is negative", b.Radius)
		}
	}
	c := &Class{graph: g, maxRadius: Unbounded, listed: append([]ID{}, balls...)}
	c.listedSet = sync.OnceValue(func() map[ID]bool {
		set := make(map[ID]bool, len(c.listed))
		for _, b := range c.listed {
			set[b] = true
		}
		return set
	})
	return c, nil
}

// FromSets returns the class of the given sets over the named elements. A set with no name is
// named by its position, from 1, and a repeated name gains a suffix such as " (2)".
func FromSets(elements []string, sets []Set) (*Class, error) {
	c := &Class{sets: make([]Set, len(sets))}
	for v, name := range elements {
		number := c.elements.Add(name)
		if int(number) != v {
			return nil, fmt.Errorf("two elements are named %q", name)
		}
	}
	repeats := map[string]int{}
	for i, set := range sets {
		members := slices.Clone(set.Members)
		slices.Sort(members)
		members = slices.Compact(members)
		if len(members) > 0 && (members[0] < 0 || int(members[len(members)-1]) >= len(elements)) {
			return nil, fmt.Errorf("set %d has a member that is not one of the %d elements", i+1, len(elements))
		}
		given := set.Name
		if given == "" {
			given = strconv.Itoa(i + 1)
		}
		name := given
		for int(c.setNames.Add(name)) != i { // the name is taken
			repeats[given]++
			name = fmt.Sprintf("%s (%d)", given, repeats[given]+1)
		}
		c.sets[i] = Set{name, members}
	}
	return c, nil
}

// Graph returns the graph whose balls the class holds, or nil for a class of sets.
func (c *Class) Graph() *graph.Graph { return c.graph }

// Radii returns the range of radii of a class of balls that are not listed.
func (c *Class) Radii() (least, most int) { return c.minRadius, c.maxRadius }

// Listed returns the balls of a class made by ListedBalls, and whether it was. The caller
// must not change them.
func (c *Class) Listed() ([]ID, bool) { return c.listed, c.listed != nil }

// Sets returns the sets of a class made by FromSets, equal ones included, with their members
// in increasing order. The caller must not change them.
func (c *Class) Sets() []Set { return c.sets }

// Elements returns the number of elements: the vertices, for a class of balls.
func (c *Class) Elements() int {
	if c.graph != nil {
		return c.graph.Vertices()
	}
	return c.elements.Len()
}

// ElementName returns the name of element v.
func (c *Class) ElementName(v int32) string {
	if c.graph != nil {
		return c.graph.Name(v)
	}
	return c.elements.Names()[v]
}

// Element returns the element with the given name, and whether there is one.
func (c *Class) Element(name string) (int32, bool) {
	if c.graph != nil {
		return c.graph.Vertex(name)
	}
	return c.elements.Find(name)
}

// Members returns the elements of a concept in increasing order. For a ball it runs a
// breadth-first search.
func (c *Class) Members(id ID) []int32 {
	if c.graph == nil {
		return slices.Clone(c.sets[id.Index].Members)
	}
	return walk.Ball(c.graph, id.Index, id.Radius)
}
