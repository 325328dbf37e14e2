package space

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/bitset"
	"github.com/nonclash/nonclash/internal/parallel"
	"github.com/nonclash/nonclash/internal/slab"
	"github.com/nonclash/nonclash/internal/vector"
)

// A ball's tally is the sum of its vertices' keys: its size in the low bits, and a hash above.
const sizeBits = 24

// newMetricPart returns the balls of a connected, clustered region with a radius from least
// to most. The diameter is below the largest D.
func newMetricPart[D vector.Distance](ctx context.Context, r *region, least, most, threads int) (*Part, error) {
	n := len(r.vertices)
	m := &metric[D]{region: r, stride: bitset.Words(n) * 64, least: int32(least)}
	m.blocks = (m.stride/vector.Lanes + vector.Lanes - 1) / vector.Lanes * vector.Lanes
	m.distance, m.nearest = slab.Make[D](n*m.stride), slab.Make[D](n*m.blocks)

	keys, rng := make([]uint64, n), rand.NewPCG(1, 1)
	for v := range keys {
		keys[v] = rng.Uint64()<<sizeBits | 1
	}
	tallies := make([][]uint64, n)
	err := parallel.For(ctx, threads, n, 64, func(_, from, to int) { m.search(from, to, keys, tallies) })
	if err != nil {
		return nil, err
	}
	if err := m.listBalls(ctx, tallies, most, threads); err != nil {
		return nil, err
	}
	part := &Part{Space: m, Sources: r.vertices, IDs: make([]concept.ID, len(m.balls))}
	for c, b := range m.balls {
		part.IDs[c] = concept.ID{Index: r.vertices[b.center], Radius: max(b.radius, m.least)}
	}
	part.byRadius = m.byRadius[min(least, len(m.byRadius)-1):]
	return part, nil
}

// search runs breadth-first searches from up to 64 sources at once, one to a bit. Nearby
// sources reach a vertex in few different rounds, so they share most of the work.
func (m *metric[D]) search(from, to int, keys []uint64, tallies [][]uint64) {
	n := len(m.vertices)
	type state struct{ seen, fresh, next uint64 }
	states := make([]state, n)
	frontier, touched := make([]int32, 0, n+1), make([]int32, 0, n+1)
	for u := from; u < to; u++ {
		states[u].fresh, states[u].seen = 1<<(u-from), 1<<(u-from)
		frontier = append(frontier, int32(u))
		for pad := n; pad < m.stride; pad++ {
			m.from(int32(u))[pad] = ^D(0)
		}
	}
	var tally [64]uint64
	var rounds [][64]uint64
	columns := make([][64]D, n)
	for round := D(0); len(frontier) > 0; round++ {
		touched = touched[:n+1]
		count := 0
		for _, u := range frontier {
			fresh, key, column := states[u].fresh, keys[u], &columns[u]
			for w := fresh; w != 0; w &= w - 1 {
				source := bits.TrailingZeros64(w) & 63
				column[source] = round
				tally[source] += key
			}
			for _, v := range m.neighbors(u) {
				s := &states[v]
				news := fresh &^ s.seen
				touched[count] = v
				count += int((news | -news) &^ (s.next | -s.next) >> 63) // without a branch: news, and not listed yet
				s.seen, s.next = s.seen|news, s.next|news
			}
		}
		frontier, touched = touched[:count], frontier
		for _, v := range frontier {
			states[v].fresh, states[v].next = states[v].next, 0
		}
		rounds = append(rounds, tally)
	}
	for v := range columns {
		copy(m.from(int32(v))[from:to], columns[v][:])
	}
	for u := from; u < to; u++ {
		own := make([]uint64, 0, len(rounds))
		for size := 0; size < n; {
			own = append(own, rounds[len(own)][u-from])
			size = sizeOf(own[len(own)-1])
		}
		tallies[u] = own
	}
	for v := range columns {
		for first := from; first < to; first += vector.Lanes {
			m.nearest[v*m.blocks+first/vector.Lanes] = slices.Min(columns[v][first-from : min(first+vector.Lanes, to)-from])
		}
	}
}

func sizeOf(tally uint64) int { return int(tally & (1<<sizeBits - 1)) }

// equal reports whether two balls of one size are equal.
func (m *metric[D]) equal(a, b ball, buffers []bitset.Set) bool {
	return int(a.size) == len(m.vertices) || int32(m.from(b.center)[a.center])+a.radius <= b.radius ||
		slices.Equal(m.row(a, buffers[0]), m.row(b, buffers[1]))
}

// listBalls numbers the distinct balls, smallest first. Equal tallies only propose a merge.
func (m *metric[D]) listBalls(ctx context.Context, tallies [][]uint64, most, threads int) error {
	n, layers := len(m.vertices), 0
	chosen := func(u int) (from, to int) {
		return min(int(m.least), len(tallies[u])-1), min(most, len(tallies[u])-1) + 1
	}
	starts := make([]int, n+3)
	for u, own := range tallies {
		from, to := chosen(u)
		layers = max(layers, to)
		for _, tally := range own[from:to] {
			starts[sizeOf(tally)+2]++
		}
	}
	for size := 2; size < len(starts); size++ {
		starts[size] += starts[size-1]
	}
	type entry struct {
		tally          uint64
		center, radius int32
	}
	entries := make([]entry, starts[n+2])
	for u, own := range tallies {
		for radius, to := chosen(u); radius < to; radius++ {
			next := &starts[sizeOf(own[radius])+1]
			entries[*next] = entry{own[radius], int32(u), int32(radius)}
			*next++
		}
	}

	// back[i] is how far before entry i its ball first appears.
	back := make([]int32, len(entries))
	err := parallel.For(ctx, threads, n+1, 64, func(_, from, to int) {
		buffers := bitset.NewMatrix(2, n)
		for size := from; size < to; size++ {
			group, back := entries[starts[size]:starts[size+1]], back[starts[size]:]
			slices.SortFunc(group, func(a, b entry) int {
				if a.tally != b.tally {
					return cmp.Compare(a.tally, b.tally)
				}
				return cmp.Or(int(a.radius-b.radius), int(a.center-b.center))
			})
			run := 0
			for i, e := range group {
				if e.tally != group[run].tally {
					run = i
				}
				for j := run; j < i && back[i] == 0; j++ {
					other := ball{group[j].center, group[j].radius, int32(size)}
					if back[j] == 0 && m.equal(other, ball{e.center, e.radius, int32(size)}, buffers) {
						back[i] = int32(i - j)
					}
				}
			}
		}
	})
	if err != nil {
		return err
	}

	m.byRadius = make([][]int32, layers)
	for radius := range m.byRadius {
		m.byRadius[radius] = slices.Repeat([]int32{math.MinInt32}, n)
	}
	m.balls = make([]ball, 0, len(entries))
	for i, e := range entries {
		if back[i] == 0 {
			m.byRadius[e.radius][e.center] = int32(len(m.balls))
			m.balls = append(m.balls, ball{e.center, e.radius, int32(sizeOf(e.tally))})
		} else {
			first := entries[i-int(back[i])]
			m.byRadius[e.radius][e.center] = ^m.byRadius[first.radius][first.center]
		}
	}
	for u := range tallies {
		_, to := chosen(u)
		for _, layer := range m.byRadius[to:] {
			layer[u] = ^named(m.byRadius[to-1][u])
		}
	}
	return ctx.Err()
}
