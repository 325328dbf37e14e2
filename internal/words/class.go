package words

import (
	"fmt"

	"github.com/nonclash/nonclash/concept"
)

// Measure names the dimension.
func Measure(signed bool) string {
	if signed {
		return "signed non-clashing teaching dimension"
	}
	return "positive non-clashing teaching dimension"
}

// Identifying names the number that identify bounds.
func Identifying(signed, shared bool) string {
	switch {
	case shared:
		return "least number of features on which all concepts differ"
	case signed:
		return "most facts of both signs that a concept needs to be singled out"
	}
	return "most positive facts that a concept needs to be singled out"
}

// Span returns "exactly 3", "at most 3" or "from 2 to 3".
func Span(lower, upper int) string {
	switch lower {
	case upper:
		return fmt.Sprintf("exactly %d", lower)
	case 0:
		return fmt.Sprintf("at most %d", upper)
	}
	return fmt.Sprintf("from %d to %d", lower, upper)
}

// Noun returns what the class's concepts are called.
func Noun(class *concept.Class) string {
	if class.Graph() != nil {
		return "ball"
	}
	return "concept"
}

// Distinct returns "1 concept" or "2 distinct concepts".
func Distinct(n int, noun string) string { return Count(n, Agree(n, noun, "distinct "+noun)) }

// Class says which concepts a class has, without listing them.
func Class(class *concept.Class) string {
	g := class.Graph()
	if g == nil {
		return Count(len(class.Sets()), "set") + " over " + Count(class.Elements(), "element")
	}
	return fmt.Sprintf("%s in a graph of %s and %s", balls(class), Count(g.Vertices(), "vertex"), Count(g.Edges(), "edge"))
}

// ClassRead is Class with the settings under which its file was read, if there are any.
func ClassRead(class *concept.Class, reading string) string {
	if reading == "" {
		return Class(class)
	}
	return Class(class) + " (" + reading + ")"
}

func balls(class *concept.Class) string {
	if listed, isListed := class.Listed(); isListed {
		return Count(len(listed), "listed ball")
	}
	return Balls(class.Radii())
}

// Balls names the balls of a range of radii.
func Balls(least, most int) string {
	switch {
	case least == most:
		return fmt.Sprintf("the balls of radius %d", least)
	case most < concept.Unbounded:
		return fmt.Sprintf("the balls of radius %d to %d", least, most)
	case least > 0:
		return fmt.Sprintf("the balls of radius %d or more", least)
	}
	return "all balls"
}

// Graph returns "3 vertices, 2 edges".
func Graph(vertices, edges int) string {
	return Count(vertices, "vertex") + ", " + Count(edges, "edge")
}
