package dimacs_test

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/nonclash/nonclash/internal/base/limit"
	"github.com/nonclash/nonclash/internal/io/dimacs"
)

func TestScannerReadsAHeaderAndNumbers(t *testing.T) {
	s, err := dimacs.NewScanner(t.Context(), strings.NewReader("\ufeffc note\r\nP CNF 3 1\r\n\r\n1 -3 0\r\n%\r\n0\r\n"), "f")
	if err != nil {
		t.Fatal(err)
	}
	if variables, clauses, err := s.Header("cnf", "N M"); variables != 3 || clauses != 1 || err != nil {
		t.Fatalf("the header gives %d, %d and %v", variables, clauses, err)
	}
	if !s.Scan() {
		t.Fatal("there is no clause")
	}
	if numbers, err := s.Numbers(0); !slices.Equal(numbers, []int{1, -3, 0}) || err != nil || s.Scan() {
		t.Errorf("the clause gives %v and %v, and then %q", numbers, err, s.Words)
	}
}

func TestFaultyHeadersNameTheirLine(t *testing.T) {
	for text, want := range map[string]string{
		"":               `f:1: the header "p cnf N M" is missing`,
		"c\np nae 1 2\n": `f:2: expected the header "p cnf N M", found "p nae 1 2"`,
		"p cnf -1 2\n":   "f:1: the header has a negative count",
		"p cnf 1 x\n":    `f:1: expected a whole number, found "x"`,
	} {
		s, _ := dimacs.NewScanner(t.Context(), strings.NewReader(text), "f")
		if _, _, err := s.Header("cnf", "N M"); err == nil || err.Error() != want {
			t.Errorf("%q gives %v, want %s", text, err, want)
		}
	}
}

func TestTooMuchTextIsARefusalForSize(t *testing.T) {
	if _, err := dimacs.NewScanner(t.Context(), bytes.NewReader(make([]byte, 33<<20)), "f"); !errors.Is(err, limit.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}

func TestAssignments(t *testing.T) {
	var own strings.Builder
	if err := dimacs.WriteValues(&own, []int{-1, 2}); err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]string{
		own.String():                   "[-1 2]",
		"s SATISFIABLE\nv 1\nv -2 0\n": "[1 -2]",
		"SAT\n1 -2 0\n":                "[1 -2]",
		"s UNSATISFIABLE\n":            `f:1: there is no assignment: the solver's verdict is "S UNSATISFIABLE"`,
		"v 1 0\nv 2\n":                 "f:2: 2 follows the 0 that closes the assignment",
		"c nothing\n":                  "f:1: there is no assignment",
		"v 99999999999\n":              "f:1: the number 99999999999 is too large",
	} {
		var values []int
		err := dimacs.ReadValues(t.Context(), strings.NewReader(text), "f", func(value int) error {
			values = append(values, value)
			return nil
		})
		got := fmt.Sprint(values)
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}
