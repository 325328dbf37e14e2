// Package format reads graphs and concept classes from the files that people already have.
//
// Read works out the compression, the encoding and the format, and reports what it decided and
// what it dropped. Where two readings are plausible and differ it returns an error that names
// them. docs/formats.md describes each format and the rules of detection.
package format

import (
	"context"
	"errors"
	"io"
	"os"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/io/source"
	"github.com/nonclash/nonclash/internal/io/unpack"
)

// An Input is the content of a file, and an account of how it was read.
type Input struct {
	// Graph is nil if the file holds sets or a table.
	Graph *graph.Graph
	// Class holds the file's sets, or all balls of its graph.
	Class *concept.Class
	// Graphs counts the graphs in the file.
	Graphs int
	// Options are the given options with all that was detected filled in. They read the same
	// file in the same way again, whatever its name.
	Options Options
	// Notes say in a few words each how the file was stored and what was dropped or merged.
	Notes []string
	// Warnings point at content that may not mean what its author intended.
	Warnings []string
	// Doubts are those of the warnings that bear on the dimension, and belong beside it.
	Doubts []string
	// Columns are those of a table, in the file's order. Other formats have none.
	Columns []Column
	// UnknownCells counts the cells that give no element because they are unknown.
	UnknownCells int
	// Positions says where the file draws each vertex, rightward and downward. It is nil unless it places them all.
	Positions [][2]float64

	isUnknown func(row int, element int32) bool
	features  func() []concept.Feature
}

// An Error says why a file cannot be read.
type Error struct {
	File string
	Line int // from 1, or 0 if the fault is not on one line
	Err  error
}

func (e *Error) Error() string { return (*source.Fault)(e).Error() }

func (e *Error) Unwrap() error { return e.Err }

// Read reads a graph or a class from r. The name appears in errors, and its extension is a
// hint of the format. Unless the options are invalid, an error is an *Error; it wraps ctx.Err()
// if ctx ended first.
func Read(ctx context.Context, r io.Reader, name string, options Options) (_ *Input, err error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	defer exportFault(&err)
	defer source.Catch(&err)
	file := newReading(ctx, name, options)
	file.read(file.Content(r))
	return file.input(), nil
}

// exportFault turns the fault of a reader into an *Error.
func exportFault(err *error) {
	if fault, ok := errors.AsType[*source.Fault](*err); ok {
		*err = (*Error)(fault)
	}
}

// ReadFile is Read for the file at path.
func ReadFile(ctx context.Context, path string, options Options) (*Input, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, &Error{File: path, Err: unpack.Cause(err)}
	}
	defer func() { _ = file.Close() }()
	return Read(ctx, file, path, options)
}
