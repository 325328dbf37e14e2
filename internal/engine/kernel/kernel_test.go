package kernel

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/internal/base/memory"
	"github.com/nonclash/nonclash/internal/check/twins"
	"github.com/nonclash/nonclash/internal/check/verify"
	"github.com/nonclash/nonclash/internal/engine/portfolio"
	"github.com/nonclash/nonclash/internal/engine/reference/brute"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/proof"
)

// solverFor returns a solve by way of the twin-blocks that find chooses, as the engine runs it.
func solverFor(
	find func(context.Context, *concept.Class) (*Twins, error),
) func(context.Context, *concept.Class, portfolio.Options) (*Outcome, error) {
	return func(ctx context.Context, class *concept.Class, options portfolio.Options) (*Outcome, error) {
		var found *Twins
		if class.Graph() != nil {
			found, _ = find(ctx, class)
		}
		if found == nil {
			found = &Twins{Class: class}
		}
		return found.Solve(ctx, options)
	}
}

var solveByKernel, solveIfItPays = solverFor(FindTwins), solverFor(FindPayingTwins)

// solved returns the outcome of a solve that must neither fail nor hang.
func solved[T any](t *testing.T, solve func(context.Context, *concept.Class, portfolio.Options) (*T, error),
	class *concept.Class, options portfolio.Options) *T {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	options.Threads = 1
	out, err := solve(ctx, class, options)
	err = errors.Join(err, ctx.Err())
	if err != nil {
		t.Fatal(err)
	}
	return out
}

// checkPlainly checks the map pair by pair, with no use of its symmetry, and the certificate.
func checkPlainly(class *concept.Class, signed bool, out *Outcome) error {
	if out.Certificate.Bound != out.Lower {
		return errors.New("the certificate is for another bound")
	}
	err := proof.Check(context.Background(), class, signed, out.Certificate)
	if out.Map == nil {
		return err
	}
	if out.Map.Dimension() != out.Upper || len(out.Map) != out.Concepts {
		return errors.New("the map does not match the upper bound and the count")
	}
	return errors.Join(err, brute.Check(class, signed, out.Map))
}

func rounds(full int) uint64 {
	if testing.Short() {
		return uint64(full / 10)
	}
	return uint64(full)
}

func TestAgreesWithThePortfolio(t *testing.T) {
	var lifted uint64
	for seed := range rounds(300) {
		class := randomClass(rand.New(rand.NewPCG(seed, 1)))
		options := portfolio.Options{Signed: seed%2 == 1, Seed: seed}
		want, got := solved(t, portfolio.Solve, class, options), solved(t, solveByKernel, class, options)
		if got.Lower != want.Lower || got.Upper != want.Upper || got.Concepts != want.Concepts {
			t.Fatalf("seed %d: got %d to %d on %d concepts, want %d on %d",
				seed, got.Lower, got.Upper, got.Concepts, want.Upper, want.Concepts)
		}
		if err := checkPlainly(class, options.Signed, got); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if got.Groups != nil {
			lifted++
		}
		if seed%3 != 0 {
			continue
		}
		for k := max(want.Upper-1, 0); k <= want.Upper; k++ {
			options.K = &k
			out := solved(t, solveByKernel, class, options)
			if yes := k == want.Upper; (out.Map != nil && out.Upper <= k) != yes || (out.Lower > k) == yes {
				t.Fatalf("seed %d: got %d to %d for k = %d, and the dimension is %d",
					seed, out.Lower, out.Upper, k, want.Upper)
			}
		}
	}
	if lifted < rounds(300)/2 {
		t.Errorf("only %d maps were lifted", lifted)
	}
}

func TestSettledKernelHasTheSameDimension(t *testing.T) {
	classes := []*concept.Class{hubsWith(2, chain(2, 0, 1), 30)}
	for seed := range rounds(100) {
		classes = append(classes, randomClass(rand.New(rand.NewPCG(seed, 2))))
	}
	for i, class := range classes {
		options := portfolio.Options{Signed: i%2 == 1}
		found := testclass.Must(FindTwins(t.Context(), class))
		keep, proved, err := found.Settle(t.Context(), options)
		if err != nil || !proved {
			t.Fatalf("class %d: proved %v, error %v", i, proved, err)
		}
		reduced := testclass.Must(found.Kernel(keep)).Class
		got := solved(t, portfolio.Solve, reduced, options).Upper
		want := solved(t, portfolio.Solve, class, options).Upper
		if got != want {
			t.Fatalf("class %d: the kernel has dimension %d, want %d", i, got, want)
		}
	}
}

func TestFiveCyclesThatShareAVertex(t *testing.T) {
	for copies := 1; copies <= 12; copies++ {
		class, want := hubsWith(1, chain(4, 0, 0), copies), 2
		if copies == 1 {
			want = 3
		}
		out := solved(t, solveByKernel, class, portfolio.Options{})
		if err := checkPlainly(class, false, out); err != nil || out.Lower != want || out.Upper != want {
			t.Errorf("%d cycles: got %d to %d (%v), want %d", copies, out.Lower, out.Upper, err, want)
		}
	}
}

// In the last two families a kernel with a spare has a smaller dimension however much it keeps.
func TestLargeFamiliesNeedOnlyASmallKernel(t *testing.T) {
	for name, family := range map[string]struct {
		hubs  int32
		block pattern
		want  int
	}{
		"star":           {1, chain(1, 0, 0), 2},
		"spider":         {1, pattern{size: 3, edges: [][2]int32{{^0, 0}, {0, 1}, {1, 2}}}, 2},
		"windmill":       {1, chain(2, 0, 0), 2},
		"no edges":       {0, pattern{size: 1}, 1},
		"K(3,n)":         {3, pattern{size: 1, edges: [][2]int32{{^0, 0}, {^1, 0}, {^2, 0}}}, 4},
		"two hubs apart": {2, chain(2, 0, 1), 6},
	} {
		const copies = 2000
		out := solved(t, solveIfItPays, hubsWith(family.hubs, family.block, copies), portfolio.Options{})
		fromFirstKernel := len(out.Groups) == 1 && out.Groups[0].Blocks() == copies-FirstKeep
		if out.Lower != family.want || out.Upper != family.want || !fromFirstKernel {
			t.Errorf("%s: got %d to %d with %d groups, want %d from the first kernel",
				name, out.Lower, out.Upper, len(out.Groups), family.want)
		}
	}
}

func TestRefutesWhereOnlySeveralBallsTogetherNeedMore(t *testing.T) {
	class := testclass.Must(concept.BallsOfRadii(hubsWith(2, chain(2, 0, 1), 200).Graph(), 2, 2))
	out := solved(t, solveIfItPays, class, portfolio.Options{})
	if err := checkPlainly(class, false, out); err != nil || out.Lower != 3 || out.Upper != 3 {
		t.Fatalf("got %d to %d (%v), want 3", out.Lower, out.Upper, err)
	}
	if cert := out.Certificate; cert.Kind != proof.Refutation || cert.Twins == nil || cert.Twins.Near != 2 {
		t.Errorf("got a %s certificate without twins for the two hubs' balls", cert.Kind)
	}
}

func TestCertificateWithForgedTwinsIsRejected(t *testing.T) {
	all := hubsWith(2, chain(2, 0, 1), 30)
	for _, class := range []*concept.Class{all, testclass.Must(concept.BallsOfRadii(all.Graph(), 2, 2))} {
		cert := solved(t, solveByKernel, class, portfolio.Options{}).Certificate
		blocks := cert.Twins.Groups[0].Blocks
		with := func(blocks [][]string) []proof.TwinGroup { return []proof.TwinGroup{{Blocks: blocks}} }
		last := len(blocks) - 1
		for name, forge := range map[string]func(*proof.Twins){
			"no groups":        func(w *proof.Twins) { w.Groups = nil },
			"a block left out": func(w *proof.Twins) { w.Groups = with(blocks[:last]) },
			"a block twice":    func(w *proof.Twins) { w.Groups = with(append(blocks[:last+1:last+1], blocks[last])) },
			"a block turned round": func(w *proof.Twins) {
				w.Groups = with(append(blocks[:last:last], []string{blocks[last][1], blocks[last][0]}))
			},
			"no near concept": func(w *proof.Twins) { w.Near = -1 },
			"too many near":   func(w *proof.Twins) { w.Near = w.Keep },
			"too few blocks":  func(w *proof.Twins) { w.Keep = 2 },
			"too many blocks": func(w *proof.Twins) { w.Keep = len(blocks) },
		} {
			forged, restriction := *cert, *cert.Twins
			forged.Twins = &restriction
			forge(&restriction)
			if proof.Check(t.Context(), class, false, &forged) == nil {
				t.Errorf("%s: the %s certificate passes", name, cert.Kind)
			}
		}
	}
}

func TestSolvesWhatItCannotShrink(t *testing.T) {
	for want, class := range map[int]*concept.Class{
		0: concept.AllBalls(testclass.Path(0)),
		2: testclass.Warmuth(),
		8: concept.AllBalls(testclass.Cycle(8)),
	} {
		out := solved(t, solveByKernel, class, portfolio.Options{})
		if out.Lower != want || out.Upper != want || out.Groups != nil {
			t.Errorf("got %d to %d and %d groups, want %d and none", out.Lower, out.Upper, len(out.Groups), want)
		}
	}
}

func TestAutoTurnsAwayWhatDoesNotPay(t *testing.T) {
	star := hubsWith(1, chain(1, 0, 0), 1000).Graph()
	for name, class := range map[string]*concept.Class{
		"small star":       hubsWith(1, chain(1, 0, 0), 100),
		"few balls":        testclass.Must(concept.ListedBalls(star, []concept.ID{{Index: 1}, {Index: 2}})),
		"cycle":            concept.AllBalls(testclass.Cycle(600)),
		"random":           concept.AllBalls(testclass.RandomGraph(rand.New(rand.NewPCG(1, 1)), 600, 0.01)),
		"few large blocks": hubsWith(2, chain(100, 0, 1), 6),
	} {
		if found, err := FindPayingTwins(t.Context(), class); found != nil || err != nil {
			t.Errorf("%s: got twins or the error %v", name, err)
		}
	}
}

func TestBoundsAreTrueWhereverItStops(t *testing.T) {
	class, lifted := hubsWith(2, chain(2, 0, 1), 20), 0
	for stopAt, stopped := 0, true; stopped; stopAt++ {
		ctx, cancel := context.WithCancel(t.Context())
		reports := 0
		if stopAt == 0 {
			cancel()
		}
		out, err := solveByKernel(ctx, class, portfolio.Options{Progress: func(p portfolio.Progress) {
			if p.Lower > 6 || p.Upper < 6 {
				t.Errorf("progress reports %+v, and the dimension is 6", p)
			}
			reports++
			if reports == stopAt {
				cancel()
			}
		}})
		stopped = ctx.Err() != nil
		cancel()
		if err != nil {
			t.Fatal(err)
		}
		if err := checkPlainly(class, false, out); err != nil || out.Lower > 6 || out.Upper < 6 {
			t.Fatalf("stopped at report %d: got %d to %d (%v), and the dimension is 6",
				stopAt, out.Lower, out.Upper, err)
		}
		if out.Lower < out.Upper && out.Groups != nil {
			lifted++
		}
	}
	if lifted == 0 {
		t.Error("no open solve returned a lifted map")
	}
}

func TestRefusesAMapPastTheMemoryLimit(t *testing.T) {
	_, err := solveByKernel(t.Context(), hubsWith(1, chain(1, 0, 0), 20000), portfolio.Options{MemoryLimit: 4 << 20})
	if _, ok := errors.AsType[*memory.TooLargeError](err); !ok {
		t.Errorf("got %v, want a refusal", err)
	}
}

func TestOneSeedGivesOneOutcome(t *testing.T) {
	class := hubsWith(2, chain(2, 0, 1), 40)
	a := solved(t, solveByKernel, class, portfolio.Options{})
	b := solved(t, solveByKernel, class, portfolio.Options{})
	if !reflect.DeepEqual(a, b) {
		t.Error("two solves differ")
	}
}

// Whatever is done to a lifted map or its groups, the quick check accepts no map that has a fault.
func TestQuickCheckAcceptsNoMoreThanThePlainOne(t *testing.T) {
	var accepted, rejected int
	for seed := range rounds(100) {
		rng := rand.New(rand.NewPCG(seed, 3))
		class, signed := randomClass(rng), seed%2 == 1
		out := solved(t, solveByKernel, class, portfolio.Options{Signed: signed})
		for range 10 * min(len(out.Groups), len(out.Map), 1) {
			claim := &verify.Claim{Signed: signed}
			claim.Map, claim.Symmetry = tamper(rng, class, out)
			if verify.CheckMap(t.Context(), class, claim, verify.Options{Threads: 1}) != nil {
				rejected++
				continue
			}
			accepted++
			if brute.Check(class, signed, claim.Map) != nil {
				t.Fatalf("seed %d: accepted a map with the fault %v", seed, brute.Check(class, signed, claim.Map))
			}
		}
	}
	if accepted == 0 || rejected == 0 {
		t.Errorf("accepted %d and rejected %d", accepted, rejected)
	}
}

// tamper returns the map and the groups with one change, which may keep the symmetry.
func tamper(rng *rand.Rand, class *concept.Class, out *Outcome) (concept.Map, []twins.Group) {
	m, groups := slices.Clone(out.Map), slices.Clone(out.Groups)
	i := rng.IntN(len(m))
	v := rng.Int32N(int32(class.Elements()))
	group := &groups[rng.IntN(len(groups))]
	alike := func(lesson concept.Lesson) bool {
		here := slices.Index(group.Vertices, lesson.Concept.Index)
		there := slices.Index(group.Vertices, out.Map[i].Concept.Index)
		counterparts := min(here, there) >= 0 && here%group.Size == there%group.Size
		return counterparts && lesson.Concept.Radius == out.Map[i].Concept.Radius
	}
	switch rng.IntN(7) {
	case 0:
		m = slices.Delete(m, i, i+1)
	case 1:
		m = append(m, m[i])
	case 2:
		m[i].Positive = []int32{v}
	case 3:
		group.Vertices = slices.Clone(group.Vertices)
		group.Vertices[rng.IntN(len(group.Vertices))] = v
	case 4:
		group.Vertices = group.Vertices[group.Size:]
	case 5:
		m = slices.DeleteFunc(m, alike)
	default:
		for j := range m {
			if alike(m[j]) {
				m[j].Positive = []int32{v}
			}
		}
	}
	return m, groups
}
