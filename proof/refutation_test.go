package proof

import (
	"context"
	"encoding/json"
	"errors"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/check/steps"
	"github.com/nonclash/nonclash/internal/engine/cdcl"
	"github.com/nonclash/nonclash/internal/engine/reference/brute"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
)

// overRows returns the class with the given rows of bits, and a refutation of all its concepts and
// elements in which each concept may choose any of its own.
func overRows(n int, rows []int, bound int, body ...int32) (*concept.Class, *Certificate) {
	class := testclass.Sets(len(rows), n, func(i, e int) bool { return rows[i]>>e&1 != 0 })
	var out steps.Writer
	out.Numbers(body...)
	cert := &Certificate{Kind: Refutation, Bound: bound, Derivation: &Derivation{Steps: out}}
	for e := range int32(n) {
		cert.Examples = append(cert.Examples, Example{Element: class.ElementName(e)})
	}
	for _, set := range class.Sets() {
		cert.Concepts = append(cert.Concepts, concept.Name{Concept: set.Name})
		cert.Derivation.Choices = append(cert.Derivation.Choices, slices.Clone(set.Members))
	}
	return class, cert
}

// squareSteps is the example of docs/refutations.md: {0}, {1} and {0, 1} need two examples.
var squareSteps = []int32{steps.Pair, 2, 0, steps.Pair, 2, 1, steps.Lemma, 0, 2, 1, 0}

func TestRefutationsByHand(t *testing.T) {
	square, withEmpty := []int{1, 2, 3}, []int{0, 1, 2}
	for _, test := range []struct {
		name  string
		rows  []int
		bound int
		body  []int32
		flaw  string
	}{
		{"pairs", square, 2, squareSteps, ""},
		{"Hall", square, 2, []int32{steps.Hall, 3, 0, 0, 0, 2, 0, 0, 0, steps.Lemma, 0, 1, 0}, ""},
		{"symmetry", square, 2, []int32{steps.Symmetry, 2, 1, 0, 1, steps.Pair, 2, 0, steps.Lemma, 0, 2, 0, 1}, ""},
		{"no steps", square, 2, nil, "does not reach"},
		{"cut short", square, 2, squareSteps[:9], "step 2"},
		{"missing hint", square, 2, []int32{steps.Pair, 2, 0, steps.Lemma, 0, 1, 0}, "does not follow"},
		{"hint to itself", square, 2, []int32{steps.Lemma, 0, 1, 0}, "out of range"},
		{"pair with itself", square, 2, []int32{steps.Pair, 1, 1}, "two concepts"},
		{"empty concept in a Hall set", withEmpty, 2, []int32{steps.Hall, 3, 0, 0, 0, 2, 0, 0, 0}, "no choices"},
		{"Hall set too small", square, 2, []int32{steps.Hall, 2, 0, 0, 2, 0, 0, 0}, "more concepts"},
		{"joined from inside", square, 2, []int32{steps.Hall, 1, 0, 1, 0, 1}, "from outside"},
		{"anchor moved", square, 2, []int32{steps.Symmetry, 0, 1, 0, 1}, "move the anchor"},
		{"no symmetry", square, 2, []int32{steps.Symmetry, 0, 1, 1, 2}, "no symmetry"},
		{"unknown step", square, 2, []int32{steps.Kinds}, "out of range"},
	} {
		class, cert := overRows(2, test.rows, test.bound, test.body...)
		err := Check(t.Context(), class, false, cert)
		if (err == nil) != (test.flaw == "") || err != nil && !strings.Contains(err.Error(), test.flaw) {
			t.Errorf("%s: got %v, want %q", test.name, err, test.flaw)
		}
	}
}

// The page's sample is also the record of the format, which every later release must accept.
func TestDocumentedRefutation(t *testing.T) {
	_, sample, _ := strings.Cut(string(testclass.Must(os.ReadFile("../docs/refutations.md"))), "```json")
	var cert Certificate
	if err := json.NewDecoder(strings.NewReader(sample)).Decode(&cert); err != nil {
		t.Fatal(err)
	}
	sets := []concept.Set{{Name: "a", Members: []int32{0}}, {Name: "b", Members: []int32{1}}, {Name: "ab", Members: []int32{0, 1}}}
	if err := Check(t.Context(), testclass.Must(concept.FromSets([]string{"0", "1"}, sets)), false, &cert); err != nil {
		t.Error(err)
	}
}

func TestRefutationNeedsDominance(t *testing.T) {
	// With only element 0 to choose, {0, 1} cannot exclude {0}; but it could teach 1.
	class, cert := overRows(2, []int{1, 3}, 2, steps.Pair, 0, 1, steps.Lemma, 0, 1, 0)
	cert.Derivation.Choices[1] = []int32{0}
	if err := Check(t.Context(), class, false, cert); err == nil || !strings.Contains(err.Error(), "replace") {
		t.Errorf("got %v", err)
	}
}

func TestSymmetryIsRefusedWithTwins(t *testing.T) {
	class, cert := overRows(2, []int{1, 2, 3}, 2, steps.Symmetry, 2, 1, 0, 1)
	s := testclass.Must(newSubclass(t.Context(), class, false, cert))
	s.near = 1
	if err := s.checkRefutation(cert); err == nil || !strings.Contains(err.Error(), "twins") {
		t.Errorf("got %v", err)
	}
}

func TestRefutationStopsWhenCancelled(t *testing.T) {
	class, cert := overRows(2, []int{1, 2, 3}, 2, squareSteps...)
	s := testclass.Must(newSubclass(t.Context(), class, false, cert))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if s.ctx = ctx; !errors.Is(s.checkRefutation(cert), context.Canceled) {
		t.Error("the check went on")
	}
}

// If a map exists, no mix of choices and axioms that the checker accepts may be contradictory.
func TestAcceptedAxiomsAreConsistent(t *testing.T) {
	accepted := map[int32]int{}
	for seed := range uint64(600) {
		rng := rand.New(rand.NewPCG(seed, 6))
		var rows []int
		for _, row := range rng.Perm(16)[:2+rng.IntN(4)] { // elements 0 and 1 are interchangeable
			rows = append(rows, row, row&12|row&1<<1|row&2>>1)
		}
		class, cert := overRows(4, slices.Compact(slices.Sorted(slices.Values(rows))), 0)
		for c, choices := range cert.Derivation.Choices {
			cert.Derivation.Choices[c] = slices.DeleteFunc(choices, func(int32) bool { return rng.IntN(8) == 0 })
		}
		s := testclass.Must(newSubclass(t.Context(), class, false, cert))
		r := &refutation{subclass: s, k: brute.Dimension(class, false), anchor: -1, partners: make([][]int32, len(s.rows))}
		if err := r.declare(cert.Derivation.Choices); err != nil {
			t.Fatal(err)
		}
		var clauses [][]literal
		for range 300 {
			kind, anchor := 1+rng.Int32N(3), r.anchor
			if r.step(&steps.Reader{Rest: randomAxiom(rng, kind, r)}) != nil {
				r.anchor = anchor
				continue
			}
			clauses = append(clauses, r.clauses[len(r.clauses)-1])
			accepted[kind]++
		}
		if r.checkDominance() == nil && !satisfiable(t, r, clauses) {
			t.Fatalf("seed %d: the axioms deny a map that exists", seed)
		}
	}
	if len(accepted) != 3 {
		t.Errorf("accepted axioms by kind: %v", accepted)
	}
}

func randomAxiom(rng *rand.Rand, kind int32, r *refutation) steps.Writer {
	var out steps.Writer
	m := int32(len(r.rows))
	subset := func(n int32) (set []int32) {
		for i := range n {
			if rng.IntN(2) == 0 {
				set = append(set, i)
			}
		}
		return set
	}
	switch out.Numbers(kind); kind {
	case steps.Pair:
		out.Numbers(rng.Int32N(m), rng.Int32N(m))
	case steps.Hall:
		out.Set(subset(m))
		out.Set(subset(int32(len(r.examples))))
		out.Numbers(rng.Int32N(2) * rng.Int32N(int32(len(r.owner)+1)))
	default:
		swaps := 1 + rng.Int32N(2)
		out.Numbers(rng.Int32N(m), swaps)
		for range 2 * swaps {
			out.Numbers(rng.Int32N(m))
		}
	}
	return out
}

// satisfiable solves the clauses together with the rules that the checker applies by itself.
func satisfiable(t *testing.T, r *refutation, clauses [][]literal) bool {
	solver := cdcl.New()
	var lits []cdcl.Lit
	for v := range int32(len(r.owner)) {
		lits = append(lits, solver.NewVar())
		for u := range v {
			if r.k == 1 && r.fits(u, r.owner[v]) && r.fits(v, r.owner[u]) {
				solver.AddClause(lits[u].Not(), lits[v].Not())
			}
		}
	}
	for c := range r.rows {
		solver.AtMost(lits[r.first[c]:r.first[c+1]], r.k)
	}
	for _, clause := range clauses {
		var converted []cdcl.Lit
		for _, l := range clause {
			converted = append(converted, cdcl.Lit(l))
		}
		solver.AddClause(converted...)
	}
	return solver.Solve(t.Context(), 1<<40) == cdcl.Satisfiable
}

func FuzzRefutation(f *testing.F) {
	_, valid := overRows(2, nil, 2, squareSteps...)
	f.Add(valid.Derivation.Steps)
	f.Add([]byte{steps.Symmetry, 3, 1, 1, 2, steps.Hall, 2, 1, 0, 1, 0, 0, steps.Lemma, 1, 2, 2, 0, 1})
	f.Fuzz(func(t *testing.T, body []byte) {
		class, cert := overRows(4, []int{0, 1, 2, 7, 11}, 2) // each can teach an element of its own
		cert.Derivation.Steps = body
		if Check(t.Context(), class, false, cert) == nil {
			t.Error("a false bound passes")
		}
	})
}
