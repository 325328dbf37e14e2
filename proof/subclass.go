package proof

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/memory"
	"github.com/nonclash/nonclash/internal/base/parallel"
	"github.com/nonclash/nonclash/internal/check/members"
)

const (
	// maxCells bounds concepts × the elements that they hold. The rows then take 2 GiB at most.
	maxCells = 1 << 34
	// tableCopies of the rows are alive at once: as listed, as columns with both signs, as rows again, and
	// as the differences of a nested certificate.
	tableCopies = 8
)

// A subclass is the certificate's concepts, rebuilt from the input.
//
// Each example is a column: the concepts that it fits. A negative example is the complement
// of its element's column, so the checks need not know about signs. Equal columns are kept
// once, since a second example that fits the same concepts separates nothing new.
type subclass struct {
	ctx      context.Context
	names    []concept.Name
	rows     []bitset.Set // for each concept, the columns that fit it; all different
	columns  []bitset.Set // for each column, the concepts that it fits
	examples []int32      // the column of each of the certificate's examples

	near        int // the concepts below it teach only from nearColumns; see Twins
	nearColumns bitset.Set
}

func newSubclass(ctx context.Context, class *concept.Class, signed bool, cert *Certificate) (*subclass, error) {
	class, spare, err := fold(ctx, class, cert)
	if err != nil {
		return nil, err
	}
	used := newUsedElements(class.Elements())
	if cert.Twins != nil {
		used.addAll() // it matters which of them lie in a spare block
	}
	rows, err := listConcepts(ctx, class, cert.Concepts, used)
	if err != nil {
		return nil, err
	}
	for _, example := range cert.Examples {
		v, ok := class.Element(example.Element)
		switch {
		case !ok:
			return nil, fmt.Errorf("the class has no element named %q", example.Element)
		case example.Negative && !signed:
			return nil, fmt.Errorf("the negative example %q is not allowed", example.Element)
		}
		used.add(v)
	}
	used.addOneMore()
	n := used.count
	if err := checkCells(len(rows), n); err != nil {
		return nil, err
	}
	for i, row := range rows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		rows[i] = append(row, make(bitset.Set, bitset.Words(n)-len(row))...)
	}
	number, first := bitset.Distinct(rows)
	for i := range rows {
		if j := first[number[i]]; int(j) != i {
			return nil, fmt.Errorf("%q and %q are one concept", cert.Concepts[j], cert.Concepts[i])
		}
	}

	s := &subclass{ctx: ctx, names: cert.Concepts}
	columnOf, err := s.setColumns(rows, n, signed)
	if err != nil {
		return nil, err
	}
	if cert.Twins != nil {
		s.restrictNear(cert.Twins.near(), spare, columnOf, n)
	}
	for _, example := range cert.Examples {
		v, _ := class.Element(example.Element)
		at := used.add(v)
		if example.Negative {
			at += int32(n)
		}
		s.examples = append(s.examples, columnOf[at])
	}
	return s, nil
}

// setColumns makes the different columns of rows over n elements, and the rows over those. It returns
// the column of each positive example, and then with signed of each negative one.
func (s *subclass) setColumns(rows []bitset.Set, n int, signed bool) (columnOf []int32, err error) {
	m := len(rows)
	all, err := s.transpose(rows, n)
	if err != nil {
		return nil, err
	}
	if signed {
		for v, mirror := range bitset.NewMatrix(n, m) {
			if err := s.ctx.Err(); err != nil {
				return nil, err
			}
			mirror.Fill(m)
			mirror.AndNot(mirror, all[v])
			all = append(all, mirror)
		}
	}
	columnOf, kept := bitset.Distinct(all)
	for _, v := range kept {
		s.columns = append(s.columns, all[v])
	}
	s.rows, err = s.transpose(s.columns, m)
	return columnOf, err
}

// transpose is bitset.Transpose until the context ends.
func (s *subclass) transpose(rows []bitset.Set, columns int) ([]bitset.Set, error) {
	const bandRows = 512 // as many as TransposeRows takes at once
	out := bitset.NewMatrix(columns, len(rows))
	err := parallel.For(s.ctx, 1, len(rows), bandRows, func(_, from, to int) {
		bitset.TransposeRows(out, rows, from, to)
	})
	return out, err
}

// listConcepts returns the named concepts as sets of used elements. A row is only as long as the
// elements used up to it require.
func listConcepts(
	ctx context.Context, class *concept.Class, names []concept.Name, used *usedElements,
) ([]bitset.Set, error) {
	rows := make([]bitset.Set, len(names))
	var lister members.Lister
	for i, name := range names {
		id, err := class.Lookup(name)
		if err != nil {
			return nil, err
		}
		elements := lister.Of(class, id)
		for _, v := range elements {
			used.add(v)
		}
		if err := cmp.Or(ctx.Err(), checkCells(len(names), used.count)); err != nil {
			return nil, err
		}
		rows[i] = bitset.New(used.count)
		for _, v := range elements {
			rows[i].Add(used.add(v))
		}
	}
	return rows, nil
}

func checkCells(concepts, elements int) error {
	if int64(concepts)*int64(elements) > maxCells {
		return fmt.Errorf("%d concepts over %d elements are too many to check", concepts, elements)
	}
	return admit(tableCopies * float64(concepts) * float64(elements) / 8)
}

// admit refuses a check that needs more bytes than the machine has.
func admit(bytes float64) error { return memory.Admit(bytes, 0) }

// usedElements numbers the elements that a certificate touches, which in a sparse class are few.
type usedElements struct {
	numbers []int32 // from 1, or 0 if the element is not used
	count   int
}

func newUsedElements(elements int) *usedElements {
	return &usedElements{numbers: make([]int32, elements)}
}

// add returns the number of v, from 0.
func (u *usedElements) add(v int32) int32 {
	if u.numbers[v] == 0 {
		u.count++
		u.numbers[v] = int32(u.count)
	}
	return u.numbers[v] - 1
}

// addAll, called first, leaves each element its own number.
func (u *usedElements) addAll() {
	for v := range u.numbers {
		u.add(int32(v))
	}
}

// addOneMore adds an unused element, if there is one. No concept holds any of those, so they all have
// its column, and no column is lost.
func (u *usedElements) addOneMore() {
	if v := slices.Index(u.numbers, 0); v >= 0 {
		u.add(int32(v))
	}
}
