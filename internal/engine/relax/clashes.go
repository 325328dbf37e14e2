package relax

import (
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/engine/cdcl"
)

// A clashFinder is the theory of a closed relaxation for k ≥ 2. Whenever a member gets its last
// example, it states the pairs whose clauses would then propagate. Most pairs never do.
type clashFinder struct {
	*formula
	sets   [][]int32    // for each member, the examples whose variables are true
	known  []bitset.Set // for each member, itself and those with which it has a clause
	rivals bitset.Set
	found  []pair
}

func newClashFinder(f *formula) *clashFinder {
	n := len(f.members)
	t := &clashFinder{formula: f, sets: make([][]int32, n), known: bitset.NewMatrix(n, n), rivals: bitset.New(n)}
	for i := range t.known {
		t.known[i].Add(int32(i))
	}
	for _, p := range f.pairs {
		t.note(p)
	}
	return t
}

func (t *clashFinder) note(p pair) {
	t.known[p.a].Add(p.b)
	t.known[p.b].Add(p.a)
}

func (t *clashFinder) Propagate(fresh []cdcl.Lit) bool {
	t.found = t.found[:0]
	for _, l := range fresh {
		if l.Negative() {
			continue
		}
		i := t.owner[l.Var()]
		if t.sets[i] = append(t.sets[i], t.example[l.Var()]); len(t.sets[i]) == t.k {
			t.examine(i)
		}
	}
	for _, p := range t.found {
		t.statePair(p)
	}
	return true
}

// examine finds the members that i cannot exclude and that have at most one way to exclude i.
func (t *clashFinder) examine(i int32) {
	t.rivals.AndNot(t.columns[t.sets[i][0]], t.known[i])
	for _, e := range t.sets[i][1:] {
		t.rivals.And(t.rivals, t.columns[e])
	}
	row, work := t.members[i].row, len(t.rivals)
	for j := range t.rivals.All() {
		if work++; !row.HasAll(t.sets[j]) {
			continue
		}
		ways := 0
		for v := t.first[j]; v < t.first[j+1] && ways < 2; v++ {
			if !t.solver.False(cdcl.Positive(v)) && !row.Has(t.example[v]) {
				ways++
			}
		}
		if work += 2; ways < 2 {
			t.found = append(t.found, pair{i, j})
			t.note(pair{i, j})
		}
	}
	t.solver.Charge(work)
}

func (t *clashFinder) Undo(lits []cdcl.Lit) {
	for _, l := range slices.Backward(lits) {
		if !l.Negative() {
			i := t.owner[l.Var()]
			t.sets[i] = t.sets[i][:len(t.sets[i])-1]
		}
	}
}

// Explain is never called, as the finder only adds clauses.
func (*clashFinder) Explain(cdcl.Lit, int32, []cdcl.Lit) ([]cdcl.Lit, int32) { return nil, 0 }
