// Package report shows a result: as one interactive page that works offline, or as a figure in
// SVG, TikZ or DOT.
package report

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/input"
	"github.com/nonclash/nonclash/internal/present/explain"
	"github.com/nonclash/nonclash/internal/words"
)

// A Source is what a report shows.
type Source struct {
	// Title is the name of the input.
	Title    string
	Class    *concept.Class
	Unknowns words.Unknowns
	// Features are those of a table, and Positions those that the file gives to vertices.
	Features  []concept.Feature
	Positions [][2]float64
	Result    *nonclash.Result
	// Map is Result.Map(Class).
	Map concept.Map
	// MapChecked reports that the map passed Verify. The certificate has passed its check.
	MapChecked bool
	// Focus is the concept to show first, or nil for one that needs the most examples.
	Focus *explain.Subject
}

// NewSource verifies a result, since a report says that its value is proved. If the map is too
// large for that, it checks only the lower bound, and the report says so. An error is the reason
// to reject the result, unless the context has ended.
func NewSource(
	ctx context.Context, in *input.Input, r *nonclash.Result, options nonclash.VerifyOptions,
) (*Source, error) {
	class := in.Class
	_, err := nonclash.Verify(ctx, class, r, options)
	_, tooLarge := errors.AsType[*nonclash.TooLargeError](err)
	if tooLarge {
		err = explain.CheckLowerBound(ctx, class, r)
	}
	if err != nil {
		return nil, err
	}
	lessons, err := r.Map(class)
	if err != nil {
		return nil, err
	}
	r.Record(in.File) // for the doubts that an older result, or one by another program, lacks
	return &Source{
		Class: class, Unknowns: in.Unknowns(), Features: in.File.Features(), Positions: in.File.Positions,
		Result: r, Map: lessons, MapChecked: !tooLarge,
	}, nil
}

// nouns returns what the reader calls a concept and an element.
func (s *Source) nouns() explain.Nouns {
	if s.Features != nil {
		return explain.Nouns{Concept: "row", Element: "value"}
	}
	return explain.NounsOf(s.Class)
}

func size(lesson concept.Lesson) int { return len(lesson.Positive) + len(lesson.Negative) }

// featured returns the position of the lesson to show first. The map must not be empty.
func (s *Source) featured() int32 {
	if s.Focus != nil {
		return s.Focus.Lesson
	}
	var hardest []int32
	most := s.Map.Dimension()
	for i, lesson := range s.Map {
		if size(lesson) == most {
			hardest = append(hardest, int32(i))
		}
	}
	if s.Class.Graph() == nil {
		return hardest[0]
	}
	// A ball shows best when it is neither a speck nor the whole graph. This share was chosen by eye.
	const smallerShare = 8
	slices.SortStableFunc(hardest, func(i, j int32) int {
		return cmp.Compare(s.Map[i].Concept.Radius, s.Map[j].Concept.Radius)
	})
	return hardest[len(hardest)/smallerShare]
}

// Featured returns the lesson to show first, under the name that the user gave.
func (s *Source) Featured() concept.Lesson {
	lesson := s.Map[s.featured()]
	if s.Focus != nil {
		lesson.Concept = s.Focus.ID
	}
	return lesson
}

func (s *Source) examplesOf(lesson concept.Lesson) string {
	if size(lesson) == 0 {
		return "no example"
	}
	examples := explain.Examples(s.Class, s.Unknowns, s.Class.Name(lesson.Concept), lesson)
	return words.List(examples, "and", words.AsIs)
}
