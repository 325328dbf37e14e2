package gen_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/format"
	"github.com/nonclash/nonclash/gen"
	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/io/emit"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/testkit/testenv"
	"github.com/nonclash/nonclash/reduce"
)

// samples has an instance of each family, and a few more at the edges of their ranges.
var samples = []string{
	"path 1", "path 70", "cycle 3", "complete 5", "multipartite 4", "multipartite 1 2 3", "grid 2 1 3", "hypercube 0",
	"hypercube 3", "star 0", "spider 3 2", "windmill 3 4", "flower 2 5", "theta 3 2", "hubs 3 7 4 2", "random 30 0.05",
	"random 4 1", "random 4 0", "tree 1", "tree 2", "tree 20", "interval 20", "cactus 20", "powerset 0", "powerset 3",
	"tournament 6", "warmuth", "cnf 5 9", "nae 4 3 5", "geometric 1", "geometric 40", "geometric 9 1e-300",
	"petersen", "kneser 7 3", "kneser 3 3", "johnson 5 2", "paley 13", "torus 3 4", "circulant 8 1 4", "hamming 2 3",
	"powerlaw 1", "powerlaw 40", "powerlaw 5 1e308 2.01", "powerlaw 5 1e-320", "baskets 30", "baskets 30 17",
}

func text(t *testing.T, description string, seed uint64, format string) string {
	t.Helper()
	var out strings.Builder
	if err := testclass.Must(gen.New(description, seed)).Write(&out, format); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func classOf(description string, seed uint64) *concept.Class {
	return testclass.Must(testclass.Must(gen.New(description, seed)).Class())
}

func readClass(t *testing.T, text string) *concept.Class {
	t.Helper()
	in, err := format.Read(t.Context(), strings.NewReader(text), "standard input", format.Options{})
	if err != nil || len(in.Warnings) > 0 {
		t.Fatalf("reading %q: %v, %v", text, err, in)
	}
	return in.Class
}

func TestEveryOutputReadsBack(t *testing.T) {
	for _, family := range gen.Families() {
		if !slices.ContainsFunc(samples, func(s string) bool { return strings.Fields(s)[0] == family.Name }) {
			t.Errorf("there is no sample of %s", family.Name)
		}
	}
	for _, description := range samples {
		for _, name := range testclass.Must(gen.New(description, 7)).Formats() {
			written := text(t, description, 7, name)
			var err error
			switch name {
			case "cnf":
				_, err = reduce.ReadCNF(t.Context(), strings.NewReader(written), description)
			case "nae":
				_, err = reduce.ReadNAE(t.Context(), strings.NewReader(written), description)
			case "graph6":
				got, want := readClass(t, written).Graph(), classOf(description, 7).Graph()
				if !slices.EqualFunc(adjacency(got), adjacency(want), slices.Equal) {
					err = errors.New("it holds another graph")
				}
			default:
				if readClass(t, written).Digest() != classOf(description, 7).Digest() {
					err = errors.New("it holds another class")
				}
			}
			if err != nil {
				t.Errorf("%s as %s: %v", description, name, err)
			}
		}
	}
}

func adjacency(g *graph.Graph) (lists [][]int32) {
	for v := range int32(g.Vertices()) {
		lists = append(lists, g.Neighbors(v))
	}
	return lists
}

func TestSeedsDecide(t *testing.T) {
	for _, description := range []string{
		"hubs 3 7 4 2", "random 20 0.3", "tree 20", "interval 20", "cactus 20", "tournament 9", "cnf 5 9", "nae 4 3 5",
		"geometric 30", "powerlaw 30", "baskets 9",
	} {
		body := func(seed uint64) string {
			_, rest, _ := strings.Cut(text(t, description, seed, ""), "\n")
			return rest
		}
		if first := body(1); first != body(1) || first == body(2) {
			t.Errorf("%s does not follow its seed", description)
		}
	}
}

func TestGraphsAreThoseOfNauty(t *testing.T) {
	special, label := testenv.Tool(t, "nauty-genspecialg", "genspecialg"), testenv.Tool(t, "nauty-labelg", "labelg")
	canonical := func(graph6 string) string {
		cmd := exec.Command(label, "-qg")
		cmd.Stdin = strings.NewReader(graph6)
		return string(testclass.Must(cmd.Output()))
	}
	for description, option := range map[string]string{
		"path 70": "-p70", "cycle 9": "-c9", "complete 6": "-k6", "multipartite 3 5": "-b3,5", "grid 3 4": "-G-3,-4",
		"hypercube 4": "-Q4", "star 6": "-b1,6", "spider 2 3": "-p7", "theta 5 2": "-b2,5", "theta 2 4": "-c8",
		"flower 1 5": "-c5", "windmill 1 5": "-k5", "multipartite 1 1 1 1": "-k4",
	} {
		want := testclass.Must(exec.Command(special, "-qg", option).Output())
		if canonical(text(t, description, 0, "graph6")) != canonical(string(want)) {
			t.Errorf("%s is not genspecialg %s", description, option)
		}
	}
	if canonical(text(t, "flower 4 3", 0, "graph6")) != canonical(text(t, "windmill 4", 0, "graph6")) {
		t.Error("triangles that share a vertex are not a windmill")
	}
}

func connected(class *concept.Class) bool {
	return len(class.Members(concept.ID{Radius: concept.Unbounded})) == class.Elements()
}

// isCactus reports whether the cycles that a depth-first search closes share no edge.
func isCactus(g *graph.Graph) bool {
	depth, ok := make([]int, g.Vertices()), true
	var visit func(u int32, d int) (above []int)
	visit = func(u int32, d int) (above []int) { // the depths that back edges from here reach
		depth[u] = d
		for _, v := range g.Neighbors(u) {
			if depth[v] == 0 {
				above = append(above, visit(v, d+1)...)
			} else if depth[v] < d-1 {
				above = append(above, depth[v])
			}
		}
		above = slices.DeleteFunc(above, func(top int) bool { return top >= d })
		ok = ok && len(above) <= 1
		return above
	}
	visit(0, 1)
	return ok
}

func dimension(t *testing.T, class *concept.Class, signed bool) int {
	t.Helper()
	result, err := nonclash.Solve(t.Context(), class, nonclash.Options{Signed: signed, Threads: 1})
	if err != nil || result.Status != nonclash.Optimal {
		t.Fatalf("got %+v, %v", result, err)
	}
	return result.Upper
}

func TestRandomFamiliesHaveTheirProperties(t *testing.T) {
	if isCactus(classOf("theta 3 3", 0).Graph()) {
		t.Fatal("a theta graph passes for a cactus")
	}
	for seed := range uint64(15) {
		tree, interval, cactus := classOf("tree 25", seed), classOf("interval 25", seed), classOf("cactus 25", seed)
		if !connected(tree) || tree.Graph().Edges() != 24 || dimension(t, tree, false) != 2 {
			t.Errorf("seed %d: no tree", seed)
		}
		if !connected(interval) || dimension(t, interval, false) != 2 {
			t.Errorf("seed %d: no interval graph", seed)
		}
		if !connected(cactus) || !isCactus(cactus.Graph()) {
			t.Errorf("seed %d: no cactus", seed)
		}
		if !connected(classOf("hubs 3 7 4 2", seed)) {
			t.Errorf("seed %d: the blocks are not attached", seed)
		}
		if dimension(t, classOf("tournament 7", seed), true) != 1 {
			t.Errorf("seed %d: no tournament", seed)
		}
	}
}

func TestRandomGraphsAndTreesAreUniform(t *testing.T) {
	const each = 200
	for description, outcomes := range map[string]int{"tree 4": 16, "random 3 0.5": 8} {
		seen := map[string]int{}
		for seed := range uint64(each * outcomes) {
			seen[text(t, description, seed, "graph6")]++
		}
		for line, count := range seen {
			if len(seen) != outcomes || math.Abs(float64(count-each)) > 5*math.Sqrt(each) {
				t.Errorf("%s: %q, one of %d outcomes, came %d times", description, line, len(seen), count)
			}
		}
	}
}

func product(t *testing.T, factors ...*concept.Class) *concept.Class {
	t.Helper()
	instance := testclass.Must(gen.Product(t.Context(), factors...))
	var out strings.Builder
	if err := instance.Write(&out, ""); err != nil {
		t.Fatal(err)
	}
	class := readClass(t, out.String())
	if class.Digest() != testclass.Must(instance.Class()).Digest() {
		t.Errorf("the file holds another class:\n%s", &out)
	}
	return class
}

func TestPublishedValues(t *testing.T) {
	for i, c := range []struct {
		class            *concept.Class
		positive, signed int
	}{
		{classOf("powerset 4", 0), 4, 2},
		{classOf("warmuth", 0), 2, 2},
		{classOf("cycle 8", 0), 8, 2},
		{product(t, classOf("powerset 2", 0), classOf("powerset 1", 0), classOf("powerset 2", 0)), 5, 3},
	} {
		positive, signed := dimension(t, c.class, false), dimension(t, c.class, true)
		if positive != c.positive || signed != c.signed {
			t.Errorf("class %d has the values %d and %d, want %d and %d", i, positive, signed, c.positive, c.signed)
		}
	}
	if got := dimension(t, product(t, classOf("powerset 2", 0), classOf("warmuth", 0)), false); got != 2+2 {
		t.Errorf("a power set adds its size to the value, but got %d", got)
	}
}

func TestProductKeepsOddNamesApart(t *testing.T) {
	odd := testclass.Must(concept.FromSets([]string{"a b", "a,b", "{a:}"}, []concept.Set{
		{Name: "# x: y", Members: []int32{0, 1}},
		{Name: "p+q", Members: []int32{2}},
		{Name: "again", Members: []int32{2}},
	}))
	if class := product(t, odd, classOf("path 2", 0)); class.Elements() != 3+2 || len(class.Sets()) != 2*3 {
		t.Errorf("got %d elements and %d concepts", class.Elements(), len(class.Sets()))
	}
}

func TestBadDescriptions(t *testing.T) {
	for description, want := range map[string]string{
		"":                "names no family",
		"moon 3":          `"moon 3" names no family`,
		"cycle 2":         `cycle N: N must be a whole number from 3 up, not "2"`,
		"grid":            "SIDE is missing",
		"grid 3 x":        `not "x"`,
		"warmuth 1":       `warmuth: "1" is one argument too many`,
		"geometric 3 Inf": "DEGREE must be a number above 0",
		"powerlaw 9 3 2":  `EXPONENT must be a number above 2, not "2"`,
		"baskets 9 16":    "N must be a whole number from 17 up",
		"random 3 NaN":    "P must be a number from 0 to 1",
	} {
		if _, err := gen.New(description, 0); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", description, err, want)
		}
	}
}

func TestHugeArgumentsAreRefused(t *testing.T) {
	huge := fmt.Sprint(math.MaxInt)
	descriptions := []string{
		"complete 10001", "powerset 23", "tournament 8000", "interval 100000 9000", "random 20000 0.5", "hubs 2 2 100000",
		"geometric 1000000 101", "powerlaw 1000000 101", "baskets 6000000", "baskets 1 " + huge,
		"grid" + strings.Repeat(" "+huge, 40) + " 1",
	}
	for _, sample := range samples {
		if words := strings.Fields(sample); len(words) > 1 {
			words[1] = huge
			descriptions = append(descriptions, strings.Join(words, " "))
		}
	}
	for _, description := range descriptions {
		if _, err := gen.New(description, 0); !errors.Is(err, emit.ErrTooLarge) {
			t.Errorf("%s: got %v", description, err)
		}
	}
	var out bytes.Buffer
	err := testclass.Must(gen.New("path 40000", 0)).Write(&out, "graph6")
	if !errors.Is(err, emit.ErrTooLarge) || out.Len() > 0 {
		t.Errorf("a long path in graph6: got %v and %d bytes", err, out.Len())
	}
	_, err = gen.Product(t.Context(), slices.Repeat([]*concept.Class{classOf("warmuth", 0)}, 8)...)
	if !errors.Is(err, emit.ErrTooLarge) {
		t.Errorf("a large product: got %v", err)
	}
}

func TestWritingStopsAtAnError(t *testing.T) {
	_, closed := io.Pipe()
	_ = closed.Close()
	for _, description := range []string{
		"cycle 99999", "complete 999", "multipartite 300 300", "grid 300 300", "flower 9999 9", "hubs 99999 2 2",
		"random 999 0.5", "tree 99999", "interval 99999", "cactus 99999", "powerset 16", "cnf 9 99999",
		"geometric 9999", "powerlaw 9999", "baskets 9999",
	} {
		if err := testclass.Must(gen.New(description, 0)).Write(closed, ""); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("%s: got %v", description, err)
		}
	}
}
