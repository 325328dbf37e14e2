package space

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/parallel"
	"github.com/nonclash/nonclash/internal/base/slab"
	"github.com/nonclash/nonclash/internal/base/vector"
)

// A listing is the distinct concepts of one part, as rows over some of the class's elements.
type listing struct {
	rows []bitset.Set
	labels
}

// A pool keeps each different row once. It confirms every merge, so hashes only propose.
type pool struct {
	rows   []bitset.Set
	byHash map[uint64]int32
}

// find returns the number of the row, or -1 and the key under which it belongs.
func (p *pool) find(row bitset.Set, hash uint64) (int32, uint64) {
	for ; ; hash++ {
		known, ok := p.byHash[hash]
		if !ok {
			return -1, hash
		}
		if slices.Equal(p.rows[known], row) {
			return known, hash
		}
	}
}

// add returns the number of the row and whether it is new.
func (p *pool) add(row bitset.Set, hash uint64) (int32, bool) {
	known, key := p.find(row, hash)
	if known >= 0 {
		return known, false
	}
	p.byHash[key] = int32(len(p.rows))
	p.rows = append(p.rows, row)
	return int32(len(p.rows) - 1), true
}

// A rowStore hands out rows from slabs, so that a repeated ball takes no memory.
type rowStore struct {
	free        bitset.Set
	words, grow int
}

func (s *rowStore) peek() bitset.Set {
	if len(s.free) < s.words {
		s.free = slab.Make[uint64](s.words * s.grow)
	}
	return s.free[:s.words:s.words]
}

func (s *rowStore) take() { s.free = s.free[s.words:] }

// listByRadius lists the balls of r with a radius from least to most. It searches from all
// centres at once: a ball is the union of the next smaller balls around its centre's neighbours.
func listByRadius(ctx context.Context, r *region, least, most, threads int) (*listing, error) {
	n := len(r.vertices)
	list := &listing{labels: labels{elements: r.vertices}}
	known := pool{byHash: make(map[uint64]int32, 2*n)}
	stores := slices.Repeat([]rowStore{{words: bitset.Words(n), grow: n}}, threads)
	inner, outer := make([]bitset.Set, n), make([]bitset.Set, n)
	sizes := make([]int, n)
	hashes := make([]uint64, n)
	grew := make([]bool, n)
	for radius := 0; radius <= most; radius++ {
		err := parallel.For(ctx, threads, n, 256, func(worker, from, to int) {
			store := &stores[worker]
			for u := int32(from); u < int32(to); u++ {
				outer[u] = inner[u]
				if radius > 0 && (!grew[u] || sizes[u] == n) {
					grew[u] = false
					continue
				}
				row := store.peek()
				size := r.growBall(row, u, radius, inner)
				grew[u] = size > sizes[u]
				if !grew[u] {
					continue
				}
				sizes[u], hashes[u] = size, row.Hash()
				if same, _ := known.find(row, hashes[u]); same >= 0 {
					outer[u] = known.rows[same]
				} else {
					outer[u] = row
					store.take()
				}
			}
		})
		if err != nil {
			return nil, err
		}
		saturated := !slices.Contains(grew, true)
		if radius >= least || saturated {
			layer := make([]int32, n)
			for u, row := range outer {
				if !grew[u] && len(list.byRadius) > 0 {
					layer[u] = list.byRadius[len(list.byRadius)-1][u]
					continue
				}
				var fresh bool
				layer[u], fresh = known.add(row, hashes[u])
				if fresh {
					list.ids = append(list.ids, concept.ID{Index: r.vertices[u], Radius: int32(max(radius, least))})
				}
			}
			list.byRadius = append(list.byRadius, layer)
		}
		if saturated {
			break
		}
		inner, outer = outer, inner
	}
	list.rows = known.rows
	return list, nil
}

// growBall stores the ball of the given radius around u in row, and returns its size.
func (r *region) growBall(row bitset.Set, u int32, radius int, inner []bitset.Set) int {
	neighbors := r.Neighbors(u)
	if radius <= 1 {
		neighbors = neighbors[:radius*len(neighbors)]
		clear(row)
		row.Add(u)
		for _, v := range neighbors {
			row.Add(v)
		}
		return 1 + len(neighbors)
	}
	copy(row, inner[u])
	for i, v := range neighbors {
		vector.Or(row, inner[v])
		// In a dense graph a few neighbours already reach everything.
		if i&15 == 15 && row.Count() == len(r.vertices) {
			break
		}
	}
	return row.Count()
}
