package report

import (
	"testing"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
	"github.com/nonclash/nonclash/internal/words"
)

// hostileNames would each break some output if they were not escaped.
var hostileNames = []string{
	`</script><script>alert(1)</script>`, `<img src=x onerror=alert(1)>`, `"quoted" 'and' &amp; %s`, `back\slash \N \`,
	`\input{x} $a_b^c$ #1 ~ {`, `]]> <!-- a--b`, `日本語 Ελληνικά é`, `שלום`, "bell\a\x1b[31m\nline",
}

func solved(t testing.TB, class *concept.Class, options nonclash.Options) *Source {
	t.Helper()
	result, err := nonclash.Solve(t.Context(), class, options)
	if err != nil {
		t.Fatal(err)
	}
	return &Source{Title: hostileNames[0], Class: class, Result: result, Map: testclass.Must(result.Map(class)), MapChecked: true}
}

// hostileGraph is a path with hostile names.
func hostileGraph() *concept.Class {
	var b graph.Builder
	for i := range hostileNames[1:] {
		b.AddEdge(hostileNames[i], hostileNames[i+1])
	}
	return concept.AllBalls(b.Build())
}

// hostileSets is a chain whose sets and elements have hostile names.
func hostileSets() *concept.Class {
	var sets []concept.Set
	var members []int32
	for i, name := range hostileNames {
		members = append(members, int32(i))
		sets = append(sets, concept.Set{Name: name, Members: members})
	}
	return testclass.Must(concept.FromSets(hostileNames, sets))
}

// moths has a row, Comet, that is taught by a cell that is unknown, and that is known to be absent
// for the equal row Emperor.
func moths(t testing.TB) *Source {
	class := testclass.Must(concept.FromSets([]string{"tail", "eyespots"}, []concept.Set{
		{Name: "Luna", Members: []int32{0, 1}}, {Name: "Comet", Members: []int32{0}},
		{Name: "Emperor", Members: []int32{0}}, {Name: "Rustic"},
	}))
	m := concept.Map{
		{Concept: concept.ID{Index: 0}},
		{Concept: concept.ID{Index: 1}, Negative: []int32{1}},
		{Concept: concept.ID{Index: 3}, Negative: []int32{0}},
	}
	result := testclass.Must(nonclash.NewResult(t.Context(), class, m, true))
	result.Doubts = hostileNames[1:2]
	unknowns := words.NewUnknowns(class, func(set int, v int32) bool { return set == 1 && v == 1 })
	return &Source{Class: class, Unknowns: unknowns, Result: result, Map: m, MapChecked: true}
}
