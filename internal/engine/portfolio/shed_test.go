package portfolio

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/memory"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine/reference/brute"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
	"github.com/nonclash/nonclash/proof"
)

// needsRefutation is a class that clause learning closes first, after some rounds.
func needsRefutation() *concept.Class {
	return testclass.RandomSets(rand.New(rand.NewPCG(11, 9)), 24, 8, 0.5)
}

// runBeforeSearch returns a run that has its first map.
func runBeforeSearch(t *testing.T, class *concept.Class, options Options) *run {
	t.Helper()
	r := &run{Options: options, class: class, cert: &proof.Certificate{Kind: proof.Trivial}}
	for _, phase := range []func(context.Context) error{r.list, r.bound, r.construct, r.confirm} {
		if err := phase(t.Context()); err != nil {
			t.Fatal(err)
		}
	}
	return r
}

func checkClosed(t *testing.T, r *run) {
	t.Helper()
	out := testclass.Must(r.outcome())
	if out.Lower != out.Upper || brute.Check(r.class, r.Signed, out.Map) != nil {
		t.Fatalf("the bounds are %d to %d, or the map has a clash", out.Lower, out.Upper)
	}
	if err := proof.Check(t.Context(), r.class, r.Signed, out.Certificate); err != nil {
		t.Fatal(err)
	}
}

func TestRoundsGoOnAfterSheddingAtAnyPoint(t *testing.T) {
	for _, storage := range []space.Storage{space.AsTable, space.AsLists} {
		options := Options{Threads: 1, Storage: storage}
		for looks, finished := 0, false; !finished; looks += 1 + looks/3 {
			r := runBeforeSearch(t, needsRefutation(), options)
			finished = r.rounds(testenv.NewCountdown(t.Context(), looks)) == nil
			r.shed()
			for _, task := range r.tasks {
				if task.schedule != nil && task.schedule.helperBytes() > 0 {
					t.Fatalf("after %d looks, shedding leaves %d bytes", looks, task.schedule.helperBytes())
				}
			}
			if err := r.rounds(t.Context()); err != nil {
				t.Fatal(err)
			}
			checkClosed(t, r)
		}
	}
}

func TestSearchAnswersWhenMemoryIsShort(t *testing.T) {
	ctx, relief := memory.WithRelief(t.Context())
	// The report of the refutation comes before its check, which is then interrupted.
	r := runBeforeSearch(t, needsRefutation(), Options{Threads: 2})
	heldAfterShedding := make(chan bool, 1)
	r.Progress = func(p Progress) {
		if p.Cause != causeOf(proof.Refutation) || r.pending == nil {
			return
		}
		r.Progress = nil
		askAndWait(ctx, relief, func() { heldAfterShedding <- r.tasks[0].schedule.clauseLearning != nil })
	}
	if err := r.search(ctx); err != nil {
		t.Fatal(err)
	}
	checkClosed(t, r)
	if r.Progress != nil {
		t.Fatal("no refutation was found")
	}
	if <-heldAfterShedding {
		t.Error("clause learning was not dropped")
	}
}

// askAndWait asks in the background, and returns once the running searches have been interrupted.
func askAndWait(ctx context.Context, relief *memory.Relief, measure func()) {
	_ = memory.Shedding(ctx, func(ctx context.Context) error {
		go relief.Ask(measure)
		<-ctx.Done()
		return nil
	}, func() {})
}

func TestCallersLimitIsKeptByTheMethodsOwnEstimates(t *testing.T) {
	class := testclass.RandomSets(rand.New(rand.NewPCG(1, 9)), 2000, 2500, 0.01)
	r := runBeforeSearch(t, class, Options{Threads: 1, Storage: space.AsTable})
	task := r.tasks[0]
	task.schedule = newSchedule(task, r.index, r.Options)
	task.schedule.aimAt(1)
	task.schedule.counting.Run(t.Context(), 1e7) // its shares alone take 19 MiB
	for limit, exceeded := range map[int64]bool{0: false, 1: true, 18 << 20: true, 64 << 20: false} {
		r.MemoryLimit = limit
		if r.exceedsLimit(task) != exceeded {
			t.Errorf("with a limit of %d, %d bytes: want %v", limit, task.schedule.helperBytes(), exceeded)
		}
	}
}
