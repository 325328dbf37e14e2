package space

import (
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
)

// layers is the balls of a connected graph of small diameter, a layer for each radius. Only a few
// middle radii need a bit for each vertex: smaller balls are short lists, and larger ones lack few.
//
// Distance is symmetric, so the centres whose ball of some radius holds v are the ball of that radius
// around v. That saves the columns that a Table keeps beside its rows.
type layers struct {
	n      int
	layers []layer // from the least radius of the class
	balls  []layeredBall
}

type layer struct {
	around []*vertexSet // each vertex
	// number holds each centre's concept, complemented if the ball is known by another name.
	number []int32
}

// A layeredBall is a concept, under the name by which it is known.
type layeredBall struct {
	members       *vertexSet
	layer, center int32
}

func (l *layers) Concepts() int    { return len(l.balls) }
func (l *layers) Elements() int    { return l.n }
func (l *layers) Size(c int32) int { return int(l.balls[c].members.size) }

func (l *layers) Row(c int32, buffer bitset.Set) bitset.Set {
	return l.balls[c].members.row(buffer, l.n)
}

func (l *layers) Fits(c int32, examples []int32) bool {
	members := l.balls[c].members
	for _, v := range examples {
		if !members.has(v) {
			return false
		}
	}
	return true
}

func (l *layers) Pad(c int32, examples []int32, k int) []int32 {
	members := l.balls[c].members
	switch members.form {
	case listsMembers:
		return padFromList(examples, members.list, k)
	case hasBits:
		return padFromRow(examples, members.bits, k)
	}
	return padByTest(examples, l.n, k, members.has)
}

func (l *layers) QueryWork(limit int32) work.Units { return scanWork(limit) }

func (l *layers) NewFinder() Finder {
	return &layerFinder{
		layers:  l,
		open:    bitset.NewMatrix(len(l.layers), l.n),
		opened:  make([]int, len(l.layers)),
		centers: bitset.New(l.n),
	}
}

type layerFinder struct {
	*layers
	limit  int32
	open   []bitset.Set // for each layer, the centres of the concepts below limit
	opened []int        // their number

	centers bitset.Set
}

func (f *layerFinder) moveTo(limit int32) {
	for ; f.limit < limit; f.limit++ {
		b := f.balls[f.limit]
		f.open[b.layer].Add(b.center)
		f.opened[b.layer]++
	}
	for ; f.limit > limit; f.limit-- {
		b := f.balls[f.limit-1]
		f.open[b.layer].Remove(b.center)
		f.opened[b.layer]--
	}
}

func (f *layerFinder) Holders(examples []int32, limit int32, out []int32) []int32 {
	f.moveTo(limit)
	for i, layer := range f.layers.layers {
		if f.opened[i] == 0 {
			continue
		}
		start := len(out)
		out = f.appendCenters(out, f.open[i], layer.around, examples)
		for at := start; at < len(out); at++ {
			out[at] = layer.number[out[at]]
		}
	}
	return out
}

// examplesPerLook spaces the tests for whether any centre is left, each of which reads a row.
const examplesPerLook = 16

// appendCenters appends the open centres that lie in the ball around each example.
func (f *layerFinder) appendCenters(out []int32, open bitset.Set, around []*vertexSet, examples []int32) []int32 {
	copy(f.centers, open)
	for i, v := range examples {
		ball := around[v]
		if ball.form == listsMembers {
			return appendHeld(out, ball.list, f.centers, around, examples[i+1:])
		}
		ball.restrict(f.centers)
		if (i+1)%examplesPerLook == 0 && f.centers.First() < 0 {
			return out
		}
	}
	return f.centers.AppendTo(out)
}

// appendHeld appends those of a few centres that are open and lie in the ball around each example.
func appendHeld(out, few []int32, open bitset.Set, around []*vertexSet, examples []int32) []int32 {
	start := len(out)
	for _, u := range few {
		if open.Has(u) {
			out = append(out, u)
		}
	}
	for _, v := range examples {
		if len(out) == start {
			break
		}
		out = out[:start+len(around[v].keepMembers(out[start:]))]
	}
	return out
}

// Narrow asks the few balls around v, which stay in the cache, and not the many concepts.
func (f *layerFinder) Narrow(concepts []int32, v int32) []int32 {
	kept := concepts[:0]
	for _, c := range concepts {
		if b := &f.balls[c]; f.layers.layers[b.layer].around[v].has(b.center) {
			kept = append(kept, c)
		}
	}
	return kept
}

func (f *layerFinder) Inside(d, c int32) bool { return f.balls[d].members.subsetOf(f.balls[c].members) }
