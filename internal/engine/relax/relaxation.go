package relax

import (
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/check/space"
)

// A relaxation is some concepts, its members, and pairs of them that must be separated.
type relaxation struct {
	part  *space.Part
	k     int
	meter *meter
	// closed says that all pairs of members must be separated, listed or not.
	closed bool

	members []member
	place   []int32 // for each concept its position among the members, plus 1
	pairs   []pair
	listed  map[pair]bool
	pins    *pins // nil until solving is hard

	open, best, served bitset.Set // scratch
}

type member struct {
	concept  int32
	row      bitset.Set
	partners []int32 // the members that it is paired with and has an example against
	// choices are examples such that any other is no better than one of them against the partners.
	choices []int32
	stale   bool // it has gained partners since its choices were made
}

// A pair holds the positions of two members, the lower first.
type pair struct{ a, b int32 }

func newRelaxation(part *space.Part, k int, m *meter) *relaxation {
	scratch := bitset.NewMatrix(3, part.Elements())
	return &relaxation{
		part: part, k: k, meter: m, closed: k == 1, place: make([]int32, part.Concepts()), listed: map[pair]bool{},
		open: scratch[0], best: scratch[1], served: scratch[2],
	}
}

// whole reports whether every concept is a member.
func (r *relaxation) whole() bool { return len(r.members) == len(r.place) }

// row returns the elements of any concept, perhaps in the buffer.
func (r *relaxation) row(c int32, buffer bitset.Set) bitset.Set {
	if r.place[c] > 0 {
		return r.members[r.place[c]-1].row
	}
	r.meter.charge(2 + len(buffer))
	return r.part.Row(c, buffer)
}

// admit makes c a member, and returns its position.
func (r *relaxation) admit(c int32) int32 {
	if r.place[c] == 0 {
		r.members = append(r.members, member{concept: c, row: slices.Clone(r.row(c, r.open))})
		r.place[c] = int32(len(r.members))
	}
	return r.place[c] - 1
}

// lists reports whether the clash is one of the pairs.
func (r *relaxation) lists(clash Clash) bool {
	a, b := r.place[clash.A]-1, r.place[clash.B]-1
	return r.listed[pair{min(a, b), max(a, b)}]
}

// join lists two concepts as a pair, and reports whether it is new.
func (r *relaxation) join(c, d int32) bool {
	a, b := r.admit(c), r.admit(d)
	p := pair{min(a, b), max(a, b)}
	if r.listed[p] {
		return false
	}
	r.listed[p], r.pairs = true, append(r.pairs, p)
	r.meter.charge(20 + len(r.open)>>1)
	for range 2 {
		if m := &r.members[a]; !m.row.SubsetOf(r.members[b].row) {
			m.partners, m.stale = append(m.partners, b), true
		}
		a, b = b, a
	}
	return true
}

// chooseSparse renews the choices of m, and reports whether it needs any that it did not have.
// Among equally good examples it keeps a favourite.
func (r *relaxation) chooseSparse(m *member, favourites []int32) (grown bool) {
	m.stale = false
	open, best := r.open, r.best
	reset := func() {
		copy(open, m.row)
		r.strike(m, -1)
	}
	reset()
	for _, e := range m.choices {
		r.strike(m, e)
	}
	if open.First() < 0 {
		return false
	}
	reset()
	for m.choices = nil; open.First() >= 0; {
		// Excluding each partner in turn, where that is still possible, leads to an example that
		// no other beats.
		copy(best, open)
		for _, d := range m.partners {
			if row := r.members[d].row; !best.SubsetOf(row) {
				best.AndNot(best, row)
			}
		}
		e := best.First()
		if i := slices.IndexFunc(favourites, best.Has); i >= 0 {
			e = favourites[i]
		}
		m.choices = append(m.choices, e)
		r.strike(m, e)
	}
	return true
}

// strike removes from the open examples those that exclude no partner of m which e does not. With
// e = -1, those are the ones that exclude no partner at all.
func (r *relaxation) strike(m *member, e int32) {
	copy(r.served, r.open)
	for _, d := range m.partners {
		if row := r.members[d].row; e < 0 || row.Has(e) {
			r.served.And(r.served, row)
		}
	}
	r.open.AndNot(r.open, r.served)
	r.meter.charge((2 + len(m.partners)) * (8 + len(r.open)) >> 3)
}

// chooseClosed gives m the examples that are best against all members: those whose columns hold no
// other column of its own.
func (r *relaxation) chooseClosed(m *member, columns []bitset.Set, sizes []int32) {
	examples := m.row.AppendTo(nil)
	slices.SortStableFunc(examples, func(e, f int32) int { return int(sizes[e] - sizes[f]) })
	m.choices = examples[:0]
	for _, e := range examples {
		if !slices.ContainsFunc(m.choices, func(f int32) bool { return columns[f].SubsetOf(columns[e]) }) {
			m.choices = append(m.choices, e)
		}
	}
	r.meter.charge(len(m.row) + len(examples)*(8+len(m.choices)>>1))
}

// columns returns for each element the members that hold it.
func (r *relaxation) columns() []bitset.Set {
	rows := make([]bitset.Set, len(r.members))
	for i := range rows {
		rows[i] = r.members[i].row
	}
	r.meter.charge(len(rows) * len(r.open))
	return bitset.Transpose(rows, r.part.Elements())
}

// teaching copies from the draft the sets of the members that have choices.
func (r *relaxation) teaching(d *draft) [][]int32 {
	sets := make([][]int32, len(d.sets))
	for _, m := range r.members {
		if len(m.choices) > 0 {
			sets[m.concept] = slices.Clone(d.sets[m.concept])
		}
	}
	return sets
}
