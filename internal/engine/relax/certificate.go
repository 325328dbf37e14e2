package relax

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/check/steps"
	"github.com/nonclash/nonclash/internal/engine/cdcl"
	"github.com/nonclash/nonclash/internal/engine/refutation"
	"github.com/nonclash/nonclash/proof"
)

// A certificate does not hold the clauses that the solver was given, only the reason for each, from
// which the checker rebuilds it. So every clause enters the solver with a tag that names its reason.
// The Hall sets that the search meets have no end, so they go into the solver's log as notes, and are
// dropped with it. docs/refutations.md defines the reasons.

// An axiom is the reason for a clause: a pair, unless it has a Hall set or a symmetry.
type axiom struct {
	pair     pair
	hall     *hallSet
	symmetry *symmetry
}

// A hallSet is members that outnumber some examples.
type hallSet struct {
	members, examples []int32
	without           int32 // an example to leave out of the list, or none
	joined            int32 // a variable that counts as one more member, or none
}

// A symmetry is swaps of members, two by two, that leave the anchor in place.
type symmetry struct {
	anchor int32
	swaps  []int32
}

// tag keeps the axiom, and returns the number by which the solver knows it.
func (f *formula) tag(a axiom) int32 {
	f.axioms = append(f.axioms, a)
	return int32(len(f.axioms) - 1)
}

// hallNote lists a Hall set as numbers: the joined variable, how many members, those, and the examples.
func hallNote(members, examples []int32, joined int32) []int32 {
	return slices.Concat([]int32{joined, int32(len(members))}, members, examples)
}

// axiomOf returns the reason for a step that is no lemma.
func (f *formula) axiomOf(step *cdcl.Step) axiom {
	if step.Kind == cdcl.Axiom {
		return f.axioms[step.Tag]
	}
	joined, members := step.Note[0], step.Note[1]
	lists := step.Note[2:]
	return axiom{hall: &hallSet{members: lists[:members], examples: lists[members:], without: none, joined: joined}}
}

// A numbering gives the positions in a certificate, which leaves out the members that the proof
// does not use.
type numbering struct{ members, variables, examples []int32 }

// certificate returns the refutation of the formula. It fails as Solver.Proof does.
func (f *formula) certificate(ctx context.Context) (*proof.Certificate, error) {
	used := make([]bool, f.size())
	err := f.solver.Proof(ctx, func(step *cdcl.Step) { f.markUsed(used, step) })
	if err != nil {
		return nil, err
	}
	legend, n := f.describe(used)
	legend.WriteAxiom = func(out *steps.Writer, step *cdcl.Step) { n.writeAxiom(out, f.axiomOf(step)) }
	return refutation.Certificate(ctx, f.solver, legend)
}

// describe lists the used members with their choices.
func (f *formula) describe(used []bool) (refutation.Legend, numbering) {
	part := f.relaxation.part
	n := numbering{
		members:   make([]int32, f.size()),
		variables: make([]int32, len(f.owner)),
		examples:  slices.Repeat([]int32{none}, part.Elements()),
	}
	legend := refutation.Legend{K: f.relaxation.k, Variables: n.variables}
	nextVariable := int32(0)
	for i := range int32(f.size()) {
		if !used[i] {
			continue
		}
		n.members[i] = int32(len(legend.Concepts))
		legend.Concepts = append(legend.Concepts, part.Name(f.member(i).concept))
		choices := []int32{}
		for v := f.first[i]; v < f.first[i+1]; v++ {
			e := f.example[v]
			if n.examples[e] == none {
				n.examples[e] = int32(len(legend.Examples))
				legend.Examples = append(legend.Examples, part.Example(e))
			}
			choices = append(choices, n.examples[e])
			n.variables[v] = nextVariable
			nextVariable++
		}
		legend.Choices = append(legend.Choices, choices)
	}
	return legend, n
}

// markUsed marks the members that a step of the proof speaks of.
func (f *formula) markUsed(used []bool, step *cdcl.Step) {
	for _, l := range step.Lits {
		used[f.owner[l.Var()]] = true
	}
	if step.Kind == cdcl.Lemma {
		return
	}
	a := f.axiomOf(step)
	switch {
	case a.symmetry != nil: // it may not hold for fewer concepts
		for i := range used {
			used[i] = true
		}
	case a.hall != nil:
		for _, i := range a.hall.members {
			used[i] = true
		}
		if a.hall.joined != none {
			used[f.owner[a.hall.joined]] = true
		}
	default:
		used[a.pair.a], used[a.pair.b] = true, true
	}
}

func (n numbering) writeAxiom(out *steps.Writer, a axiom) {
	switch {
	case a.symmetry != nil: // all members are used, and keep their numbers
		out.Numbers(steps.Symmetry, a.symmetry.anchor, int32(len(a.symmetry.swaps)/2))
		out.Numbers(a.symmetry.swaps...)
	case a.hall != nil:
		n.writeHallSet(out, a.hall)
	default:
		out.Numbers(steps.Pair, n.members[a.pair.a], n.members[a.pair.b])
	}
}

func (n numbering) writeHallSet(out *steps.Writer, hall *hallSet) {
	examples := slices.DeleteFunc(slices.Clone(hall.examples), func(e int32) bool { return e == hall.without })
	out.Numbers(steps.Hall)
	out.Set(renumber(hall.members, n.members))
	out.Set(renumber(examples, n.examples))
	if hall.joined == none {
		out.Numbers(0)
	} else {
		out.Numbers(n.variables[hall.joined] + 1)
	}
}

// renumber returns the new numbers of the items, in rising order.
func renumber(items, numbers []int32) []int32 {
	set := make([]int32, len(items))
	for i, item := range items {
		set[i] = numbers[item]
	}
	slices.Sort(set)
	return set
}
