package trim

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine/reference/brute"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
)

// fullMap teaches every concept by all its true examples.
func fullMap(t *testing.T, class *concept.Class, signed bool) (*space.Index, concept.Map) {
	index := testclass.Must(space.Build(t.Context(), class, space.Options{Signed: signed, Threads: 1}))
	teaching := make([][][]int32, len(index.Parts))
	for i, part := range index.Parts {
		for c := range int32(part.Concepts()) {
			var examples []int32
			for v := range int32(part.Elements()) {
				if part.Fits(c, []int32{v}) {
					examples = append(examples, v)
				}
			}
			teaching[i] = append(teaching[i], examples)
		}
	}
	return index, index.Map(teaching)
}

func TestNoExampleCanBeDropped(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	for i := range 300 {
		class, signed := testclass.Random(rng, 8), i%2 == 0
		index, full := fullMap(t, class, signed)
		// The small budget pays for dropping alone.
		budget := []work.Units{work.Unlimited, dropWork(index, full)}[i/2%2]
		m := testclass.Must(Map(t.Context(), index, full, budget))
		if err := brute.Check(class, signed, m); err != nil {
			t.Fatalf("class %d: %v", i, err)
		}
		if again := testclass.Must(Map(t.Context(), index, full, budget)); !reflect.DeepEqual(m, again) {
			t.Fatalf("class %d: two runs differ", i)
		}
		for c := range m {
			if m[c:c+1].Dimension() > full[c:c+1].Dimension() {
				t.Fatalf("class %d: a teaching set grew", i)
			}
			for _, examples := range []*[]int32{&m[c].Positive, &m[c].Negative} {
				kept := *examples
				for j := range kept {
					if *examples = slices.Delete(slices.Clone(kept), j, j+1); brute.Check(class, signed, m) == nil {
						t.Fatalf("class %d: %v does not need %d", i, m[c].Concept, kept[j])
					}
				}
				*examples = kept
			}
		}
	}
}

// Each of 0 and 1 is needed beside the other, but 2 alone does the work of both.
func TestReplacesWhatItCannotDrop(t *testing.T) {
	sets := []concept.Set{{Members: []int32{0}}, {Members: []int32{1}}, {Members: []int32{0, 1, 2}}}
	class := testclass.Must(concept.FromSets([]string{"a", "b", "c"}, sets))
	index, _ := fullMap(t, class, false)
	m := concept.Map{
		{Concept: concept.ID{Index: 0}, Positive: []int32{0}},
		{Concept: concept.ID{Index: 1}, Positive: []int32{1}},
		{Concept: concept.ID{Index: 2}, Positive: []int32{0, 1}},
	}
	if got := testclass.Must(Map(t.Context(), index, m, work.Unlimited)); got.Dimension() != 1 {
		t.Errorf("trimmed to %v", got)
	}
}

func TestOnlyOneConceptOfAllComponentsGoesWithoutExamples(t *testing.T) {
	class := concept.AllBalls(testclass.Graph(600, func(u, v int) bool { return u/100 == v/100 && max(u, v)-min(u, v) == 1 }))
	class = testclass.Must(concept.BallsOfRadii(class.Graph(), 0, 1))
	index, full := fullMap(t, class, false)
	m := testclass.Must(Map(t.Context(), index, full, work.Unlimited))
	bare := slices.DeleteFunc(m, func(l concept.Lesson) bool { return len(l.Positive) > 0 })
	if len(index.Parts) < 2 || len(bare) != 1 {
		t.Errorf("%d parts have %d concepts with no example", len(index.Parts), len(bare))
	}
}

func TestBudgetAndCancellation(t *testing.T) {
	index, full := fullMap(t, testclass.Warmuth(), false)
	if m, err := Map(t.Context(), index, full, 10); err != nil || !reflect.DeepEqual(m, full) {
		t.Errorf("with no budget: %v, %v", m, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Map(ctx, index, full, work.Unlimited); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}
