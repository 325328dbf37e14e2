package report

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/present/report/layout"
	"github.com/nonclash/nonclash/internal/words"
)

// A whole map is drawn unasked up to the small sizes, and on request up to the large ones.
const (
	smallGraph, smallBalls       = 12, 48
	smallElements, smallConcepts = 64, 100
	largeElements, largeConcepts = 200, 400
)

// A role is what an element is to a concept.
type role uint8

const (
	outside role = iota
	inside
	positive
	negative
)

func (r role) held() bool { return r == inside || r == positive }

// A panel is one concept of a figure.
type panel struct {
	name     string
	examples string
	center   int32  // for a ball
	roles    []role // by element
}

// A Figure shows one concept with its examples, or all of them. Balls are drawn on their graph,
// and sets as the rows of a grid.
type Figure struct {
	class   *concept.Class
	title   string
	signed  bool
	panels  []panel
	points  []layout.Point // for a graph
	extent  layout.Point
	columns []int32 // for sets, the elements shown
}

// IsSmall reports whether the whole map makes a readable figure.
func (s *Source) IsSmall() bool {
	if s.Class.Graph() != nil {
		return s.Class.Elements() <= smallGraph && len(s.Map) <= smallBalls
	}
	return s.Class.Elements() <= smallElements && len(s.Map) <= smallConcepts
}

// NewFigure lays out a figure of some lessons of the source's map.
func NewFigure(ctx context.Context, s *Source, lessons concept.Map) (f *Figure, err error) {
	n, g := s.Class.Elements(), s.Class.Graph()
	switch {
	case len(lessons) == 0:
		return nil, errors.New("there is no teaching set to draw")
	case len(lessons) > 1 && (n > largeElements || len(lessons) > largeConcepts):
		return nil, fmt.Errorf("a figure of a whole map takes up to %d concepts and %d elements, and this class has %d and %d",
			largeConcepts, largeElements, len(lessons), n)
	case g != nil && (n > maxElements || g.Edges() > maxEdges):
		return nil, fmt.Errorf("a figure takes up to %d vertices and %d edges, and this graph has %d and %d", maxElements, maxEdges, n, g.Edges())
	}
	f = &Figure{class: s.Class, signed: s.Result.Signed}
	for _, lesson := range lessons {
		p := panel{s.Class.Name(lesson.Concept).String(), s.examplesOf(lesson), lesson.Concept.Index, make([]role, n)}
		for r, elements := range [][]int32{inside: s.Class.Members(lesson.Concept), positive: lesson.Positive, negative: lesson.Negative} {
			for _, v := range elements {
				p.roles[v] = role(r)
			}
		}
		f.panels = append(f.panels, p)
	}
	f.title = fmt.Sprintf("%s is taught by %s", f.panels[0].name, f.panels[0].examples)
	if len(lessons) > 1 {
		f.title = fmt.Sprintf("%s, each taught by at most %s",
			words.Count(len(lessons), words.Noun(s.Class)), words.Count(lessons.Dimension(), "example"))
	}
	if g != nil {
		f.points, f.extent, err = layout.Place(ctx, g)
		return f, err
	}
	f.chooseColumns()
	return f, nil
}

// chooseColumns takes every element, or for one set among many elements its examples and as many
// of its members as fit.
func (f *Figure) chooseColumns() {
	roles := f.panels[0].roles
	whole := len(f.panels) > 1 || len(roles) <= smallElements
	members, shown := 0, 0
	for v, r := range roles {
		if r == inside {
			members++
		}
		if whole || r >= positive || r == inside && members <= smallElements {
			f.columns = append(f.columns, int32(v))
			shown = members
		}
	}
	if shown = min(shown, smallElements); !whole && shown < members {
		f.title += fmt.Sprintf(" (%s not shown)", words.Count(members-shown, "further member"))
	}
}

// Write writes the figure in the format with the given extension, which IsFigure must accept.
func (f *Figure) Write(w io.Writer, extension string) (err error) {
	var text string
	switch extension {
	case ".svg":
		text = f.draw().svg()
	case ".tex":
		text, err = f.draw().tikz()
	default:
		text = f.dot()
	}
	if err == nil {
		_, err = io.WriteString(w, text)
	}
	return err
}

// IsFigure reports whether Write knows an extension.
func IsFigure(extension string) bool {
	return slices.Contains([]string{".svg", ".tex", ".dot", ".gv"}, extension)
}
