package hitting

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strconv"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/work"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
	"github.com/nonclash/nonclash/proof"
)

// A family is some different sets over n elements.
type family struct {
	n    int
	sets [][]int32
}

func (f *family) add(set []int32) {
	set = slices.Compact(slices.Sorted(slices.Values(set)))
	if !slices.ContainsFunc(f.sets, func(other []int32) bool { return slices.Equal(set, other) }) {
		f.sets = append(f.sets, set)
	}
}

// randomFamily lays the elements out on a torus. For two seeds in three it takes all the shifts of a few
// sets, which gives symmetries and weak linear programs. One of those two then adds a stray set.
func randomFamily(seed uint64, leastSide, mostSide int32) family {
	rng := rand.New(rand.NewPCG(seed, 3))
	width, height := leastSide+rng.Int32N(mostSide-leastSide+1), leastSide+rng.Int32N(mostSide-leastSide+1)
	f := family{n: int(width * height)}
	shuffle := rng.Perm(f.n)
	draw := func() (set []int32) {
		for range 2 + rng.IntN(4) {
			set = append(set, rng.Int32N(width*height))
		}
		return set
	}
	if seed%3 == 0 {
		for range 2 * f.n {
			f.add(draw())
		}
		return f
	}
	for range 1 + rng.IntN(2) {
		pattern := draw()
		for shift := range width * height {
			var set []int32
			for _, v := range pattern {
				set = append(set, int32(shuffle[(v/width+shift/width)%height*width+(v+shift)%width]))
			}
			f.add(set)
		}
	}
	if seed%3 == 2 {
		f.add(draw())
	}
	return f
}

func (f family) problem() *Problem {
	p := NewProblem(f.n)
	for _, members := range f.sets {
		set := p.Add()
		clear(set)
		for _, v := range members {
			set.Add(v)
		}
	}
	return p
}

// class has all the elements as its first concept, and then what each set lacks.
func (f family) class() *concept.Class {
	return testclass.Sets(1+len(f.sets), f.n, func(set, element int) bool {
		return set == 0 || !slices.Contains(f.sets[set-1], int32(element))
	})
}

func (f family) leastByBruteForce() int {
	masks := make([]uint32, len(f.sets))
	for i, set := range f.sets {
		for _, v := range set {
			masks[i] |= 1 << v
		}
	}
	least := f.n
	for subset := range uint32(1 << f.n) {
		if size := bits.OnesCount32(subset); size < least {
			if !slices.ContainsFunc(masks, func(mask uint32) bool { return mask&subset == 0 }) {
				least = size
			}
		}
	}
	return least
}

// prove demands a hitting set of the given size, and returns the checked certificate that none is smaller.
// The search gets its work in small parts, as in a solve.
func (f family) prove(t *testing.T, least int) *proof.Certificate {
	t.Helper()
	p := f.problem()
	decide := func(k int) (verdict Verdict, chosen []int32, found *Proof) {
		for verdict = GaveUp; verdict == GaveUp; {
			verdict, chosen, found = p.BranchAndCut(t.Context(), k, 200_000)
		}
		return verdict, chosen, found
	}
	verdict, chosen, _ := decide(least)
	isMissed := func(set []int32) bool {
		return !slices.ContainsFunc(set, func(v int32) bool { return slices.Contains(chosen, v) })
	}
	if verdict != Found || len(chosen) > least || slices.ContainsFunc(f.sets, isMissed) {
		t.Fatalf("%v: %d suffice, got %v with %v", f, least, verdict, chosen)
	}
	verdict, _, found := decide(least - 1)
	if verdict != Impossible {
		t.Fatalf("%v: %d are too few, got %v", f, least-1, verdict)
	}
	class := f.class()
	name := func(set int32) concept.Name { return class.Name(concept.ID{Index: set}) }
	cert := &proof.Certificate{Kind: proof.Nested, Bound: least, Cases: found.Cases, Cuts: found.Cuts}
	cert.Concepts = append(cert.Concepts, name(0))
	for _, set := range found.Sets {
		cert.Concepts = append(cert.Concepts, name(conceptOf(set)))
	}
	for v := range int32(f.n) {
		cert.Examples = append(cert.Examples, proof.Example{Element: class.ElementName(v)})
	}
	if err := proof.Check(t.Context(), class, false, cert); err != nil {
		t.Fatalf("%v: %v", f, err)
	}
	return cert
}

// steps counts the kinds of reasoning that some certificates use.
type steps struct{ sums, cuts, symmetries, tries int }

func (s *steps) count(cert *proof.Certificate) {
	s.cuts += len(cert.Cuts)
	for _, step := range cert.Cases {
		s.symmetries += len(step.Symmetries)
		s.tries += len(step.Try)
		if step.Sum != nil {
			s.sums++
		}
	}
}

func (s *steps) demandAll(t *testing.T) {
	t.Helper()
	if min(s.sums, s.cuts, s.symmetries, s.tries) == 0 {
		t.Errorf("some kind of step was never used: %+v", *s)
	}
}

func TestBranchAndCutAgreesWithBruteForce(t *testing.T) {
	var used steps
	for seed := range uint64(150) {
		f := randomFamily(seed, 3, 4)
		used.count(f.prove(t, f.leastByBruteForce()))
	}
	used.demandAll(t)
}

func TestBranchAndCutAgreesWithHiGHS(t *testing.T) {
	if testing.Short() {
		t.Skip("HiGHS takes seconds")
	}
	var families []family
	var input bytes.Buffer
	for seed := range uint64(45) {
		families = append(families, randomFamily(seed, 5, 7))
		fmt.Fprintf(&input, "%s\n", testclass.Must(json.Marshal(families[seed].sets)))
	}
	highs := exec.CommandContext(t.Context(), testenv.Python(t, "scipy"), "testdata/highs.py")
	highs.Stdin = &input
	values := bytes.Fields(testclass.Must(highs.Output()))
	var used steps
	for i, f := range families {
		used.count(f.prove(t, testclass.Must(strconv.Atoi(string(values[i])))))
	}
	used.demandAll(t)
}

func TestBranchAndCutGoesOnAfterItsContextHasEnded(t *testing.T) {
	f := randomFamily(1, 6, 6)
	least := 1
	for p := f.problem(); ; least++ {
		if verdict, _, _ := p.BranchAndCut(t.Context(), least, work.Unlimited); verdict == Found {
			break
		}
	}
	for asks, ended := 0, true; ended; asks += 1 + asks/4 {
		p, ctx := f.problem(), testenv.NewCountdown(context.Background(), asks)
		if verdict, _, _ := p.BranchAndCut(ctx, least-1, work.Unlimited); verdict == Found {
			t.Fatalf("stopped at look %d, it found too small a set", asks)
		}
		ended = ctx.Left() < 0
		if verdict, _, _ := p.BranchAndCut(t.Context(), least, work.Unlimited); verdict != Found {
			t.Fatalf("after a stop at look %d it says %v", asks, verdict)
		}
	}
}

// mutate changes one step of a certificate.
func mutate(rng *rand.Rand, cert *proof.Certificate) {
	step, other, cut := testclass.Pick(rng, cert.Cases), testclass.Pick(rng, cert.Cases), testclass.Pick(rng, cert.Cuts)
	sum := &cut.Sum
	if step.Sum != nil && rng.IntN(2) == 0 {
		sum = step.Sum
	}
	number := rng.Int32N(int32(len(cert.Concepts)+len(cert.Cuts))+2) - 1
	images := *testclass.Pick(rng, step.Symmetries)
	mutations := []func(){
		func() { *testclass.Pick(rng, sum.Weights) += rng.Int64N(7) - 3 },
		func() { *testclass.Pick(rng, sum.Weights) = int64(rng.Uint64()) >> rng.IntN(64) },
		func() { *testclass.Pick(rng, sum.Demands) = number },
		func() { sum.Demands, sum.Weights = append(sum.Demands, number), append(sum.Weights, 1) },
		func() { cut.Divisor += rng.Int64N(7) - 3 },
		func() { cut.Divisor = int64(rng.Uint64()) >> rng.IntN(64) },
		func() { cert.Cuts = append(cert.Cuts, *cut) },
		func() { step.Sum = other.Sum },
		func() { *testclass.Pick(rng, images) = number },
		func() { rng.Shuffle(len(images), func(i, j int) { images[i], images[j] = images[j], images[i] }) },
		func() { step.Symmetries = append(step.Symmetries, other.Symmetries...) },
		func() { step.Symmetries = cert.Cases[0].Symmetries },
		func() { *testclass.Pick(rng, step.Try) = rng.Int32N(int32(len(cert.Examples))) },
		func() { step.Split = 0 },
		func() { *step = *other },
	}
	(*testclass.Pick(rng, mutations))()
}

// Each certificate is turned on a bound that is one too high, and on a family with a set less.
func TestNoMutantProvesMoreThanBruteForce(t *testing.T) {
	seeds := uint64(120)
	if testing.Short() {
		seeds = 30
	}
	for seed := range seeds {
		rng := rand.New(rand.NewPCG(seed, 4))
		f := randomFamily(seed, 3, 4)
		least := f.leastByBruteForce()
		text := testclass.Must(json.Marshal(f.prove(t, least)))

		// With one more element in a set the symmetries break, and the value may fall.
		eased := family{n: f.n, sets: slices.Clone(f.sets)}
		set := testclass.Pick(rng, eased.sets)
		*set = append(slices.Clone(*set), rng.Int32N(int32(f.n)))
		for class, value := range map[*concept.Class]int{f.class(): least, eased.class(): eased.leastByBruteForce()} {
			rng := rand.New(rand.NewPCG(seed, 5))
			for round := range 60 {
				var mutant proof.Certificate
				if err := json.Unmarshal(text, &mutant); err != nil {
					t.Fatal(err)
				}
				mutant.Bound = value + 1
				for range round % 4 {
					mutate(rng, &mutant)
				}
				if proof.Check(t.Context(), class, false, &mutant) == nil {
					t.Fatalf("seed %d: the value is %d, and the checker accepts %+v", seed, value, mutant)
				}
			}
		}
	}
}
