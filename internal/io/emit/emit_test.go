package emit_test

import (
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/base/limit"
	"github.com/nonclash/nonclash/internal/io/emit"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
)

// hostilePieces are what the plain syntax, or the guessing of formats, gives a meaning.
var hostilePieces = []string{
	"", "a", "7", "#", "%", "%20", " ", "\t", "\n", "\r", ",", ";", ":", "{", "}", "{}", "(", "[", `"`, "'", `\`, "=",
	"\u00a0", "\ufeff", "\x00", "\x1a", "∅", "é", "...", "radius", "*Vertices", "graph", "# nonclash elements:",
}

func hostileNames(rng *rand.Rand, n int) []string {
	// Few pieces a file, or nearly every file would need escapes and the plain syntax go untested.
	pieces := []string{"a", "b", "c"}
	for range 1 + rng.IntN(3) {
		pieces = append(pieces, hostilePieces[rng.IntN(len(hostilePieces))])
	}
	var names []string
	for len(names) < n {
		name := ""
		for range 1 + rng.IntN(3) {
			name += pieces[rng.IntN(len(pieces))]
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

func written(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var text strings.Builder
	if err := write(&text); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func checkReadsBack(t *testing.T, class *concept.Class, extension string) {
	t.Helper()
	text := written(t, func(w io.Writer) error { return emit.WriteClass(w, class, "a note\nb c") })
	for _, name := range []string{"-", "a" + extension, "a.csv"} {
		in, err := format.Read(t.Context(), strings.NewReader(text), name, format.Options{})
		if err != nil || in.Class.Digest() != class.Digest() {
			t.Fatalf("as %s this is another class (%v):\n%s", name, err, text)
		}
	}
}

func TestHostileNamesComeBackFromEveryWriter(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		n := 1 + rng.IntN(5)
		names, setNames := hostileNames(rng, n), hostileNames(rng, 1+rng.IntN(4))
		var ends []int32
		for range 2 * rng.IntN(2*n) {
			ends = append(ends, rng.Int32N(int32(n)))
		}
		g := testclass.Must(graph.New(names, ends))
		checkReadsBack(t, concept.AllBalls(g), ".edges")

		var sets []concept.Set
		var balls []concept.ID
		for _, name := range setNames {
			sets = append(sets, concept.Set{Name: name, Members: ends[rng.IntN(len(ends)+1):]})
			balls = append(balls, concept.ID{Index: rng.Int32N(int32(n)), Radius: rng.Int32N(3)})
		}
		checkReadsBack(t, testclass.Must(concept.FromSets(names, sets)), ".sets")

		listed := testclass.Must(concept.ListedBalls(g, balls))
		text := written(t, func(w io.Writer) error { return emit.WriteBalls(w, listed) })
		again, err := format.ReadBalls(t.Context(), strings.NewReader(text), "-", g, format.Limits{})
		if err != nil || again.Digest() != listed.Digest() {
			t.Fatalf("these are other balls (%v):\n%s", err, text)
		}
	}
}

func TestOnlyNamesThatNeedItAreEscaped(t *testing.T) {
	path := func(names ...string) *concept.Class {
		return concept.AllBalls(testclass.Must(graph.New(names, []int32{0, 1})))
	}
	sets := func(name string, elements ...string) *concept.Class {
		return testclass.Must(concept.FromSets(elements, []concept.Set{{Name: name, Members: []int32{0}}, {}}))
	}
	for want, class := range map[string]*concept.Class{
		"# nonclash edges (x)\n50% a#b\nZoë\n":                               path("50%", "a#b", "Zoë"),
		"# nonclash edges escaped (x)\n%23hub Old%20Town\n50%25\n":           path("#hub", "Old Town", "50%"),
		"# nonclash sets (x)\nsea lion: GO:1\n2: {}\n":                       sets("sea lion", "GO:1"),
		"# nonclash sets escaped (x)\n# nonclash elements: b\ns: a\n2: {}\n": sets("s", "a", "b"),
	} {
		if got := written(t, func(w io.Writer) error { return emit.WriteClass(w, class, "x") }); got != want {
			t.Errorf("got\n%swant\n%s", got, want)
		}
	}
}

func TestNumberedFormatsHoldTheGraph(t *testing.T) {
	for _, n := range []int32{2, 62, 63, 64, 200} {
		star := emit.Graph{Vertices: int(n), Edges: func(yield func(u, v int32) bool) {
			for v := range n - 1 {
				if !yield(n-1, v) {
					return
				}
			}
		}}
		dimacs := func(w io.Writer) error { return star.WriteDIMACS(w, "two\nlines") }
		for name, write := range map[string]func(io.Writer) error{"a.g6": star.WriteGraph6, "a.col": dimacs} {
			g := testclass.Must(format.Read(t.Context(), strings.NewReader(written(t, write)), name, format.Options{})).Graph
			if g.Vertices() != int(n) || g.Edges() != int(n-1) || len(g.Neighbors(n-1)) != int(n-1) {
				t.Errorf("%s of a star on %d vertices has %d, and %d edges", name, n, g.Vertices(), g.Edges())
			}
		}
	}
}

func TestAStreamRefusesANameThatItCannotEscape(t *testing.T) {
	sets := emit.Sets{All: slices.Values([]concept.Set{{Name: "a: b"}})}
	if err := sets.Write(io.Discard, ""); err == nil {
		t.Error("the name was written")
	}
}

func TestLimitsAreRefusalsForSize(t *testing.T) {
	if err := emit.CheckGraph(emit.MaxVertices, emit.MaxEdges); err != nil {
		t.Error(err)
	}
	for _, err := range []error{emit.CheckGraph(1, emit.MaxEdges+1), emit.CheckClass(1e300, 1)} {
		if !errors.Is(err, limit.ErrTooLarge) {
			t.Errorf("got %v", err)
		}
	}
}
