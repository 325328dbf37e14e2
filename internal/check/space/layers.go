package space

import (
	"slices"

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
	around  []*vertexSet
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
		f.around = f.around[:0]
		for _, v := range examples {
			f.around = append(f.around, layer.around[v])
		}
		slices.SortFunc(f.around, func(a, b *vertexSet) int { return int(a.size - b.size) })
		start := len(out)
		out = f.appendCommon(out, f.open[i], f.around)
		for at := start; at < len(out); at++ {
			out[at] = layer.number[out[at]]
		}
	}
	return out
}

// appendCommon appends the open centres that lie in all the sets, which come smallest first.
func (f *layerFinder) appendCommon(out []int32, open bitset.Set, sets []*vertexSet) []int32 {
	if len(sets) > 0 && sets[0].form == listsMembers {
		for _, u := range sets[0].list {
			if open.Has(u) && inAll(sets[1:], u) {
				out = append(out, u)
			}
		}
		return out
	}
	copy(f.centers, open)
	for _, set := range sets {
		set.restrict(f.centers)
	}
	return f.centers.AppendTo(out)
}

func inAll(sets []*vertexSet, v int32) bool {
	for _, set := range sets {
		if !set.has(v) {
			return false
		}
	}
	return true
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
