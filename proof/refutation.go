package proof

import (
	"errors"
	"fmt"

	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/check/steps"
)

// A Derivation is the body of a refutation. It supposes a map with at most k = Bound − 1 examples
// for each concept, and derives the empty clause. The format and its argument are in
// docs/refutations.md.
type Derivation struct {
	// Choices lists for each concept the examples that it may teach. Each is a variable, and the
	// variables are numbered from 0 in this order.
	Choices [][]int32 `json:"choices"`
	// Steps holds the axioms and lemmas, packed as variable-length numbers.
	Steps []byte `json:"steps"`
}

// maxLiterals bounds the memory for clauses, which a few bytes of an axiom can make long.
const maxLiterals = 1 << 28

// literalBytes is the memory for each of those, in lists that grow by doubling and leave garbage.
const literalBytes = 16

// A literal is twice a variable, plus 1 for its negation.
type literal = int32

// A refutation is the state of checking a derivation.
type refutation struct {
	*subclass
	k       int
	first   []int32 // for each concept its first variable, and at the end their number
	owner   []int32 // for each variable its concept
	example []int32 // for each variable its example

	partners [][]int32 // for each concept, those with which a pair axiom joins it
	anchor   int32     // the concept at which symmetry is broken, or -1

	clauses  [][]literal // one for each step
	literals int
	assignment
	tracer
}

// A tracer is told the plain clauses behind a check.
type tracer interface {
	axiom(clause []literal)       // the next step
	lemma(clause []literal)       // the next step, which the clauses since the last step imply
	cite(step int32)              // an earlier step is used
	exclude(v int32, by ...int32) // these variables are not all true
}

func (s *subclass) checkRefutation(cert *Certificate) error { return s.replay(cert, nil) }

// replay checks a refutation. The tracer may be nil.
func (s *subclass) replay(cert *Certificate, t tracer) error {
	if cert.Derivation == nil || cert.Bound < 1 {
		return errors.New("a refutation needs a derivation and a positive bound")
	}
	r := &refutation{subclass: s, k: cert.Bound - 1, anchor: -1, tracer: t, partners: make([][]int32, len(s.rows))}
	if err := r.declare(cert.Derivation.Choices); err != nil {
		return err
	}
	in := &steps.Reader{Rest: cert.Derivation.Steps}
	for !r.refuted {
		if len(in.Rest) == 0 {
			return errors.New("the derivation does not reach the empty clause")
		}
		if err := r.ctx.Err(); err != nil {
			return err
		}
		number := len(r.clauses)
		if err := r.step(in); err != nil {
			return fmt.Errorf("step %d of the derivation: %w", number, err)
		}
	}
	return r.checkDominance()
}

// declare numbers the variables.
func (r *refutation) declare(choices [][]int32) error {
	if len(choices) != len(r.rows) {
		return fmt.Errorf("the derivation has choices for %d of %d concepts", len(choices), len(r.rows))
	}
	for c, examples := range choices {
		r.first = append(r.first, int32(len(r.owner)))
		for _, e := range examples {
			if e < 0 || int(e) >= len(r.examples) || !r.rows[c].Has(r.examples[e]) {
				return fmt.Errorf("choice %d is no true example of %q", e, r.names[c])
			}
			r.owner, r.example = append(r.owner, int32(c)), append(r.example, e)
		}
	}
	if len(r.owner) > maxLiterals {
		return errors.New("the derivation has too many variables to check")
	}
	r.first = append(r.first, int32(len(r.owner)))
	r.assignment = newAssignment(len(r.rows), len(r.owner))
	return nil
}

// column returns the column of a variable's example.
func (r *refutation) column(v int32) int32 { return r.examples[r.example[v]] }

// fits reports whether the example of variable v fits concept c.
func (r *refutation) fits(v, c int32) bool { return r.rows[c].Has(r.column(v)) }

// step checks the next step and keeps its clause.
func (r *refutation) step(in *steps.Reader) (err error) {
	var clause []literal
	kind := in.Number(steps.Kinds)
	switch kind {
	case steps.Lemma:
		clause, err = r.checkLemma(in)
	case steps.Pair:
		clause, err = r.pairClause(in)
	case steps.Hall:
		clause, err = r.hallClause(in)
	case steps.Symmetry:
		clause, err = r.symmetryClause(in)
	}
	r.clauses = append(r.clauses, clause)
	r.literals += len(clause) + 8
	refusal := admit(literalBytes * float64(r.literals))
	switch {
	case in.Err != nil:
		return in.Err
	case err != nil:
		return err
	case r.literals > maxLiterals:
		return errors.New("the clauses are too large to check")
	case refusal != nil:
		return refusal
	case kind == steps.Lemma:
		r.accept(clause)
	case r.tracer != nil:
		r.axiom(clause)
	}
	return nil
}

// checkDominance makes sure that no concept needs an example beyond its choices: whichever partners
// another example excludes, one choice excludes them all.
func (r *refutation) checkDominance() error {
	open, served := bitset.New(len(r.columns)), bitset.New(len(r.columns))
	// strike removes from open the columns that fit every partner that passes the test.
	strike := func(partners []int32, test func(int32) bool) {
		copy(served, open)
		for _, d := range partners {
			if test(d) {
				served.And(served, r.rows[d])
			}
		}
		open.AndNot(open, served)
	}
	everyone := make([]int32, len(r.rows))
	for c := range everyone {
		everyone[c] = int32(c)
	}
	var holders []int32
	for c, partners := range r.partners {
		withAll := r.k == 1 || int32(c) == r.anchor
		r.teachable(c, open)
		if withAll {
			partners = everyone
		}
		for v := r.first[c]; v < r.first[c+1]; v++ {
			if withAll { // a shortcut: the test below passes no others
				holders = r.columns[r.column(v)].AppendTo(holders[:0])
				partners = holders
			}
			strike(partners, func(d int32) bool { return r.fits(v, d) })
			if err := r.ctx.Err(); err != nil {
				return err
			}
		}
		if r.first[c] == r.first[c+1] { // examples that exclude no partner are not needed
			strike(partners, func(int32) bool { return true })
		}
		if open.First() >= 0 {
			return fmt.Errorf("%q has an example that none of its choices can replace", r.names[c])
		}
		if err := r.ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}
