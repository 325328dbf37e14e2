package relax

import (
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/engine/cdcl"
)

// A clashFinder is the theory of a closed relaxation for k ≥ 2. Whenever a member gets its last
// example, it states the pairs whose clauses would then propagate. Most pairs never do.
type clashFinder struct {
	formula  *formula
	teaching [][]int32    // for each member, the examples whose variables are true
	stated   []bitset.Set // for each member, itself and those with which it has a clause
	holders  bitset.Set
	found    []pair
}

func newClashFinder(f *formula) *clashFinder {
	n := f.size()
	t := &clashFinder{
		formula:  f,
		teaching: make([][]int32, n),
		stated:   bitset.NewMatrix(n, n),
		holders:  bitset.New(n),
	}
	for i := range t.stated {
		t.stated[i].Add(int32(i))
	}
	for _, p := range f.relaxation.pairs {
		t.markStated(p)
	}
	return t
}

func (t *clashFinder) markStated(p pair) {
	t.stated[p.a].Add(p.b)
	t.stated[p.b].Add(p.a)
}

// Propagate states the pairs only after it has read all the literals, as a new clause may undo some.
func (t *clashFinder) Propagate(fresh []cdcl.Lit) bool {
	f := t.formula
	t.found = t.found[:0]
	for _, l := range fresh {
		if l.Negative() {
			continue
		}
		i := f.owner[l.Var()]
		t.teaching[i] = append(t.teaching[i], f.example[l.Var()])
		if len(t.teaching[i]) == f.relaxation.k {
			t.examine(i)
		}
	}
	for _, p := range t.found {
		f.statePair(p)
	}
	return true
}

// examine finds the members that i cannot exclude and that have at most one way to exclude i.
func (t *clashFinder) examine(i int32) {
	f := t.formula
	t.holders.AndNot(f.columns[t.teaching[i][0]], t.stated[i])
	for _, e := range t.teaching[i][1:] {
		t.holders.And(t.holders, f.columns[e])
	}
	row := f.row(i)
	holders, rivals := 0, 0
	for j := range t.holders.All() {
		holders++
		if !row.HasAll(t.teaching[j]) {
			continue
		}
		rivals++
		if !f.hasTwoWaysToExclude(j, row) {
			t.found = append(t.found, pair{i, j})
			t.markStated(pair{i, j})
		}
	}
	f.solver.Charge(examineWork(len(t.holders), holders, rivals))
}

// hasTwoWaysToExclude reports whether two possible choices of member j lie outside the row.
func (f *formula) hasTwoWaysToExclude(j int32, row bitset.Set) bool {
	ways := 0
	for v := f.first[j]; v < f.first[j+1] && ways < 2; v++ {
		if f.isPossible(v) && !row.Has(f.example[v]) {
			ways++
		}
	}
	return ways == 2
}

// Undo takes back the examples of the literals, which are each member's latest.
func (t *clashFinder) Undo(lits []cdcl.Lit) {
	for _, l := range slices.Backward(lits) {
		if !l.Negative() {
			i := t.formula.owner[l.Var()]
			t.teaching[i] = t.teaching[i][:len(t.teaching[i])-1]
		}
	}
}

// Explain is never called, as the finder only adds clauses.
func (*clashFinder) Explain(cdcl.Lit, int32, []cdcl.Lit) ([]cdcl.Lit, []int32) { return nil, nil }
