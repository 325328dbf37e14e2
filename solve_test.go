package nonclash_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/engine/reference/brute"
	"github.com/nonclash/nonclash/internal/engine/reference/encode"
	"github.com/nonclash/nonclash/internal/io/graph6"
	"github.com/nonclash/nonclash/internal/testkit/suite"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
)

// rounds shrinks a count under -short.
func rounds(n int) int {
	if testing.Short() {
		return (n + 7) / 8
	}
	return n
}

func text(t testing.TB, r *nonclash.Result) []byte {
	t.Helper()
	var file bytes.Buffer
	if _, err := r.WriteTo(&file); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// solveUntil solves, and returns the result after it has been written, read and verified.
func solveUntil(ctx context.Context, t testing.TB, class *concept.Class, options nonclash.Options) *nonclash.Result {
	t.Helper()
	r, err := nonclash.Solve(ctx, class, options)
	if err != nil {
		t.Fatalf("%+v: %v\n%s", options, err, show(class))
	}
	if r, err = nonclash.ReadResult(bytes.NewReader(text(t, r))); err != nil {
		t.Fatal(err)
	}
	if _, err := nonclash.Verify(t.Context(), class, r, nonclash.VerifyOptions{}); err != nil {
		t.Fatalf("%+v: %v\n%s", options, err, show(class))
	}
	return r
}

func solve(t testing.TB, class *concept.Class, options nonclash.Options) *nonclash.Result {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute) // so that a stuck solve names its case
	defer cancel()
	return solveUntil(ctx, t, class, options)
}

// show prints a small class, so that a failure can be replayed.
func show(class *concept.Class) string {
	if class.Elements() > 40 {
		return "(a large class)"
	}
	var out strings.Builder
	for _, c := range testclass.Must(brute.Concepts(context.Background(), class)) {
		fmt.Fprintln(&out, class.Name(c.ID), c.Members)
	}
	return out.String()
}

func wantDimension(t *testing.T, class *concept.Class, options nonclash.Options, want int) *nonclash.Result {
	t.Helper()
	r := solve(t, class, options)
	if r.Status != nonclash.Optimal || r.Lower != want || r.Upper != want {
		t.Fatalf("%+v: %s, from %d to %d; want %d\n%s", options, r.Status, r.Lower, r.Upper, want, show(class))
	}
	return r
}

// agreeWithBruteForce minimises and decides, with both signs.
func agreeWithBruteForce(t *testing.T, class *concept.Class, options nonclash.Options) {
	t.Helper()
	for _, options.Signed = range []bool{false, true} {
		options.K = nil
		want := brute.Dimension(class, options.Signed)
		r := wantDimension(t, class, options, want)
		if err := brute.Check(class, options.Signed, testclass.Must(r.Map(class))); err != nil {
			t.Fatalf("%+v: %v\n%s", options, err, show(class))
		}
		for k, status := range map[int]nonclash.Status{want - 1: nonclash.No, want: nonclash.Yes} {
			if options.K = &k; k >= 0 && solve(t, class, options).Status != status {
				t.Fatalf("%+v: k = %d is not %s\n%s", options, k, status, show(class))
			}
		}
	}
}

func TestAllTinyGraphs(t *testing.T) {
	for n := range 5 {
		for g := range testclass.AllGraphs(n) {
			agreeWithBruteForce(t, concept.AllBalls(g), nonclash.Options{})
		}
	}
}

func TestAllSmallGraphs(t *testing.T) {
	geng := testenv.Tool(t, "nauty-geng", "geng")
	for n, graphs := range map[int]int{5: 34, 6: 156} {
		lines := strings.Fields(string(testclass.Must(exec.Command(geng, "-q", strconv.Itoa(n)).Output())))
		if len(lines) != graphs {
			t.Fatalf("%d graphs on %d vertices", len(lines), n)
		}
		for _, line := range lines[:rounds(graphs)] {
			_, ends, err := new(graph6.Decoder).Decode([]byte(line))
			if err != nil {
				t.Fatal(err)
			}
			g := testclass.Must(graph.New(strings.Split("abcdef"[:n], ""), ends))
			agreeWithBruteForce(t, concept.AllBalls(g), nonclash.Options{})
		}
	}
}

func TestRandomClasses(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	methods := []nonclash.Method{"", nonclash.MethodSearch, nonclash.MethodKernel, nonclash.MethodBrute}
	for round := range rounds(400) {
		agreeWithBruteForce(t, testclass.Random(rng, 6), nonclash.Options{Seed: rng.Uint64(), Threads: 1 + rng.IntN(4), Method: methods[round%len(methods)]})
	}
}

func TestAgainstCaDiCaL(t *testing.T) {
	cadical := testenv.Tool(t, "cadical")
	rng := rand.New(rand.NewPCG(2, 2))
	for round := range rounds(30) {
		class, signed := testclass.RandomSets(rng, 24+rng.IntN(12), 6+rng.IntN(3), 0.5), round%4 < 2
		if round%2 == 0 {
			class = concept.AllBalls(testclass.RandomGraph(rng, 12+rng.IntN(8), 0.25))
		}
		r := solve(t, class, nonclash.Options{Signed: signed})
		for k, want := range map[int]int{r.Lower - 1: 20, r.Upper: 10} {
			var formula bytes.Buffer
			if err := testclass.Must(encode.New(t.Context(), class, encode.Options{K: k, Signed: signed}, 0)).Write(t.Context(), &formula); err != nil {
				t.Fatal(err)
			}
			cmd := exec.CommandContext(t.Context(), cadical, "-q", "-n")
			cmd.Stdin = &formula
			if err := cmd.Run(); r.Status != nonclash.Optimal || cmd.ProcessState.ExitCode() != want {
				t.Fatalf("signed %v: %s at %d, but at k = %d CaDiCaL ends with %v\n%s", signed, r.Status, r.Upper, k, err, show(class))
			}
		}
	}
}

func TestFamilies(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	positive, signed := nonclash.Options{}, nonclash.Options{Signed: true}
	for n := range 6 {
		wantDimension(t, testclass.Powerset(n), positive, n)
		wantDimension(t, testclass.Powerset(n), signed, (n+1)/2)
	}
	warmuth := testclass.Warmuth()
	for n := range 3 {
		product := testclass.Sets(10<<n, 5+n, func(set, v int) bool {
			return v < n && set>>v&1 != 0 || slices.Contains(warmuth.Sets()[set>>n].Members, int32(v-n))
		})
		wantDimension(t, product, positive, n+2)
	}
	for n := 4; n <= 14; n++ {
		cycle := concept.AllBalls(testclass.Cycle(n))
		wantDimension(t, cycle, positive, []int{n, (n + 1) / 2}[n%2])
		if n >= 6 {
			wantDimension(t, cycle, signed, 2)
		}
	}
	for range rounds(16) {
		n := 3 + rng.IntN(30)
		parent, length := make([]int, n), make([]int, n)
		for v := 1; v < n; v++ {
			parent[v], length[v-1] = rng.IntN(v), 1+rng.IntN(4)
		}
		tree := testclass.Graph(n, func(u, v int) bool { return parent[v] == u })
		intervals := testclass.Graph(n, func(u, v int) bool { return v <= u+length[u] })
		wantDimension(t, concept.AllBalls(tree), positive, 2)
		wantDimension(t, concept.AllBalls(intervals), positive, 2)

		n = 3 + n%8
		lower := testclass.RandomGraph(rng, n, 0.5) // its edges point down, the others up
		tournament := testclass.Sets(2*n, n, func(set, v int) bool {
			u := set / 2
			beats := u != v && slices.Contains(lower.Neighbors(int32(u)), int32(v)) == (u > v)
			return beats == (set%2 == 0)
		})
		wantDimension(t, tournament, signed, 1)
	}

	wantDimension(t, concept.AllBalls(testclass.Path(300)), positive, 2) // distances past one byte
	wantDimension(t, concept.AllBalls(testclass.Graph(9, func(int, int) bool { return false })), positive, 1)
	bowtie := testclass.Graph(9, func(u, v int) bool { return v == u+1 || v-u == 4 && u%4 == 0 }) // two 5-cycles that share a vertex
	wantDimension(t, concept.AllBalls(bowtie), positive, 2)
	if r := solve(t, concept.AllBalls(bowtie), signed); r.Upper > 4 {
		t.Errorf("a cactus has signed dimension %d", r.Upper)
	}
}

func TestSmallTier(t *testing.T) {
	for _, row := range testclass.Must(suite.Read(testenv.Shared(t))) {
		if row.Tier != "small" || testing.Short() && row.Concepts > 99 {
			continue
		}
		t.Run(row.Name(), func(t *testing.T) {
			in := testclass.Must(format.ReadFile(t.Context(), row.Path, format.Options{}))
			if at := slices.Index(row.Flags, "--radius"); at >= 0 {
				radius := testclass.Must(strconv.Atoi(row.Flags[at+1]))
				in.Class = testclass.Must(concept.BallsOfRadii(in.Graph, radius, radius))
			}
			r := wantDimension(t, in.Class, nonclash.Options{Signed: slices.Contains(row.Flags, "--signed")}, row.Upper)
			if len(r.Teaching) != row.Concepts {
				t.Errorf("%d concepts, want %d", len(r.Teaching), row.Concepts)
			}
		})
	}
}

// shuffled returns the class with its elements and sets renamed and reordered.
func shuffled(rng *rand.Rand, class *concept.Class) *concept.Class {
	moved, names := rng.Perm(class.Elements()), make([]string, class.Elements())
	for v := range names {
		names[v] = fmt.Sprintf("é \"%d\"\n", rng.Int64())
	}
	if g := class.Graph(); g != nil {
		var ends []int32
		for _, u := range rng.Perm(g.Vertices()) {
			for _, v := range g.Neighbors(int32(u)) {
				ends = append(ends, int32(moved[u]), int32(moved[v]))
			}
		}
		return concept.AllBalls(testclass.Must(graph.New(names, ends)))
	}
	sets := make([]concept.Set, len(class.Sets()))
	for i, from := range rng.Perm(len(sets)) {
		for _, v := range class.Sets()[from].Members {
			sets[i].Members = append(sets[i].Members, int32(moved[v]))
		}
	}
	return testclass.Must(concept.FromSets(names, sets))
}

func TestRenamingKeepsTheValue(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for round := range rounds(40) {
		class, options := testclass.RandomSets(rng, 30, 8, 0.4), nonclash.Options{Signed: round%4 == 1}
		if round%2 == 0 {
			class = concept.AllBalls(testclass.RandomGraph(rng, 30, 0.08))
		}
		first := solve(t, class, options)
		if again := wantDimension(t, shuffled(rng, class), options, first.Upper); again.Class.Concepts != first.Class.Concepts {
			t.Fatalf("%d concepts became %d", first.Class.Concepts, again.Class.Concepts)
		}
	}
}

func TestOneSeedGivesOneFile(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for round := range rounds(24) {
		class := testclass.RandomSets(rng, 30, 7, 0.5)
		options := nonclash.Options{Seed: rng.Uint64(), Threads: 1 + round%4, Signed: round%3 == 1}
		if round%3 == 0 {
			class = concept.AllBalls(testclass.RandomGraph(rng, 200, 0.01))
		}
		if !bytes.Equal(text(t, solve(t, class, options)), text(t, solve(t, class, options))) {
			t.Fatalf("round %d, %+v: two results differ", round, options)
		}
	}
}

func TestEqualSetsShareAnEntry(t *testing.T) {
	class := testclass.Sets(5, 1, func(set, _ int) bool { return set%2 == 1 })
	var names []string
	for _, e := range solve(t, class, nonclash.Options{}).Teaching {
		names = append(names, fmt.Sprint(e.Name, e.Also))
	}
	if want := []string{"1 [3 5]", "2 [4]"}; !slices.Equal(names, want) {
		t.Errorf("got %q, want %q", names, want)
	}
}

func TestTooLargeGivesTrivialBounds(t *testing.T) {
	class := concept.AllBalls(testclass.Path(500))
	r, err := nonclash.Solve(t.Context(), class, nonclash.Options{MemoryLimit: 1 << 20})
	if refusal, ok := errors.AsType[*nonclash.TooLargeError](err); !ok || refusal.Need <= refusal.Limit {
		t.Fatalf("got %v", err)
	}
	if _, err := nonclash.Verify(t.Context(), class, r, nonclash.VerifyOptions{MemoryLimit: 1 << 20}); err != nil || r.Status != nonclash.Bounded {
		t.Errorf("%s: %v", r.Status, err)
	}
}

func TestBadOptions(t *testing.T) {
	for _, options := range []nonclash.Options{{K: new(-1)}, {Threads: -1}, {MemoryLimit: -1}, {Method: "guess"}} {
		if r, err := nonclash.Solve(t.Context(), testclass.Warmuth(), options); err == nil || r != nil {
			t.Errorf("%+v is accepted", options)
		}
	}
}
