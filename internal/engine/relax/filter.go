package relax

import "github.com/nonclash/nonclash/internal/engine/cdcl"

// Filtering draws the conclusions that hold in every matching (Régin, AAAI 1994).
//
// Let each member point to the users of its possible examples. A member is loose if it can give up
// its matched example and move to an unused one, perhaps by displacing others, and otherwise tight.
// A strongly connected component of tight members needs all its examples itself. So a choice that
// leads into it from outside is in no matching, and each of its examples is in all.
//
// Régin filters at every node of the search. Here it is done once, before the first decision, and
// each example that is in all matchings gets a clause saying that some member teaches it. Those
// clauses prune nearly as much, at far less cost.

// maxHallLiterals bounds the literals that those clauses repeat, to 16 for each variable of the
// largest formula. It was chosen by trial.
const maxHallLiterals = 16 * maxChoices

// filter is called when every member is matched.
func (m *matching) filter() {
	search := newComponentSearch(m)
	var tightMembers []int32
	for i := range int32(m.formula.size()) {
		if search.index[i] == 0 {
			search.visit(i)
		}
		if search.fate[i] == tight && m.mate[i] != none {
			tightMembers = append(tightMembers, i)
		}
	}
	m.solver.Charge(filterWork(len(m.formula.owner)))
	m.requireTeachers(tightMembers)
}

// requireTeachers says of each example of the tight members that one of them teaches it: without
// it they outnumber their examples.
func (m *matching) requireTeachers(members []int32) {
	f := m.formula
	examples := m.matchedExamples(members)
	outside := m.appendHallClause(nil, members, examples) // all false by now, but part of each clause
	if len(outside)*len(examples) > maxHallLiterals {
		return
	}
	teachers := make([][]cdcl.Lit, len(m.user))
	for _, i := range members {
		for v := f.first[i]; v < f.first[i+1]; v++ {
			e := f.example[v]
			teachers[e] = append(teachers[e], cdcl.Positive(v))
		}
	}
	for _, e := range examples {
		hall := &hallSet{members: members, examples: examples, without: e, joined: none}
		m.solver.AddAxiom(f.tag(axiom{hall: hall}), append(teachers[e], outside...))
	}
}

// A fate says whether a member can give up its example.
type fate uint8

const (
	undecided fate = iota // not visited, or still on the stack
	loose
	tight
)

// A componentSearch is Tarjan's algorithm for strongly connected components, on the members. It
// departs from it in one way: loose members are taken off the stack at once, since their components
// do not matter.
type componentSearch struct {
	matching *matching
	index    []int32 // for each member, its place in the order of visits, from 1
	lowLink  []int32 // the least index on the stack that it is known to reach
	fate     []fate
	stack    []int32
	visits   int32
}

func newComponentSearch(m *matching) *componentSearch {
	n := m.formula.size()
	return &componentSearch{matching: m, index: make([]int32, n), lowLink: make([]int32, n), fate: make([]fate, n)}
}

// visit explores from i, and rules out each choice that leads into a finished tight component.
func (s *componentSearch) visit(i int32) {
	s.visits++
	s.index[i] = s.visits
	s.lowLink[i] = s.visits
	base := len(s.stack)
	s.stack = append(s.stack, i)

	f := s.matching.formula
	for v := f.first[i]; v < f.first[i+1]; v++ {
		if f.isPossible(v) {
			s.follow(i, v)
		}
	}

	if s.fate[i] == undecided && s.lowLink[i] == s.index[i] {
		s.fate[i] = tight // the root of a component that reaches no unused example
	}
	// The members above i on the stack are in its component, so they share its fate.
	if s.fate[i] != undecided {
		for _, j := range s.stack[base:] {
			s.fate[j] = s.fate[i]
		}
		s.stack = s.stack[:base]
	}
}

// follow takes the step from member i along its variable v.
func (s *componentSearch) follow(i, v int32) {
	m := s.matching
	j := m.user[m.formula.example[v]]
	if j == none {
		s.fate[i] = loose
		return
	}
	if s.index[j] == 0 {
		s.visit(j)
	}
	switch s.fate[j] {
	case tight:
		m.solver.Imply(cdcl.Positive(v).Not(), none)
	case loose:
		s.fate[i] = loose
	case undecided:
		s.lowLink[i] = min(s.lowLink[i], s.lowLink[j])
	}
}
