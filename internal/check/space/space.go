// Package space lists the distinct concepts of a class and answers bulk questions about them.
//
// Everything above it sees only positive examples: for a signed problem each element has a
// mirror, which a concept holds exactly when it lacks the element.
//
// There are four ways to store concepts, and storage.go chooses among them for each part: a Table of
// bits, Sparse lists, and for the balls of a connected graph its distances (metric.go) or its layers.
package space

import (
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/proof"
)

// A Space is a family of distinct concepts, numbered so that no concept lies inside an
// earlier one. It is immutable and safe for concurrent use.
type Space interface {
	Concepts() int
	Elements() int
	// Row returns the elements of concept c. It may use buffer, a set for Elements() integers,
	// and the caller must not change the result. On a Sparse space it is slow, and a View is not.
	Row(c int32, buffer bitset.Set) bitset.Set
	// Size returns the number of elements of concept c.
	Size(c int32) int
	// Fits reports whether concept c holds every example.
	Fits(c int32, examples []int32) bool
	// Pad appends the first elements of c that examples lacks, until it has k or there is no more.
	Pad(c int32, examples []int32, k int) []int32
	// QueryWork estimates the work of a Finder's Holders, besides that of listing them.
	QueryWork(limit int32) work.Units
	// NewFinder returns a finder for one goroutine.
	NewFinder() Finder
}

// scanWork is QueryWork for a space that reads a bit of every concept for each of about two examples.
func scanWork(limit int32) work.Units { return work.Units(limit / 32) }

// A Finder finds the concepts that hold given examples.
type Finder interface {
	// Holders appends to out the concepts below limit that hold every example, in no set order.
	// It is fastest when rare examples come first and limit grows from call to call.
	Holders(examples []int32, limit int32, out []int32) []int32
	// Narrow keeps, in place, the concepts that hold v.
	Narrow(concepts []int32, v int32) []int32
	// Inside reports whether concept d lies inside concept c.
	Inside(d, c int32) bool
}

// A Part is a component of a class, or a few small ones: its concepts share no element with
// those of other parts. A signed problem has one part.
type Part struct {
	Space
	Class *concept.Class
	// IDs names each concept in the class.
	IDs []concept.ID
	// Sources gives the class's element v for each element, or ^v for the mirror of v.
	// Elements that the same concepts hold may be represented by one of them.
	Sources []int32

	// byRadius[r][u] is the ball of radius r around the part's vertex u, complemented if the
	// ball is known by another name. Larger radii give the same ball as the last.
	byRadius [][]int32
}

// Name returns the name of concept c.
func (p *Part) Name(c int32) concept.Name { return p.Class.Name(p.IDs[c]) }

// Example returns element v as a certificate names it.
func (p *Part) Example(v int32) proof.Example {
	source := p.Sources[v]
	if source < 0 {
		return proof.Example{Element: p.Class.ElementName(^source), Negative: true}
	}
	return proof.Example{Element: p.Class.ElementName(source)}
}
