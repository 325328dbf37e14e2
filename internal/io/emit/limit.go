// Package emit writes generated graphs and classes, which need not be held in memory, and sets
// the limits on their size.
package emit

import (
	"fmt"

	"github.com/nonclash/nonclash/internal/base/limit"
)

// The limits keep a generated file within what the readers take by default.
const (
	// MaxVertices bounds the vertices of a graph, and the concepts of a class.
	MaxVertices = 10_000_000
	// MaxEdges bounds the edges of a graph, and the members of all sets of a class.
	MaxEdges = 50_000_000
)

// ErrTooLarge is wrapped by every refusal of an output past a limit.
var ErrTooLarge = limit.Errorf("the output is too large")

// Check refuses a count of things past its limit. Counts are floating-point numbers so that
// callers can multiply a user's arguments without overflow; they are exact within the limits.
func Check(count float64, things string, most int) error {
	switch {
	case count <= float64(most):
		return nil
	case count < 1e15:
		return fmt.Errorf("%w: it would have %.0f %s, and the limit is %d", ErrTooLarge, count, things, most)
	}
	return fmt.Errorf("%w: it would have far more %s than the limit of %d", ErrTooLarge, things, most)
}

// CheckGraph refuses a graph past the limits.
func CheckGraph(vertices, edges float64) error {
	if err := Check(vertices, "vertices", MaxVertices); err != nil {
		return err
	}
	return Check(edges, "edges", MaxEdges)
}

// CheckClass refuses a class past the limits.
func CheckClass(concepts, members float64) error {
	if err := Check(concepts, "concepts", MaxVertices); err != nil {
		return err
	}
	return Check(members, "members in all its concepts", MaxEdges)
}
