package explain

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/engine/learner"
	"github.com/nonclash/nonclash/internal/engine/portfolio"
	"github.com/nonclash/nonclash/internal/engine/reference/brute"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/words"
	"github.com/nonclash/nonclash/proof"
)

func fits(class *concept.Class, x learner.Example, id concept.ID) bool {
	return slices.Contains(class.Members(id), learner.Element(x)) == (x >= 0)
}

func TestEffectsAreTrueAndComplete(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 7))
	for i := range 60 {
		class := testclass.Random(rng, 5)
		m := testclass.Must(brute.Solve(t.Context(), class, i%2 == 0))
		l := Map{Learner: learner.New(class, m)}
		subject := func(c int) Subject { return Subject{class.Name(m[c].Concept), m[c].Concept, int32(c)} }
		separators := func(c, d int) []learner.Example {
			return slices.DeleteFunc(learner.Examples(m[c]), func(x learner.Example) bool { return fits(class, x, m[d].Concept) })
		}
		for c := range m {
			one := l.Concept(subject(c))
			for d := range m {
				if pair := l.Pair(subject(c), subject(d)); pair.Clash || len(pair.Effects) != len(separators(c, d))+len(separators(d, c)) {
					t.Fatalf("class %d: %+v", i, pair)
				}
				for j, x := range learner.Examples(m[c]) {
					want := len(separators(d, c)) == 0 && slices.Contains(separators(c, d), x)
					if one.Clash || slices.Contains(one.Effects[j].RulesOut, subject(d).Name) != want {
						t.Fatalf("class %d: %+v, about %v", i, one, subject(d).Name)
					}
				}
			}
		}
	}
}

func TestEveryKindOfCertificateIsToldInTheUsersNames(t *testing.T) {
	class := testclass.Must(concept.FromSets([]string{"salt", "lime"}, []concept.Set{
		{Name: "both", Members: []int32{0, 1}}, {Name: "salty", Members: []int32{0}}, {Name: "sour", Members: []int32{1}}, {Name: "plain"},
	}))
	all := []concept.Name{{Concept: "both"}, {Concept: "salty"}, {Concept: "sour"}, {Concept: "plain"}}
	pairs := []proof.Group{{Concepts: []int32{0, 1}, Weight: 2}, {Concepts: []int32{0, 2}, Weight: 3}}
	for want, cert := range map[string]*proof.Certificate{
		"needs no argument":     {Kind: proof.Trivial},
		"both and salty differ": {Kind: proof.Trivial, Bound: 1, Concepts: all[:2]},
		"Ruling out salty takes lime; sour takes salt. No example rules out two of them, so both needs at least 2 examples.": {
			Kind: proof.Nested, Bound: 2, Concepts: all[:3], Cases: []proof.Case{{Apart: []int32{1, 2}}},
		},
		"No single example rules out all of them":                 {Kind: proof.Nested, Bound: 2, Concepts: all, Cases: []proof.Case{{}}},
		"3 concepts (both, salty and sour) have too few":          {Kind: proof.Matching, Bound: 2, Concepts: all[:3]},
		"2 pairs among 3 concepts; the heaviest is both and sour": {Kind: proof.Counting, Bound: 2, Concepts: all[:3], Groups: pairs},
	} {
		if err := proof.Check(t.Context(), class, false, cert); err != nil {
			t.Fatal(want, err)
		}
		if got := strings.Join(testclass.Must(Class(class, words.Unknowns{}, cert)).Sentences, " "); !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}

	refutation := &proof.Certificate{Kind: proof.Refutation, Bound: 2, Concepts: all[:3], Derivation: &proof.Derivation{Choices: [][]int32{{0, 1}, {0}, {1}}}}
	got := strings.Join(testclass.Must(Class(class, words.Unknowns{}, refutation)).Sentences, " ")
	if !strings.Contains(got, "both, salty and sour") || !strings.Contains(got, "4 choices") {
		t.Errorf("got %q", got)
	}
}

func TestCertificateWithTwinsIsToldInTheKeptBlocks(t *testing.T) {
	class := concept.AllBalls(testclass.Graph(5, func(u, v int) bool { return min(u, v) == 0 }))
	cert := &proof.Certificate{
		Kind: proof.Nested, Bound: 2, Cases: []proof.Case{{Apart: []int32{1, 2}}},
		Concepts: []concept.Name{{Center: "0", Radius: 1}, {Center: "1", Radius: 1}, {Center: "2", Radius: 1}},
		Twins:    &proof.Twins{Keep: 2, Groups: []proof.TwinGroup{{Blocks: [][]string{{"1"}, {"2"}, {"3"}, {"4"}}}}},
	}
	if err := proof.Check(t.Context(), class, false, cert); err != nil {
		t.Fatal(err)
	}
	got := strings.Join(testclass.Must(Class(class, words.Unknowns{}, cert)).Sentences, " ")
	if !strings.Contains(got, "first 2 parts") || !strings.Contains(got, "B(1, 1) takes 2; B(2, 1) takes 1.") {
		t.Errorf("got %q", got)
	}
}

func TestObstacleOfAnEvenCycle(t *testing.T) {
	class := concept.AllBalls(testclass.Cycle(8))
	o := testclass.Must(NewObstacle(class, testclass.Must(portfolio.Solve(t.Context(), class, portfolio.Options{})).Certificate))
	if len(o.Rows) != 8 || len(o.Columns) != 8 {
		t.Fatalf("%d rows and %d columns, want 8 of each", len(o.Rows), len(o.Columns))
	}
	for i, column := range o.Columns {
		if column.Cells != 1<<i || fits(class, column.Elements[0], o.Rows[i]) {
			t.Errorf("column %d is %+v", i, column)
		}
	}
}

// The concept of all five elements must be told from each that lacks two neighbours on a circle.
func TestSumsCutsAndSymmetriesAreTold(t *testing.T) {
	class := testclass.Sets(6, 5, func(set, element int) bool { return set == 0 || (element+6-set)%5 > 1 })
	var all []concept.Name
	for set := range int32(6) {
		all = append(all, class.Name(concept.ID{Index: set}))
	}
	inner := []int32{1, 2, 3, 4, 5}
	even := proof.Sum{Demands: inner, Weights: []int64{1, 1, 1, 1, 1}}
	doubled := proof.Sum{Demands: inner, Weights: []int64{2, 2, 2, 2, 2}}
	ofCut := proof.Sum{Demands: []int32{6}, Weights: []int64{1}}
	cuts := []proof.Cut{{Sum: even, Divisor: 2}}
	rotation := proof.Case{Split: 1, Try: []int32{0}, Symmetries: [][]int32{{2, 3, 4, 5, 1}}}
	for want, cert := range map[string]*proof.Certificate{
		"There are 5 of them and no example rules out more than 2, so 2 examples rule out at most 4.": {
			Cases: []proof.Case{{Sum: &even}},
		},
		"add up to 10. No example rules out a weight above 4, so 2 examples rule out at most 8.": {
			Cases: []proof.Case{{Sum: &doubled}},
		},
		"rounds up 1 demand of that kind. It then weighs all the demands, and 2 examples cannot": {
			Cases: []proof.Case{{Sum: &ofCut}}, Cuts: cuts,
		},
		"In 1 of the cases it gives weights": {Cases: []proof.Case{rotation, {Sum: &even}}},
		"lists 1 way to shuffle":             {Cases: []proof.Case{rotation, {}}},
	} {
		cert.Kind, cert.Bound, cert.Concepts = proof.Nested, 3, all
		cert.Examples = []proof.Example{{Element: class.ElementName(0)}}
		if err := proof.Check(t.Context(), class, false, cert); err != nil {
			t.Fatal(want, err)
		}
		got := strings.Join(testclass.Must(Class(class, words.Unknowns{}, cert)).Sentences, " ")
		if !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
