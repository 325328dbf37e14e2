package where

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/nonclash/nonclash/measure"
)

// A secret is a graph that tells its values only when asked.
type secret struct {
	facts    Facts
	values   [5]int
	stubborn []measure.Measure // it gives up on these
	asked    []string
}

func newSecret(values [5]int) *secret {
	s := &secret{facts: Facts{Vertices: 6, Edges: 7}, values: values}
	for m := range values {
		s.facts.Bounds[m].Upper = 6
	}
	return s
}

func (s *secret) Facts() *Facts { return &s.facts }

func (s *secret) Settle(m measure.Measure) bool {
	s.asked = append(s.asked, m.String())
	if !slices.Contains(s.stubborn, m) {
		s.facts.Bounds[m] = Bounds{s.values[m], s.values[m]}
	}
	return s.facts.Bounds[m].Exact()
}

func (s *secret) Compare(m measure.Measure, k int) bool {
	s.asked = append(s.asked, m.String()+"<="+Bounds{k, k}.String())
	switch {
	case slices.Contains(s.stubborn, m):
		return false
	case s.values[m] <= k:
		s.facts.Bounds[m].Upper = k
	default:
		s.facts.Bounds[m].Lower = k + 1
	}
	return true
}

func parse(t *testing.T, text string) *Condition {
	t.Helper()
	c, err := Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestDecidesAsGoDoes(t *testing.T) {
	const plus, nctd, td, rtd, vcd = 0, 1, 2, 3, 4
	rng := rand.New(rand.NewPCG(1, 1))
	for text, holds := range map[string]func(v [5]int) bool{
		"nctd > vcd":                       func(v [5]int) bool { return v[nctd] > v[vcd] },
		"NCTD+>=n":                         func(v [5]int) bool { return v[plus] >= 6 },
		"nctd+1 == nctd+":                  func(v [5]int) bool { return v[nctd]+1 == v[plus] },
		"nctd+ + 1 ≠ edges - 2*(td - rtd)": func(v [5]int) bool { return v[plus]+1 != 7-2*(v[td]-v[rtd]) },
		"2 < td <= 4":                      func(v [5]int) bool { return 2 < v[td] && v[td] <= 4 },
		"td = 1 or not rtd < 3 && vcd = 2": func(v [5]int) bool { return v[td] == 1 || v[rtd] >= 3 && v[vcd] == 2 },
		"!(td = 1 || rtd < 3) and vcd ≤ 2": func(v [5]int) bool { return v[td] != 1 && v[rtd] >= 3 && v[vcd] <= 2 },
		"(td-3)*(td-3) - td - 1 - 1 > 0":   func(v [5]int) bool { return (v[td]-3)*(v[td]-3)-v[td]-2 > 0 },
		"rtd = rtd":                        func([5]int) bool { return true },
	} {
		c := parse(t, text)
		again := parse(t, c.String())
		if again.String() != c.String() {
			t.Errorf("%q is spelt %q and then %q", text, c, again)
		}
		for range 300 {
			values := [5]int{rng.IntN(7), rng.IntN(7), rng.IntN(7), rng.IntN(7), rng.IntN(7)}
			want := truthOf(holds(values), true)
			if got := again.Decide(newSecret(values)); got != want {
				t.Fatalf("%q of %v is %d", text, values, got)
			}
			s := newSecret(values)
			s.stubborn = []measure.Measure{measure.Measure(rng.IntN(5))}
			if got := c.Decide(s); got == -want {
				t.Fatalf("%q of %v is %d without %v", text, values, got, s.stubborn)
			}
		}
	}
}

func TestAsksLittle(t *testing.T) {
	for text, want := range map[string]string{
		"nctd > vcd":              "vcd nctd<=3",
		"nctd+ = 4":               "nctd+<=3 nctd+<=4",
		"td > 2 and vertices > 9": "",
		"vcd < 2 and nctd > rtd":  "vcd<=1",
	} {
		s := newSecret([5]int{4, 2, 5, 3, 3})
		if parse(t, text).Decide(s); strings.Join(s.asked, " ") != want {
			t.Errorf("%q asks %q, want %q", text, s.asked, want)
		}
	}
}

func TestPointsAtFault(t *testing.T) {
	for _, marked := range []string{
		"^", "nctd >^", "nctd > ^vdc", "nctd ^vcd", "nctd^", "nctd > ^> 2", "(nctd > 2^", "nctd > 2^)", "td > 1 and rtd^",
		"td ^and rtd > 1", "(^td > 1) + 1 > 0", "td > 2^.5", "td > ^99999999999999999999", "td =^> 2", "td ≥ ^\xff", "not td^",
	} {
		_, err := Parse(strings.Replace(marked, "^", "", 1))
		if fault, ok := errors.AsType[*SyntaxError](err); !ok || fault.Offset != strings.Index(marked, "^") {
			t.Errorf("%q: %v", marked, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("not (nctd+ + 1 > 2*vcd or 1 < td < n)")
	f.Fuzz(func(t *testing.T, text string) {
		c, err := Parse(text)
		if err != nil {
			_ = err.Error()
			return
		}
		if len(c.String()) <= maxLength && parse(t, c.String()).Decide(newSecret([5]int{4, 2, 5, 3, 3})) != c.Decide(newSecret([5]int{4, 2, 5, 3, 3})) {
			t.Errorf("%q and %q differ", text, c)
		}
	})
}
