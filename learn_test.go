package nonclash_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
)

// learnByDefinition returns the concepts that a sample fits, and those of them that it teaches.
func learnByDefinition(class *concept.Class, r *nonclash.Result, sample nonclash.Sample) (fit, taught []concept.Name) {
	fit = []concept.Name{}
	for _, entry := range r.Teaching {
		members := class.Members(testclass.Must(class.Lookup(entry.Name)))
		holds := func(name string) bool {
			v, _ := class.Element(name)
			return slices.Contains(members, v)
		}
		if slices.ContainsFunc(sample.Negative, holds) || slices.ContainsFunc(sample.Positive, func(name string) bool { return !holds(name) }) {
			continue
		}
		fit = append(fit, entry.Name)
		given := slices.Concat(sample.Positive, sample.Negative)
		if !slices.ContainsFunc(slices.Concat(entry.Positive, entry.Negative), func(name string) bool { return !slices.Contains(given, name) }) {
			taught = append(taught, entry.Name)
		}
	}
	return fit, taught
}

func TestLearnerFollowsTheDefinition(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for i := range 200 {
		class := testclass.Random(rng, 7)
		r := testclass.Must(nonclash.Solve(t.Context(), class, nonclash.Options{Signed: i%2 == 0, Threads: 1}))
		learner := testclass.Must(nonclash.NewLearner(class, r))
		for _, entry := range r.Teaching {
			members := class.Members(testclass.Must(class.Lookup(entry.Name)))
			sample := nonclash.Sample{Positive: slices.Clone(entry.Positive), Negative: slices.Clone(entry.Negative)}
			var noisy nonclash.Sample
			// The teaching set, then ever larger true samples; beside them, samples that may be false.
			for _, v := range append(rng.Perm(class.Elements()), 0) {
				if got, err := learner.Learn(sample); err != nil || got.Name != entry.Name {
					t.Fatalf("class %d: %v teaches %v (%v), want %v", i, sample, got.Name, err, entry.Name)
				}
				fit, taught := learnByDefinition(class, r, noisy)
				got, err := learner.Learn(noisy)
				if errors.Is(err, nonclash.ErrNotTaught) != (taught == nil) || taught != nil && !slices.Equal(taught, []concept.Name{got.Name}) {
					t.Fatalf("class %d: %v teaches %v (%v), want %v", i, noisy, got.Name, err, taught)
				}
				if got := testclass.Must(learner.Consistent(noisy)); !slices.Equal(got, fit) {
					t.Fatalf("class %d: %v fits %v, want %v", i, noisy, got, fit)
				}
				name, held := class.ElementName(int32(v)), slices.Contains(members, int32(v))
				for s, positive := range map[*nonclash.Sample]bool{&sample: held, &noisy: held != (rng.IntN(6) == 0)} {
					if positive {
						s.Positive = append(s.Positive, name)
					} else {
						s.Negative = append(s.Negative, name)
					}
				}
			}
		}
	}
}

func TestLearnerRefusals(t *testing.T) {
	class := testclass.Must(concept.FromSets([]string{"feathers", "milk"}, []concept.Set{{Members: []int32{0}}, {Members: []int32{1}}}))
	r := testclass.Must(nonclash.Solve(t.Context(), class, nonclash.Options{}))
	_, err := testclass.Must(nonclash.NewLearner(class, r)).Learn(nonclash.Sample{Negative: []string{"fethers"}})
	if err == nil || !strings.Contains(err.Error(), `did you mean "feathers"`) {
		t.Errorf("a mistyped name gives %v", err)
	}
	if _, err := nonclash.NewLearner(testclass.Powerset(2), r); err == nil {
		t.Error("a result of another class is accepted")
	}
	r.Teaching = nil
	if _, err := nonclash.NewLearner(class, r); err == nil {
		t.Error("a result with no map is accepted")
	}
}

func ExampleLearner() {
	var b graph.Builder
	b.AddEdge("west", "middle")
	b.AddEdge("middle", "east")
	class := concept.AllBalls(b.Build())
	result, _ := nonclash.Solve(context.Background(), class, nonclash.Options{})

	learner, _ := nonclash.NewLearner(class, result)
	entry, _ := learner.Learn(nonclash.Sample{Positive: []string{"west", "middle"}})
	fmt.Println(entry.Name)
	// Output: B(west, 1)
}

// BenchmarkLearn asks about the million balls of a star, where a plain search crosses the whole graph.
func BenchmarkLearn(b *testing.B) {
	const leaves = 500_000
	var star graph.Builder
	r := &nonclash.Result{Class: nonclash.ClassInfo{Elements: leaves + 1}}
	for v := range leaves {
		leaf := strconv.Itoa(v)
		star.AddEdge("hub", leaf)
		r.Teaching = append(r.Teaching,
			nonclash.Entry{Name: concept.Name{Center: leaf}, Positive: []string{leaf}},
			nonclash.Entry{Name: concept.Name{Center: leaf, Radius: 1}, Positive: []string{leaf, "hub"}})
	}
	learner := testclass.Must(nonclash.NewLearner(concept.AllBalls(star.Build()), r))
	for i := 0; b.Loop(); i += 7919 {
		testclass.Must(learner.Learn(nonclash.Sample{Positive: r.Teaching[i%len(r.Teaching)].Positive}))
	}
}
