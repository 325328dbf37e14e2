package reduce

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
)

// randomCNF has clauses of any length, with repeated and opposite literals.
func randomCNF(rng *rand.Rand) CNF {
	f := CNF{Variables: 1 + rng.IntN(5)}
	for range rng.IntN(10) {
		clause := make([]int, 1+rng.IntN(1+rng.IntN(5)))
		for i := range clause {
			clause[i] = (1 + rng.IntN(f.Variables)) * (1 - 2*rng.IntN(2))
		}
		if rng.IntN(60) == 0 {
			clause = nil
		}
		f.Clauses = append(f.Clauses, clause)
	}
	return f
}

// models tries every assignment.
func models(f CNF) (satisfying, others [][]bool) {
	for bits := range 1 << f.Variables {
		assignment, holds := make([]bool, f.Variables), map[int]bool{}
		for i := range assignment {
			assignment[i] = bits>>i&1 == 1
			holds[i+1], holds[-i-1] = assignment[i], !assignment[i]
		}
		if slices.ContainsFunc(f.Clauses, func(clause []int) bool {
			return !slices.ContainsFunc(clause, func(literal int) bool { return holds[literal] })
		}) {
			others = append(others, assignment)
		} else {
			satisfying = append(satisfying, assignment)
		}
	}
	return satisfying, others
}

func TestSATAgreesWithBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 1))
	formulas := []CNF{{}, {Variables: 2}, {Clauses: [][]int{{}}}, {2, [][]int{{1, -1, 2}, {-2}, {1}}}}
	for range rounds(150) {
		formulas = append(formulas, randomCNF(rng))
	}
	answers := map[bool]int{}
	for _, f := range formulas {
		sat := testclass.Must(FromSAT(f))
		satisfying, others := models(f)
		for _, assignment := range others {
			_, err := sat.Encode(assignment)
			wantError(t, err, "does not satisfy clause")
		}
		found := decide(t, sat.Class(), sat.K(), rng.Uint64())
		answers[found != nil]++
		if (found != nil) != (satisfying != nil) {
			t.Fatalf("%v has %d models, but the solver's map is %v", f, len(satisfying), found)
		}
		if found == nil {
			continue
		}
		for _, m := range []concept.Map{found, pad(rng, sat.Class(), found, 2), trim(rng, sat.Class(), found)} {
			got, err := sat.Decode(m)
			if err != nil || !slices.ContainsFunc(satisfying, func(a []bool) bool { return slices.Equal(a, got) }) {
				t.Fatalf("%v: decoded %v, %v", f, got, err)
			}
		}
		assignment := satisfying[rng.IntN(len(satisfying))]
		m := testclass.Must(sat.Encode(assignment))
		checkMap(t, sat.Class(), false, m, 2)
		if got, err := sat.Decode(m); err != nil || !slices.Equal(got, assignment) {
			t.Fatalf("%v: %v came back as %v, %v", f, assignment, got, err)
		}
	}
	if min(answers[true], answers[false]) < len(formulas)/5 {
		t.Errorf("the answers are too one-sided to test both directions: %v", answers)
	}
}

// Theorem 4 rests on this: the vertices are linear in n + m, and the diameter and k are constant.
func TestSATGraphIsSplitWithDiameterTwoAndLinearSize(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 2))
	for range 20 {
		f := CNF{Variables: 3 + rng.IntN(8)}
		for range rng.IntN(15) {
			x := rng.Perm(f.Variables)
			f.Clauses = append(f.Clauses, []int{1 + x[0], -1 - x[1], 1 + x[2]})
		}
		class := testclass.Must(FromSAT(f)).Class()
		g, n := class.Graph(), 7*f.Variables+5*len(f.Clauses)+3
		if _, edges := satSize(f.Variables, f.Clauses); g.Vertices() != n || g.Edges() != int(edges) {
			t.Fatalf("got %d vertices and %d edges, want %d and %.0f", g.Vertices(), g.Edges(), n, edges)
		}
		inClique := func(v int32) bool { return g.Name(v) == "a" || strings.Contains(g.Name(v), "*") }
		for u := range int32(n) {
			if len(class.Members(ball(u, 2))) != n {
				t.Fatalf("some vertex is 3 or more away from %s", g.Name(u))
			}
			for v := range u {
				if inClique(u) == inClique(v) && slices.Contains(g.Neighbors(u), v) != inClique(u) {
					t.Fatalf("%s and %s break the split", g.Name(u), g.Name(v))
				}
			}
		}
	}
}

func TestSATNamesFollowThePaper(t *testing.T) {
	g := testclass.Must(FromSAT(CNF{2, [][]int{{1, -2}}})).Class().Graph()
	v, _ := g.Vertex("s***_1")
	var got []string
	for _, u := range g.Neighbors(v) {
		if !strings.HasPrefix(g.Name(u), "r") {
			got = append(got, g.Name(u))
		}
	}
	if want := "a f_1 t_2 s*_1 s**_1 s''_1"; strings.Join(got, " ") != want {
		t.Errorf("s***_1 is joined to %v, want %s", got, want)
	}
}

func TestSATRefusals(t *testing.T) {
	for want, f := range map[string]CNF{
		"negative":                      {Variables: -1},
		"clause 2: literal -3":          {2, [][]int{{1}, {-3}}},
		"clause 1: literal 0":           {2, [][]int{{0}}},
		"14000000003 vertices, and the": {Variables: 2e9},
		"edges, and the limit":          {Variables: 4000},
	} {
		_, err := FromSAT(f)
		wantError(t, err, want)
	}
	sat := testclass.Must(FromSAT(CNF{1, [][]int{{1}}}))
	_, err := sat.Encode(nil)
	wantError(t, err, "has 0 values, but the formula has 1")
	r := sat.r[0]
	for want, m := range map[string]concept.Map{
		"teaches neither t_1 nor f_1": nil,
		"does not satisfy clause 1":   {teach(r.star1, 1, r.prime1, sat.vertexOf(-1))},
		"dimension 3":                 {teach(r.star1, 1, 0, 1, 2)},
		"negative examples":           {{Negative: []int32{0}}},
	} {
		_, err := sat.Decode(m)
		wantError(t, err, want)
	}
}
