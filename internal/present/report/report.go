// Package report shows a result: as one interactive page that works offline, or as a figure in
// SVG, TikZ or DOT.
package report

import (
	"cmp"
	"slices"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/present/explain"
)

// A Source is what a report shows.
type Source struct {
	// Title is the name of the input.
	Title  string
	Class  *concept.Class
	Result *nonclash.Result
	// Map is Result.Map(Class).
	Map concept.Map
	// MapChecked reports that the map passed Verify. The certificate must have passed its check.
	MapChecked bool
	// Focus is the concept to show first, or nil for one that needs the most examples.
	Focus *explain.Subject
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
	// A ball shows best when it is neither a speck nor the whole graph.
	slices.SortStableFunc(hardest, func(i, j int32) int { return cmp.Compare(s.Map[i].Concept.Radius, s.Map[j].Concept.Radius) })
	return hardest[len(hardest)/8]
}

// Featured returns the lesson to show first, under the name that the user gave.
func (s *Source) Featured() concept.Lesson {
	lesson := s.Map[s.featured()]
	if s.Focus != nil {
		lesson.Concept = s.Focus.ID
	}
	return lesson
}
