package measure_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
	"github.com/nonclash/nonclash/measure"
)

// A stopwatch is a context that ends after some work of a search.
type stopwatch struct {
	context.Context
	listed *measure.Listed
	allows work.Units
	looks  int

	// lastLook is the work at the last look that let the search go on.
	lastLook, longestStretch work.Units
}

func (s *stopwatch) Err() error {
	const mostLooks = 5000 // the work of a hitting-set search shows only when it ends
	s.looks++
	if s.listed.Work() >= s.allows || s.looks > mostLooks {
		return context.Canceled
	}
	s.mark()
	return nil
}

func (s *stopwatch) mark() {
	s.longestStretch = max(s.longestStretch, s.listed.Work()-s.lastLook)
	s.lastLook = s.listed.Work()
}

// One pass over any of these tables is many times the stretch that is allowed.
func TestLittleWorkLiesBetweenLooksAtTheContext(t *testing.T) {
	const longestAllowed = 1 << 20
	for name, c := range map[string]struct {
		class   *concept.Class
		storage space.Storage
	}{
		"grid":           {neighborhoods("grid 130 130", 0), space.AsTable},
		"grid as lists":  {neighborhoods("grid 130 130", 0), space.AsLists},
		"hubs as lists":  {neighborhoods("multipartite 4 10000", 0), space.AsLists},
		"baskets":        {generated("baskets 10000", 1), space.AsTable},
		"baskets, lists": {generated("baskets 10000", 1), space.AsLists},
	} {
		listed := list(t.Context(), c.class, c.storage)
		for _, m := range classic {
			for allows := work.Units(1); allows < 1<<27; allows *= 5 {
				watch := &stopwatch{Context: t.Context(), listed: listed, allows: allows}
				testclass.Must(listed.Search(watch, m))
				watch.mark()
				if watch.longestStretch > longestAllowed {
					t.Errorf("%s: %s, allowed %d, went on for %d without a look", name, m, allows, watch.longestStretch)
				}
			}
		}
	}
}

func TestListingStopsAtEveryLook(t *testing.T) {
	class := neighborhoods("grid 60 60", 0)
	for _, storage := range storages {
		options := space.Options{Storage: storage, Threads: 1}
		looks := 0
		for ; ; looks += 1 + looks/8 {
			countdown := testenv.NewCountdown(t.Context(), looks)
			_, err := measure.List(countdown, class, options)
			if err == nil && countdown.Left() >= 0 {
				break
			}
			if !errors.Is(err, context.Canceled) {
				t.Fatalf("after %d looks: got %v", looks, err)
			}
		}
		// Listing and each transposing take at most 1,024 concepts at a time.
		if looks < 3*class.Elements()/1024 {
			t.Errorf("listing took only %d looks", looks)
		}
	}
}

func TestBoundsAreTrueAtEveryLook(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	for range 6 {
		class := skewedSets(rng, 30+rng.IntN(100), 12+rng.IntN(40))
		for _, storage := range storages {
			for _, m := range classic {
				checkEveryStop(t, class, list(t.Context(), class, storage), m)
			}
		}
	}
}

func checkEveryStop(t *testing.T, class *concept.Class, listed *measure.Listed, m measure.Measure) {
	t.Helper()
	exact := testclass.Must(listed.Search(t.Context(), m)).Upper
	for looks := 0; ; looks += 1 + looks/4 {
		r := testclass.Must(listed.Search(testenv.NewCountdown(t.Context(), looks), m))
		if r.Lower > exact || r.Upper < exact {
			t.Fatalf("after %d looks %s is %d to %d, but it is %d", looks, m, r.Lower, r.Upper, exact)
		}
		if r.Teaching != nil || m == measure.VCD {
			checkWitnesses(t, class, r)
		}
		if r.Lower == r.Upper {
			return
		}
	}
}

// No search could finish this class, so each must keep looking at its context.
func TestHardClassStopsWithBounds(t *testing.T) {
	const concepts = 1000
	class := testclass.RandomSets(rand.New(rand.NewPCG(3, 3)), concepts, 300, 0.5)
	for _, storage := range storages {
		listed := list(t.Context(), class, storage)
		for m, looks := range map[measure.Measure]int{measure.TD: 10 * concepts, measure.RTD: 10 * concepts, measure.VCD: 100} {
			r := testclass.Must(listed.Search(testenv.NewCountdown(t.Context(), looks), m))
			if r.Lower < 1 || r.Lower >= r.Upper {
				t.Errorf("%s is %d to %d", m, r.Lower, r.Upper)
			}
		}
	}
}
