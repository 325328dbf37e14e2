package space

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/bitset"
	"github.com/nonclash/nonclash/internal/base/memory"
	"github.com/nonclash/nonclash/internal/engine/reference/brute"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
)

// eachIndex visits seeded classes of every sort, stored in every way.
func eachIndex(t *testing.T, count int, visit func(rng *rand.Rand, class *concept.Class, x *Index)) {
	for seed := range count {
		rng := rand.New(rand.NewPCG(uint64(seed), 1))
		class := testclass.Random(rng, 9)
		if seed%8 == 0 {
			// Sparse enough for long paths and several components, and wider than a word.
			n, least := 70+rng.IntN(70), max(rng.IntN(24)-12, 0)
			g := testclass.RandomGraph(rng, n, (1+2*rng.Float64())/float64(n))
			class = testclass.Must(concept.BallsOfRadii(g, least, least+rng.IntN(30)))
		}
		options := Options{Signed: seed%3 == 1, Threads: 1 + seed%2, Storage: AsTable + Storage(rng.IntN(4))}
		visit(rng, class, testclass.Must(Build(t.Context(), class, options)))
		if t.Failed() {
			t.Fatalf("seed %d", seed)
		}
	}
}

func TestIndexHoldsEachConceptOnce(t *testing.T) {
	eachIndex(t, 400, func(_ *rand.Rand, class *concept.Class, x *Index) {
		want := len(testclass.Must(brute.Concepts(t.Context(), class)))
		ids, rows, err := Rows(t.Context(), class, 0)
		if err != nil || x.Concepts() != want || len(ids) != want {
			t.Fatalf("%d concepts and %d rows (%v), want %d", x.Concepts(), len(ids), err, want)
		}
		seen := map[[2]int]bool{}
		for i, id := range ids {
			members := class.Members(id)
			number, c := x.Locate(id)
			part := x.Parts[number]
			if seen[[2]int{number, int(c)}] || !slices.Equal(rows[i].AppendTo(nil), members) || !slices.Equal(class.Members(part.IDs[c]), members) {
				t.Errorf("%v is misplaced", id)
			}
			seen[[2]int{number, int(c)}] = true
			if _, err := class.Lookup(part.Name(c)); err != nil {
				t.Error(err)
			}
			row := part.Row(c, bitset.New(part.Elements()))
			for v, source := range part.Sources {
				if row.Has(int32(v)) != (slices.Contains(members, named(source)) == (source >= 0)) || row.Count() != part.Size(c) {
					t.Fatalf("the row of %v is wrong at %d", id, source)
				}
			}
		}
	})
}

func TestEveryNameOfABallIsLocated(t *testing.T) {
	eachIndex(t, 200, func(rng *rand.Rand, class *concept.Class, x *Index) {
		least, most := class.Radii()
		for i := 0; i < 50 && chosenByRadius(class); i++ {
			id := concept.ID{Index: rng.Int32N(int32(class.Elements())), Radius: int32(min(least+rng.IntN(40), most))}
			if part, c := x.Locate(id); !slices.Equal(class.Members(x.Parts[part].IDs[c]), class.Members(id)) {
				t.Errorf("%v is located at another ball", id)
			}
		}
	})
}

// checkView asks for all rows first, since a later one must not make an earlier one false.
func checkView(t *testing.T, s Space, view View, c int32, others []int32) {
	view.Focus(c, nil)
	var rows []bitset.Set
	for _, d := range others {
		rows = append(rows, slices.Clone(view.Row(d)))
	}
	offered := bitset.New(view.Width())
	for _, row := range rows {
		difference := bitset.New(view.Width())
		difference.AndNot(view.Own(), row)
		offered.Or(offered, difference)
	}
	for position := range offered.All() {
		example := []int32{view.Example(position)}
		if !s.Fits(c, example) || view.Position(example[0]) != position {
			t.Fatalf("position %d of concept %d is wrong", position, c)
		}
		for i, d := range others {
			if rows[i].Has(position) != s.Fits(d, example) {
				t.Fatalf("the row of %d is wrong at position %d of concept %d", d, position, c)
			}
		}
	}
	for i, d := range others {
		if view.Own().SubsetOf(rows[i]) != s.NewFinder().Inside(c, d) && i == 0 {
			t.Errorf("the view of %d offers nothing against %d, or too much", c, d)
		}
	}
}

func checkFinder(t *testing.T, rng *rand.Rand, s Space, queries int) {
	finder, m := s.NewFinder(), int32(s.Concepts())
	a, b := bitset.New(s.Elements()), bitset.New(s.Elements())
	view := NewView(s)
	for range queries {
		c, d := rng.Int32N(m), rng.Int32N(m)
		checkView(t, s, view, c, []int32{d, rng.Int32N(m), rng.Int32N(m)})
		if padded := s.Pad(c, s.Pad(c, nil, 1), 3); !s.Fits(c, padded) || len(slices.Compact(padded)) != len(padded) {
			t.Errorf("concept %d is padded to %v", c, padded)
		}
		if finder.Inside(d, c) != s.Row(d, a).SubsetOf(s.Row(c, b)) {
			t.Errorf("Inside(%d, %d) is wrong", d, c)
		}
		examples := s.Row(c, a).AppendTo(nil)
		rng.Shuffle(len(examples), func(i, j int) { examples[i], examples[j] = examples[j], examples[i] })
		examples = examples[:min(len(examples), rng.IntN(6))]
		limit := rng.Int32N(m + 1)
		var want []int32
		for d := range limit {
			if s.Fits(d, examples) {
				want = append(want, d)
			}
		}
		got := finder.Holders(examples, limit, nil)
		if slices.Sort(got); !slices.Equal(got, want) {
			t.Errorf("holders of %v below %d: got %v, want %v", examples, limit, got, want)
		}
		if len(examples) > 0 {
			got = finder.Narrow(finder.Holders(examples[1:], limit, nil), examples[0])
			if slices.Sort(got); !slices.Equal(got, want) {
				t.Errorf("narrowed holders of %v: got %v, want %v", examples, got, want)
			}
		}
	}
}

func TestFinderAgreesWithAScan(t *testing.T) {
	eachIndex(t, 300, func(rng *rand.Rand, _ *concept.Class, x *Index) {
		for _, part := range x.Parts {
			checkFinder(t, rng, part, 20)
		}
	})
}

func TestDiametersAroundAByte(t *testing.T) {
	for _, n := range []int{254, 255, 256, 257, 300} {
		x := testclass.Must(Build(t.Context(), concept.AllBalls(testclass.Path(n)), Options{}))
		// The balls of a path are its intervals of odd size, and those that reach an end.
		want := 0
		for size := 1; size <= n; size++ {
			if size%2 == 1 {
				want += n - size + 1
			} else {
				want += min(2, n-size+1)
			}
		}
		if _, implicit := x.Parts[0].Space.(Geometry); !implicit || x.Concepts() != want {
			t.Errorf("a path of %d has %d balls, want %d implicit ones", n, x.Concepts(), want)
		}
		checkFinder(t, rand.New(rand.NewPCG(1, 1)), x.Parts[0], 10)
	}
}

// The maps start as "teach everything", which has no clash, and lose examples at random.
func TestCheckAgreesWithThePairwiseCheck(t *testing.T) {
	verdicts := map[bool]int{}
	eachIndex(t, 600, func(rng *rand.Rand, class *concept.Class, x *Index) {
		var m concept.Map
		for _, part := range x.Parts {
			for _, id := range part.IDs {
				lesson := concept.Lesson{Concept: id, Positive: class.Members(id)}
				for v := range int32(class.Elements()) {
					if x.options.Signed && !slices.Contains(lesson.Positive, v) && rng.IntN(2) == 0 {
						lesson.Negative = append(lesson.Negative, v)
					}
				}
				m = append(m, lesson)
			}
		}
		for i := 0; i < 4 && len(m) > 0 && len(m) < 300; i++ {
			lesson := &m[rng.IntN(len(m))]
			switch rng.IntN(12) {
			case 0:
				m = append(m, *lesson)
			case 1:
				m = m[1:]
			case 2:
				lesson.Positive = append(lesson.Positive, rng.Int32N(int32(class.Elements())))
			case 3:
				lesson.Negative = append(lesson.Negative, rng.Int32N(int32(class.Elements())))
			default:
				lesson.Positive = lesson.Positive[:rng.IntN(len(lesson.Positive)+1)]
			}
			got, want := x.Check(t.Context(), m), brute.Check(class, x.options.Signed, m)
			if _, isMapError := errors.AsType[*MapError](got); isMapError != (want != nil) {
				t.Errorf("got %v, want %v", got, want)
			}
			verdicts[want == nil]++
		}
	})
	if verdicts[true] < 100 || verdicts[false] < 100 {
		t.Errorf("the verdicts are lopsided: %v", verdicts)
	}
}

func TestMapAndTeachingAreInverse(t *testing.T) {
	eachIndex(t, 60, func(_ *rand.Rand, _ *concept.Class, x *Index) {
		teaching := make([][][]int32, len(x.Parts))
		for i, part := range x.Parts {
			for c := range int32(part.Concepts()) {
				teaching[i] = append(teaching[i], part.Row(c, bitset.New(part.Elements())).AppendTo(nil))
			}
		}
		if back, err := x.Teaching(x.Map(teaching)); err != nil || fmt.Sprint(back) != fmt.Sprint(teaching) {
			t.Errorf("got %v (%v), want %v", back, err, teaching)
		}
	})
}

func TestTooLargeIsRefusedBeforeAnyWork(t *testing.T) {
	_, err := Build(t.Context(), concept.AllBalls(testclass.Path(3000)), Options{MemoryLimit: 1 << 20})
	if refusal, ok := errors.AsType[*memory.TooLargeError](err); !ok || refusal.Need < 3000*3000 {
		t.Errorf("got %v", err)
	}
}
