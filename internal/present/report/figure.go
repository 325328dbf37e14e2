package report

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/base/limit"
	"github.com/nonclash/nonclash/internal/present/explain"
	"github.com/nonclash/nonclash/internal/present/report/layout"
	"github.com/nonclash/nonclash/internal/words"
	"github.com/nonclash/nonclash/internal/words/naming"
)

// A whole map is drawn unasked up to the small sizes, and on request up to the large ones.
const (
	smallGraph, smallBalls       = 12, 48
	smallElements, smallConcepts = 64, 100
	largeElements, largeConcepts = 200, 400
	// maxRows bounds the rows of a grid, where equal ones each have their own.
	maxRows = 2000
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

func (r role) isExample() bool { return r == positive || r == negative }

// A panel is one concept of a figure.
type panel struct {
	name     string
	examples string
	center   int32   // for a ball
	roles    []role  // by element
	unknown  []int32 // for a table's row, in increasing order
}

func (p *panel) isUnknown(v int32) bool {
	_, found := slices.BinarySearch(p.unknown, v)
	return found
}

// A Figure shows one concept with its examples, or all of them. Balls are drawn on their graph,
// and sets as the rows of a grid.
type Figure struct {
	class   *concept.Class
	title   string
	nouns   explain.Nouns
	signed  bool
	panels  []panel
	graph   *graph.Graph // the part that is shown, if the concepts are balls
	points  []layout.Point
	extent  layout.Point
	columns []int32 // for sets, the elements shown
}

// Drawn returns the lessons that a figure shows: the concept in focus; or the whole map, if that
// is asked for or small; or else one concept that needs the most examples, which is then a sample.
func (s *Source) Drawn(whole bool) (lessons concept.Map, isSample bool) {
	if s.Focus == nil && (whole || s.isSmall()) {
		return s.Map, false
	}
	return concept.Map{s.Featured()}, s.Focus == nil
}

// isSmall reports whether the whole map makes a readable figure.
func (s *Source) isSmall() bool {
	if s.Class.Graph() != nil {
		return s.Class.Elements() <= smallGraph && len(s.Map) <= smallBalls
	}
	return s.Class.Elements() <= smallElements && len(s.Class.Sets()) <= smallConcepts
}

// checkFigure refuses a figure of so many lessons if nobody could read it.
func checkFigure(class *concept.Class, lessons int) error {
	n := class.Elements()
	switch {
	case lessons == 0:
		return errors.New("there is no teaching set to draw")
	case lessons > 1 && (n > largeElements || lessons > largeConcepts):
		return limit.Errorf(
			"a figure of a whole map takes up to %d concepts and %d elements, and this class has %d and %d",
			largeConcepts, largeElements, lessons, n)
	case lessons > 1 && len(class.Sets()) > maxRows:
		return limit.Errorf("a figure of a whole map takes up to %d rows, and this class has %d", maxRows, len(class.Sets()))
	}
	return nil
}

func (s *Source) panel(lesson concept.Lesson) panel {
	name := s.Class.Name(lesson.Concept)
	p := panel{
		name:     name.String(),
		examples: s.examplesOf(lesson),
		center:   lesson.Concept.Index,
		roles:    make([]role, s.Class.Elements()),
		unknown:  s.Unknowns.Of(name),
	}
	assign := func(r role, elements []int32) {
		for _, v := range elements {
			p.roles[v] = r
		}
	}
	assign(inside, s.Class.Members(lesson.Concept))
	assign(positive, lesson.Positive)
	assign(negative, lesson.Negative)
	return p
}

// NewFigure lays out a figure of some lessons of the source's map.
func NewFigure(ctx context.Context, s *Source, lessons concept.Map) (f *Figure, err error) {
	if err := checkFigure(s.Class, len(lessons)); err != nil {
		return nil, err
	}
	f = &Figure{class: s.Class, nouns: s.nouns(), signed: s.Result.Signed}
	first := s.panel(lessons[0])
	f.title = fmt.Sprintf("%s is taught by %s", first.name, first.examples)
	rows := withEqualRows(s.Class, lessons)
	if len(lessons) > 1 {
		f.title = fmt.Sprintf("%s, each taught by at most %s",
			words.Count(len(rows), s.nouns().Concept), words.Count(lessons.Dimension(), "example"))
	} else if len(rows) > 1 {
		f.title += ", like " + words.Count(len(rows)-1, "equal row")
	}
	for _, lesson := range rows[:min(len(rows), maxRows)] {
		f.panels = append(f.panels, s.panel(lesson))
	}
	if s.Class.Graph() != nil {
		return f, f.placeGraph(ctx, s.Positions)
	}
	f.chooseColumns(len(lessons) > 1)
	return f, nil
}

// withEqualRows returns a lesson for each set that one of the lessons teaches, in the order of the input.
func withEqualRows(class *concept.Class, lessons concept.Map) (rows concept.Map) {
	if class.Graph() != nil {
		return lessons
	}
	first, _ := naming.FirstEqual(class.Sets())
	lessonOf := map[int32]concept.Lesson{}
	for _, lesson := range lessons {
		lessonOf[first[lesson.Concept.Index]] = lesson
	}
	for row := range first {
		if lesson, isShown := lessonOf[first[row]]; isShown {
			lesson.Concept.Index = int32(row)
			rows = append(rows, lesson)
		}
	}
	return rows
}

// chooseColumns takes every element, or for one set among many elements its examples and as many
// of its members as fit.
func (f *Figure) chooseColumns(isWholeMap bool) {
	roles := f.panels[0].roles
	whole := isWholeMap || len(roles) <= smallElements
	members := 0
	for v, r := range roles {
		if r == inside {
			members++
		}
		memberFits := r == inside && members <= smallElements
		if whole || r.isExample() || memberFits {
			f.columns = append(f.columns, int32(v))
		}
	}
	if !whole && members > smallElements {
		f.title += fmt.Sprintf(" (%s not shown)", words.Count(members-smallElements, "further member"))
	}
}

// showsUnknown reports whether some cell of the grid is unknown.
func (f *Figure) showsUnknown() bool {
	return slices.ContainsFunc(f.panels, func(row panel) bool { return slices.ContainsFunc(f.columns, row.isUnknown) })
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
