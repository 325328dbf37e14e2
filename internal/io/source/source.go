// Package source holds what every reader stands on: one file's text, a cursor in it, the limits,
// and the notes and warnings that reading leaves.
//
// Positions are offsets into the text, and become line numbers only in a fault. A fault unwinds
// the reader with a panic of type *Fault, which Catch turns into an error. That keeps the readers
// about their grammars.
package source

import (
	"context"
	"fmt"
	"slices"
)

// A Source is one file while it is being read.
type Source struct {
	Name   string
	Text   string // UTF-8, with "\n" for every line end and no NUL
	Limits Limits

	At   int // the start of the line or token being read
	Next int // where reading goes on

	// EarlierRules asks for the class that the first release read from the file, right or wrong,
	// because a result of that release is about that class.
	EarlierRules bool

	Notes    []string
	Warnings []string
	Doubts   []string // those of the warnings that bear on the dimension

	ctx    context.Context
	steps  int
	member string // the name of the file inside a zip archive
}

// New returns a source that has no text yet. A limit of zero takes its default.
func New(ctx context.Context, name string, limits Limits) *Source {
	return &Source{ctx: ctx, Name: name, Limits: limits.withDefaults()}
}

// Context returns the context under which the file is read.
func (s *Source) Context() context.Context { return s.ctx }

// CheckContext ends the reading if the caller has given up.
func (s *Source) CheckContext() {
	if err := s.ctx.Err(); err != nil {
		s.FailFile("%w", err)
	}
}

// stepsPerLook makes looking at the context cheap beside the work between two looks.
const stepsPerLook = 1024

// Step counts a unit of work, and now and then looks whether the caller has given up.
func (s *Source) Step() {
	s.steps++
	if s.steps%stepsPerLook == 0 {
		s.CheckContext()
	}
}

// Notef says, once, how the file was stored or what was dropped or merged.
func (s *Source) Notef(format string, args ...any) {
	if note := fmt.Sprintf(format, args...); !slices.Contains(s.Notes, note) {
		s.Notes = append(s.Notes, note)
	}
}

// Warnf points at content that may not mean what its author intended.
func (s *Source) Warnf(format string, args ...any) {
	s.Warnings = append(s.Warnings, fmt.Sprintf(format, args...))
}

// Doubtf is Warnf for a warning that bears on the dimension, and so is shown beside it.
func (s *Source) Doubtf(format string, args ...any) {
	warning := fmt.Sprintf(format, args...)
	s.Warnings = append(s.Warnings, warning)
	s.Doubts = append(s.Doubts, warning)
}

// Attempt runs read from the top of the text. If read meets a fault, Attempt returns that and
// leaves the source as it was. Cancellation passes through.
func (s *Source) Attempt(read func()) error {
	before := *s
	s.At, s.Next = 0, 0
	err := caught(read)
	if err != nil {
		*s = before
	}
	s.CheckContext()
	return err
}

// Probe reports whether read, run from the top, meets no fault. It leaves the source as it was.
func (s *Source) Probe(read func()) bool {
	before := *s
	err := s.Attempt(read)
	*s = before
	return err == nil
}

func caught(read func()) (err error) {
	defer Catch(&err)
	read()
	return nil
}
