package nonclash_test

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/engine/reference/brute"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
)

func TestVerifyRejects(t *testing.T) {
	class := testclass.Powerset(3) // its sets run from the empty "1" to the full "8"
	type result = nonclash.Result
	for reason, damage := range map[string]func(*result){
		"clash":                   func(r *result) { r.Teaching[1].Positive = nil },
		"missing":                 func(r *result) { r.Teaching = r.Teaching[1:]; r.Class.Concepts-- },
		"twice":                   func(r *result) { r.Teaching[1] = r.Teaching[2] },
		"not true":                func(r *result) { r.Teaching[0].Positive = []string{"0"} },
		"oversized":               func(r *result) { r.Lower, r.Upper = 2, 2 },
		"negative example":        func(r *result) { r.Teaching[0].Negative = []string{"0"} },
		"no element":              func(r *result) { r.Teaching[1].Positive = []string{"x"} },
		"no concept named":        func(r *result) { r.Teaching[1].Name.Concept = "x" },
		"not another name":        func(r *result) { r.Teaching[1].Also = []string{"3"} },
		"there is no certificate": func(r *result) { r.Certificate = nil },
		"certificate is for 3":    func(r *result) { r.Lower, r.Upper = 4, 4 },
		"3 is not proved":         func(r *result) { r.Signed = true },
		"is negative":             func(r *result) { r.Lower, r.Status = -1, nonclash.Bounded },
		"needs a teaching map":    func(r *result) { r.Teaching = nil },
		"no teaching map":         func(r *result) { r.Teaching, r.Lower, r.Upper, r.Status = nil, 0, 2, nonclash.Bounded },
		`"optimal" does not f`:    func(r *result) { r.Upper = 4 },
		`"yes" does not follow`:   func(r *result) { r.Status, r.K = nonclash.Yes, new(2) },
		`"no" does not follow`:    func(r *result) { r.Status, r.K = nonclash.No, new(3) },
		`"fine" does not follow`:  func(r *result) { r.Status = "fine" },
		`needs "k"`:               func(r *result) { r.Status = nonclash.No },
		`does not go with "k"`:    func(r *result) { r.K = new(3) },
		"counts 9 concepts":       func(r *result) { r.Class.Concepts++ },
		"another input: it has":   func(r *result) { r.Class.Elements++ },
		"another input: its dig":  func(r *result) { r.Class.Digest = testclass.Warmuth().Digest() },
	} {
		r := solve(t, class, nonclash.Options{})
		damage(r)
		verdict, err := nonclash.Verify(t.Context(), class, r, nonclash.VerifyOptions{})
		if !errors.Is(err, nonclash.ErrRejected) || verdict.Valid || !strings.Contains(verdict.Reason, reason) {
			t.Errorf("want %q: got %+v, %v", reason, verdict, err)
		}
	}
}

func TestVerdictSaysWhichBoundHolds(t *testing.T) {
	class := testclass.Must(concept.BallsOfRadii(testclass.Cycle(6), 0, 3))
	r := solve(t, class, nonclash.Options{})
	r.Certificate = nil
	verdict, _ := nonclash.Verify(t.Context(), class, r, nonclash.VerifyOptions{})
	claim := "the positive non-clashing teaching dimension of the balls of radius 0 to 3 in a graph of 6 vertices and 6 edges is exactly 6"
	if verdict.LowerProved || !verdict.UpperProved || verdict.Claim != claim {
		t.Errorf("got %+v", verdict)
	}
	// A map from elsewhere needs no digest, and no certificate for the bound 0.
	r.Class.Digest, r.Lower, r.Status = "", 0, nonclash.Bounded
	if _, err := nonclash.Verify(t.Context(), class, r, nonclash.VerifyOptions{}); err != nil {
		t.Error(err)
	}
}

// TestMutantsProveNothingFalse shifts a result's claim by one, and then changes numbers in its
// file at random.
func TestMutantsProveNothingFalse(t *testing.T) {
	rng, number := rand.New(rand.NewPCG(7, 7)), regexp.MustCompile(`\d+`)
	for round := range rounds(150) {
		class, signed := testclass.Random(rng, 6), round%2 == 0
		want, r := brute.Dimension(class, signed), solve(t, class, nonclash.Options{Signed: signed})
		r.Class.Digest, r.Status = "", nonclash.Bounded
		if round%3 == 0 {
			r.Lower, r.Upper, r.Certificate = 0, want-1, nil
		} else {
			r.Lower, r.Upper, r.Teaching = want+1, class.Elements()+1, nil
			r.Certificate.Bound++
		}
		for range 40 {
			file := text(t, r)
			for range rng.IntN(4) {
				places := number.FindAllIndex(file, -1)
				at := places[rng.IntN(len(places))]
				file = slices.Concat(file[:at[0]], []byte(strconv.Itoa(rng.IntN(12)-1)), file[at[1]:])
			}
			mutant, err := nonclash.ReadResult(bytes.NewReader(file))
			if err != nil {
				continue
			}
			if _, err := nonclash.Verify(t.Context(), class, mutant, nonclash.VerifyOptions{}); err == nil && (mutant.Lower > want || mutant.Upper < want) {
				t.Fatalf("the dimension is %d, but this is accepted:\n%s%s", want, file, show(class))
			}
		}
	}
}
