package measure_test

import (
	"context"
	"errors"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/gen"
	"github.com/nonclash/nonclash/internal/base/limit"
	"github.com/nonclash/nonclash/internal/engine/reference/brute"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
	"github.com/nonclash/nonclash/measure"
	"github.com/nonclash/nonclash/proof"
)

var classic = []measure.Measure{measure.TD, measure.RTD, measure.VCD}

func mask(elements []int32) (set uint64) {
	for _, v := range elements {
		set |= 1 << v
	}
	return set
}

func rowsOf(class *concept.Class) (rows []uint64) {
	for _, c := range testclass.Must(brute.Concepts(context.Background(), class)) {
		rows = append(rows, mask(c.Members))
	}
	return rows
}

func fits(rows []uint64, own, lesson uint64) (count int) {
	for _, row := range rows {
		if (row^own)&lesson == 0 {
			count++
		}
	}
	return count
}

// fewest tries every set of examples for the concept own.
func fewest(rows []uint64, own uint64, elements int) int {
	least := elements
	for lesson := range uint64(1) << elements {
		if bits.OnesCount64(lesson) < least && fits(rows, own, lesson) == 1 {
			least = bits.OnesCount64(lesson)
		}
	}
	return least
}

// byDefinition returns TD, RTD and VCD.
func byDefinition(class *concept.Class) map[measure.Measure]int {
	rows, n, values := rowsOf(class), class.Elements(), map[measure.Measure]int{}
	for set := range uint64(1) << n {
		traces := map[uint64]bool{}
		for _, row := range rows {
			traces[row&set] = true
		}
		if size := bits.OnesCount64(set); len(traces) == 1<<size {
			values[measure.VCD] = max(values[measure.VCD], size)
		}
	}
	for len(rows) > 0 {
		needs, least := map[uint64]int{}, n
		for _, own := range rows {
			needs[own] = fewest(rows, own, n)
			least, values[measure.TD] = min(least, needs[own]), max(values[measure.TD], needs[own])
		}
		values[measure.RTD] = max(values[measure.RTD], least)
		rows = slices.DeleteFunc(rows, func(row uint64) bool { return needs[row] == least })
	}
	return values
}

// checkWitnesses holds a result for a class of up to 64 elements against the definitions.
func checkWitnesses(t *testing.T, class *concept.Class, r measure.Result) {
	t.Helper()
	rows := rowsOf(class)
	if r.Measure == measure.VCD {
		for trace, id := range r.Traces {
			for i, v := range r.Shattered {
				if slices.Contains(class.Members(id), v) != (trace>>i&1 == 1) {
					t.Fatalf("concept %v does not have trace %b on %v", id, trace, r.Shattered)
				}
			}
		}
		if len(r.Shattered) != r.Lower || r.Lower > 0 && len(r.Traces) != 1<<r.Lower {
			t.Fatalf("%v with %d traces does not prove VCD ≥ %d", r.Shattered, len(r.Traces), r.Lower)
		}
		return
	}
	if err := brute.Check(class, r.Measure != measure.NCTDPlus, r.Teaching); err != nil || r.Teaching.Dimension() != r.Upper {
		t.Fatalf("%s: the map of dimension %d does not prove %d: %v", r.Measure, r.Teaching.Dimension(), r.Upper, err)
	}
	if !slices.Contains(classic, r.Measure) {
		if err := proof.Check(t.Context(), class, r.Measure == measure.NCTD, r.Certificate); err != nil || r.Certificate.Bound != r.Lower {
			t.Fatalf("%s: the certificate does not prove %d: %v", r.Measure, r.Lower, err)
		}
		return
	}
	for _, l := range r.Teaching {
		own := mask(class.Members(l.Concept))
		if fits(rows, own, mask(l.Positive)|mask(l.Negative)) != 1 {
			t.Fatalf("%s: %+v fits another concept", r.Measure, l)
		}
		if r.Measure == measure.RTD {
			rows = slices.DeleteFunc(rows, func(row uint64) bool { return row == own })
		}
	}
}

// teachable reports whether k further examples complete a lesson for the concept own.
func teachable(rows []uint64, own, lesson uint64, k int) bool {
	var choices uint64 // the least difference from a rival that the lesson still fits
	for _, row := range rows {
		difference := row ^ own
		isLeast := choices == 0 || bits.OnesCount64(difference) < bits.OnesCount64(choices)
		if difference != 0 && difference&lesson == 0 && isLeast {
			choices = difference
		}
	}
	for rest := choices; rest != 0 && k > 0; rest &= rest - 1 {
		if teachable(rows, own, lesson|rest&-rest, k-1) {
			return true
		}
	}
	return choices == 0
}

func checkExact(t *testing.T, class *concept.Class, r measure.Result, want int) {
	t.Helper()
	if r.Lower != want || r.Upper != want {
		t.Fatalf("%s is %d to %d, want %d, for %b", r.Measure, r.Lower, r.Upper, want, rowsOf(class))
	}
	checkWitnesses(t, class, r)
	if r.Measure != measure.VCD {
		checkHardest(t, class, r)
	}
}

func checkHardest(t *testing.T, class *concept.Class, r measure.Result) {
	t.Helper()
	var hardest []uint64
	for _, id := range r.Hardest {
		hardest = append(hardest, mask(class.Members(id)))
	}
	among := hardest
	if r.Measure == measure.TD {
		among = rowsOf(class)
	}
	isEasy := func(own uint64) bool { return teachable(among, own, 0, r.Lower-1) }
	if r.Lower > 0 && (len(hardest) == 0 || slices.ContainsFunc(hardest, isEasy)) {
		t.Fatalf("%s: %v do not need %d examples", r.Measure, r.Hardest, r.Lower)
	}
}

func TestAgreesWithDefinitions(t *testing.T) {
	rng, rounds := rand.New(rand.NewPCG(1, 1)), 300
	if testing.Short() {
		rounds = 24
	}
	for round := range rounds {
		class := testclass.Random(rng, 8)
		if round%4 == 0 {
			class = testclass.RandomSets(rng, 20+rng.IntN(130), 6+rng.IntN(4), 0.2+0.3*rng.Float64())
		}
		want := byDefinition(class)
		for _, m := range classic {
			for _, storage := range storages {
				checkExact(t, class, stored(t.Context(), class, m, storage), want[m])
			}
		}
	}
}

func checkValues(t *testing.T, class *concept.Class, want [5]int) {
	t.Helper()
	measures := slices.DeleteFunc(measure.All(), func(m measure.Measure) bool { return want[m] < 0 })
	for _, r := range testclass.Must(measure.Compute(t.Context(), class, measures, measure.Options{})) {
		if r.Lower != want[r.Measure] || r.Upper != r.Lower {
			t.Errorf("%s is %d to %d, want %d", r.Measure, r.Lower, r.Upper, want[r.Measure])
		}
		checkWitnesses(t, class, r)
	}
}

// The values are NCTD+, NCTD, TD, RTD and VCD, or -1 where none is published.
func TestPublishedValues(t *testing.T) {
	checkValues(t, testclass.Warmuth(), [5]int{2, 2, 3, 3, 2})
	checkValues(t, testclass.Powerset(4), [5]int{4, 2, 4, 4, 4})
	checkValues(t, concept.AllBalls(testclass.Cycle(8)), [5]int{8, 2, -1, -1, 3})
	for name, want := range map[string][5]int{
		"fallat-c31": {1, 1, 3, 3, 3}, "kummer": {1, 1, 3, 3, 3}, "doliwa-13": {-1, -1, 4, 2, 3}, "chen-cheng-tang": {-1, 3, 5, 5, 3},
	} {
		t.Run(name, func(t *testing.T) {
			in := testclass.Must(format.ReadFile(t.Context(), testenv.Shared(t, "bench", "classes", name+".sets"), format.Options{}))
			checkValues(t, in.Class, want)
		})
	}
}

func TestBoundsAreTrueWheneverItStops(t *testing.T) {
	class := testclass.RandomSets(rand.New(rand.NewPCG(2, 2)), 120, 18, 0.5)
	for _, exact := range testclass.Must(measure.Compute(t.Context(), class, classic, measure.Options{})) {
		open := 0
		for calls := range 5 {
			ctx, cancel := context.WithCancel(t.Context())
			options := measure.Options{Progress: func(measure.Measure, int, int) {
				if calls--; calls <= 0 {
					cancel()
				}
			}}
			if calls == 0 {
				cancel()
			}
			r := testclass.Must(measure.Compute(ctx, class, []measure.Measure{exact.Measure}, options))[0]
			if cancel(); r.Lower > exact.Lower || r.Upper < exact.Upper {
				t.Errorf("%s is %d, not %d to %d", r.Measure, exact.Lower, r.Lower, r.Upper)
			}
			if r.Teaching != nil || r.Measure == measure.VCD {
				checkWitnesses(t, class, r)
			}
			if r.Lower < r.Upper {
				open++
			}
		}
		if open == 0 {
			t.Errorf("%s was never stopped", exact.Measure)
		}
	}
}

func TestTooLargeLeavesTrivialBounds(t *testing.T) {
	class := concept.AllBalls(testclass.Path(500))
	r := testclass.Must(measure.Compute(t.Context(), class, []measure.Measure{measure.TD}, measure.Options{MemoryLimit: 1 << 10}))[0]
	if r.TooLarge == nil || r.Lower != 0 || r.Upper != 500 {
		t.Errorf("got %+v", r)
	}
}

// Listing all balls of this star would take gigabytes. That refusal leaves the other measures their bounds.
func TestAGraphThatOnlyItsKernelFitsIsMeasured(t *testing.T) {
	class := testclass.Must(testclass.Must(gen.New("star 100000", 1)).Class())
	options := measure.Options{MemoryLimit: 256 << 20}
	results := testclass.Must(measure.Compute(t.Context(), class, []measure.Measure{measure.TD, measure.NCTDPlus}, options))
	if refused := results[0]; !errors.Is(refused.TooLarge, limit.ErrTooLarge) {
		t.Errorf("TD is %d to %d, with %v", refused.Lower, refused.Upper, refused.TooLarge)
	}
	if r := results[1]; r.TooLarge != nil || r.Lower != 2 || r.Upper != 2 {
		t.Errorf("got %d to %d, and %v", r.Lower, r.Upper, r.TooLarge)
	}
}
