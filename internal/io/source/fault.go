package source

import (
	"fmt"
	"strings"
)

// A Fault says why a file cannot be read.
type Fault struct {
	File string
	Line int // from 1, or 0 if the fault is not on one line
	Err  error
}

func (f *Fault) Error() string {
	if f.Line == 0 {
		return fmt.Sprintf("%s: %v", f.File, f.Err)
	}
	return fmt.Sprintf("%s:%d: %v", f.File, f.Line, f.Err)
}

func (f *Fault) Unwrap() error { return f.Err }

// Catch turns a fault into the error of the function that has deferred it.
func Catch(err *error) {
	switch fault := recover().(type) {
	case nil:
	case *Fault:
		*err = fault
	default:
		panic(fault)
	}
}

// LineOf returns the number of the line that holds an offset. It counts from the top each time.
func (s *Source) LineOf(at int) int {
	last := max(len(s.Text)-1, 0)
	return 1 + strings.Count(s.Text[:min(at, last)], "\n")
}

// Failf ends the reading with a fault on the current line.
func (s *Source) Failf(format string, args ...any) { s.FailAt(s.At, format, args...) }

// FailAt ends the reading with a fault on the line that holds an offset.
func (s *Source) FailAt(at int, format string, args ...any) {
	s.FailLine(s.LineOf(at), format, args...)
}

// FailFile ends the reading with a fault of the file as a whole.
func (s *Source) FailFile(format string, args ...any) { s.FailLine(0, format, args...) }

// FailLine ends the reading with a fault on the line of the given number.
func (s *Source) FailLine(line int, format string, args ...any) {
	panic(&Fault{File: s.Name, Line: line, Err: fmt.Errorf(format, args...)})
}

// FailTruncated ends the reading of a file that holds fewer things than it announces.
func (s *Source) FailTruncated(found, announced int, things string) {
	s.FailAt(len(s.Text), "the file ends after %d of its %d %s; is it truncated?", found, announced, things)
}
