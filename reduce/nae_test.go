package reduce

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
)

func randomNAE(rng *rand.Rand) NAEFormula {
	f := NAEFormula{Variables: 3 + rng.IntN(3)/2, D: 1 + (1+rng.IntN(4))/2}
	for range rng.IntN(5) {
		var clause [3]Inequality
		for i, x := range rng.Perm(f.Variables)[:3] {
			clause[i] = Inequality{x + 1, 1 + rng.IntN(f.D)}
		}
		f.Clauses = append(f.Clauses, clause)
	}
	return f
}

// naeModels tries every assignment.
func naeModels(f NAEFormula) (satisfying, others [][]int) {
	var extend func(values []int)
	extend = func(values []int) {
		allEqual := func(c [3]Inequality) bool {
			holds := func(i int) bool { return values[c[i].Variable-1] <= c[i].Threshold }
			return holds(0) == holds(1) && holds(1) == holds(2)
		}
		switch {
		case len(values) < f.Variables:
			for value := range f.D {
				extend(append(slices.Clip(values), value+1))
			}
		case slices.ContainsFunc(f.Clauses, allEqual):
			others = append(others, values)
		default:
			satisfying = append(satisfying, values)
		}
	}
	extend(nil)
	return satisfying, others
}

func TestNAEAgreesWithBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 3))
	formulas := []NAEFormula{{Variables: 2, D: 1}, {Variables: 2, D: 3}, {3, 2, [][3]Inequality{
		{{1, 1}, {2, 1}, {3, 1}}, {{1, 1}, {2, 2}, {3, 2}}, {{1, 2}, {2, 1}, {3, 2}}, {{1, 2}, {2, 2}, {3, 1}},
	}}}
	for range rounds(60) {
		formulas = append(formulas, randomNAE(rng))
	}
	answers := map[bool]int{}
	for _, f := range formulas {
		nae := testclass.Must(FromNAE(f))
		satisfying, others := naeModels(f)
		for _, assignment := range others {
			_, err := nae.Encode(assignment)
			wantError(t, err, "does not satisfy clause")
		}
		found := decide(t, nae.Class(), nae.K(), rng.Uint64())
		answers[found != nil]++
		if (found != nil) != (satisfying != nil) {
			t.Fatalf("%v has %d models, but the solver's map is %v", f, len(satisfying), found)
		}
		if found == nil {
			continue
		}
		for _, m := range []concept.Map{found, pad(rng, nae.Class(), found, nae.K()), trim(rng, nae.Class(), found)} {
			got, err := nae.Decode(m)
			if err != nil || !slices.ContainsFunc(satisfying, func(a []int) bool { return slices.Equal(a, got) }) {
				t.Fatalf("%v: decoded %v, %v", f, got, err)
			}
		}
		assignment := satisfying[rng.IntN(len(satisfying))]
		m := testclass.Must(nae.Encode(assignment))
		checkMap(t, nae.Class(), false, m, f.Variables)
		if got, err := nae.Decode(m); err != nil || !slices.Equal(got, assignment) {
			t.Fatalf("%v: %v came back as %v, %v", f, assignment, got, err)
		}
	}
	if min(answers[true], answers[false]) < len(formulas)/5 {
		t.Errorf("the answers are too one-sided to test both directions: %v", answers)
	}
}

func TestNAEBallsAreThoseOfThePaper(t *testing.T) {
	f := NAEFormula{4, 5, [][3]Inequality{{{3, 4}, {1, 1}, {4, 2}}, {{2, 5}, {3, 3}, {1, 3}}}}
	nae := testclass.Must(FromNAE(f))
	class := nae.Class()
	missed := func(id concept.ID, among []int32) []int32 {
		members := class.Members(id)
		return slices.DeleteFunc(slices.Sorted(slices.Values(among)), func(v int32) bool {
			_, in := slices.BinarySearch(members, v)
			return in
		})
	}
	expect := func(id concept.ID, among, want []int32) {
		t.Helper()
		if got := missed(id, among); !slices.Equal(got, slices.Sorted(slices.Values(want))) {
			t.Errorf("%s misses %v, want %v", class.Name(id), got, want)
		}
	}
	all := class.Members(nae.everything())
	if len(all) != class.Elements() {
		t.Errorf("the largest ball holds %d of %d vertices", len(all), class.Elements())
	}
	for x, center := range nae.f {
		expect(ball(center, 6*f.D), all, nae.paths[x])
	}
	for k, clause := range f.Clauses {
		var meeting, failing []int32
		for _, q := range clause {
			path := nae.paths[q.Variable-1]
			meeting, failing = append(meeting, path[:q.Threshold]...), append(failing, path[q.Threshold:]...)
		}
		expect(nae.clauseBalls[2*k], slices.Concat(nae.paths...), meeting)
		expect(nae.clauseBalls[2*k+1], slices.Concat(nae.paths...), failing)
	}
}

func TestNAESizeAndStructure(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 4))
	for range rounds(30) {
		f := randomNAE(rng)
		f.D += rng.IntN(3)
		nae := testclass.Must(FromNAE(f))
		g := nae.Class().Graph()
		if vertices, edges := naeSize(f); g.Vertices() != int(vertices) || g.Edges() != int(edges) {
			t.Fatalf("%v: got %d vertices and %d edges, predicted %.0f and %.0f",
				f, g.Vertices(), g.Edges(), vertices, edges)
		}
		for v := range int32(g.Vertices()) {
			if u, _ := g.Vertex(g.Name(v)); u != v {
				t.Fatalf("two vertices are named %s", g.Name(v))
			}
		}
		if set, err := nae.FeedbackVertexSet(); err != nil || len(set) != min(3, 1+f.D)*f.Variables {
			t.Fatalf("%v: got the feedback vertex set %v, %v", f, set, err)
		}
		if _, width, err := nae.PathDecomposition(); err != nil || width > 3*f.Variables+3 {
			t.Fatalf("%v: got the width %d, %v", f, width, err)
		}
	}
}

func TestStructureChecksFindFaults(t *testing.T) {
	square := testclass.Cycle(4)
	wantError(t, checkFeedbackSet(square, nil), "misses a cycle")
	if err := checkFeedbackSet(square, []int32{2}); err != nil {
		t.Error(err)
	}
	for want, bags := range map[string][][]int32{
		"not consecutive":   {{0, 1}, {1, 2}, {2, 3}, {3, 0}},
		"no bag holds both": {{0, 1}, {1, 2}, {2, 3}},
		"in no bag":         {{0, 1, 2}},
	} {
		_, err := checkPathDecomposition(square, slices.Values(bags))
		wantError(t, err, want)
	}
	if width, err := checkPathDecomposition(square, bagsInOrder(square)); width != 2 || err != nil {
		t.Errorf("got the width %d, %v for a cycle", width, err)
	}
}

func TestNAERefusals(t *testing.T) {
	for want, f := range map[string]NAEFormula{
		"clause 1: the clause repeats variable 2": {3, 2, [][3]Inequality{{{2, 1}, {1, 1}, {2, 2}}}},
		"vertices, and the limit":                 {Variables: 3, D: 1000},
		"far more vertices":                       {Variables: 2e9, D: 2e9},
	} {
		_, err := FromNAE(f)
		wantError(t, err, want)
	}
	nae := testclass.Must(FromNAE(NAEFormula{3, 2, [][3]Inequality{{{1, 1}, {2, 1}, {3, 1}}}}))
	_, err := nae.Encode([]int{1, 3, 1})
	wantError(t, err, "the value 3 of variable 2 is outside 1..2")
	_, err = nae.Decode(nil)
	wantError(t, err, "teaches no value of variable 1")
	allOnes := []int32{nae.paths[0][0], nae.paths[1][0], nae.paths[2][0]}
	_, err = nae.Decode(concept.Map{{Concept: nae.everything(), Positive: allOnes}})
	wantError(t, err, "3 of its 3 inequalities hold")
}
