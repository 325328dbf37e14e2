package space

import (
	"context"
	"math/bits"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/parallel"
	"github.com/nonclash/nonclash/internal/base/slab"
	"github.com/nonclash/nonclash/internal/base/walk"
	"github.com/nonclash/nonclash/internal/check/members"
)

// memberLists is the concepts of one part, perhaps with repeats, as lists of columns in no order.
type memberLists struct {
	rows [][]int32
	labels
}

// rowsPerChunk is how many lists a thread takes at a time, some hundred microseconds of work.
const rowsPerChunk = 1024

// A listStore hands out lists from large blocks, since millions of small ones would burden the collector.
type listStore struct{ free []int32 }

func (s *listStore) clone(list []int32) []int32 {
	const block = 1 << 16
	if len(s.free) < len(list) {
		s.free = make([]int32, max(block, len(list)))
	}
	own := s.free[:len(list):len(list)]
	s.free = s.free[copy(own, list):]
	return own
}

// listMembers lists the concepts of f. It records each element's column in local.
func (f *family) listMembers(
	ctx context.Context, class *concept.Class, local []int32, threads int,
) (*memberLists, error) {
	f.number(local)
	lists := &memberLists{rows: slab.Make[[]int32](len(f.ids)), labels: labels{ids: f.ids, elements: f.elements}}
	stores := make([]listStore, threads)
	listers := make([]members.Lister, threads)
	err := parallel.For(ctx, threads, len(f.ids), f.chunk(class), func(worker, from, to int) {
		for i := from; i < to; i++ {
			row := stores[worker].clone(listers[worker].Of(class, f.ids[i]))
			for at, v := range row {
				row[at] = local[v]
			}
			lists.rows[i] = row
		}
	})
	return lists, err
}

// listBallMembers lists the balls of r with a radius from least to most, one radius after another.
func listBallMembers(ctx context.Context, r *region, least, most, threads int) (*memberLists, error) {
	n := len(r.vertices)
	lists := &memberLists{labels: labels{elements: r.vertices}}
	stores := make([]listStore, threads)
	searches := make([]*walk.Search, threads)
	balls := slab.Make[[]int32](n) // nil where a ball has stopped growing
	sizes := slices.Repeat([]int{-1}, n)
	for radius := least; radius <= most; radius++ {
		err := parallel.For(ctx, threads, n, rowsPerChunk, func(worker, from, to int) {
			if searches[worker] == nil {
				searches[worker] = walk.New(r)
			}
			for u := from; u < to && ctx.Err() == nil; u++ {
				if radius > least && balls[u] == nil {
					continue
				}
				searches[worker].Start(int32(u))
				ball := searches[worker].Within(int32(radius))
				balls[u] = nil
				if len(ball) > sizes[u] {
					balls[u], sizes[u] = stores[worker].clone(ball), len(ball)
				}
			}
		})
		if err != nil {
			return nil, err
		}
		grew := lists.addLayer(balls, int32(radius))
		if !grew {
			break
		}
	}
	return lists, nil
}

// addLayer adds the balls of the next radius, and reports whether there is one. Nil stands for the
// ball of the last radius.
func (l *memberLists) addLayer(balls [][]int32, radius int32) (grew bool) {
	layer := make([]int32, len(balls))
	before := len(l.rows)
	l.rows = slices.Grow(l.rows, len(balls))
	l.ids = slices.Grow(l.ids, len(balls))
	for u, ball := range balls {
		if ball == nil {
			layer[u] = l.byRadius[len(l.byRadius)-1][u]
			continue
		}
		layer[u] = int32(len(l.rows))
		l.rows = append(l.rows, ball)
		l.ids = append(l.ids, concept.ID{Index: l.elements[u], Radius: radius})
	}
	l.byRadius = append(l.byRadius, layer)
	return len(l.rows) > before
}

// newSparse returns the space of the distinct rows over n columns. It overwrites and keeps the rows.
func newSparse(ctx context.Context, rows [][]int32, n int, signed bool, threads int) (*Sparse, numbering, error) {
	at := numberRarestFirst(rows, n, signed)
	hashes := slab.Make[uint64](len(rows))
	err := parallel.For(ctx, threads, len(rows), rowsPerChunk, func(_, from, to int) {
		for i := from; i < to; i++ {
			for j, column := range rows[i] {
				rows[i][j] = at.elementOf[column]
			}
			slices.Sort(rows[i])
			hashes[i] = hashOf(rows[i])
		}
	})
	if err != nil {
		return nil, at, err
	}
	at.numberDistinct(rows, hashes)
	s := &Sparse{signed: signed, rows: slab.Make[[]int32](len(at.rowOf))}
	for c, row := range at.rowOf {
		s.rows[c] = rows[row]
	}
	if err := s.listColumns(ctx, n); err != nil {
		return nil, at, err
	}
	s.markCommonColumns()
	return s, at, ctx.Err()
}

// numberRarestFirst numbers the columns, and then their mirrors.
func numberRarestFirst(rows [][]int32, n int, signed bool) numbering {
	holders := make([]int32, n)
	for _, row := range rows {
		for _, column := range row {
			holders[column]++
		}
	}
	at := numbering{columnOf: bySize(holders)}
	if signed {
		for _, column := range at.columnOf[:n] {
			at.columnOf = append(at.columnOf, column+int32(n))
		}
	}
	at.elementOf = make([]int32, len(at.columnOf))
	for v, column := range at.columnOf {
		at.elementOf[column] = int32(v)
	}
	return at
}

// numberDistinct numbers the different rows by size. Each goes by the first row that equals it.
func (at *numbering) numberDistinct(rows [][]int32, hashes []uint64) {
	// The table is at most half full, and holds positions in distinct counted from 1.
	slotBits := bits.Len(uint(len(rows))) + 1
	slots := slab.Make[int32](1 << slotBits)
	var distinct, sizes []int32
	at.conceptOf = make([]int32, len(rows)) // for now, positions in distinct
	for i, row := range rows {
		slot := int(hashes[i] >> (64 - slotBits))
		for slots[slot] != 0 {
			known := distinct[slots[slot]-1]
			if hashes[known] == hashes[i] && slices.Equal(rows[known], row) {
				break
			}
			slot = (slot + 1) & (len(slots) - 1)
		}
		if slots[slot] == 0 {
			distinct = append(distinct, int32(i))
			sizes = append(sizes, int32(len(row)))
			slots[slot] = int32(len(distinct))
		}
		at.conceptOf[i] = slots[slot] - 1
	}
	at.rowOf = bySize(sizes)
	conceptAt := make([]int32, len(distinct))
	for c, position := range at.rowOf {
		conceptAt[position] = int32(c)
		at.rowOf[c] = distinct[position]
	}
	for i, position := range at.conceptOf {
		at.conceptOf[i] = conceptAt[position]
	}
}

func (s *Sparse) listColumns(ctx context.Context, n int) error {
	next := slab.Make[int](n + 1) // where each column is filled next
	for _, row := range s.rows {
		for _, v := range row {
			next[v+1]++
		}
	}
	for v := range n {
		next[v+1] += next[v]
	}
	cells := slab.Make[int32](next[n])
	s.columns = slab.Make[[]int32](n)
	for v := range s.columns {
		s.columns[v] = slices.Clip(cells[next[v]:next[v+1]])
	}
	return parallel.For(ctx, 1, len(s.rows), rowsPerChunk, func(_, from, to int) {
		for c := from; c < to; c++ {
			for _, v := range s.rows[c] {
				cells[next[v]] = int32(c)
				next[v]++
			}
		}
	})
}

// commonShare: an element that one concept in so many holds gets a bit set, which takes at most four
// times the memory of its list.
const commonShare = 128

func (s *Sparse) markCommonColumns() {
	first := len(s.columns)
	for first > 0 && commonShare*len(s.columns[first-1]) >= len(s.rows) {
		first--
	}
	s.firstCommon = int32(first)
	s.commonColumns = bitset.NewMatrix(len(s.columns)-first, len(s.rows))
	for i, marks := range s.commonColumns {
		for _, c := range s.columns[first+i] {
			marks.Add(c)
		}
	}
}
