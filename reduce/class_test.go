package reduce

import (
	"bytes"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/internal/engine/reference/brute"
	"github.com/nonclash/nonclash/internal/io/emit"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
)

func TestBallFormHasTheSameValue(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 5))
	for i := range rounds(300) {
		class, signed := testclass.Random(rng, 5), i%2 == 0
		form := testclass.Must(FromClass(t.Context(), class))
		original := testclass.Must(brute.Solve(t.Context(), class, signed))
		balls := testclass.Must(brute.Solve(t.Context(), form.Class(), signed))
		k := original.Dimension()
		if balls.Dimension() != k {
			t.Fatalf("class %d has the value %d, and its ball form %d", i, k, balls.Dimension())
		}
		checkMap(t, form.Class(), signed, testclass.Must(form.Encode(original)), k)
		checkMap(t, class, signed, testclass.Must(form.Decode(balls)), k)
		checkMap(t, class, signed, testclass.Must(form.Decode(pad(rng, form.Class(), balls, k+1))), k+1)
	}
}

func TestBallFormEncodesAnyNameOfAConcept(t *testing.T) {
	form := testclass.Must(FromClass(t.Context(), concept.AllBalls(testclass.Path(2))))
	m := concept.Map{teach(1, 7, 0, 1), teach(0, 0, 0), teach(1, 0, 1)}
	checkMap(t, form.Class(), false, testclass.Must(form.Encode(m)), 2)

	_, err := form.Encode(concept.Map{teach(2, 0)})
	wantError(t, err, "no concept of the class")
	_, err = form.Decode(concept.Map{teach(0, 1)})
	wantError(t, err, "none of the chosen balls")
	_, err = form.Decode(concept.Map{{Concept: ball(2, 1), Negative: []int32{3}}})
	wantError(t, err, "negative example that lies in it")
}

func TestBallFormKeepsOddNamesApartInFiles(t *testing.T) {
	names := []string{
		"", "%", "a b", "a%20b", "#c", "line\nbreak", "x_a", "x__a", "a",
		"\x1b[0m", "名前", "a\u00a0b", "\xff", "\ufeff", `"q"`, "1,2;", "GO:1",
	}
	sets := make([]concept.Set, len(names))
	for i, name := range names {
		sets[i] = concept.Set{Name: name, Members: []int32{int32(i)}}
	}
	original := testclass.Must(concept.FromSets(append(names, "in no concept"), sets))
	form := testclass.Must(FromClass(t.Context(), original))
	var edges, balls bytes.Buffer
	if err := emit.Stream(form.Class().Graph()).WriteEdges(&edges, "test"); err != nil {
		t.Fatal(err)
	}
	if err := emit.WriteBalls(&balls, form.Class()); err != nil {
		t.Fatal(err)
	}
	g := testclass.Must(format.Read(t.Context(), &edges, "-", format.Options{})).Graph
	read := testclass.Must(format.ReadBalls(t.Context(), &balls, "-", g, format.Limits{}))
	if g.Vertices() != 2*len(names)+1 || read.Digest() != form.Class().Digest() {
		t.Errorf("the files hold another class, with %d vertices", g.Vertices())
	}
	for _, name := range []string{"名前", "GO:1", "a%20b", "a%2520b", "x___a"} {
		if _, ok := g.Vertex(name); !ok {
			t.Errorf("no vertex is named %q", name)
		}
	}
}

func TestBallFormRefusesAHugeClique(t *testing.T) {
	_, err := FromClass(t.Context(), testclass.Powerset(14))
	wantError(t, err, strconv.Itoa(16384*16383/2+14*8192)+" edges")
}
