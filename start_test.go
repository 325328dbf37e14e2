package nonclash_test

import (
	"bytes"
	"context"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/engine/reference/brute"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
)

// randomQuestion returns options with any signs, and with or without a k.
func randomQuestion(rng *rand.Rand) nonclash.Options {
	options := nonclash.Options{Signed: rng.IntN(2) == 0, Seed: rng.Uint64(), Threads: 1}
	if rng.IntN(2) == 0 {
		options.K = new(rng.IntN(4))
	}
	return options
}

func TestAnyStartLeadsToTheTrueAnswer(t *testing.T) {
	rng := rand.New(rand.NewPCG(13, 1))
	methods := []nonclash.Method{nonclash.MethodAuto, nonclash.MethodSearch, nonclash.MethodKernel, nonclash.MethodBrute}
	for range rounds(400) {
		class := testclass.Random(rng, 6)
		start := solveUntil(testenv.NewCountdown(t.Context(), rng.IntN(100)), t, class, randomQuestion(rng))
		before := text(t, start)
		options := randomQuestion(rng)
		options.Start, options.Method = start, methods[rng.IntN(len(methods))]
		r := solve(t, class, options)

		want := testclass.Must(brute.Solve(t.Context(), class, options.Signed)).Dimension()
		isOpen := r.Status == nonclash.Bounded || r.Status == nonclash.Unknown
		if isOpen || r.Lower > want || r.Upper < want || r.Signed != options.Signed {
			t.Fatalf("the dimension is %d, but from\n%s came\n%s%s", want, before, text(t, r), show(class))
		}
		if !bytes.Equal(text(t, start), before) {
			t.Fatalf("the start was changed from\n%s to\n%s", before, text(t, start))
		}
	}
}

func TestAStoppedSolveIsNeverWorseThanItsStart(t *testing.T) {
	class := concept.AllBalls(testclass.Cycle(21))
	start := solve(t, class, nonclash.Options{K: new(1), Threads: 1})
	start.Teaching, start.Upper = solve(t, class, nonclash.Options{}).Teaching, class.Elements()
	start.Class.Concepts = len(start.Teaching)
	upper := testclass.Must(start.Map(class)).Dimension()
	for looks := 0; ; looks += 1 + looks/16 {
		ctx := testenv.NewCountdown(t.Context(), looks)
		r, err := nonclash.Solve(ctx, class, nonclash.Options{Start: start, Threads: 1})
		if r == nil && errors.Is(err, context.Canceled) {
			continue // stopped within the check
		}
		if err != nil || looks == 0 || r.Lower < start.Lower || r.Upper > upper {
			t.Fatalf("after %d looks: %+v, %v", looks, r, err)
		}
		if _, err := nonclash.Verify(t.Context(), class, r, nonclash.VerifyOptions{}); err != nil {
			t.Fatalf("after %d looks: %v", looks, err)
		}
		if ctx.Left() >= 0 {
			return
		}
	}
}

func TestAFalseStartIsRejectedAsByVerify(t *testing.T) {
	class := concept.AllBalls(testclass.Cycle(8))
	for name, spoil := range map[string]func(*nonclash.Result){
		"clash":         func(r *nonclash.Result) { r.Teaching[1].Positive = nil },
		"missing entry": func(r *nonclash.Result) { r.Teaching = r.Teaching[1:] },
		"false bound":   func(r *nonclash.Result) { r.Certificate.Bound++ },
		"false status":  func(r *nonclash.Result) { r.Status = nonclash.Yes },
		"other class":   func(r *nonclash.Result) { r.Class.Digest = "0123456789abcdef" },
	} {
		start := solve(t, class, nonclash.Options{})
		spoil(start)
		_, want := nonclash.Verify(t.Context(), class, start, nonclash.VerifyOptions{})
		r, err := nonclash.Solve(t.Context(), class, nonclash.Options{Start: start})
		if r != nil || !errors.Is(err, nonclash.ErrRejected) || err.Error() != want.Error() {
			t.Errorf("%s: got %v, want %v", name, err, want)
		}
	}
}

func TestEveryFrozenResultIsAStart(t *testing.T) {
	for _, path := range testclass.Must(filepath.Glob("testdata/results-v1/*.json")) {
		start := testclass.Must(nonclash.ReadResult(bytes.NewReader(testclass.Must(os.ReadFile(path)))))
		input := strings.TrimSuffix(path, ".json")
		class := testclass.Must(start.Class.Open(t.Context(), strings.TrimSuffix(input, filepath.Ext(input))))
		r := solve(t, class, nonclash.Options{Start: start, Signed: start.Signed})
		if r.Status != nonclash.Optimal || r.Lower < start.Lower || r.Upper > start.Upper {
			t.Errorf("%s: %s from %d to %d", path, r.Status, r.Lower, r.Upper)
		}
	}
}

func TestAnOptimalStartIsTrimmedOnRequest(t *testing.T) {
	class := concept.AllBalls(testclass.RandomGraph(rand.New(rand.NewPCG(1, 1)), 30, 0.1))
	examples := func(r *nonclash.Result) (total int) {
		for _, e := range r.Teaching {
			total += len(e.Positive)
		}
		return total
	}
	start := solve(t, class, nonclash.Options{Trim: nonclash.TrimNever})
	trimmed := solve(t, class, nonclash.Options{Start: start, Trim: nonclash.TrimAlways})
	if examples(trimmed) >= examples(start) {
		t.Errorf("%d examples became %d", examples(start), examples(trimmed))
	}
}
