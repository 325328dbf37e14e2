package space

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/bucket"
	"github.com/nonclash/nonclash/internal/base/parallel"
	"github.com/nonclash/nonclash/internal/base/slab"
	"github.com/nonclash/nonclash/internal/base/vector"
	"github.com/nonclash/nonclash/internal/base/work"
)

const blockBits = 64 * vector.BlockWords

// A Table is a space stored as bit rows and bit columns. Its elements have different columns
// and are numbered rarest first.
type Table struct {
	rows    []bitset.Set
	sizes   []int32
	columns []bitset.Set
	cells   []uint64 // the columns, each padded to whole blocks
	starts  []int    // where each column begins in cells
}

// A numbering says where the rows and columns given to newTable or newSparse went.
type numbering struct {
	rowOf     []int32 // for each concept
	conceptOf []int32 // for each row
	columnOf  []int32 // for each element; mirrors follow the given columns
	elementOf []int32 // for each column, or -1 if no concept holds it
}

// newTable returns the table of distinct rows over n columns. It overwrites the rows.
func newTable(ctx context.Context, rows []bitset.Set, n int, signed bool, threads int) (*Table, numbering, error) {
	var at numbering
	m := len(rows)
	at.rowOf = bySize(counts(ctx, rows, threads))
	at.conceptOf = make([]int32, m)
	t := &Table{rows: make([]bitset.Set, m)}
	for c, row := range at.rowOf {
		t.rows[c], at.conceptOf[row] = rows[row], int32(c)
	}

	stride, width := (m+blockBits-1)/blockBits*vector.BlockWords, n
	if signed {
		width *= 2
	}
	t.cells = slab.Make[uint64](width * stride)
	all := bitset.Split(t.cells, width, stride)
	if err := transpose(ctx, all[:n], t.rows, threads); err != nil {
		return nil, at, err
	}
	mirrors := all[n:]
	_ = parallel.For(ctx, threads, len(mirrors), setsPerChunk, func(_, from, to int) {
		for v := from; v < to; v++ {
			mirrors[v].Fill(m)
			mirrors[v].AndNot(mirrors[v], all[v])
		}
	})

	number, first, err := distinct(ctx, all, threads)
	if err != nil {
		return nil, at, err
	}
	holders := counts(ctx, all, threads)
	at.columnOf = slices.DeleteFunc(slices.Clone(first), func(column int32) bool { return holders[column] == 0 })
	slices.SortFunc(at.columnOf, func(a, b int32) int { return cmp.Or(int(holders[a]-holders[b]), int(a-b)) })
	at.elementOf = slices.Repeat([]int32{-1}, width)
	for v, column := range at.columnOf {
		at.elementOf[column] = int32(v)
		t.columns = append(t.columns, all[column][:bitset.Words(m)])
		t.starts = append(t.starts, int(column)*stride)
	}
	for column := range all {
		at.elementOf[column] = at.elementOf[first[number[column]]]
	}

	if words := bitset.Words(len(t.columns)); words > bitset.Words(n) {
		t.rows = bitset.NewMatrix(m, len(t.columns))
	} else {
		for c := range t.rows {
			t.rows[c] = t.rows[c][:words]
		}
	}
	if err := transpose(ctx, t.rows, t.columns, threads); err != nil {
		return nil, at, err
	}
	t.sizes = counts(ctx, t.rows, threads)
	return t, at, ctx.Err()
}

func transpose(ctx context.Context, columns, rows []bitset.Set, threads int) error {
	return parallel.For(ctx, threads, len(rows), blockBits, func(_, from, to int) {
		bitset.TransposeRows(columns, rows, from, to)
	})
}

// setsPerChunk is how many rows or columns a thread takes at a time. For fewer a second thread does not pay.
const setsPerChunk = 2048

// distinct is bitset.Distinct on all threads, until the context ends.
func distinct(ctx context.Context, sets []bitset.Set, threads int) (number, first []int32, err error) {
	hashes := make([]uint64, len(sets))
	err = parallel.For(ctx, threads, len(sets), setsPerChunk, func(_, from, to int) {
		for i := from; i < to; i++ {
			hashes[i] = sets[i].Hash()
		}
	})
	if err != nil {
		return nil, nil, err
	}
	number, first = bitset.DistinctByHash(sets, hashes)
	return number, first, nil
}

// counts returns the size of each set. The caller checks the context.
func counts(ctx context.Context, sets []bitset.Set, threads int) []int32 {
	sizes := make([]int32, len(sets))
	_ = parallel.For(ctx, threads, len(sets), setsPerChunk, func(_, from, to int) {
		for i := from; i < to; i++ {
			sizes[i] = int32(sets[i].Count())
		}
	})
	return sizes
}

// bySize returns the positions of the sizes in stable increasing order.
func bySize(sizes []int32) []int32 {
	order := make([]int32, len(sizes))
	bucket.Sort(order, sizes)
	return order
}

// Concepts implements Space.
func (t *Table) Concepts() int { return len(t.rows) }

// Elements implements Space.
func (t *Table) Elements() int { return len(t.columns) }

// Row implements Space, and never uses the buffer.
func (t *Table) Row(c int32, _ bitset.Set) bitset.Set { return t.rows[c] }

// Column returns the concepts that hold v. The caller must not change them.
func (t *Table) Column(v int32) bitset.Set { return t.columns[v] }

// KeepHolders leaves in the set only the concepts that hold every example.
func (t *Table) KeepHolders(concepts bitset.Set, examples []int32) {
	for _, v := range examples {
		concepts.And(concepts, t.columns[v])
	}
}

// Size implements Space.
func (t *Table) Size(c int32) int { return int(t.sizes[c]) }

// Fits implements Space.
func (t *Table) Fits(c int32, examples []int32) bool { return t.rows[c].HasAll(examples) }

// Pad implements Space.
func (t *Table) Pad(c int32, examples []int32, k int) []int32 {
	return padFromRow(examples, t.rows[c], k)
}

// QueryWork implements Space.
func (t *Table) QueryWork(limit int32) work.Units { return scanWork(limit) }

// NewFinder implements Space. The finder lists holders in increasing order.
func (t *Table) NewFinder() Finder {
	return &tableFinder{table: t, blocks: make([]vector.Block, (len(t.rows)+blockBits-1)/blockBits)}
}

type tableFinder struct {
	table  *Table
	starts []int
	blocks []vector.Block
}

func (f *tableFinder) Holders(examples []int32, limit int32, out []int32) []int32 {
	if len(examples) == 0 {
		for c := range limit {
			out = append(out, c)
		}
		return out
	}
	f.starts = f.starts[:0]
	for _, v := range examples {
		f.starts = append(f.starts, f.table.starts[v])
	}
	for b := range vector.AndBlocks(f.table.cells, f.starts, f.blocks[:(limit+blockBits-1)/blockBits]) {
		block := &f.blocks[b]
		for i, w := range &block.Words {
			for ; w != 0; w &= w - 1 {
				c := int32((block.At+i)<<6 + bits.TrailingZeros64(w))
				if c >= limit {
					return out
				}
				out = append(out, c)
			}
		}
	}
	return out
}

func (f *tableFinder) Narrow(concepts []int32, v int32) []int32 {
	column, kept := f.table.columns[v], 0
	for _, c := range concepts {
		concepts[kept] = c
		kept += int(column[c>>6] >> (uint32(c) & 63) & 1)
	}
	return concepts[:kept]
}

func (f *tableFinder) Inside(d, c int32) bool { return f.table.rows[d].SubsetOf(f.table.rows[c]) }
