package source

import (
	"cmp"
	"errors"
	"math"

	"github.com/nonclash/nonclash/internal/base/limit"
	"github.com/nonclash/nonclash/internal/base/memory"
	"github.com/nonclash/nonclash/internal/io/unpack"
)

// Limits bound what a file can make a reader do. format.Limits documents the fields.
type Limits struct {
	Vertices int
	Edges    int
	Bytes    int64
	Nesting  int
}

const (
	defaultVertices = 20_000_000
	defaultEdges    = 100_000_000
	defaultBytes    = 1 << 30
	defaultNesting  = 200
	deepestNesting  = 100_000 // deeper recursion could exhaust the stack
)

// The defaults shrink on a small machine, by the bytes that reading may take at its peak for a vertex or
// row, for an edge or cell, and for a byte of text.
const (
	vertexBytes = 256
	edgeBytes   = 64
	textBytes   = 8
	// tableShare is the part of the machine that one growing table may take, since it is copied as it grows.
	tableShare = 10
)

// withDefaults also caps each limit, so that no arithmetic on counts can overflow.
func (l Limits) withDefaults() Limits {
	machine := memory.Machine()
	return Limits{
		Vertices: min(cmp.Or(l.Vertices, int(min(defaultVertices, machine/vertexBytes))), math.MaxInt32-1),
		Edges:    min(cmp.Or(l.Edges, int(min(defaultEdges, machine/edgeBytes))), math.MaxInt/4),
		Bytes:    min(cmp.Or(l.Bytes, min(defaultBytes, machine/textBytes)), math.MaxInt64/4),
		Nesting:  min(cmp.Or(l.Nesting, defaultNesting), deepestNesting),
	}
}

// CheckRoom refuses to grow a table, which no limit counts, beyond what the machine can hold.
func (s *Source) CheckRoom(bytes int) {
	if machine := memory.Machine(); int64(bytes) > machine/tableShare {
		s.Refusef("reading this takes more than this machine's memory, of %s", memory.Format(machine))
	}
}

// Refusef is Failf for a refusal for size.
func (s *Source) Refusef(format string, args ...any) { s.Failf("%w", limit.Errorf(format, args...)) }

// CheckVertices refuses more vertices, rows or elements than the limit.
func (s *Source) CheckVertices(n int, things string) {
	if n > s.Limits.Vertices {
		s.Refusef("%d %s exceed the limit of %d; --max-vertices raises it", n, things, s.Limits.Vertices)
	}
}

// CheckEdges refuses more edges, members or cells than the limit.
func (s *Source) CheckEdges(n int, things string) {
	if n > s.Limits.Edges {
		s.Refusef("%d %s exceed the limit of %d; --max-edges raises it", n, things, s.Limits.Edges)
	}
}

// CheckNesting refuses brackets or elements that nest deeper than the limit.
func (s *Source) CheckNesting(depth int) {
	if depth > s.Limits.Nesting {
		s.Refusef("nesting exceeds the limit of %d levels; --max-nesting raises it", s.Limits.Nesting)
	}
}

// CheckUnpacking turns an error of package unpack into a fault.
func (s *Source) CheckUnpacking(err error) {
	if errors.Is(err, unpack.ErrTooLarge) {
		err = limit.Errorf("the content exceeds the limit of %d bytes; --max-size raises it", s.Limits.Bytes)
	}
	if err != nil {
		s.FailFile("%w", err)
	}
}
