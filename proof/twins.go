package proof

import (
	"cmp"
	"context"
	"fmt"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/check/twins"
)

// Twins lets a certificate assume that its first Near concepts take no example from a block after
// the first Keep of its group. Without that, it might have to list a ball in every block.
//
// Suppose that a map gives each concept fewer than Bound examples. The centres and the examples of
// Near concepts then lie in at most Near × Bound blocks of a group. Swapping blocks turns the map
// into another, so if Keep is at least that, they may be taken to lie in the first Keep.
type Twins struct {
	Near   int         `json:"near,omitempty"` // 0 stands for 1
	Keep   int         `json:"keep"`
	Groups []TwinGroup `json:"groups"`
}

func (t *Twins) near() int { return cmp.Or(t.Near, 1) }

// A TwinGroup is a group of blocks of a graph that can be swapped for one another.
type TwinGroup struct {
	// Blocks holds the vertices of each block. Those at the same position are counterparts.
	Blocks [][]string `json:"blocks"`
}

// fold confirms the certificate's twins, if it has any. It returns the class with Keep blocks and
// one spare of each group, and the vertices of the spares. No concept is centred in a spare, so to
// the concepts every later block looks like it, and no column is lost.
func fold(
	ctx context.Context, class *concept.Class, cert *Certificate,
) (folded *concept.Class, spare bitset.Set, err error) {
	t := cert.Twins
	if t == nil {
		return class, nil, nil
	}
	if t.near() < 1 || t.Keep > class.Elements() || t.Keep/t.near() < max(cert.Bound, 1) {
		return nil, nil, fmt.Errorf("the examples of %d concepts cannot be taken to lie in %d blocks of a group",
			t.near(), t.Keep)
	}
	groups, err := twins.Number(class, t.Groups)
	if err != nil {
		return nil, nil, err
	}
	folded, err = twins.FoldClass(ctx, class, groups, t.Keep+1)
	if err != nil {
		return nil, nil, err
	}
	spare = bitset.New(folded.Elements())
	for _, group := range t.Groups {
		for _, name := range group.Blocks[t.Keep] {
			v, _ := folded.Element(name)
			spare.Add(v)
		}
	}
	for _, name := range cert.Concepts {
		if v, ok := folded.Element(name.Center); ok && spare.Has(v) {
			return nil, nil, fmt.Errorf("%q is not centred in the first %d blocks of its group", name, t.Keep)
		}
	}
	return folded, spare, nil
}

// restrictNear keeps the first near concepts to the columns of the examples outside the spares.
func (s *subclass) restrictNear(near int, spare bitset.Set, columnOf []int32, elements int) {
	s.near, s.nearColumns = near, bitset.New(len(s.columns))
	for example, column := range columnOf {
		if !spare.Has(int32(example % elements)) {
			s.nearColumns.Add(column)
		}
	}
}

// teachable makes out the columns that concept c may be taken to teach from, and returns it.
func (s *subclass) teachable(c int, out bitset.Set) bitset.Set {
	copy(out, s.rows[c])
	if c < s.near {
		out.And(out, s.nearColumns)
	}
	return out
}
