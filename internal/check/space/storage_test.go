package space_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/gen"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
)

func generated(description string, least, most int) *concept.Class {
	class := testclass.Must(testclass.Must(gen.New(description, 1)).Class())
	if class.Graph() == nil {
		return class
	}
	return testclass.Must(concept.BallsOfRadii(class.Graph(), least, most))
}

func TestEachKindOfClassGetsItsStorage(t *testing.T) {
	for _, c := range []struct {
		family string
		most   int
		signed bool
		want   space.Storage
	}{
		{"geometric 2000", 1, false, space.AsTable},
		{"geometric 30000", 1, false, space.AsLists},
		{"geometric 30000", 2, true, space.AsLists},
		{"baskets 40000", 0, false, space.AsLists},
		{"grid 100 100", concept.Unbounded, false, space.AsDistances},
		{"powerlaw 3000", concept.Unbounded, false, space.AsTable},
		{"powerlaw 30000", concept.Unbounded, false, space.AsLayers},
		{"powerlaw 30000", concept.Unbounded, true, space.AsTable},
	} {
		class := generated(c.family, 0, c.most)
		if got := space.StorageOfLargestPart(t.Context(), class, space.Options{Signed: c.signed}); got != c.want {
			t.Errorf("%+v: got the storage %d", c, got)
		}
	}
}

// Only from 128 vertices on does a layer list anything.
func TestLayersOfAllFormsAgreeWithATable(t *testing.T) {
	for _, family := range []string{"cactus 700 9", "tree 600", "grid 25 25"} {
		class := generated(family, 0, concept.Unbounded)
		layered := testclass.Must(space.Build(t.Context(), class, space.Options{Storage: space.AsLayers}))
		table := testclass.Must(space.Build(t.Context(), class, space.Options{Storage: space.AsTable}))
		part := layered.Parts[0]
		for c := range part.IDs {
			if members := class.Members(part.IDs[c]); len(members) != part.Size(int32(c)) {
				t.Fatalf("%s: %v has %d vertices, not %d", family, part.IDs[c], len(members), part.Size(int32(c)))
			}
		}
		if layered.Concepts() != table.Concepts() || space.Forms(part) != 3 {
			t.Errorf("%s: %d balls in %d forms, want %d in 3", family, layered.Concepts(), space.Forms(part), table.Concepts())
		}
		space.CheckFinder(t, rand.New(rand.NewPCG(1, 1)), part.Space, 300)
		checkLargestConcepts(t, class, part)
	}
}

// checkLargestConcepts compares the balls that list their outsiders with a plain search.
func checkLargestConcepts(t *testing.T, class *concept.Class, part *space.Part) {
	finder := part.NewFinder()
	const largest = 60
	for c := int32(part.Concepts() - largest); int(c) < part.Concepts(); c++ {
		held := map[int32]bool{}
		for _, v := range class.Members(part.IDs[c]) {
			held[v] = true
		}
		for v, source := range part.Sources {
			if part.Fits(c, []int32{int32(v)}) != held[source] {
				t.Fatalf("%v is wrong about %d", part.IDs[c], source)
			}
		}
		for d := int32(part.Concepts() - largest); d < c; d++ {
			inside := !slices.ContainsFunc(class.Members(part.IDs[d]), func(v int32) bool { return !held[v] })
			if finder.Inside(d, c) != inside {
				t.Fatalf("Inside(%d, %d) is wrong", d, c)
			}
		}
	}
}

func TestListingLooksAtItsContext(t *testing.T) {
	const n = 5000
	for _, c := range []struct {
		class   *concept.Class
		storage space.Storage
		looks   int
	}{
		{generated(fmt.Sprint("cycle ", n), 1, 2), space.AsLists, 2 * n},
		{generated(fmt.Sprint("cycle ", n), 1, 2), space.AsLayers, 2 * n},
		{generated(fmt.Sprint("cycle ", n), 1, 2), space.AsTable, 3 * n / 256},
		{generated(fmt.Sprint("baskets ", n, " 2000"), 0, 0), space.AsLists, 3 * n / space.RowsPerChunk},
		{generated(fmt.Sprint("baskets ", n, " 2000"), 0, 0), space.AsTable, 3 * n / space.RowsPerChunk},
	} {
		testenv.LooksOften(t, c.looks, func(ctx context.Context) error {
			_, err := space.Build(ctx, c.class, space.Options{Storage: c.storage, Threads: 1})
			return err
		})
	}
}
