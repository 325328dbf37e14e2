package relax

import (
	"context"
	"slices"

	"github.com/nonclash/nonclash/internal/check/steps"
	"github.com/nonclash/nonclash/internal/engine/cdcl"
	"github.com/nonclash/nonclash/proof"
)

// An axiom is the reason for a clause: a pair, unless it has a Hall set or a symmetry.
type axiom struct {
	pair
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

func (f *formula) tag(a axiom) int32 {
	f.axioms = append(f.axioms, a)
	return int32(len(f.axioms) - 1)
}

func (f *formula) hallTag(members, examples []int32, joined int32) int32 {
	return f.tag(axiom{hall: &hallSet{slices.Clone(members), examples, none, joined}})
}

// A numbering gives the positions in a certificate, which leaves out the members that the proof
// does not use.
type numbering struct{ members, variables, examples []int32 }

// certificate returns the refutation of the formula, or nil if the context ends first.
func (f *formula) certificate(ctx context.Context) *proof.Certificate {
	cert := &proof.Certificate{Kind: proof.Refutation, Bound: f.k + 1, Derivation: &proof.Derivation{}}
	n := f.declareUsed(cert)
	var out steps.Writer
	var set []int32
	position := int32(0)
	for step := range f.solver.Proof {
		if position&1023 == 0 && ctx.Err() != nil {
			return nil
		}
		if step.Axiom {
			n.writeAxiom(&out, f.axioms[step.Tag])
		} else {
			set = set[:0]
			for _, l := range step.Lits {
				set = append(set, 2*n.variables[l.Var()]+int32(l&1))
			}
			out.Lemma(position, set, step.Hints)
		}
		position++
	}
	cert.Derivation.Steps = out
	return cert
}

// declareUsed lists the members that the proof uses in the certificate, with their choices.
func (f *formula) declareUsed(cert *proof.Certificate) numbering {
	used := make([]bool, f.size())
	for step := range f.solver.Proof {
		f.markUsed(used, step)
	}
	n := numbering{make([]int32, len(used)), make([]int32, len(f.owner)), slices.Repeat([]int32{none}, f.part.Elements())}
	variables := int32(0)
	for i := range used {
		if !used[i] {
			continue
		}
		n.members[i] = int32(len(cert.Concepts))
		cert.Concepts = append(cert.Concepts, f.part.Name(f.members[i].concept))
		choices := []int32{}
		for v := f.first[i]; v < f.first[i+1]; v++ {
			e := f.example[v]
			if n.examples[e] == none {
				n.examples[e] = int32(len(cert.Examples))
				cert.Examples = append(cert.Examples, f.part.Example(e))
			}
			choices, n.variables[v] = append(choices, n.examples[e]), variables
			variables++
		}
		cert.Derivation.Choices = append(cert.Derivation.Choices, choices)
	}
	return n
}

func (f *formula) markUsed(used []bool, step cdcl.Step) {
	for _, l := range step.Lits {
		used[f.owner[l.Var()]] = true
	}
	if !step.Axiom {
		return
	}
	switch a := f.axioms[step.Tag]; {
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
		used[a.a], used[a.b] = true, true
	}
}

func (n numbering) writeAxiom(out *steps.Writer, a axiom) {
	switch hall := a.hall; {
	case a.symmetry != nil:
		out.Numbers(steps.Symmetry, a.symmetry.anchor, int32(len(a.symmetry.swaps)/2))
		out.Numbers(a.symmetry.swaps...)
	case hall != nil:
		out.Numbers(steps.Hall)
		out.Set(renumber(hall.members, n.members))
		out.Set(renumber(slices.DeleteFunc(slices.Clone(hall.examples), func(e int32) bool { return e == hall.without }), n.examples))
		if hall.joined == none {
			out.Numbers(0)
		} else {
			out.Numbers(n.variables[hall.joined] + 1)
		}
	default:
		out.Numbers(steps.Pair, n.members[a.a], n.members[a.b])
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
