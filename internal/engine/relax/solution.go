package relax

import (
	"slices"

	"github.com/nonclash/nonclash/internal/engine/cdcl"
)

// A solution of the formula is carried over to the current map. A member's old examples suit the
// concepts outside the relaxation, so it keeps as many of them as it can.

// apply changes the map so that it separates the relaxation's pairs.
func (f *formula) apply(current *currentMap) {
	r := f.relaxation
	r.meter.Charge(applyWork(len(r.pairs), len(f.owner)))
	t := transfer{formula: f, current: current}
	if f.isClosed() {
		for i := range r.members {
			t.move(int32(i))
		}
		return
	}
	// In a sparse relaxation a member moves only if a pair needs it to. That may undo its other pairs.
	for _, p := range r.pairs {
		t.separate(p.a, p.b)
	}
	for next := 0; next < len(t.moved); next++ {
		i := t.moved[next]
		for _, j := range f.member(i).partners {
			t.separate(i, j)
		}
	}
}

// A transfer is the state of one call of apply.
type transfer struct {
	formula  *formula
	current  *currentMap
	moved    []int32 // the members that teach as the solution says
	examples []int32 // scratch space
}

// separate ends a clash of two members, if they have one, by moving one that excludes the other in
// the solution.
func (t *transfer) separate(i, j int32) {
	a, b := t.formula.member(i), t.formula.member(j)
	teaching := t.current.teaching
	clash := a.row.HasAll(teaching[b.concept]) && b.row.HasAll(teaching[a.concept])
	if !clash {
		return
	}
	t.examples = t.formula.appendTaught(t.examples[:0], i)
	if b.row.HasAll(t.examples) {
		t.move(j)
	} else {
		t.move(i)
	}
}

// move gives member i its examples in the solution, padded with its old ones and then its choices.
func (t *transfer) move(i int32) {
	m := t.formula.member(i)
	t.examples = t.formula.appendTaught(t.examples[:0], i)
	t.pad(t.current.teaching[m.concept])
	t.pad(m.choices)
	t.current.teach(m.concept, t.examples, &t.current.changed)
	t.moved = append(t.moved, i)
}

func (t *transfer) pad(more []int32) {
	for _, e := range more {
		if len(t.examples) < t.formula.relaxation.k && !slices.Contains(t.examples, e) {
			t.examples = append(t.examples, e)
		}
	}
}

// appendTaught appends the examples of member i in the solution.
func (f *formula) appendTaught(examples []int32, i int32) []int32 {
	if f.eliminated[i] {
		return append(examples, f.restore(i)...)
	}
	return f.appendTrueExamples(examples, i)
}

// appendTrueExamples appends the examples of member i whose variables are true.
func (f *formula) appendTrueExamples(examples []int32, i int32) []int32 {
	for v := f.first[i]; v < f.first[i+1]; v++ {
		if f.solver.True(cdcl.Positive(v)) {
			examples = append(examples, f.example[v])
		}
	}
	return examples
}
