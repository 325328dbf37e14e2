package relax

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
)

// A relaxation is some concepts, its members, and pairs of them that must be separated. If no
// teaching sets of k examples separate those pairs, the part has no map of dimension k. It only grows.
//
// Throughout the package c and d are concepts, i and j members, e an example and v a variable.
type relaxation struct {
	part  *space.Part
	k     int
	meter *work.Meter
	// closed says that all pairs of members must be separated, listed or not.
	closed bool

	members  []member
	memberOf []int32 // for each concept its position among the members, or none
	pairs    []pair
	listed   map[pair]bool
	pins     *pins // nil until solving is hard

	rowBuffer bitset.Set
	chooser   chooser
}

type member struct {
	concept  int32
	row      bitset.Set
	partners []int32 // the members that it is paired with and has an example against
	// choices are examples such that any other is no better than one of them against the partners.
	choices []int32
	stale   bool // it has gained partners since its choices were made
}

// A pair holds the positions of two members.
type pair struct{ a, b int32 }

func orderedPair(i, j int32) pair { return pair{min(i, j), max(i, j)} }

func newRelaxation(part *space.Part, k int, m *work.Meter) *relaxation {
	return &relaxation{
		part:      part,
		k:         k,
		meter:     m,
		closed:    k == 1,
		memberOf:  slices.Repeat([]int32{none}, part.Concepts()),
		listed:    map[pair]bool{},
		rowBuffer: bitset.New(part.Elements()),
		chooser:   newChooser(part.Elements(), m),
	}
}

func (r *relaxation) isMember(c int32) bool { return r.memberOf[c] != none }

// isWhole reports whether every concept is a member.
func (r *relaxation) isWhole() bool { return len(r.members) == len(r.memberOf) }

// hasChoices reports whether a solution has a say in what c teaches.
func (r *relaxation) hasChoices(c int32) bool {
	return r.isMember(c) && len(r.members[r.memberOf[c]].choices) > 0
}

// row returns the elements of any concept, perhaps in the buffer.
func (r *relaxation) row(c int32, buffer bitset.Set) bitset.Set {
	if r.isMember(c) {
		return r.members[r.memberOf[c]].row
	}
	r.meter.Charge(rowWork(len(buffer)))
	return r.part.Row(c, buffer)
}

// admit makes c a member, and returns its position.
func (r *relaxation) admit(c int32) int32 {
	if !r.isMember(c) {
		row := slices.Clone(r.row(c, r.rowBuffer))
		r.memberOf[c] = int32(len(r.members))
		r.members = append(r.members, member{concept: c, row: row})
	}
	return r.memberOf[c]
}

// admitFrom admits concepts in turn, starting at the given one, until it has the wanted members or
// the context ends.
func (r *relaxation) admitFrom(ctx context.Context, first, wanted int) {
	for c := first; len(r.members) < wanted && ctx.Err() == nil; c++ {
		r.admit(int32(c % len(r.memberOf)))
	}
}

// lists reports whether the clash is one of the pairs.
func (r *relaxation) lists(clash Clash) bool {
	return r.listed[orderedPair(r.memberOf[clash.A], r.memberOf[clash.B])]
}

// join lists two concepts as a pair, unless they are one already.
func (r *relaxation) join(c, d int32) {
	i := r.admit(c)
	j := r.admit(d)
	p := orderedPair(i, j)
	if r.listed[p] {
		return
	}
	r.listed[p] = true
	r.pairs = append(r.pairs, p)
	r.meter.Charge(joinWork(len(r.rowBuffer)))
	r.addPartner(i, j)
	r.addPartner(j, i)
}

// addPartner makes j a partner of i, unless i lies inside j and so has no example against it.
func (r *relaxation) addPartner(i, j int32) {
	m := &r.members[i]
	if !m.row.SubsetOf(r.members[j].row) {
		m.partners = append(m.partners, j)
		m.stale = true
	}
}

// columns returns for each element the members that hold it.
func (r *relaxation) columns(ctx context.Context) ([]bitset.Set, error) {
	rows := make([]bitset.Set, len(r.members))
	for i := range rows {
		rows[i] = r.members[i].row
	}
	r.meter.Charge(transposeWork(len(rows), len(r.rowBuffer)))
	return bitset.TransposeWithin(ctx, rows, r.part.Elements())
}

// teachingOfMembers copies the teaching sets of the members that have choices, and leaves the others nil.
func (r *relaxation) teachingOfMembers(teaching [][]int32) [][]int32 {
	copied := make([][]int32, len(teaching))
	for _, m := range r.members {
		if len(m.choices) > 0 {
			copied[m.concept] = slices.Clone(teaching[m.concept])
		}
	}
	return copied
}
