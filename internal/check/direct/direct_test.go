package direct_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/check/direct"
	"github.com/nonclash/nonclash/internal/io/lex"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
)

func allIDs(class *concept.Class) (ids []concept.ID) {
	if listed, isListed := class.Listed(); isListed {
		return listed
	}
	for i := range class.Sets() {
		ids = append(ids, concept.ID{Index: int32(i)})
	}
	least, most := class.Radii()
	for v := 0; class.Graph() != nil && v < class.Elements(); v++ {
		for radius := least; radius <= min(most, least+class.Elements()); radius++ {
			ids = append(ids, concept.ID{Index: int32(v), Radius: int32(radius)})
		}
	}
	return ids
}

// isValid is the definition, pair by pair.
func isValid(class *concept.Class, m concept.Map) bool {
	untaught := map[string]bool{}
	for _, id := range allIDs(class) {
		untaught[fmt.Sprint(class.Members(id))] = true
	}
	fits := func(lesson concept.Lesson, members []int32) bool {
		holds := func(v int32) bool {
			_, found := slices.BinarySearch(members, v)
			return found
		}
		lacks := func(v int32) bool { return !holds(v) }
		return !slices.ContainsFunc(lesson.Positive, lacks) && !slices.ContainsFunc(lesson.Negative, holds)
	}
	var rows [][]int32
	for _, lesson := range m {
		row := class.Members(lesson.Concept)
		if !untaught[fmt.Sprint(row)] || !fits(lesson, row) {
			return false
		}
		delete(untaught, fmt.Sprint(row))
		for j, other := range rows {
			if fits(lesson, other) && fits(m[j], row) {
				return false
			}
		}
		rows = append(rows, row)
	}
	return len(untaught) == 0
}

func mutate(rng *rand.Rand, class *concept.Class, m concept.Map) concept.Map {
	m = slices.Clone(m)
	lesson := testclass.Pick(rng, m)
	switch rng.IntN(8) {
	case 0:
		return m[1:]
	case 1:
		return append(m, *lesson)
	case 2:
		lesson.Concept = *testclass.Pick(rng, allIDs(class))
	case 3:
		lesson.Negative = append(slices.Clone(lesson.Negative), rng.Int32N(int32(class.Elements())))
	case 4:
		lesson.Negative = nil
	default:
		lesson.Positive = lesson.Positive[:rng.IntN(len(lesson.Positive)+1)]
	}
	return m
}

// nearlyFull returns sets that all hold a word of elements, and all lack another.
func nearlyFull(rng *rand.Rand) *concept.Class {
	sets := make([]concept.Set, 150)
	for i := range sets {
		sets[i].Name = fmt.Sprint(i)
		for v := range int32(140) {
			if v < 64 || v >= 128 && rng.IntN(2) == 0 {
				sets[i].Members = append(sets[i].Members, v)
			}
		}
	}
	return testclass.Must(concept.FromSets(lex.Numerals(0, 140), sets))
}

func TestBothWaysAgreeWithTheDefinition(t *testing.T) {
	rng := rand.New(rand.NewPCG(15, 1))
	verdicts := map[bool]int{}
	for round := range 300 {
		class, k := testclass.Random(rng, 2+rng.IntN(8)), 9
		if round%150 == 1 { // rows of several words, and several bands
			class = concept.AllBalls(testclass.RandomGraph(rng, 130, 0.02))
			k = 130
		}
		if round%100 == 2 || round == 3 {
			class, k = nearlyFull(rng), 140
		}
		r := testclass.Must(nonclash.Solve(t.Context(), class, nonclash.Options{Signed: round%3 == 0, K: &k}))
		solved := testclass.Must(r.Map(class))
		for i := 0; i < 6 && len(solved) > 0; i++ {
			m := solved
			if i > 0 {
				m = mutate(rng, class, m)
			}
			valid := isValid(class, m)
			verdicts[valid]++
			for way, err := range direct.EachWay(t.Context(), class, m) {
				if (err == nil) != valid {
					t.Fatalf("round %d: by %s, a map that is valid = %v gives %v", round, way, valid, err)
				}
			}
		}
	}
	if verdicts[true] < 500 || verdicts[false] < 500 {
		t.Errorf("the verdicts are one-sided: %v", verdicts)
	}
}

func TestDeclinesWhatWouldBeSlowOrLarge(t *testing.T) {
	m := make(concept.Map, 2_000_000)
	for i := range m {
		m[i].Concept = concept.ID{Index: int32(i % 2000), Radius: int32(i / 2000)}
	}
	class := concept.AllBalls(testclass.Cycle(2000))
	if err := direct.Check(t.Context(), class, m, 0, 0); !errors.Is(err, direct.ErrTooCostly) {
		t.Errorf("two million balls: got %v", err)
	}
	if err := direct.Check(t.Context(), class, m[:2000], 0, 1000); !errors.Is(err, direct.ErrTooCostly) {
		t.Errorf("1000 bytes: got %v", err)
	}
}
