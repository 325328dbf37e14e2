package proof_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/proof"
)

// checkHitting checks a nested certificate, given in JSON from its bound on. Concept 0 has all the elements,
// concept i+1 lacks those of set i, and example v is element v.
func checkHitting(t *testing.T, elements int, sets [][]int, text string) error {
	t.Helper()
	class := testclass.Sets(1+len(sets), elements, func(set, element int) bool {
		return set == 0 || !slices.Contains(sets[set-1], element)
	})
	cert := &proof.Certificate{Kind: proof.Nested}
	if err := json.Unmarshal([]byte("{"+text+"}"), cert); err != nil {
		t.Fatal(err)
	}
	for c := range int32(1 + len(sets)) {
		cert.Concepts = append(cert.Concepts, class.Name(concept.ID{Index: c}))
	}
	for v := range int32(elements) {
		cert.Examples = append(cert.Examples, proof.Example{Element: class.ElementName(v)})
	}
	return proof.Check(t.Context(), class, false, cert)
}

func expect(t *testing.T, err error, want string) {
	t.Helper()
	if want == "" && err != nil || want != "" && (err == nil || !strings.Contains(err.Error(), want)) {
		t.Errorf("got %v, want %q", err, want)
	}
}

// Each of two triangles takes two elements. Without rounding the six edges show only three.
func TestSumsAndCutsOnTwoTriangles(t *testing.T) {
	edges := [][]int{{0, 1}, {1, 2}, {0, 2}, {3, 4}, {4, 5}, {3, 5}}
	cuts := func(divisor string) string {
		return `"cuts": [{"demands": [1,2,3], "weights": [1,1,1], "divisor": ` + divisor + `},
			{"demands": [4,5,6], "weights": [1,1,1], "divisor": 2}], `
	}
	sum := func(demands, weights string) string {
		return `"cases": [{"sum": {"demands": [` + demands + `], "weights": [` + weights + `]}}]`
	}
	all := sum("1,2,3,4,5,6", "1,1,1,1,1,1")
	for name, c := range map[string]struct{ text, want string }{
		"a plain sum":            {`"bound": 3, ` + all, ""},
		"a plain sum is tight":   {`"bound": 4, ` + all, "can meet the need"},
		"rounded":                {`"bound": 4, ` + cuts("2") + sum("7,8", "1,1"), ""},
		"one too many":           {`"bound": 5, ` + cuts("2") + sum("7,8", "1,1"), "can meet the need"},
		"a heavier weight":       {`"bound": 5, ` + cuts("2") + sum("7,8", "9,1"), "can meet the need"},
		"a repeated demand":      {`"bound": 5, ` + cuts("2") + sum("7,8,7", "1,1,1"), "can meet the need"},
		"a negative weight":      {`"bound": 5, ` + cuts("2") + sum("7,8,1", "2,2,-1"), "negative or too large"},
		"a weight to overflow":   {`"bound": 5, ` + cuts("2") + sum("7,8", "4611686018427387904,1"), "too large"},
		"no weights":             {`"bound": 5, ` + sum("", ""), "can meet the need"},
		"too few weights":        {`"bound": 5, ` + sum("1,2", "1"), "as many weights"},
		"the outer concept":      {`"bound": 5, ` + sum("0", "1"), "no inner concept"},
		"a cut that is not made": {`"bound": 5, ` + sum("7", "1"), "no earlier cut"},
		"loads are rounded up":   {`"bound": 5, ` + cuts("3") + sum("7", "1"), "can meet the need"},
		"a divisor of 0":         {`"bound": 5, ` + cuts("0") + sum("7", "1"), "out of range"},
		"a negative divisor":     {`"bound": 5, ` + cuts("-1") + sum("7", "1"), "out of range"},
		"a cut made of itself": {
			`"bound": 5, "cuts": [{"demands": [7], "weights": [1], "divisor": 1}], ` + all, "no earlier cut",
		},
		"a chosen example meets part of a cut": {
			`"bound": 5, ` + cuts("2") + `"cases": [{"try": [0]}, {"sum": {"demands": [7,8], "weights": [1,1]}}]`,
			"3 examples of load 1 can meet the need 3",
		},
	} {
		t.Run(name, func(t *testing.T) { expect(t, checkHitting(t, 6, edges, c.text), c.want) })
	}
}

// The edges of a 5-cycle take three elements. Concept i+1 is the edge from i to i+1.
func TestSymmetriesOnACycle(t *testing.T) {
	edges := [][]int{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}}
	const (
		rotation = `"symmetries": [[2,3,4,5,1]]`
		path     = `{"apart": [2,4]}` // what is left after element 0
	)
	for name, c := range map[string]struct{ cases, want string }{
		"one try stands for all":    {`{"split": 1, "try": [0], ` + rotation + `}, ` + path, ""},
		"a try with no split":       {`{"try": [0], ` + rotation + `}, ` + path + `, {"split": 1}`, ""},
		"without the symmetry":      {`{"split": 1, "try": [0]}, ` + path, "is not tried"},
		"a symmetry with no try":    {`{"split": 1, ` + rotation + `}`, "is not tried"},
		"too small an orbit":        {`{"split": 1, "try": [0], "symmetries": [[5,4,3,2,1]]}, ` + path, "is not tried"},
		"no symmetry":               {`{"split": 1, "try": [0], "symmetries": [[2,1,3,4,5]]}, ` + path, "that is none"},
		"no permutation":            {`{"split": 1, "try": [0], "symmetries": [[2,3,4,5,5]]}, ` + path, "does not permute"},
		"it moves a chosen example": {`{"try": [0]}, {"split": 2, "try": [1], ` + rotation + `}, {}`, "does not permute"},
		"its part on the open ones": {`{"try": [0]}, {"split": 2, "try": [1], "symmetries": [[3,4,2]]}, {}`, "that is none"},
	} {
		t.Run(name, func(t *testing.T) {
			expect(t, checkHitting(t, 5, edges, `"bound": 3, "cases": [`+c.cases+`]`), c.want)
		})
	}
}

// In a path of two edges the middle element does it all. Its symmetry swaps the ends, which are dominated.
func TestASymmetryCannotHideTheBestExample(t *testing.T) {
	edges := [][]int{{0, 1}, {1, 2}}
	const swap = `"symmetries": [[2,1]]`
	expect(t, checkHitting(t, 3, edges, `"bound": 2, "cases": [{"split": 1, "try": [0], `+swap+`}, {}]`),
		"no solution need have")
	expect(t, checkHitting(t, 3, edges, `"bound": 2, "cases": [{"split": 1, `+swap+`}]`), "is not tried")
}
