package proof_test

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine/relax"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
	"github.com/nonclash/nonclash/proof"
)

// checkLRAT is a strict checker that shares nothing with the product: each hint must be unit, and
// the last false.
func checkLRAT(cnf, lrat string) error {
	numbers := func(line string) (list []int) {
		for _, field := range strings.Fields(line) {
			list = append(list, testclass.Must(strconv.Atoi(field)))
		}
		return list[:len(list)-1]
	}
	clauses := [][]int{nil}
	for line := range strings.Lines(cnf) {
		if line[0] != 'c' && line[0] != 'p' {
			clauses = append(clauses, numbers(line))
		}
	}
	for line := range strings.Lines(lrat) {
		list := numbers(line)
		end := slices.Index(list, 0)
		clause, hints, isFalse := list[1:end], list[end+1:], map[int]bool{}
		if list[0] != len(clauses) || len(hints) == 0 {
			return fmt.Errorf("bad line %q", line)
		}
		for _, l := range clause {
			isFalse[l] = true
		}
		for i, hint := range hints {
			open := slices.DeleteFunc(slices.Clone(clauses[hint]), func(l int) bool { return isFalse[l] })
			if len(open) != min(1, len(hints)-1-i) {
				return fmt.Errorf("hint %d leaves %v open in %q", hint, open, line)
			}
			for _, l := range open {
				isFalse[-l] = true
			}
		}
		if clauses = append(clauses, clause); len(clause) == 0 {
			return nil
		}
	}
	return errors.New("no empty clause")
}

func TestExportedRefutationsPassOutsideCheckers(t *testing.T) {
	var formulas []string
	for seed := range uint64(60) {
		rng := rand.New(rand.NewPCG(seed, 7))
		class, signed, k := testclass.RandomSets(rng, 40, 6, 0.5), seed%3 == 0, 2
		if seed%3 == 1 {
			class, k = testclass.Must(concept.BallsOfRadii(testclass.RandomGraph(rng, 20, 0.35), 1, 1)), 1
		}
		part := testclass.Must(space.Build(t.Context(), class, space.Options{Signed: signed})).Parts[0]
		cert := relax.New(part, k, seed).Run(t.Context(), relax.Hint{}, 1e6).Refutation
		if cert == nil {
			continue
		}
		var cnf, lrat strings.Builder
		if err := errors.Join(proof.ExportRefutation(t.Context(), class, signed, cert, &cnf, &lrat), checkLRAT(cnf.String(), lrat.String())); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		formulas = append(formulas, cnf.String())
	}
	if len(formulas) < 20 {
		t.Fatalf("only %d classes were refuted", len(formulas))
	}
	cadical := testenv.Tool(t, "cadical")
	for i, cnf := range formulas[:20] {
		command := exec.CommandContext(t.Context(), cadical, "-q")
		command.Stdin = strings.NewReader(cnf)
		if out, _ := command.CombinedOutput(); !strings.Contains(string(out), "s UNSATISFIABLE") {
			t.Errorf("formula %d: CaDiCaL says %s", i, out)
		}
	}
}

func TestExportRefusesOtherKinds(t *testing.T) {
	cert := &proof.Certificate{Kind: proof.Trivial}
	if proof.ExportRefutation(t.Context(), testclass.Warmuth(), false, cert, io.Discard, io.Discard) == nil {
		t.Error("a trivial certificate was exported")
	}
}
