package relax

import (
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/engine/cdcl"
)

// maxTrials bounds the groups that one example is tested against.
const maxTrials = 16

// A swapper tests whether exchanging two examples maps the members of a closed formula to members.
type swapper struct {
	*formula
	kind   []int32      // for each element, the number of its column among the different ones
	kinds  []bitset.Set // the different columns
	mirror []int32      // for each of those the number of its complement, or none
	rows   []bitset.Set // for each member, the different columns that hold it
	byHash map[uint64]int32
	image  bitset.Set
}

func newSwapper(f *formula) *swapper {
	s, n := &swapper{formula: f, byHash: map[uint64]int32{}}, len(f.members)
	kind, first := bitset.Distinct(f.columns)
	complements := bitset.NewMatrix(len(first), n)
	for i, e := range first {
		s.kinds = append(s.kinds, f.columns[e])
		complements[i].Fill(n)
		complements[i].AndNot(complements[i], f.columns[e])
	}
	numbers, _ := bitset.Distinct(slices.Concat(s.kinds, complements))
	s.kind, s.mirror = kind, numbers[len(first):]
	for i, number := range s.mirror {
		if int(number) >= len(first) {
			s.mirror[i] = none
		}
	}
	s.rows, s.image = bitset.Transpose(s.kinds, n), bitset.New(len(first))
	for i, row := range s.rows {
		s.byHash[row.Hash()] = int32(i)
	}
	f.meter.charge(20*(n+len(kind)) + 2*n*len(s.image))
	return s
}

// swaps returns the members that trade places, two by two, when the columns a and b do, and their
// complements with them. It returns nil if some member becomes none.
func (s *swapper) swaps(a, b int32) (swaps []int32) {
	if s.mirror[a] == b || s.kinds[a].Count() != s.kinds[b].Count() {
		return nil
	}
	for i := range s.kinds[a].All() {
		if s.kinds[b].Has(i) {
			continue
		}
		s.meter.charge(5 + len(s.image))
		copy(s.image, s.rows[i])
		s.image.Remove(a)
		s.image.Add(b)
		if s.mirror[a] != none && s.mirror[b] != none {
			s.image.Remove(s.mirror[b])
			s.image.Add(s.mirror[a])
		}
		j, ok := s.byHash[s.image.Hash()]
		if !ok || !slices.Equal(s.rows[j], s.image) {
			return nil
		}
		swaps = append(swaps, i, j)
	}
	return swaps
}

// groups returns for each column the first one that it is interchangeable with.
func (s *swapper) groups() []int32 {
	group, leaders := make([]int32, len(s.kinds)), map[int][]int32{}
	for a := range int32(len(group)) {
		size := s.kinds[a].Count()
		recent := leaders[size][max(0, len(leaders[size])-maxTrials):]
		if at := slices.IndexFunc(recent, func(b int32) bool { return s.swaps(a, b) != nil }); at >= 0 {
			group[a] = recent[at]
		} else {
			group[a], leaders[size] = a, append(leaders[size], a)
		}
	}
	return group
}

// breakSymmetry makes one member, the anchor, take interchangeable examples in order. The anchor is
// the member with the most of them. No members may join afterwards.
func (f *formula) breakSymmetry() {
	s := newSwapper(f)
	group := s.groups()
	var best, orders [][2]int32 // a variable, and the next whose example is interchangeable with its own
	latest := slices.Repeat([]int32{none}, len(group))
	for i := range f.members {
		orders = orders[:0]
		for v := f.first[i]; v < f.first[i+1]; v++ {
			last := &latest[group[s.kind[f.example[v]]]]
			if *last >= f.first[i] {
				orders = append(orders, [2]int32{*last, v})
			}
			*last = v
		}
		if len(orders) > len(best) {
			best, orders = orders, best
		}
	}
	for _, order := range best {
		v, w := order[0], order[1]
		if swaps := s.swaps(s.kind[f.example[v]], s.kind[f.example[w]]); swaps != nil {
			tag := f.tag(axiom{symmetry: &symmetry{f.owner[v], swaps}})
			f.solver.AddAxiom(tag, []cdcl.Lit{cdcl.Positive(v), cdcl.Positive(w).Not()})
		}
	}
}
