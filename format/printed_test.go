package format_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/nonclash/nonclash/format"
)

// A random class, printed in each of Python's ways, is that class or a question: never another.
func TestPrintedClassesComeBackOrAsk(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 8))
	rowStyles := []string{"[%s]", "(%s,)", "{%s}", "frozenset({%s})", "set([%s])"}
	fileStyles := [][2]string{{"[%s]", ", "}, {"[%s]", ",\n "}, {"{%s}", ","}, {"C = (%s,)", ", "}, {"%s", "\n"}, {"%s", ",\n"}}
	answered := 0
	const rounds = 2000
	for range rounds {
		quote := []string{"%d", "'e%d'", `"e %d"`, "np.int64(%d)"}[rng.IntN(4)]
		rowStyle, fileStyle := rowStyles[rng.IntN(len(rowStyles))], fileStyles[rng.IntN(len(fileStyles))]
		var rows, want []string
		for range 3 + rng.IntN(4) {
			members := rng.Perm(5)[:rng.IntN(5)]
			var items []string
			for _, v := range members {
				items = append(items, fmt.Sprintf(quote, v))
			}
			rows = append(rows, strings.Replace(fmt.Sprintf(rowStyle, strings.Join(items, ", ")), "(,)", "()", 1))
			slices.Sort(members)
			want = append(want, fmt.Sprint(members))
		}
		text := fmt.Sprintf(fileStyle[0], strings.Join(rows, fileStyle[1]))
		if in, err := read(t, []byte(text), "a.sets", format.Options{}); err != nil || !slices.Equal(lastDigits(in), want) {
			t.Fatalf("as a.sets, %s is not %v: %v", text, want, err)
		}
		in, err := read(t, []byte(text), "-", format.Options{})
		switch {
		case err != nil && strings.Contains(err.Error(), "--format"):
		case err != nil:
			t.Fatalf("%s: %v", text, err)
		case in.Graph != nil && !slices.ContainsFunc(want, func(set string) bool { return len(set) != len("[1 2]") }):
		case !slices.Equal(lastDigits(in), want):
			t.Fatalf("%s gives %s", text, describe(in))
		default:
			answered++
		}
	}
	if answered < rounds*9/10 {
		t.Errorf("only %d of %d were read without a question", answered, rounds)
	}
}

// lastDigits lists each set by the digits in which the names of its members end.
func lastDigits(in *format.Input) (sets []string) {
	for _, set := range in.Class.Sets() {
		digits := []int{}
		for _, v := range set.Members {
			name := in.Class.ElementName(v)
			digits = append(digits, int(name[len(name)-1]-'0'))
		}
		slices.Sort(digits)
		sets = append(sets, fmt.Sprint(digits))
	}
	return sets
}

// FuzzPrinted starts from printed literals alone, where FuzzDetection starts from every format.
func FuzzPrinted(f *testing.F) {
	for _, seed := range fixtures(f) {
		if strings.HasPrefix(seed.title, "printed.txtar") {
			f.Add(seed.data)
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, name := range []string{"", "edges", "adjlist", "adjacency", "sets", "table", "json"} {
			if in, err := read(t, data, "-", format.Options{Format: name, Limits: fuzzLimits}); err == nil {
				checkReadsAgain(t, data, in)
			}
		}
	})
}
