package words

import (
	"strconv"
	"strings"
	"testing"

	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
)

func TestWording(t *testing.T) {
	for _, test := range []struct{ got, want string }{
		{Count(1234567, "vertex"), "1234567 vertices"},
		{Distinct(1, "ball"), "1 ball"},
		{List([]int{1, 2, 3}, "or", strconv.Itoa), "1, 2 or 3"},
		{List([]int{1, 2, 3, 4, 5, 6, 7}, "and", strconv.Itoa), "1, 2, 3, 4, 5, 6 and 7"},
		{List([]int{1, 2, 3, 4, 5, 6, 7, 8}, "and", strconv.Itoa), "1, 2, 3, 4, 5, 6 and 2 more"},
		{Bounds(2, 2) + " " + Bounds(2, 3), "2 2..3"},
		{Visible("é\\ \x1b[2J\u202e\xff\n"), `é\ \x1b[2J\u202e\xff\n`},
		{Quoted("é") + Quoted("") + Quoted("a b") + Quoted("\u202e"), `é"""a b""\u202e"`},
		{Brief(strings.Repeat("é", 99)), strings.Repeat("é", 31) + "…"},
		{Concept(concept.Name{Center: "\x1b[2J", Radius: 1}, Brief), `B("\x1b[2J", 1)`},
	} {
		if test.got != test.want {
			t.Errorf("got %q, want %q", test.got, test.want)
		}
	}
}

func TestClassNamesItsRadii(t *testing.T) {
	var edge graph.Builder
	edge.AddEdge("a", "b")
	g := edge.Build()
	for radii, want := range map[[2]int]string{
		{0, concept.Unbounded}: "all balls",
		{2, concept.Unbounded}: "the balls of radius 2 or more",
		{1, 3}:                 "the balls of radius 1 to 3",
		{1, 1}:                 "the balls of radius 1",
	} {
		class, err := concept.BallsOfRadii(g, radii[0], radii[1])
		if err != nil {
			t.Fatal(err)
		}
		if got := Class(class); got != want+" in a graph of 2 vertices and 1 edge" {
			t.Errorf("radii %v: got %q", radii, got)
		}
	}
}

func TestUnknownIsNotNo(t *testing.T) {
	class, err := concept.FromSets([]string{"a", "b", "c"}, []concept.Set{{Name: "row", Members: []int32{0}}})
	if err != nil {
		t.Fatal(err)
	}
	for want, unknowns := range map[string]Unknowns{
		"a, not b, not c":     {},
		"a, not b, c unknown": NewUnknowns(class, func(_ int, v int32) bool { return v == 2 }),
	} {
		examples := unknowns.Examples(concept.Name{Concept: "row"}, []string{"a"}, []string{"b", "c"}, AsIs)
		if got := strings.Join(examples, ", "); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
