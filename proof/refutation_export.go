package proof

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/nonclash/nonclash/concept"
)

// ExportRefutation checks a certificate of the kind Refutation, then writes the clauses that it
// takes from the class to cnf in DIMACS form, and a proof that they are unsatisfiable to lrat in
// textual LRAT form. Comments in cnf name the variables. An outside checker confirms the proof;
// that the clauses hold for the class still rests on Check.
func ExportRefutation(
	ctx context.Context, class *concept.Class, signed bool, cert *Certificate, cnf, lrat io.Writer,
) error {
	if cert == nil || cert.Kind != Refutation {
		return errors.New("only a refutation can be written as DIMACS and LRAT")
	}
	s, err := newSubclass(ctx, class, signed, cert)
	if err != nil {
		return err
	}
	// LRAT numbers its lemmas after all the axioms, so a first pass gathers those.
	axioms := &axiomList{numbers: map[string]int{}}
	if err := s.replay(cert, axioms); err != nil {
		return err
	}
	out, variables := bufio.NewWriter(cnf), 0
	for c, choices := range cert.Derivation.Choices {
		for _, e := range choices {
			variables++
			sign := "positive"
			if cert.Examples[e].Negative {
				sign = "negative"
			}
			fmt.Fprintf(out, "c %d: %q teaches the %s example %q\n",
				variables, cert.Concepts[c], sign, cert.Examples[e].Element)
		}
	}
	fmt.Fprintf(out, "p cnf %d %d\n", variables, len(axioms.lines))
	for _, line := range axioms.lines {
		fmt.Fprintln(out, line)
	}
	if err := out.Flush(); err != nil {
		return err
	}
	w := &lratWriter{axioms: axioms, out: bufio.NewWriter(lrat), last: len(axioms.lines),
		units: make([]int, 2*variables), trueAt: make([]int, 2*variables)}
	if err := s.replay(cert, w); err != nil {
		return err
	}
	return w.out.Flush()
}

// appendClause appends the clause as DIMACS writes it.
func appendClause(text []byte, clause []literal) []byte {
	for _, l := range clause {
		text = append(strconv.AppendInt(text, int64((l>>1+1)*(1-l&1*2)), 10), ' ')
	}
	return append(text, '0')
}

// exclusion returns the clause that v and the others are not all true.
func exclusion(v int32, others []int32) []literal {
	clause := []literal{2*v + 1}
	for _, u := range others {
		clause = append(clause, 2*u+1)
	}
	slices.Sort(clause)
	return clause
}

// An axiomList numbers the different axioms from 1.
type axiomList struct {
	lines   []string
	numbers map[string]int
	text    []byte
}

func (a *axiomList) number(clause []literal) int {
	a.text = appendClause(a.text[:0], clause)
	n, ok := a.numbers[string(a.text)]
	if !ok {
		a.lines = append(a.lines, string(a.text))
		n = len(a.lines)
		a.numbers[a.lines[n-1]] = n
	}
	return n
}

func (a *axiomList) axiom(clause []literal)       { a.number(clause) }
func (a *axiomList) exclude(v int32, by ...int32) { a.number(exclusion(v, by)) }
func (*axiomList) lemma([]literal)                {}
func (*axiomList) cite(int32)                     {}

// An lratWriter spells out what the checker takes as known: exclusions, and lemmas of one literal.
type lratWriter struct {
	axioms *axiomList
	out    *bufio.Writer
	last   int        // the number of the last clause
	steps  []numbered // the clause of each step
	used   []numbered // the clauses used since the last step
	units  []int      // by literal: the lemma that states it, or 0
	trueAt []int      // by literal: the last lemma in whose proof it was true
	line   []byte
}

type numbered struct {
	number int
	clause []literal
}

func (w *lratWriter) axiom(clause []literal) {
	w.steps = append(w.steps, numbered{w.axioms.number(clause), clause})
}

func (w *lratWriter) cite(step int32) { w.used = append(w.used, w.steps[step]) }

func (w *lratWriter) exclude(v int32, by ...int32) {
	clause := exclusion(v, by)
	w.used = append(w.used, numbered{w.axioms.number(clause), clause})
}

func (w *lratWriter) lemma(clause []literal) {
	w.last++
	w.line = appendClause(append(strconv.AppendInt(w.line[:0], int64(w.last), 10), ' '), clause)
	for _, l := range clause {
		w.trueAt[l^1] = w.last
	}
	_ = slices.ContainsFunc(clause, w.unitConflicts) || slices.ContainsFunc(w.used, func(used numbered) bool {
		return slices.ContainsFunc(used.clause, func(l literal) bool { return w.unitConflicts(l ^ 1) }) || w.conflicts(used)
	})
	fmt.Fprintf(w.out, "%s 0\n", w.line)
	w.steps, w.used = append(w.steps, numbered{w.last, clause}), w.used[:0]
	if len(clause) == 1 {
		w.units[clause[0]] = w.last
	}
}

// unitConflicts hints at the lemma that states l, if there is one, and reports whether that ends the proof.
func (w *lratWriter) unitConflicts(l literal) bool {
	return w.units[l] != 0 && w.conflicts(numbered{w.units[l], []literal{l}})
}

// conflicts hints at a clause if it implies a new literal or is false, and reports whether it is false.
func (w *lratWriter) conflicts(used numbered) bool {
	open := literal(-1)
	for _, l := range used.clause {
		if w.trueAt[l^1] == w.last {
			continue
		}
		if open >= 0 || w.trueAt[l] == w.last {
			return false
		}
		open = l
	}
	w.line = strconv.AppendInt(append(w.line, ' '), int64(used.number), 10)
	if open >= 0 {
		w.trueAt[open] = w.last
	}
	return open < 0
}
