package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/engine/learner"
	"github.com/nonclash/nonclash/internal/present/explain"
	"github.com/nonclash/nonclash/internal/words"
)

var errNoMap = errors.New("the result has no teaching map; solve again with a larger -k or more time")

// resultMap returns the result's map in the class's numbers, or nil if it has none.
func resultMap(class *concept.Class, result *nonclash.Result) (concept.Map, error) {
	lessons, err := result.Map(class)
	if err != nil {
		return nil, exitError{exitRejected, err}
	}
	return lessons, nil
}

// parseBall reads "B(CENTER, RADIUS)", "CENTER,RADIUS", "CENTER:RADIUS" or "CENTER RADIUS". The
// radius is taken from the end, so a centre may have any name.
func parseBall(class *concept.Class, text string) (concept.Name, error) {
	inner := text
	if strings.HasPrefix(text, "B(") && strings.HasSuffix(text, ")") {
		inner = text[2 : len(text)-1]
	}
	rest := strings.TrimRight(inner, "0123456789")
	radius, err := strconv.ParseInt(inner[len(rest):], 10, 32)
	center := strings.TrimRight(rest, " ")
	if strings.HasSuffix(center, ",") || strings.HasSuffix(center, ":") {
		center = center[:len(center)-1]
	}
	if err != nil || center == rest {
		return concept.Name{}, usageErrorf(`%q is not a ball: write CENTER:RADIUS or "B(CENTER, RADIUS)"`, text)
	}
	if _, ok := class.Element(center); !ok {
		return concept.Name{}, fmt.Errorf("the graph has no vertex named %q%s", center, words.SuggestElement(class, center))
	}
	return concept.Name{Center: center, Radius: int(radius)}, nil
}

// findSubject returns the concept that the user named, with its lesson.
func findSubject(learner *learner.Learner, text string) (s explain.Subject, err error) {
	class := learner.Class
	if s.Name.Concept = text; class.Graph() != nil {
		if s.Name, err = parseBall(class, text); err != nil {
			return s, err
		}
	}
	if s.ID, err = class.Lookup(s.Name); err != nil {
		return s, fmt.Errorf("%w%s", err, words.SuggestSet(class, text))
	}
	var found bool
	if s.Lesson, found = learner.Find(s.ID); !found {
		return s, exitError{exitRejected, fmt.Errorf("the result is not valid: its map has no true examples for %q", s.Name)}
	}
	return s, nil
}
