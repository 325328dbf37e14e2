// Package refutation writes the proof of a clause-learning solver as a certificate, in the format
// of docs/refutations.md. The lemmas are the solver's; the caller says what its variables and
// axioms mean.
package refutation

import (
	"context"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/check/steps"
	"github.com/nonclash/nonclash/internal/engine/cdcl"
	"github.com/nonclash/nonclash/proof"
)

// A Legend says what a formula means, in the terms of a certificate.
type Legend struct {
	// K is the dimension of the map that the formula asks for.
	K        int
	Concepts []concept.Name
	Examples []proof.Example
	// Choices lists the examples that each concept may teach. Its entries, in order, are the
	// certificate's variables.
	Choices [][]int32
	// Variables gives the certificate's number for each variable that the proof uses. It is nil if
	// the solver numbers them alike.
	Variables []int32
	// WriteAxiom writes the step that states an axiom of the solver or of its theory.
	WriteAxiom func(out *steps.Writer, axiom *cdcl.Step)
}

// Certificate returns the refutation that the solver has found and logged. It fails as Solver.Proof does.
func Certificate(ctx context.Context, solver *cdcl.Solver, legend Legend) (*proof.Certificate, error) {
	var out steps.Writer
	var literals []int32
	position := int32(0)
	err := solver.Proof(ctx, func(step *cdcl.Step) {
		if step.Kind == cdcl.Lemma {
			literals = legend.appendLiterals(literals[:0], step.Lits)
			out.Lemma(position, literals, step.Hints)
		} else {
			legend.WriteAxiom(&out, step)
		}
		position++
	})
	if err != nil {
		return nil, err
	}
	return &proof.Certificate{
		Kind:       proof.Refutation,
		Bound:      legend.K + 1,
		Concepts:   legend.Concepts,
		Examples:   legend.Examples,
		Derivation: &proof.Derivation{Choices: legend.Choices, Steps: out},
	}, nil
}

// appendLiterals appends the certificate's literals: 2v for variable v, and 2v + 1 for its negation.
func (legend *Legend) appendLiterals(literals []int32, lits []cdcl.Lit) []int32 {
	for _, l := range lits {
		v := l.Var()
		if legend.Variables != nil {
			v = legend.Variables[v]
		}
		literal := 2 * v
		if l.Negative() {
			literal++
		}
		literals = append(literals, literal)
	}
	return literals
}
