package relax

import (
	"slices"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/engine/cdcl"
)

// A matching is the theory for k = 1, where each member teaches exactly one example, and no two the
// same. It rules out the choices that clash with a true one, and keeps a matching of members to the
// examples still possible for them. Where there is none, some members outnumber their examples.
// Clause learning alone would need exponentially long to count that, as with pigeons and holes.
type matching struct {
	formula *formula
	solver  *cdcl.Solver

	mate   []int32 // for each member, its matched variable or none
	user   []int32 // for each example, its matched member or none
	broken []int32 // members whose matched variable may be false or missing

	// The last search for an augmenting path.
	reached []int32 // the members that it met, in order
	via     []int32 // for each of those, the variable that led to it
	visited []int64 // for each member, the stamp of the last search that met it
	stamp   int64

	hallExamples bitset.Set // scratch space
	filtered     bool
}

// newMatching also states that each member teaches something. A further true example never makes a
// clash, so that loses no map.
func newMatching(f *formula) *matching {
	members, elements := f.size(), len(f.columns)
	m := &matching{
		formula:      f,
		solver:       f.solver,
		mate:         slices.Repeat([]int32{none}, members),
		user:         slices.Repeat([]int32{none}, elements),
		via:          make([]int32, members),
		visited:      make([]int64, members),
		hallExamples: bitset.New(elements),
	}
	for i := range int32(members) {
		if f.first[i] == f.first[i+1] {
			continue // the empty concept, which every example excludes
		}
		m.broken = append(m.broken, i)
		alone := &hallSet{members: []int32{i}, without: none, joined: none}
		f.scratch = m.appendHallClause(f.scratch[:0], alone.members, nil)
		f.solver.AddAxiom(f.tag(axiom{hall: alone}), f.scratch)
	}
	return m
}

// Propagate mends the matching only when nothing cheaper implies more.
func (m *matching) Propagate(fresh []cdcl.Lit) bool {
	implied := false
	for _, l := range fresh {
		v := l.Var()
		if l.Negative() {
			if i := m.formula.owner[v]; m.mate[i] == v {
				m.broken = append(m.broken, i)
			}
			continue
		}
		excluded, consistent := m.excludeClashes(v)
		if !consistent {
			return false
		}
		implied = implied || excluded
	}
	if implied {
		return true
	}
	consistent := m.mend()
	if len(m.broken) == 0 && !m.filtered {
		m.filtered = true
		m.filter()
	}
	return consistent
}

// excludeClashes rules out the choices that clash with the true variable v. It reports whether it
// ruled out any, and fails if one of them is true.
func (m *matching) excludeClashes(v int32) (excluded, consistent bool) {
	f := m.formula
	i := f.owner[v]
	row := f.row(i)
	var done work.Units
	for j := range f.columns[f.example[v]].All() {
		if j == i {
			continue
		}
		first := f.first[j]
		choices := f.example[first:f.first[j+1]]
		done += exclusionWork(len(choices))
		for at, e := range choices {
			l := cdcl.Positive(first + int32(at))
			if m.solver.False(l) || !row.Has(e) {
				continue
			}
			if m.solver.True(l) {
				m.solver.Fail(nil, []cdcl.Lit{l.Not(), cdcl.Positive(v).Not()})
				return excluded, false
			}
			m.solver.Imply(l.Not(), v)
			excluded = true
		}
	}
	m.solver.Charge(done)
	return excluded, true
}

// mend matches every broken member again, or fails with a Hall set. If the solver is cancelled, it
// leaves the rest broken.
func (m *matching) mend() (consistent bool) {
	for len(m.broken) > 0 && !m.solver.Cancelled() {
		last := len(m.broken) - 1
		if i := m.broken[last]; !m.isMatched(i) {
			matched := m.rematch(i)
			if !matched {
				return false
			}
		}
		m.broken = m.broken[:last]
	}
	return true
}

func (m *matching) isMatched(i int32) bool {
	return m.mate[i] != none && m.formula.isPossible(m.mate[i])
}

// rematch finds i another example along an augmenting path, or reports the Hall set in its way. It
// then leaves the matching as it was, which suits every earlier state of the search.
func (m *matching) rematch(i int32) (matched bool) {
	f := m.formula
	old := m.mate[i]
	if old != none {
		m.user[f.example[old]] = none
	}
	v := m.explore(i, f.isPossible)
	if v != none {
		m.augment(i, v)
		return true
	}
	if old != none {
		m.user[f.example[old]] = i
	}
	examples := m.matchedExamples(m.reached[1:]) // of all but i
	m.solver.Fail(hallNote(m.reached, examples, none), m.appendHallClause(nil, m.reached, examples))
	return false
}

// augment matches each variable on the path that explore found from member i to v.
func (m *matching) augment(i, v int32) {
	for {
		j := m.formula.owner[v]
		m.mate[j] = v
		m.user[m.formula.example[v]] = j
		if j == i {
			return
		}
		v = m.via[j]
	}
}

// explore searches from member i along usable variables to the members matched to their examples.
// It returns a variable whose example has no user, or none.
func (m *matching) explore(i int32, usable func(v int32) bool) int32 {
	f := m.formula
	m.stamp++
	m.visited[i] = m.stamp
	m.reached = append(m.reached[:0], i)
	for next := 0; next < len(m.reached); next++ {
		from := m.reached[next]
		first, end := f.first[from], f.first[from+1]
		m.solver.Charge(exploreWork(int(end - first)))
		for v := first; v < end; v++ {
			if !usable(v) {
				continue
			}
			j := m.user[f.example[v]]
			if j == none {
				return v
			}
			if m.visited[j] != m.stamp {
				m.visited[j] = m.stamp
				m.via[j] = v
				m.reached = append(m.reached, j)
			}
		}
	}
	return none
}

// matchedExamples returns the examples of the members, in rising order.
func (m *matching) matchedExamples(members []int32) []int32 {
	examples := make([]int32, len(members))
	for at, i := range members {
		examples[at] = m.formula.example[m.mate[i]]
	}
	slices.Sort(examples)
	m.solver.Charge(sortWork(len(examples)))
	return examples
}

// appendHallClause appends the variables of the members whose examples are not among the given.
func (m *matching) appendHallClause(lits []cdcl.Lit, members, examples []int32) []cdcl.Lit {
	f := m.formula
	clear(m.hallExamples)
	for _, e := range examples {
		m.hallExamples.Add(e)
	}
	for _, i := range members {
		for v := f.first[i]; v < f.first[i+1]; v++ {
			if !m.hallExamples.Has(f.example[v]) {
				lits = append(lits, cdcl.Positive(v))
			}
		}
	}
	return lits
}

// Explain takes as cause the true variable that clashes, or none for a choice in no matching: its
// example belongs to members that have no others.
func (m *matching) Explain(l cdcl.Lit, cause int32, out []cdcl.Lit) ([]cdcl.Lit, []int32) {
	if cause != none {
		return append(out, cdcl.Positive(cause).Not()), nil
	}
	wasPossible := func(v int32) bool { return !m.solver.FalseBefore(cdcl.Positive(v), l) }
	m.explore(m.user[m.formula.example[l.Var()]], wasPossible)
	examples := m.matchedExamples(m.reached)
	return m.appendHallClause(out, m.reached, examples), hallNote(m.reached, examples, l.Var())
}

// Undo has nothing to do, as a matching stays valid when choices come back.
func (*matching) Undo([]cdcl.Lit) {}
