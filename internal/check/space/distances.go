package space

import (
	"context"
	"math/bits"
	"math/rand/v2"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/parallel"
	"github.com/nonclash/nonclash/internal/base/slab"
	"github.com/nonclash/nonclash/internal/base/vector"
	"github.com/nonclash/nonclash/internal/base/walk"
)

// A ball's tally is the sum of its vertices' keys: its size in the low bits, and a hash above.
const sizeBits = 24

// sourcesAtOnce is the number of lanes of a vector.Column.
const sourcesAtOnce = 64

// newMetricPart returns the balls of a connected, clustered region with a radius from least
// to most. No distance is above diameter, which is below the largest D.
func newMetricPart[D vector.Distance](ctx context.Context, r *region, diameter, least, most, threads int) (*Part, error) {
	n := len(r.vertices)
	m := &metric[D]{region: r, stride: bitset.Words(n) * 64, least: int32(least)}
	m.blocks = (m.stride/vector.Lanes + vector.Lanes - 1) / vector.Lanes * vector.Lanes
	m.distance, m.nearest = slab.Make[D](n*m.stride), slab.Make[D](n*m.blocks)

	keys, rng := make([]uint64, n), rand.NewPCG(1, 1)
	for v := range keys {
		keys[v] = rng.Uint64()<<sizeBits | 1
	}
	tallies := make([][]uint64, n)
	fillers := make([]*filler[D], threads)
	err := parallel.For(ctx, threads, n, sourcesAtOnce, func(worker, from, to int) {
		if fillers[worker] == nil {
			fillers[worker] = &filler[D]{
				metric: m, keys: keys, columns: make([]vector.Column[D], n), rank: make([]int32, n),
				outward: walk.New(r), stale: bitset.New(n), layers: make([][sourcesAtOnce]uint64, diameter+1),
			}
		}
		fillers[worker].search(int32(from), int32(to))
		fillers[worker].record(from, to, tallies)
	})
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

// A filler fills the table of distances for some nearby sources at a time. Its slices are scratch space.
type filler[D vector.Distance] struct {
	*metric[D]
	keys    []uint64
	columns []vector.Column[D]
	outward *walk.Search // orders the vertices by their distance from the sources
	rank    []int32      // of each vertex in that order
	stale   bitset.Set
	layers  [][sourcesAtOnce]uint64 // by distance and source, the sum of the keys
}

// search finds the distances from the sources, one to a lane. It relaxes the stale vertex that is
// nearest to them, until none is left. Shortest paths from nearby sources mostly run outward,
// so few vertices are relaxed more than once or twice.
func (s *filler[D]) search(from, to int32) {
	var infinite vector.Column[D]
	for i := range infinite {
		infinite[i] = ^D(0)
	}
	for v := range s.columns {
		s.columns[v] = infinite
	}
	sources := make([]int32, 0, sourcesAtOnce)
	for u := from; u < to; u++ {
		s.columns[u][u-from] = 0
		sources = append(sources, u)
	}
	s.outward.Run(sources...)
	order := s.outward.Order
	for i, v := range order {
		s.rank[v] = int32(i)
	}
	s.stale.Fill(len(order))
	for word := 0; word < len(s.stale); {
		w := s.stale[word]
		if w == 0 {
			word++
			continue
		}
		s.stale[word] = w & (w - 1)
		u := order[word<<6+bits.TrailingZeros64(w)]
		neighbors := s.Neighbors(u)
		improved := vector.Relax(s.columns, u, neighbors)
		if improved {
			for _, v := range neighbors {
				s.stale.Add(s.rank[v])
				word = min(word, int(s.rank[v]>>6))
			}
		}
	}
}

// record copies the columns into the tables, and tallies the balls around each source.
func (s *filler[D]) record(from, to int, tallies [][]uint64) {
	n := len(s.vertices)
	// These stores miss the cache. In a loop of their own, they wait side by side.
	for v := range s.columns {
		*(*vector.Column[D])(s.from(int32(v))[from:]) = s.columns[v] // lanes with no source are the padding
	}
	clear(s.layers)
	for first := from; first < to; first += vector.Lanes {
		lanes, layers := min(vector.Lanes, to-first), s.layers
		for v, key := range s.keys {
			least := ^D(0)
			for i, d := range s.columns[v][first-from:][:lanes] {
				layers[d][(first+i)&(sourcesAtOnce-1)] += key
				least = min(least, d)
			}
			s.nearest[v*s.blocks+first/vector.Lanes] = least
		}
	}
	for u := from; u < to; u++ {
		for radius, tally := 0, uint64(0); sizeOf(tally) < n; radius++ {
			tally += s.layers[radius][u-from]
			tallies[u] = append(tallies[u], tally)
		}
	}
}

func sizeOf(tally uint64) int { return int(tally & (1<<sizeBits - 1)) }
