package encode

import (
	"bytes"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/engine/reference/brute"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
)

func write(t *testing.T, class *concept.Class, options Options) (*Formula, string) {
	var text strings.Builder
	formula := testclass.Must(New(t.Context(), class, options, 0))
	if err := formula.Write(t.Context(), &text); err != nil {
		t.Fatal(err)
	}
	return formula, text.String()
}

// CaDiCaL also rejects a header whose counts are wrong.
func TestSolversAgreeWithBruteForce(t *testing.T) {
	solvers := map[bool]string{false: testenv.Tool(t, "cadical"), true: testenv.Tool(t, "clasp")}
	rng := rand.New(rand.NewPCG(1, 1))
	for round := range 40 {
		class, signed := testclass.Random(rng, 6), round%2 == 0
		dimension := brute.Dimension(class, signed)
		for opb, solver := range solvers {
			for k := max(dimension-1, 0); k <= dimension; k++ {
				_, text := write(t, class, Options{K: k, Signed: signed, OPB: opb, Legend: round%3 == 0})
				cmd := exec.CommandContext(t.Context(), solver, "-q")
				cmd.Stdin = strings.NewReader(text)
				output, _ := cmd.CombinedOutput()
				if want := map[bool]string{false: "s UNSATISFIABLE", true: "s SATISFIABLE"}[k == dimension]; !bytes.Contains(output, []byte(want)) {
					t.Fatalf("round %d, k = %d: want %s, got\n%s\nfor\n%s", round, k, want, output, text)
				}
			}
		}
	}
}

func TestSizeIsKnownBeforehand(t *testing.T) {
	class := concept.AllBalls(testclass.RandomGraph(rand.New(rand.NewPCG(2, 2)), 70, 0.5)) // more than a word of elements
	for _, options := range []Options{{K: 0}, {K: 3}, {K: 3, Signed: true}, {K: 3, OPB: true}} {
		formula, text := write(t, class, options)
		if lines := int64(strings.Count(text, "\n")); lines != formula.Constraints+1 {
			t.Errorf("%+v: %d lines for %d constraints", options, lines, formula.Constraints)
		}
		if ratio := float64(formula.Bytes) / float64(len(text)); ratio < 0.8 || ratio > 1.25 {
			t.Errorf("%+v: %d bytes, estimated as %d", options, len(text), formula.Bytes)
		}
	}
}
