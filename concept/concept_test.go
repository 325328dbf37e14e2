package concept_test

import (
	"encoding/json"
	"slices"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
)

func named(edges ...string) *graph.Graph {
	var b graph.Builder
	for i := 0; i < len(edges); i += 2 {
		b.AddEdge(edges[i], edges[i+1])
	}
	return b.Build()
}

func TestDigestIgnoresOrderAndNothingElse(t *testing.T) {
	g := named("a", "b", "b", "c")
	digest := concept.AllBalls(g).Digest()
	if other := concept.AllBalls(named("c", "b", "b", "a", "a", "b")).Digest(); other != digest {
		t.Errorf("reordering changed the digest from %s to %s", digest, other)
	}
	seen := map[string]bool{}
	for i, class := range []*concept.Class{
		concept.AllBalls(g),
		concept.AllBalls(named("a", "c", "b", "c")),
		concept.AllBalls(named("a", "b", "b", "d")),
		testclass.Must(concept.BallsOfRadii(g, 0, 1)),
		testclass.Must(concept.BallsOfRadii(g, 1, 1)),
		testclass.Must(concept.ListedBalls(g, nil)),
		testclass.Must(concept.ListedBalls(g, []concept.ID{{Index: 0, Radius: 1}})),
		testclass.Must(concept.FromSets([]string{"a", "b"}, []concept.Set{{Members: []int32{0}}})),
		testclass.Must(concept.FromSets([]string{"a", "b"}, []concept.Set{{Members: []int32{1}}})),
	} {
		if seen[class.Digest()] {
			t.Errorf("class %d repeats a digest", i)
		}
		seen[class.Digest()] = true
	}
}

func TestSetsGetDistinctNames(t *testing.T) {
	class := testclass.Must(concept.FromSets(nil, []concept.Set{{Name: "x"}, {Name: "x (2)"}, {Name: "x"}, {}, {Name: "4"}}))
	for i, want := range []string{"x", "x (2)", "x (3)", "4", "4 (2)"} {
		id, err := class.Lookup(concept.Name{Concept: want})
		if err != nil || int(id.Index) != i {
			t.Errorf("%q is set %d (%v), want %d", want, id.Index, err, i)
		}
	}
}

func TestLookupRefusesBallsOutsideTheClass(t *testing.T) {
	g := named("a", "b", "b", "c")
	listed := testclass.Must(concept.ListedBalls(g, []concept.ID{{Index: 0, Radius: 1}}))
	ranged := testclass.Must(concept.BallsOfRadii(g, 1, 1))
	for _, class := range []*concept.Class{listed, ranged} {
		id, err := class.Lookup(concept.Name{Center: "a", Radius: 1})
		if err != nil || !slices.Equal(class.Members(id), []int32{0, 1}) {
			t.Errorf("B(a, 1) is %v, %v", id, err)
		}
		for _, name := range []concept.Name{{Center: "a"}, {Center: "a", Radius: 2}, {Center: "a", Radius: 1<<32 + 1}, {Center: "z", Radius: 1}, {Concept: "a"}} {
			if _, err := class.Lookup(name); err == nil {
				t.Errorf("%v was found", name)
			}
		}
	}
}

func TestNamesInJSON(t *testing.T) {
	for text, want := range map[string]concept.Name{`{"center":"a","radius":0}`: {Center: "a"}, `{"concept":"cat"}`: {Concept: "cat"}} {
		var got concept.Name
		if err := json.Unmarshal([]byte(text), &got); err != nil || got != want || string(testclass.Must(json.Marshal(want))) != text {
			t.Errorf("%s gave %v, %v", text, got, err)
		}
	}
	for _, text := range []string{`{}`, `{"center":"a"}`, `{"concept":"a","radius":1}`} {
		if json.Unmarshal([]byte(text), new(concept.Name)) == nil {
			t.Errorf("%s was accepted", text)
		}
	}
}
