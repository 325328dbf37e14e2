package local

import (
	"slices"

	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
)

// A filing is the neighborhood of a sparse space. Each concept is filed under its rarest positive
// example, so the concepts whose examples fit c are in the files of the members of c, or have no
// positive example. That never walks the holders of a common element.
type filing struct {
	space    *space.Sparse
	finder   space.Finder
	teaching [][]int32
	meter    *work.Meter

	// The files are doubly linked lists. The last is for the concepts with no positive example.
	first          []int32 // by file
	next, previous []int32 // by concept
	rest           []int32 // scratch space
}

func newFiling(s *space.Sparse, teaching [][]int32, meter *work.Meter) *filing {
	f := &filing{
		space:    s,
		finder:   s.NewFinder(),
		teaching: teaching,
		meter:    meter,
		first:    slices.Repeat([]int32{none}, s.Elements()+1),
		next:     make([]int32, len(teaching)),
		previous: make([]int32, len(teaching)),
	}
	for c := range int32(len(teaching)) {
		f.afterChange(c)
	}
	return f
}

func (f *filing) lastFile() int32 { return int32(len(f.first) - 1) }

func (f *filing) fileOf(c int32) int32 {
	if rarest, ok := f.space.RarestPositive(f.teaching[c]); ok {
		return rarest
	}
	return f.lastFile()
}

func (f *filing) beforeChange(c int32) {
	next, previous := f.next[c], f.previous[c]
	if previous == none {
		f.first[f.fileOf(c)] = next
	} else {
		f.next[previous] = next
	}
	if next != none {
		f.previous[next] = previous
	}
}

func (f *filing) afterChange(c int32) {
	file := f.fileOf(c)
	next := f.first[file]
	f.next[c], f.previous[c] = next, none
	f.first[file] = c
	if next != none {
		f.previous[next] = c
	}
}

func (f *filing) clashing(c int32, out []int32) []int32 {
	return f.rivalsHolding(c, f.teaching[c], out)
}

func (f *filing) critical(c int32, slot int, out []int32) []int32 {
	examples := f.teaching[c]
	f.rest = appendAllBut(f.rest[:0], examples, slot)
	return withoutHolders(f.space, f.rivalsHolding(c, f.rest, out), examples[slot:slot+1])
}

// rivalsHolding fills the empty list with the concepts whose examples fit c, and which hold the given
// ones. It starts from whichever side has fewer to look at.
func (f *filing) rivalsHolding(c int32, examples, out []int32) []int32 {
	members := f.space.Members(c)
	rarest, hasPositive := f.space.RarestPositive(examples)
	if hasPositive && len(f.space.Holders(rarest)) <= holdersPerFile*len(members) {
		out = f.finder.Holders(examples, int32(len(f.teaching)), out)
		f.meter.Charge(scatteredWork(len(examples) + len(out)))
	} else {
		for _, v := range members {
			out = f.appendFile(out, v)
		}
		out = f.appendFile(out, f.lastFile())
		f.meter.Charge(scatteredWork(len(members) + len(out)))
		for _, v := range examples {
			out = f.finder.Narrow(out, v)
		}
	}
	return keepRivals(f.space, f.teaching, c, out)
}

// holdersPerFile is about how many holders are narrowed in the time that one file is fetched.
const holdersPerFile = 8

func (f *filing) appendFile(out []int32, file int32) []int32 {
	for d := f.first[file]; d != none; d = f.next[d] {
		out = append(out, d)
	}
	return out
}
