package reduce

import (
	"context"
	"fmt"
	"io"
	"strings"
	"testing"
)

var cnfTexts = map[string]string{
	"c hello\np cnf 3  2\n 1 -2 3 0\n-1\nc within\n 2 0\n%\n0\n": "{3 [[1 -2 3] [-1 2]]}",
	"\ufeffp\tcnf 2 3\r\n+1 0 0 2 2":                             "{2 [[1] [] [2 2]]}",
	"p cnf 0 0":                                                  "{0 []}",
	"":                                                           `f:1: the header "p cnf VARIABLES CLAUSES" is missing`,
	"c\n1 2 0\n":                                                 `f:2: expected the header "p cnf VARIABLES CLAUSES", found "1 2 0"`,

	"p wcnf 1 1 9\n":         "f:1: expected the header",
	"p cnf -1 0\n":           "f:1: the header has a negative count",
	"p cnf 99999999999 0\n":  "f:1: the number 99999999999 is too large",
	"p cnf 2 1\n\n1 3 0\n":   "f:3: literal 3 names none of the 2 variables",
	"p cnf 2 1\n1 \x1b 0\n":  `f:2: expected a whole number, found "\x1b"`,
	"p cnf 2 1\n1 0\n2 0\n":  "f:3: more clauses than the 1 in the header",
	"p cnf 2 3\n1 0\n2 0\n":  "f:3: the file ends after 2 of the 3 clauses",
	"p cnf 2 1\np cnf 2 1\n": `f:2: expected a whole number, found "p"`,
	"\x00\x01\x00\x00":       "f: line 1 holds a NUL byte",
}

var naeTexts = map[string]string{
	"c hello\np nae 3 4\n# note\n1 2 2 4 3 1\n3 1 1 1 2 1 0": "{3 4 [[{1 2} {2 4} {3 1}] [{3 1} {1 1} {2 1}]]}",
	"p cnf 3 4\n":              `f:1: expected the header "p nae VARIABLES D"`,
	"p nae 1 4\n":              "f:1: the construction needs at least 2 variables",
	"p nae 3 0\n":              "f:1: the largest value, D, must be at least 1",
	"p nae 3 4\n1 2 2 4 3\n":   "f:2: a clause is six numbers, x a y b z c, but the line has 5",
	"p nae 3 4\n1 2 2 5 3 1\n": "f:2: threshold 5 is outside 1..4",
	"p nae 3 4\n1 0 2 1 3 1\n": "f:2: threshold 0 is outside 1..4",
	"p nae 3 4\n1 2 4 1 3 1\n": "f:2: variable 4 is outside 1..3",
	"p nae 3 4\n1 2 2 1 1 1\n": "f:2: the clause repeats variable 1",
}

func outcome(formula any, err error) string {
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(formula)
}

func TestReaders(t *testing.T) {
	for text, want := range cnfTexts {
		if got := outcome(ReadCNF(t.Context(), strings.NewReader(text), "f")); !strings.HasPrefix(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
	for text, want := range naeTexts {
		if got := outcome(ReadNAE(t.Context(), strings.NewReader(text), "f")); !strings.HasPrefix(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

// fuzzReader demands an error that names the file, or a formula that passes the check.
func fuzzReader[F any](
	f *testing.F, seeds map[string]string,
	read func(context.Context, io.Reader, string) (F, error), check func(F) error,
) {
	for text := range seeds {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		formula, err := read(t.Context(), strings.NewReader(text), "f")
		if err == nil {
			err = check(formula)
		} else if strings.HasPrefix(err.Error(), "f:") {
			return
		}
		if err != nil {
			t.Fatal(err)
		}
	})
}

func FuzzReadCNF(f *testing.F) {
	fuzzReader(f, cnfTexts, ReadCNF, func(formula CNF) error {
		if formula.Variables+len(formula.Clauses) > 30 {
			return formula.validate()
		}
		_, err := FromSAT(formula)
		return err
	})
}

func FuzzReadNAE(f *testing.F) {
	fuzzReader(f, naeTexts, ReadNAE, func(formula NAEFormula) error {
		if vertices, _ := naeSize(formula); vertices > 5000 {
			return formula.validate()
		}
		nae, err := FromNAE(formula)
		if err == nil {
			_, err = nae.FeedbackVertexSet()
		}
		return err
	})
}
