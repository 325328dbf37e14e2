package relax

import (
	"slices"

	"github.com/nonclash/nonclash/internal/engine/cdcl"
)

const none = -1

// A matching is the theory for k = 1, where each member teaches exactly one example, and no two the
// same. It rules out the choices that clash with a true one, and keeps a matching of members to the
// examples still open to them: where there is none, Hall's condition fails.
type matching struct {
	*formula
	mate   []int32 // for each member, its matched variable or none
	user   []int32 // for each example, its matched member or none
	broken []int32 // members whose matched variable may be false or missing

	visited []int64 // for each member, the stamp of the last walk that met it
	stamp   int64
	walk    []int32 // the members met
	via     []int32 // for each of them, the variable that led to it

	surveyed bool
}

func newMatching(f *formula) *matching {
	n := len(f.members)
	t := &matching{
		formula: f, mate: slices.Repeat([]int32{none}, n), user: slices.Repeat([]int32{none}, len(f.columns)),
		visited: make([]int64, n), via: make([]int32, n),
	}
	for i := range int32(n) {
		if f.first[i] == f.first[i+1] {
			continue // the empty concept, which every example excludes
		}
		t.broken = append(t.broken, i)
		t.walk = append(t.walk[:0], i)
		f.scratch = t.hallClause(f.scratch[:0], nil)
		f.solver.AddAxiom(f.hallTag(t.walk, nil, none), f.scratch)
	}
	return t
}

func (t *matching) open(v int32) bool { return !t.solver.False(cdcl.Positive(v)) }

func (t *matching) Propagate(fresh []cdcl.Lit) bool {
	implied := false
	for _, l := range fresh {
		v := l.Var()
		if l.Negative() {
			if t.mate[t.owner[v]] == v {
				t.broken = append(t.broken, t.owner[v])
			}
			continue
		}
		some, ok := t.excludeClashes(v)
		if !ok {
			return false
		}
		implied = implied || some
	}
	if implied {
		return true // the clauses are cheaper, so they go first
	}
	for ; len(t.broken) > 0; t.broken = t.broken[:len(t.broken)-1] {
		if i := t.broken[len(t.broken)-1]; (t.mate[i] == none || !t.open(t.mate[i])) && !t.rematch(i) {
			return false
		}
	}
	if !t.surveyed {
		t.surveyed = true
		t.survey()
	}
	return true
}

// excludeClashes rules out the choices that clash with the true variable v.
func (t *matching) excludeClashes(v int32) (implied, ok bool) {
	i, work := t.owner[v], 0
	row := t.members[i].row
	for j := range t.columns[t.example[v]].All() {
		if j == i {
			continue
		}
		first := t.first[j]
		choices := t.example[first:t.first[j+1]]
		work += 2 + len(choices)>>2
		for at, e := range choices {
			l := cdcl.Positive(first + int32(at))
			if t.solver.False(l) || !row.Has(e) {
				continue
			}
			if t.solver.True(l) {
				t.solver.Fail(cdcl.Implicit, []cdcl.Lit{l.Not(), cdcl.Positive(v).Not()})
				return implied, false
			}
			t.solver.Imply(l.Not(), v)
			implied = true
		}
	}
	t.solver.Charge(work)
	return implied, true
}

// rematch finds i another example along an augmenting path, or reports the Hall set in its way. It
// then leaves the matching as it was, which suits every earlier state of the search.
func (t *matching) rematch(i int32) bool {
	old := t.mate[i]
	if old != none {
		t.user[t.example[old]] = none
	}
	v := t.explore(i, t.open)
	if v == none {
		if old != none {
			t.user[t.example[old]] = i
		}
		examples := t.matchedExamples(t.walk[1:])
		t.solver.Fail(t.hallTag(t.walk, examples, none), t.hallClause(nil, examples))
		return false
	}
	for {
		j := t.owner[v]
		t.mate[j], t.user[t.example[v]] = v, j
		if j == i {
			return true
		}
		v = t.via[j]
	}
}

// explore walks from member i along usable variables to the members matched to their examples. It
// returns a variable whose example is free, or none.
func (t *matching) explore(i int32, usable func(int32) bool) int32 {
	t.stamp++
	t.walk, t.visited[i] = append(t.walk[:0], i), t.stamp
	for next := 0; next < len(t.walk); next++ {
		from := t.walk[next]
		t.solver.Charge(2 + int(t.first[from+1]-t.first[from])>>1)
		for v := t.first[from]; v < t.first[from+1]; v++ {
			if !usable(v) {
				continue
			}
			j := t.user[t.example[v]]
			if j == none {
				return v
			}
			if t.visited[j] != t.stamp {
				t.walk, t.visited[j], t.via[j] = append(t.walk, j), t.stamp, v
			}
		}
	}
	return none
}

// matchedExamples returns the examples of the members, in rising order.
func (t *matching) matchedExamples(members []int32) []int32 {
	examples := make([]int32, len(members))
	for at, i := range members {
		examples[at] = t.example[t.mate[i]]
	}
	slices.Sort(examples)
	t.solver.Charge(8 * len(members))
	return examples
}

// hallClause appends the variables of the last walk's members whose examples are not among the given.
func (t *matching) hallClause(lits []cdcl.Lit, examples []int32) []cdcl.Lit {
	among := t.best
	clear(among)
	for _, e := range examples {
		among.Add(e)
	}
	for _, i := range t.walk {
		for v := t.first[i]; v < t.first[i+1]; v++ {
			if !among.Has(t.example[v]) {
				lits = append(lits, cdcl.Positive(v))
			}
		}
	}
	return lits
}

// Explain takes as note the true variable that clashes, or none for a choice in no matching: its
// example belongs to members that have no others.
func (t *matching) Explain(l cdcl.Lit, note int32, out []cdcl.Lit) ([]cdcl.Lit, int32) {
	if note != none {
		return append(out, cdcl.Positive(note).Not()), cdcl.Implicit
	}
	t.explore(t.user[t.example[l.Var()]], func(v int32) bool { return !t.solver.FalseBefore(cdcl.Positive(v), l) })
	examples := t.matchedExamples(t.walk)
	return t.hallClause(out, examples), t.hallTag(t.walk, examples, l.Var())
}

// Undo has nothing to do, as a matching stays valid when choices come back.
func (*matching) Undo([]cdcl.Lit) {}
