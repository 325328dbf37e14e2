package measure_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/gen"
	"github.com/nonclash/nonclash/internal/base/limit"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/measure"
)

var storages = []space.Storage{space.AsTable, space.AsLists}

func list(ctx context.Context, class *concept.Class, storage space.Storage) *measure.Listed {
	return testclass.Must(measure.List(ctx, class, space.Options{Storage: storage}))
}

func stored(ctx context.Context, class *concept.Class, m measure.Measure, storage space.Storage) measure.Result {
	return testclass.Must(list(ctx, class, storage).Search(ctx, m))
}

func generated(description string, seed uint64) *concept.Class {
	return testclass.Must(testclass.Must(gen.New(description, seed)).Class())
}

func neighborhoods(description string, seed uint64) *concept.Class {
	return testclass.Must(concept.BallsOfRadii(generated(description, seed).Graph(), 1, 1))
}

// skewedSets returns small sets, with common and rare elements, among a few that hold most elements.
func skewedSets(rng *rand.Rand, sets, elements int) *concept.Class {
	hubs, skew := rng.IntN(8), 0.3+2*rng.Float64()
	hubDensity := 0.5 + 0.5*rng.Float64()
	return testclass.Sets(sets, elements, func(set, v int) bool {
		if set < hubs {
			return rng.Float64() < hubDensity
		}
		return rng.Float64() < min(skew/float64(v+1), 0.9)
	})
}

// hubsOverSmallSets returns a class whose hard rivals are hubs. The few elements that several hubs share
// are in no other set, so they are among the last that a hub brings into a search.
func hubsOverSmallSets(rng *rand.Rand) *concept.Class {
	const elements, shared, inAll = 64, 4, 2
	hubs := 2 + rng.IntN(3)
	return testclass.Sets(40+rng.IntN(40), elements, func(set, v int) bool {
		switch {
		case v < shared:
			return set < hubs && rng.IntN(4) > 0
		case v < shared+inAll:
			return set < hubs || set == hubs
		case set < hubs:
			return v%2 == set%2
		}
		return set > hubs && rng.IntN(6) == 0
	})
}

func TestListsAgreeWithTheTable(t *testing.T) {
	rng, rounds := rand.New(rand.NewPCG(4, 4)), 100
	if testing.Short() {
		rounds = 10
	}
	for round := range uint64(rounds) {
		vertices := strconv.Itoa(20 + rng.IntN(45))
		for _, class := range []*concept.Class{
			testclass.Random(rng, 12),
			skewedSets(rng, 2+rng.IntN(40), 64),
			skewedSets(rng, 100+rng.IntN(400), 8+rng.IntN(8)),
			hubsOverSmallSets(rng),
			neighborhoods("powerlaw "+vertices, round),
			neighborhoods("geometric "+vertices+" 4", round),
		} {
			if list(t.Context(), class, space.AsLists).IsTable() && len(rowsOf(class)) > 1 {
				t.Fatal("the class is not stored as lists")
			}
			for _, m := range classic {
				dense, sparse := stored(t.Context(), class, m, space.AsTable), stored(t.Context(), class, m, space.AsLists)
				checkExact(t, class, sparse, dense.Upper)
				checkExact(t, class, dense, sparse.Upper)
			}
		}
	}
}

func TestListsAgreeWithTheTableOnLargerClasses(t *testing.T) {
	for _, class := range []*concept.Class{
		neighborhoods("powerlaw 2000", 1), neighborhoods("geometric 2000", 1), neighborhoods("hubs 4 300 3 40", 1),
		generated("baskets 600 300", 1),
	} {
		for _, m := range classic {
			dense, sparse := stored(t.Context(), class, m, space.AsTable), stored(t.Context(), class, m, space.AsLists)
			if sparse.Lower != dense.Upper || sparse.Upper != dense.Lower || sparse.Concepts != dense.Concepts {
				t.Errorf("%s is %d to %d in lists, and %d in a table", m, sparse.Lower, sparse.Upper, dense.Upper)
			}
		}
	}
}

// intervals returns the pairs of neighbours on a path, in no order. RTD removes them from the ends.
func intervals(n int) *concept.Class {
	names, sets := make([]string, n), make([]concept.Set, n-1)
	for v := range names {
		names[v] = strconv.Itoa(v)
	}
	for i, v := range rand.New(rand.NewPCG(5, 5)).Perm(n - 1) {
		sets[i] = concept.Set{Name: names[i], Members: []int32{int32(v), int32(v + 1)}}
	}
	return testclass.Must(concept.FromSets(names, sets))
}

func TestWorkOnLargeSparseClassesIsLinear(t *testing.T) {
	const n, workPerConcept = 30_000, 10_000
	for name, c := range map[string]struct {
		class *concept.Class
		want  [3]int // TD, RTD and VCD
	}{
		"star":      {neighborhoods("star 30000", 0), [3]int{2, 2, 2}},
		"two hubs":  {neighborhoods("multipartite 2 30000", 0), [3]int{2, 1, 2}},
		"intervals": {intervals(n), [3]int{2, 1, 2}},
	} {
		listed := testclass.Must(measure.List(t.Context(), c.class, space.Options{MemoryLimit: 32 << 20}))
		for i, m := range classic {
			r := testclass.Must(listed.Search(t.Context(), m))
			if r.Lower != c.want[i] || r.Upper != c.want[i] || listed.Work() > n*workPerConcept {
				t.Errorf("%s: %s is %d to %d after the work %d", name, m, r.Lower, r.Upper, listed.Work())
			}
		}
	}
}

// The empty concept needs half of the elements of a cycle's edges, and one more, which takes a search.
func TestASearchThatOutgrowsTheMemoryKeepsItsBounds(t *testing.T) {
	const n = 3001
	class := testclass.Sets(n+1, n, func(set, v int) bool { return set < n && (v == set || v == (set+1)%n) })
	listed := testclass.Must(measure.List(t.Context(), class, space.Options{Storage: space.AsLists, MemoryLimit: 3 << 19}))
	r := testclass.Must(listed.Search(t.Context(), measure.TD))
	if !errors.Is(r.TooLarge, limit.ErrTooLarge) || r.Lower != n/2 || r.Upper <= n/2 || r.Teaching.Dimension() != r.Upper {
		t.Errorf("TD is %d to %d, with %v", r.Lower, r.Upper, r.TooLarge)
	}
}

func TestListsAreRefusedForSizeToo(t *testing.T) {
	_, err := measure.List(t.Context(), intervals(30_000), space.Options{MemoryLimit: 1 << 20})
	if !errors.Is(err, limit.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}
