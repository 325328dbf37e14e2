package relax

import (
	"context"
	"math/rand/v2"
	"os"
	"reflect"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/check/space"
	"github.com/nonclash/nonclash/internal/engine/cdcl"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
	"github.com/nonclash/nonclash/reduce"
)

// tinyStorage prunes and spills every few steps. It tells made of each file.
func tinyStorage(made func(*os.File)) *cdcl.Storage {
	create := func() (*os.File, error) {
		file, err := cdcl.DefaultStorage().Create()
		made(file)
		return file, err
	}
	return &cdcl.Storage{BlockBytes: 32, MemoryBytes: 128, FileBytes: 256, Create: create}
}

func TestPruningAndSpillingLeaveTheCertificateAsItIs(t *testing.T) {
	spilledRefutations := map[int]int{} // by k
	for seed := range uint64(60) {
		rng := rand.New(rand.NewPCG(seed, 6))
		tr := trial{class: testclass.RandomSets(rng, 30, 7, 0.5), k: 2, hardAfter: int(seed % 3)}
		if seed%2 == 1 {
			tr.class = testclass.Must(concept.BallsOfRadii(testclass.RandomGraph(rng, 24, 0.25), 1, 1))
			tr.k = 1
		}
		plain := tr.refutation(t)
		files := 0
		tr.storage = tinyStorage(func(*os.File) { files++ })
		if !reflect.DeepEqual(tr.refutation(t), plain) {
			t.Errorf("seed %d: the certificates differ", seed)
		}
		tr.last.Close()
		if plain != nil && files > 1 {
			spilledRefutations[tr.k]++
		}
	}
	if len(spilledRefutations) != 2 {
		t.Errorf("too few refutations went through a pruned file: %v", spilledRefutations)
	}
}

func TestProofIsFoundAgainIfItsFileIsLost(t *testing.T) {
	tr := trial{class: testclass.Powerset(5), signed: true, k: 2}
	lost := 0
	tr.storage = tinyStorage(nil)
	tr.storage.Create = func() (*os.File, error) {
		lost++
		return os.OpenFile(os.DevNull, os.O_RDWR, 0)
	}
	if tr.refutation(t) == nil || lost == 0 {
		t.Errorf("no refutation, after %d lost files", lost)
	}
}

func largestPart(t *testing.T, class *concept.Class) *space.Part {
	parts := testclass.Must(space.Build(t.Context(), class, space.Options{})).Parts
	largest := parts[0]
	for _, part := range parts {
		if part.Concepts() > largest.Concepts() {
			largest = part
		}
	}
	return largest
}

// checkPace fails if some stretch with no look at the context is more than a small share of the work.
func checkPace(t *testing.T, what string, done func() work.Units, run func(context.Context)) {
	t.Helper()
	const share = 8
	before := done()
	ctx := testenv.NewPace(t.Context(), func() int64 { return int64(done()) })
	run(ctx)
	total := int64(done() - before)
	if longest := ctx.Longest(); share*longest >= total {
		t.Errorf("%s: %d of %d units of work went by with no look at the context", what, longest, total)
	}
}

// checkBuilding builds the formula of the searcher's relaxation, at a good pace.
func checkBuilding(t *testing.T, s *Searcher) *formula {
	t.Helper()
	f := newFormula(s.relaxation, s.storage)
	checkPace(t, "building", f.solver.Work, func(ctx context.Context) {
		err := f.build(ctx, s.current.teaching)
		if err != nil {
			t.Fatal(err)
		}
	})
	return f
}

func (s *Searcher) charged() work.Units { return -s.meter.Credit() }

func TestPinnedStageLooksAtTheContextOften(t *testing.T) {
	cnf, _ := randomFormula(rand.New(rand.NewPCG(1, 7)), 12, 60)
	s := New(largestPart(t, testclass.Must(reduce.FromSAT(cnf)).Class()), 2, 1)
	r := s.relaxation
	checkPace(t, "admitting", s.charged, func(ctx context.Context) { r.admitFrom(ctx, 0, r.part.Concepts()) })
	r.pins = newPins(r, s.current)
	for s.lookingAhead() {
		s.lookAhead(t.Context())
	}
	if !checkBuilding(t, s).hasEliminated() {
		t.Error("no member was eliminated")
	}
}

func TestListingThePinnedClashesOfOneConceptLooksAtTheContextOften(t *testing.T) {
	s := New(largestPart(t, layers(16, 1<<1|1<<2|1<<3|1<<4)), 2, 1)
	p := newPins(s.relaxation, s.current)
	for c := int32(0); len(p.waiting) == 0; c++ {
		p.queueIfPinned(c)
	}
	checkPace(t, "looking ahead", s.charged, p.advance)
}

func TestFirstMatchingStopsWithTheContextAndGoesOn(t *testing.T) {
	class := testclass.RandomSets(rand.New(rand.NewPCG(1, 8)), 1500, 1500, 0.07)
	s := New(largestPart(t, class), 1, 1)
	s.relaxation.admitFrom(t.Context(), 0, s.relaxation.part.Concepts())
	f := checkBuilding(t, s)
	m := newMatching(f)
	f.solver.SetTheory(m)
	status := f.solver.Solve(testenv.NewCountdown(t.Context(), 1), work.Unlimited)
	if status != cdcl.Unknown || len(m.broken) == 0 || m.filtered {
		t.Fatalf("status %d with %d members unmatched", status, len(m.broken))
	}
	f.solver.Solve(t.Context(), 1)
	if len(m.broken) > 0 || !m.filtered {
		t.Errorf("%d members stay unmatched", len(m.broken))
	}
}
