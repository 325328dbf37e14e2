package input

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/engine"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
)

// A table has a string for each row, with 1, 0 or ? for each element.
type table []string

func randomTable(rng *rand.Rand) table {
	rows := make(table, 2+rng.IntN(6))
	for i := range rows {
		for range 4 {
			rows[i] += string("000111?"[rng.IntN(7)])
		}
	}
	return rows
}

func (rows table) search(t *testing.T, signed bool) *pairSearch {
	class := testclass.Sets(len(rows), len(rows[0]), func(row, v int) bool { return rows[row][v] == '1' })
	outcome := testclass.Must(engine.Solve(t.Context(), class, engine.Options{Signed: signed, Threads: 1}))
	return newPairSearch(class, func(row int, v int32) bool { return rows[row][v] == '?' }, outcome.Map)
}

// clashesOnceKnown tries every way to fill in two rows, and reports whether in one of them no
// example tells the two apart.
func clashesOnceKnown(a, b string, examples []int32) bool {
	if i := strings.IndexByte(a+b, '?'); i >= 0 {
		return slices.ContainsFunc([]string{"0", "1"}, func(value string) bool {
			both := (a + b)[:i] + value + (a + b)[i+1:]
			return clashesOnceKnown(both[:len(a)], both[len(a):], examples)
		})
	}
	return !slices.ContainsFunc(examples, func(v int32) bool { return a[v] != b[v] })
}

func examplesOf(lessons ...*concept.Lesson) (examples []int32) {
	for _, lesson := range lessons {
		examples = slices.Concat(examples, lesson.Positive, lesson.Negative)
	}
	return examples
}

func TestUnsurePairsAreThoseThatMayClash(t *testing.T) {
	rng := rand.New(rand.NewPCG(12, 12))
	total := 0
	for i := range 300 {
		rows := randomTable(rng)
		s := rows.search(t, i%2 == 0)
		var want []string
		for a := range rows {
			for b := a + 1; b < len(rows); b++ {
				equal := strings.ReplaceAll(rows[a], "?", "0") == strings.ReplaceAll(rows[b], "?", "0")
				if !equal && clashesOnceKnown(rows[a], rows[b], examplesOf(s.lessons[a], s.lessons[b])) {
					want = append(want, fmt.Sprintf("tells %q from %q only", s.class.Sets()[a].Name, s.class.Sets()[b].Name))
				}
			}
		}
		total += len(want)
		doubts := s.run(maxLooks)
		if len(doubts) != min(len(want), namedPairs+1) {
			t.Fatalf("%v: got %q, want %q", rows, doubts, want)
		}
		for _, doubt := range doubts[:min(len(doubts), namedPairs)] {
			named := slices.ContainsFunc(want, func(pair string) bool { return strings.Contains(doubt, pair) })
			if !named || !strings.Contains(doubt, ", for ") {
				t.Fatalf("%v: got %q, want %q", rows, doubt, want)
			}
		}
	}
	if total < 100 {
		t.Errorf("only %d pairs were unsure", total)
	}
}

func TestAnUnfinishedSearchSaysSo(t *testing.T) {
	doubts := table{"100", "010", "0?1"}.search(t, false).run(1)
	if len(doubts) != 1 || !strings.Contains(doubts[0], "only the first 1 of 3 rows") {
		t.Errorf("got %q", doubts)
	}
}
