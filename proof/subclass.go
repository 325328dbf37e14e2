package proof

import (
	"context"
	"fmt"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
)

// maxCells bounds concepts × elements, so that a certificate cannot exhaust memory: the rows
// and the columns then take 2 GiB each at most.
const maxCells = 1 << 34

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
	class, spare, err := fold(class, cert)
	if err != nil {
		return nil, err
	}
	m, n := len(cert.Concepts), class.Elements()
	if int64(m)*int64(n) > maxCells {
		return nil, fmt.Errorf("%d concepts over %d elements are too many to check", m, n)
	}
	members := bitset.NewMatrix(m, n)
	for i, name := range cert.Concepts {
		id, err := class.Lookup(name)
		if err != nil {
			return nil, err
		}
		for _, v := range class.Members(id) {
			members[i].Add(v)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	number, first := bitset.Distinct(members)
	for i := range members {
		if j := first[number[i]]; int(j) != i {
			return nil, fmt.Errorf("%q and %q are one concept", cert.Concepts[j], cert.Concepts[i])
		}
	}

	all := bitset.Transpose(members, n)
	if signed {
		for v, mirror := range bitset.NewMatrix(n, m) {
			mirror.Fill(m)
			mirror.AndNot(mirror, all[v])
			all = append(all, mirror)
		}
	}
	s := &subclass{ctx: ctx, names: cert.Concepts}
	columnOf, kept := bitset.Distinct(all)
	for _, v := range kept {
		s.columns = append(s.columns, all[v])
	}
	s.rows = bitset.Transpose(s.columns, m)
	if cert.Twins != nil {
		s.restrictNear(cert.Twins.near(), spare, columnOf, n)
	}

	for _, example := range cert.Examples {
		v, ok := class.Element(example.Element)
		switch {
		case !ok:
			return nil, fmt.Errorf("the class has no element named %q", example.Element)
		case example.Negative && !signed:
			return nil, fmt.Errorf("the negative example %q is not allowed", example.Element)
		case example.Negative:
			v += int32(n)
		}
		s.examples = append(s.examples, columnOf[v])
	}
	return s, nil
}
