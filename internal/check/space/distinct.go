package space

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/parallel"
)

// A candidate is a ball that may equal another.
type candidate struct {
	tally          uint64
	center, radius int32
}

func (c candidate) ball() ball { return ball{c.center, c.radius, int32(sizeOf(c.tally))} }

// listBalls numbers the distinct balls, smallest first, given the tallies by centre and radius.
// Equal tallies only propose a merge.
func (m *metric[D]) listBalls(ctx context.Context, tallies [][]uint64, most, threads int) error {
	n := len(m.vertices)
	for _, own := range tallies {
		for len(m.byRadius) <= min(most, len(own)-1) {
			m.byRadius = append(m.byRadius, slices.Repeat([]int32{math.MinInt32}, n))
		}
	}
	var found []candidate
	var sizes []int32
	for u, own := range tallies {
		for radius := min(int(m.least), len(own)-1); radius <= min(most, len(own)-1); radius++ {
			if m.sameAsInner(tallies, int32(u), radius) < 0 {
				found = append(found, candidate{own[radius], int32(u), int32(radius)})
				sizes = append(sizes, int32(sizeOf(own[radius])))
			}
		}
		if u&255 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
	}
	candidates := make([]candidate, len(found))
	var starts []int // of each size
	for i, at := range bySize(sizes) {
		candidates[i] = found[at]
		if i == 0 || sizeOf(candidates[i-1].tally) != int(sizes[at]) {
			starts = append(starts, i)
		}
	}
	starts = append(starts, len(candidates))
	back := make([]int32, len(candidates))
	err := parallel.For(ctx, threads, len(starts)-1, 64, func(_, from, to int) {
		buffers := bitset.NewMatrix(2, n)
		for i := from; i < to; i++ {
			m.merge(candidates[starts[i]:starts[i+1]], back[starts[i]:], buffers)
		}
	})
	if err != nil {
		return err
	}

	m.balls = make([]ball, 0, len(candidates))
	for i, c := range candidates {
		if back[i] == 0 {
			m.byRadius[c.radius][c.center] = int32(len(m.balls))
			m.balls = append(m.balls, c.ball())
		} else {
			first := candidates[i-int(back[i])]
			m.byRadius[c.radius][c.center] = ^m.byRadius[first.radius][first.center]
		}
	}
	for radius, layer := range m.byRadius {
		for u, own := range tallies {
			if radius >= len(own) {
				layer[u] = ^named(m.byRadius[radius-1][u])
			} else if layer[u] == math.MinInt32 && radius > int(m.least) {
				layer[u] = ^named(m.byRadius[radius-1][m.sameAsInner(tallies, int32(u), radius)])
			}
		}
	}
	return ctx.Err()
}

// sameAsInner returns a neighbour of u whose next smaller ball is in the class and equals this
// one, or -1. That ball lies inside this one, so equal sizes settle it. Most repeats are such.
func (m *metric[D]) sameAsInner(tallies [][]uint64, u int32, radius int) int32 {
	if radius > int(m.least) {
		for _, v := range m.Neighbors(u) {
			if theirs := tallies[v]; radius <= len(theirs) && theirs[radius-1] == tallies[u][radius] {
				return v
			}
		}
	}
	return -1
}

// merge sorts candidates of one size, and stores how far before each its ball first appears.
func (m *metric[D]) merge(group []candidate, back []int32, buffers []bitset.Set) {
	slices.SortFunc(group, func(a, b candidate) int {
		if a.tally != b.tally {
			return cmp.Compare(a.tally, b.tally)
		}
		return cmp.Or(int(a.radius-b.radius), int(a.center-b.center))
	})
	run := 0
	for i, c := range group {
		if c.tally != group[run].tally {
			run = i
		}
		for j := run; j < i && back[i] == 0; j++ {
			if back[j] == 0 && m.equal(group[j].ball(), c.ball(), buffers) {
				back[i] = int32(i - j)
			}
		}
	}
}

// equal reports whether two balls of one size are equal.
func (m *metric[D]) equal(a, b ball, buffers []bitset.Set) bool {
	return int(a.size) == len(m.vertices) || slices.Equal(m.row(a, buffers[0]), m.row(b, buffers[1]))
}
