package reduce

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/engine/reference/brute"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
)

func rounds(n int) int {
	if testing.Short() {
		return n / 5
	}
	return n
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got the error %v, want one with %q", err, want)
	}
}

// decide returns the solver's map of dimension k, or nil if it proves that there is none.
func decide(t *testing.T, class *concept.Class, k int, seed uint64) concept.Map {
	t.Helper()
	result, err := nonclash.Solve(t.Context(), class, nonclash.Options{K: &k, Seed: seed, Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := nonclash.Verify(t.Context(), class, result, nonclash.VerifyOptions{Threads: 1}); err != nil {
		t.Fatal(err)
	}
	if result.Status == nonclash.No {
		return nil
	}
	return testclass.Must(result.Map(class))
}

func checkMap(t *testing.T, class *concept.Class, signed bool, m concept.Map, k int) {
	t.Helper()
	if err := brute.Check(class, signed, m); err != nil || m.Dimension() > k {
		t.Fatalf("the map has dimension %d, want at most %d; its fault: %v", m.Dimension(), k, err)
	}
}

// pad returns the map in another order, with further true examples up to k for each concept.
func pad(rng *rand.Rand, class *concept.Class, m concept.Map, k int) concept.Map {
	padded := make(concept.Map, len(m))
	for to, from := range rng.Perm(len(m)) {
		lesson, members := m[from], class.Members(m[from].Concept)
		for len(lesson.Positive) < min(k-len(lesson.Negative), len(members)) {
			if v := members[rng.IntN(len(members))]; !slices.Contains(lesson.Positive, v) {
				lesson.Positive = append([]int32{v}, lesson.Positive...)
			}
		}
		padded[to] = lesson
	}
	return padded
}

// trim drops, in a random order, every example that the map can do without.
func trim(rng *rand.Rand, class *concept.Class, m concept.Map) concept.Map {
	m = slices.Clone(m)
	members := make([][]int32, len(m))
	for i := range m {
		members[i] = class.Members(m[i].Concept)
	}
	fits := func(examples []int32, j int) bool {
		return !slices.ContainsFunc(examples, func(v int32) bool {
			_, in := slices.BinarySearch(members[j], v)
			return !in
		})
	}
	for _, i := range rng.Perm(len(m)) {
		for at := len(m[i].Positive) - 1; at >= 0; at-- {
			fewer, clash := slices.Delete(slices.Clone(m[i].Positive), at, at+1), false
			for j := range m {
				clash = clash || j != i && fits(fewer, j) && fits(m[j].Positive, i)
			}
			if !clash {
				m[i].Positive = fewer
			}
		}
	}
	return m
}
