package relax

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/engine/cdcl"
)

// Two examples are interchangeable if swapping them maps the members to members. Any map then has a
// like one with the two swapped, and a refutation would have to rule out both. So one member, the
// anchor, is made to take interchangeable examples in order. docs/refutations.md has the argument.

// maxTrials bounds the columns that one column is tested against. It was chosen by trial.
const maxTrials = 16

// breakSymmetry takes as anchor the member with the most interchangeable choices. No members may
// join afterwards.
func (f *formula) breakSymmetry(ctx context.Context) {
	s := newSwapper(f)
	leaders, err := s.leaders(ctx)
	if err != nil {
		return
	}
	for _, p := range f.anchorPrecedences(s, leaders) {
		if ctx.Err() != nil {
			return
		}
		swaps := s.swaps(s.columnOf[f.example[p.earlier]], s.columnOf[f.example[p.later]])
		if swaps != nil {
			tag := f.tag(axiom{symmetry: &symmetry{anchor: f.owner[p.earlier], swaps: swaps}})
			f.solver.AddAxiom(tag, []cdcl.Lit{cdcl.Positive(p.earlier), cdcl.Positive(p.later).Not()})
		}
	}
}

// A precedence is a variable, and the next of the same member whose example is interchangeable with
// its own. The later may be true only if the earlier is.
type precedence struct{ earlier, later int32 }

// anchorPrecedences returns the precedences of the member that has the most.
func (f *formula) anchorPrecedences(s *swapper, leaders []int32) []precedence {
	latest := slices.Repeat([]int32{none}, len(leaders)) // for each leader, the last variable seen
	var most, own []precedence
	for i := range f.size() {
		own = own[:0]
		for v := f.first[i]; v < f.first[i+1]; v++ {
			leader := leaders[s.columnOf[f.example[v]]]
			if latest[leader] >= f.first[i] {
				own = append(own, precedence{earlier: latest[leader], later: v})
			}
			latest[leader] = v
		}
		if len(own) > len(most) {
			most, own = own, most
		}
	}
	return most
}

// A swapper tests whether two examples are interchangeable in a closed formula. It works on the
// distinct columns, since elements that the same members hold are one example to them.
type swapper struct {
	meter      *work.Meter
	columns    []bitset.Set
	columnOf   []int32      // for each element
	complement []int32      // for each column, the one that holds the other members, or none
	rows       []bitset.Set // for each member, the columns that hold it
	byHash     map[uint64]int32
	image      bitset.Set
}

func newSwapper(f *formula) *swapper {
	columnOf, firstElements := bitset.Distinct(f.columns)
	s := &swapper{
		meter:    f.relaxation.meter,
		columnOf: columnOf,
		byHash:   map[uint64]int32{},
		image:    bitset.New(len(firstElements)),
	}
	for _, e := range firstElements {
		s.columns = append(s.columns, f.columns[e])
	}
	s.complement = findComplements(s.columns, f.size())
	s.rows = bitset.Transpose(s.columns, f.size())
	for i, row := range s.rows {
		s.byHash[row.Hash()] = int32(i)
	}
	s.meter.Charge(swapperWork(f.size(), len(columnOf), len(s.image)))
	return s
}

// findComplements returns for each of some distinct columns the position of its complement, or none.
func findComplements(columns []bitset.Set, members int) []int32 {
	complements := bitset.NewMatrix(len(columns), members)
	for i, complement := range complements {
		complement.Fill(members)
		complement.AndNot(complement, columns[i])
	}
	// The columns come first and so keep their positions as numbers.
	numbers, _ := bitset.Distinct(slices.Concat(columns, complements))
	positions := numbers[len(columns):]
	for i, number := range positions {
		if int(number) >= len(columns) {
			positions[i] = none
		}
	}
	return positions
}

// swaps returns the members that trade places, two by two, when the columns a and b do, and their
// complements with them. It returns nil if the image of some member is no member.
func (s *swapper) swaps(a, b int32) []int32 {
	if s.complement[a] == b || s.columns[a].Count() != s.columns[b].Count() {
		return nil
	}
	var swaps []int32
	for i := range s.columns[a].All() {
		if s.columns[b].Has(i) {
			continue
		}
		j := s.imageOf(i, a, b)
		if j == none {
			return nil
		}
		swaps = append(swaps, i, j)
	}
	return swaps
}

// imageOf returns the member that is member i with column b in place of a, or none.
func (s *swapper) imageOf(i, a, b int32) int32 {
	s.meter.Charge(imageWork(len(s.image)))
	copy(s.image, s.rows[i])
	s.image.Remove(a)
	s.image.Add(b)
	if s.complement[a] != none && s.complement[b] != none {
		s.image.Remove(s.complement[b])
		s.image.Add(s.complement[a])
	}
	j, ok := s.byHash[s.image.Hash()]
	if !ok || !slices.Equal(s.rows[j], s.image) {
		return none
	}
	return j
}

// leaders returns for each column the first one that it is found to be interchangeable with.
func (s *swapper) leaders(ctx context.Context) ([]int32, error) {
	leaders := make([]int32, len(s.columns))
	bySize := map[int][]int32{} // the columns that lead, by their number of members
	for a := range int32(len(leaders)) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		size := s.columns[a].Count()
		recent := bySize[size][max(0, len(bySize[size])-maxTrials):]
		at := slices.IndexFunc(recent, func(b int32) bool { return s.swaps(a, b) != nil })
		if at >= 0 {
			leaders[a] = recent[at]
		} else {
			leaders[a] = a
			bySize[size] = append(bySize[size], a)
		}
	}
	return leaders, nil
}
