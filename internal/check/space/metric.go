package space

import (
	"math/bits"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/vector"
	"github.com/nonclash/nonclash/internal/base/walk"
	"github.com/nonclash/nonclash/internal/base/work"
)

// A metric is the balls of a connected graph, kept implicit as centre and radius beside a
// table of distances. It suits graphs of large diameter, whose balls far outnumber the vertices.
//
// Distance is symmetric, so the least radius at which a centre holds some examples is the
// lane-wise maximum of their rows. Blocks of nearby centres are ruled out together first.
type metric[D vector.Distance] struct {
	*region
	stride   int // of distance; the padding is unreachable
	distance []D
	// nearest[v*blocks+b] is the distance from v to the closest vertex of block b.
	blocks  int
	nearest []D

	balls    []ball
	byRadius [][]int32 // as in Part, from radius 0
	least    int32     // smaller radii are not in the class
}

type ball struct{ center, radius, size int32 }

func (m *metric[D]) from(v int32) []D { return m.distance[int(v)*m.stride:][:m.stride] }

func (m *metric[D]) Concepts() int    { return len(m.balls) }
func (m *metric[D]) Elements() int    { return len(m.vertices) }
func (m *metric[D]) Size(c int32) int { return int(m.balls[c].size) }

func (m *metric[D]) Row(c int32, buffer bitset.Set) bitset.Set { return m.row(m.balls[c], buffer) }

func (m *metric[D]) row(b ball, buffer bitset.Set) bitset.Set {
	vector.AtMost(m.from(b.center), D(b.radius), buffer)
	return buffer
}

func (m *metric[D]) Fits(c int32, examples []int32) bool {
	b := m.balls[c]
	distance := m.from(b.center)
	for _, v := range examples {
		if distance[v] > D(b.radius) {
			return false
		}
	}
	return true
}

func (m *metric[D]) Pad(c int32, examples []int32, k int) []int32 {
	b := m.balls[c]
	distance := m.from(b.center)
	return padByTest(examples, len(m.vertices), k, func(v int32) bool { return distance[v] <= D(b.radius) })
}

func (m *metric[D]) QueryWork(limit int32) work.Units { return scanWork(limit) }

// named undoes the complement that marks a ball known by another name.
func named(c int32) int32 { return max(c, ^c) }

func (m *metric[D]) NewFinder() Finder {
	return &metricFinder[D]{metric: m, open: make([]D, m.stride), blockOpen: make([]D, m.blocks)}
}

type metricFinder[D vector.Distance] struct {
	*metric[D]
	// The balls below limit around u have a radius below open[u], and below its block's blockOpen.
	limit           int32
	open, blockOpen []D

	starts, blockStarts []int
	reach               [vector.Lanes]D

	fromOutside *walk.Search // from all vertices outside the ball outsideOf
	outsideOf   int32
}

func (f *metricFinder[D]) moveTo(limit int32) {
	if limit < f.limit {
		for c := f.limit - 1; c >= limit; c-- {
			f.open[f.balls[c].center] = D(f.balls[c].radius)
		}
		clear(f.blockOpen)
		for u, open := range f.open[:len(f.vertices)] {
			f.blockOpen[u/vector.Lanes] = max(f.blockOpen[u/vector.Lanes], open)
		}
	}
	for c := f.limit; c < limit; c++ {
		b := f.balls[c]
		f.open[b.center] = D(b.radius + 1)
		f.blockOpen[b.center/vector.Lanes] = max(f.blockOpen[b.center/vector.Lanes], D(b.radius+1))
	}
	f.limit = limit
}

func (f *metricFinder[D]) Holders(examples []int32, limit int32, out []int32) []int32 {
	// A limit slightly too high costs less than moving back.
	if limit > f.limit || int(f.limit-limit) > len(f.vertices) {
		f.moveTo(limit)
	}
	f.starts, f.blockStarts = f.starts[:0], f.blockStarts[:0]
	for _, v := range examples {
		f.starts, f.blockStarts = append(f.starts, int(v)*f.stride), append(f.blockStarts, int(v)*f.blocks)
	}
	for group := 0; group < f.blocks; group += vector.Lanes {
		blocks := vector.MaxBelow(f.nearest[group:], f.blockStarts, (*[vector.Lanes]D)(f.blockOpen[group:]), &f.reach)
		for ; blocks != 0; blocks &= blocks - 1 {
			first := (group + bits.TrailingZeros32(blocks)) * vector.Lanes
			centers := vector.MaxBelow(f.distance[first:], f.starts, (*[vector.Lanes]D)(f.open[first:]), &f.reach)
			for ; centers != 0; centers &= centers - 1 {
				lane := bits.TrailingZeros32(centers)
				for _, layer := range f.byRadius[f.reach[lane]:f.open[first+lane]] {
					if c := layer[first+lane]; c >= 0 && c < limit {
						out = append(out, c)
					}
				}
			}
		}
	}
	return out
}

func (f *metricFinder[D]) Narrow(concepts []int32, v int32) []int32 {
	distance, kept := f.from(v), concepts[:0]
	for _, c := range concepts {
		if b := f.balls[c]; distance[b.center] <= D(b.radius) {
			kept = append(kept, c)
		}
	}
	return kept
}

// Inside compares the radius of d with the distance from its centre to the outside of c. One
// search from that outside serves all questions about c.
func (f *metricFinder[D]) Inside(d, c int32) bool {
	if f.fromOutside == nil || f.outsideOf != c {
		f.searchFromOutside(c)
	}
	room := f.fromOutside.Distance[f.balls[d].center]
	hasNoOutside := room < 0
	return hasNoOutside || f.balls[d].radius < room
}

func (f *metricFinder[D]) searchFromOutside(c int32) {
	var outside []int32
	for v, depth := range f.from(f.balls[c].center)[:len(f.vertices)] {
		if depth > D(f.balls[c].radius) {
			outside = append(outside, int32(v))
		}
	}
	if f.fromOutside == nil {
		f.fromOutside = walk.New(f.region)
	}
	f.fromOutside.Run(outside...)
	f.outsideOf = c
}
