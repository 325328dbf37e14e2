// Package reduce runs the constructions of Ganian, Khazaliya, Mc Inerney and Rocton, "The
// Computational Complexity of Positive Non-Clashing Teaching in Graphs" (ICLR 2025).
//
// FromSAT, FromNAE and FromClass each build a class of balls. Encode carries a solution of the
// original problem to a teaching map of that class, and Decode carries a map back. A graph of
// more than 10 million vertices or 50 million edges is refused before it is built, with an error
// that matches nonclash.ErrTooLarge.
package reduce

import (
	"errors"
	"fmt"

	"github.com/nonclash/nonclash/concept"
)

// positiveLessons returns the teaching set of each ball, provided that the map answers the
// question that the reductions ask: positive examples only, and at most k of them.
func positiveLessons(m concept.Map, k int) (map[concept.ID][]int32, error) {
	lessons := make(map[concept.ID][]int32, len(m))
	for _, lesson := range m {
		if len(lesson.Negative) > 0 {
			return nil, errors.New("the map has negative examples; only a positive map holds an assignment")
		}
		lessons[lesson.Concept] = lesson.Positive
	}
	if dimension := m.Dimension(); dimension > k {
		return nil, fmt.Errorf("the map has dimension %d; only one of dimension %d holds an assignment", dimension, k)
	}
	return lessons, nil
}

func ball(center int32, radius int) concept.ID {
	return concept.ID{Index: center, Radius: int32(radius)}
}

func teach(center int32, radius int, examples ...int32) concept.Lesson {
	return concept.Lesson{Concept: ball(center, radius), Positive: examples}
}

func checkLength(values, variables int) error {
	if values != variables {
		return fmt.Errorf("the assignment has %d values, but the formula has %d variables", values, variables)
	}
	return nil
}
