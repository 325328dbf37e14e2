package explain

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/engine/learner"
	"github.com/nonclash/nonclash/internal/words"
)

// The faults of FindSubject that are not about a name.
var (
	ErrNotABall = errors.New("not a ball")
	ErrInvalid  = errors.New("the result is not valid")
)

// A Subject is a concept under the name by which the user asked for it.
type Subject struct {
	Name   concept.Name
	ID     concept.ID
	Lesson int32
}

// FindSubject returns the concept that the user typed, with its lesson.
func FindSubject(l *learner.Learner, text string) (Subject, error) {
	name, err := parseName(l.Class, text)
	if err != nil {
		return Subject{}, err
	}
	id, err := l.Class.Lookup(name)
	if err != nil {
		return Subject{}, fmt.Errorf("%w%s", err, words.SuggestSet(l.Class, text))
	}
	lesson, found := l.Find(id)
	if !found {
		return Subject{}, fmt.Errorf("%w: its map has no true examples for %q", ErrInvalid, name)
	}
	return Subject{name, id, lesson}, nil
}

func parseName(class *concept.Class, text string) (concept.Name, error) {
	if class.Graph() == nil {
		return concept.Name{Concept: text}, nil
	}
	ball, ok := parseBall(text)
	if !ok {
		return ball, fmt.Errorf(`%q is %w: write CENTER:RADIUS or "B(CENTER, RADIUS)"`, text, ErrNotABall)
	}
	if _, isVertex := class.Element(ball.Center); !isVertex {
		return ball, fmt.Errorf("the graph has no vertex named %q%s",
			ball.Center, words.SuggestElement(class, ball.Center))
	}
	return ball, nil
}

// parseBall reads "B(CENTER, RADIUS)", "CENTER,RADIUS", "CENTER:RADIUS" or "CENTER RADIUS". The
// radius is taken from the end, so a centre may have any name.
func parseBall(text string) (ball concept.Name, ok bool) {
	if strings.HasPrefix(text, "B(") && strings.HasSuffix(text, ")") {
		text = text[len("B(") : len(text)-1]
	}
	beforeRadius := strings.TrimRight(text, "0123456789")
	radius, err := strconv.ParseInt(text[len(beforeRadius):], 10, 32)
	center := strings.TrimRight(beforeRadius, " ")
	if strings.HasSuffix(center, ",") || strings.HasSuffix(center, ":") {
		center = center[:len(center)-1]
	}
	separated := center != beforeRadius
	return concept.Name{Center: center, Radius: int(radius)}, err == nil && separated
}
