package brute

import (
	"context"
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
)

func TestKnownValues(t *testing.T) {
	edgeless := func(n int) *concept.Class {
		return concept.AllBalls(testclass.Graph(n, func(int, int) bool { return false }))
	}
	for name, test := range map[string]struct {
		class            *concept.Class
		positive, signed int
	}{
		"no concept":   {edgeless(0), 0, 0},
		"one vertex":   {edgeless(1), 0, 0},
		"two vertices": {edgeless(2), 1, 1},
		"powerset 3":   {testclass.Powerset(3), 3, 2},
		"powerset 4":   {testclass.Powerset(4), 4, 2},
		"Warmuth":      {testclass.Warmuth(), 2, 2},
		"6-cycle":      {concept.AllBalls(testclass.Cycle(6)), 6, 2},
		"7-cycle":      {concept.AllBalls(testclass.Cycle(7)), 4, 2},
	} {
		for signed, want := range map[bool]int{false: test.positive, true: test.signed} {
			m, err := Solve(t.Context(), test.class, signed)
			if err == nil {
				err = Check(test.class, signed, m)
			}
			if err != nil || m.Dimension() != want {
				t.Errorf("%s, signed %v: dimension %d, %v; want %d", name, signed, m.Dimension(), err, want)
			}
		}
	}
}

// exists tries every map of dimension at most k, with no padding, components or pruning ahead.
func exists(concepts []Concept, elements int, signed bool, k int, m concept.Map) bool {
	if len(m) == len(concepts) {
		return true
	}
	c := concepts[len(m)]
	for subset := range 1 << elements {
		var lesson concept.Lesson
		for v := range int32(elements) {
			if subset>>v&1 != 0 && c.Holds(v) {
				lesson.Positive = append(lesson.Positive, v)
			} else if subset>>v&1 != 0 {
				lesson.Negative = append(lesson.Negative, v)
			}
		}
		ok := len(lesson.Positive)+len(lesson.Negative) <= k && (signed || lesson.Negative == nil)
		for j := range m {
			ok = ok && (!c.fits(m[j]) || !concepts[j].fits(lesson))
		}
		if ok && exists(concepts, elements, signed, k, append(m, lesson)) {
			return true
		}
	}
	return false
}

func TestPruningLosesNoMap(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for round := range 400 {
		class, signed := testclass.Random(rng, 4), round%2 == 0
		concepts := testclass.Must(Concepts(t.Context(), class))
		m := testclass.Must(Solve(t.Context(), class, signed))
		if err := Check(class, signed, m); err != nil {
			t.Fatalf("round %d: %v", round, err)
		}
		if k := m.Dimension(); k > 0 && len(concepts) <= 9 && exists(concepts, class.Elements(), signed, k-1, nil) {
			t.Fatalf("round %d: dimension %d is not the least", round, k)
		}
	}
}

func TestCheckFindsFaults(t *testing.T) {
	class := testclass.Powerset(1)
	empty, full, element := concept.ID{}, concept.ID{Index: 1}, []int32{0}
	for name, m := range map[string]concept.Map{
		"clash":    {{Concept: empty}, {Concept: full}},
		"missing":  {{Concept: full, Positive: element}},
		"repeated": {{Concept: full, Positive: element}, {Concept: full, Positive: element}},
		"false":    {{Concept: empty, Positive: element}, {Concept: full, Positive: element}},
		"negative": {{Concept: empty, Negative: element}, {Concept: full}},
	} {
		if Check(class, false, m) == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}

func TestStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Solve(ctx, testclass.Warmuth(), false); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
	if _, err := Decide(t.Context(), concept.AllBalls(testclass.Cycle(40)), true, 20); !errors.Is(err, ErrTooLarge) {
		t.Errorf("too large: %v", err)
	}
}
