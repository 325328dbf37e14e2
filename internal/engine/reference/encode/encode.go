// Package encode writes the textbook encoding of "the dimension is at most k", for other solvers.
//
// There is a variable for each concept and each of its possible examples. Each pair of
// concepts has a clause: one of the two teaches an example that does not fit the other. Each
// concept teaches at most k examples, which CNF says by the sequential counter of Sinz (CP 2005).
package encode

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"math/bits"
	"slices"
	"strconv"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/check/space"
)

// Options says which formula to write.
type Options struct {
	K      int
	Signed bool
	OPB    bool // pseudo-Boolean constraints in place of DIMACS CNF
	Legend bool // comments that give the meaning of each variable
}

// A Formula is an encoding whose size is known and whose text is not yet made.
type Formula struct {
	Variables, Constraints int64
	// Bytes estimates the length of the text, legend aside.
	Bytes int64

	Options
	class *concept.Class
	ids   []concept.ID
	rows  []bitset.Set
	every bitset.Set
	first []int64 // each concept's first variable, and then the first of the counters
}

// New lists the concepts and measures the formula. It may return a *memory.TooLargeError.
func New(ctx context.Context, class *concept.Class, options Options, memoryLimit int64) (*Formula, error) {
	ids, rows, err := space.Rows(ctx, class, memoryLimit)
	if err != nil {
		return nil, err
	}
	n := class.Elements()
	m, k := int64(len(rows)), int64(options.K)
	f := &Formula{Options: options, class: class, ids: ids, rows: rows, every: bitset.New(n), first: []int64{1}}
	f.every.Fill(n)

	holders, err := countHolders(ctx, rows, n)
	if err != nil {
		return nil, err
	}
	var literals, counterLiterals float64
	for _, count := range holders {
		literals += float64(count) * float64(len(rows)-count)
	}
	if f.Signed {
		literals *= 2
	}
	f.Constraints = m * (m - 1) / 2
	var counters int64
	for c := range rows {
		size := int64(f.examples(c).Count())
		f.first = append(f.first, f.first[c]+size)
		switch {
		case size <= k:
		case f.OPB:
			f.Constraints++
			literals += float64(size)
		case k == 0:
			f.Constraints += size
			counterLiterals += float64(size)
		default:
			counters += (size - 1) * k
			f.Constraints += 2*size*k + size - 3*k - 1
			counterLiterals += 5 * float64(size*k)
		}
	}
	f.Variables = f.first[m] - 1 + counters

	digits := func(n int64) float64 { return float64(len(strconv.FormatInt(n, 10))) }
	perLiteral, perLine := len(" "), len("0\n")
	if f.OPB {
		perLiteral, perLine = len("+1 x "), len(">= 1 ;\n")
	}
	const blankAndSign = 1.6 // three in five literals of a counter are negative
	bytes := literals * (digits(f.first[m]/2) + float64(perLiteral))
	bytes += counterLiterals * (digits(f.Variables/2) + blankAndSign)
	bytes += float64(f.Constraints) * float64(perLine)
	f.Bytes = int64(math.Min(bytes, 1<<62))
	return f, nil
}

// countHolders returns for each element the number of rows that hold it.
func countHolders(ctx context.Context, rows []bitset.Set, elements int) ([]int, error) {
	const bandRows = 512 // transposed at once; a column of them fills a cache line
	holders := make([]int, elements)
	columns := bitset.NewMatrix(elements, min(len(rows), bandRows))
	for band := range slices.Chunk(rows, bandRows) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		bitset.TransposeRows(columns, band, 0, len(band))
		for v, column := range columns {
			holders[v] += column[:bitset.Words(len(band))].Count()
		}
	}
	return holders, nil
}

// examples returns the elements that concept c may teach. With both signs that is all of them:
// the concept decides the sign.
func (f *Formula) examples(c int) bitset.Set {
	if f.Signed {
		return f.every
	}
	return f.rows[c]
}

// Write streams the formula.
func (f *Formula) Write(ctx context.Context, to io.Writer) error {
	w := writer{bufio.NewWriterSize(to, 64<<10), ctx, f.OPB}
	f.writeHeader(w)
	counter := f.first[len(f.rows)]
	for c := range f.rows {
		for d := 0; d < c && ctx.Err() == nil; d++ {
			f.writeDifference(w, c, d)
			f.writeDifference(w, d, c)
			w.end(1)
		}
		counter = w.atMost(int64(f.K), f.first[c], f.first[c+1], counter)
		if err := w.failure(); err != nil {
			return err
		}
	}
	return w.Flush()
}

func (f *Formula) writeHeader(w writer) {
	mark, prefix := "c", ""
	if f.OPB {
		mark, prefix = "*", "x"
		fmt.Fprintf(w, "* #variable= %d #constraint= %d\n", f.Variables, f.Constraints)
	}
	for c := 0; f.Legend && c < len(f.rows) && w.failure() == nil; c++ {
		variable := f.first[c]
		for v := range f.examples(c).All() {
			sign := "positive"
			if !f.rows[c].Has(v) {
				sign = "negative"
			}
			fmt.Fprintf(w, "%s %s%d %q %s %q\n",
				mark, prefix, variable, f.class.Name(f.ids[c]), sign, f.class.ElementName(v))
			variable++
		}
	}
	if !f.OPB {
		fmt.Fprintf(w, "p cnf %d %d\n", f.Variables, f.Constraints)
	}
}

// writeDifference writes the variables of c whose examples do not fit d.
func (f *Formula) writeDifference(w writer, c, d int) {
	variable := f.first[c]
	for i, examples := range f.examples(c) {
		for differ := (f.rows[c][i] ^ f.rows[d][i]) & examples; differ != 0; differ &= differ - 1 {
			below := differ&-differ - 1
			w.term("+1 x", variable+int64(bits.OnesCount64(examples&below)))
		}
		variable += int64(bits.OnesCount64(examples))
	}
}

type writer struct {
	*bufio.Writer
	ctx context.Context
	opb bool
}

// failure returns the reason to write no more, if there is one. Once there, it stays.
func (w writer) failure() error {
	_, err := w.Write(nil) // the buffer keeps its first error
	return cmp.Or(err, w.ctx.Err())
}

// term writes a literal, after its weight if the formula is pseudo-Boolean.
func (w writer) term(weight string, literal int64) {
	text := w.AvailableBuffer()
	if w.opb {
		text = append(text, weight...)
	}
	_, _ = w.Write(append(strconv.AppendInt(text, literal, 10), ' '))
}

// end closes a clause, or a sum that must be at least least.
func (w writer) end(least int64) {
	if w.opb {
		fmt.Fprintf(w, ">= %d ;\n", least)
	} else {
		_, _ = w.WriteString("0\n")
	}
}

func (w writer) clause(literals ...int64) {
	for _, literal := range literals {
		w.term("", literal)
	}
	w.end(1)
}

// atMost allows k of the variables in [from, to). It numbers its own from free, and returns the
// next free number.
func (w writer) atMost(k, from, to, free int64) int64 {
	switch {
	case to-from <= k:
		return free
	case w.opb:
		for x := from; x < to; x++ {
			w.term("-1 x", x)
		}
		w.end(-k)
		return free
	case k == 0:
		for x := from; x < to; x++ {
			w.clause(-x)
		}
		return free
	}
	// count(x, j) follows from more than j of the variables up to x being true.
	count := func(x, j int64) int64 { return free + (x-from)*k + j }
	w.clause(-from, count(from, 0))
	for j := int64(1); j < k; j++ {
		w.clause(-count(from, j))
	}
	for x := from + 1; x < to-1 && w.failure() == nil; x++ {
		w.clause(-x, count(x, 0))
		w.clause(-count(x-1, 0), count(x, 0))
		for j := int64(1); j < k; j++ {
			w.clause(-x, -count(x-1, j-1), count(x, j))
			w.clause(-count(x-1, j), count(x, j))
		}
		w.clause(-x, -count(x-1, k-1))
	}
	w.clause(-(to - 1), -count(to-2, k-1))
	return count(to-1, 0)
}
