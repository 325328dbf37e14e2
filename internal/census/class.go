package census

import (
	"fmt"
	"strconv"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/words"
)

// This file says which class a graph of the stream stands for: its balls, or the sets whose incidence
// graph it is.

// RadiusRange returns the least and the largest radius that the census takes.
func (s Settings) RadiusRange() (least, most int) {
	if s.Radii == nil {
		return 0, concept.Unbounded
	}
	return s.Radii[0], s.Radii[1]
}

// classOf is Class for a graph that is given by the ends of its edges. It also counts those edges.
func (s Settings) classOf(n int, ends []int32) (class *concept.Class, edges int, err error) {
	g, err := graph.New(lex.Numerals(0, n), ends)
	if err != nil {
		return nil, 0, err
	}
	class, err = s.Class(g)
	return class, g.Edges(), err
}

// Class returns what the census measures of g. An incidence graph must have passed checkIncidence.
// Its sets are named by their vertices.
func (s Settings) Class(g *graph.Graph) (*concept.Class, error) {
	if s.Incidence == 0 {
		least, most := s.RadiusRange()
		return concept.BallsOfRadii(g, least, most)
	}
	var sets []concept.Set
	for v := s.Incidence; v < g.Vertices(); v++ {
		sets = append(sets, concept.Set{Name: strconv.Itoa(v), Members: g.Neighbors(int32(v))})
	}
	return concept.FromSets(lex.Numerals(0, s.Incidence), sets)
}

// checkIncidence returns an error unless each edge joins an element to a set.
func (s Settings) checkIncidence(n int, ends []int32) error {
	if n < s.Incidence {
		return fmt.Errorf("a graph of %s cannot have %d elements", words.Count(n, "vertex"), s.Incidence)
	}
	for i := 1; i < len(ends); i += 2 {
		u, v := int(ends[i-1]), int(ends[i])
		if (u < s.Incidence) == (v < s.Incidence) {
			return fmt.Errorf("the edge %d-%d does not join one of the %d elements to a set", u, v, s.Incidence)
		}
	}
	return nil
}

// Noun returns what the lines of the stream stand for.
func (s Settings) Noun() string {
	if s.Incidence > 0 {
		return "class"
	}
	return "graph"
}
