package report

import (
	"testing"

	"github.com/nonclash/nonclash"
	"github.com/nonclash/nonclash/concept"
	"github.com/nonclash/nonclash/graph"
	"github.com/nonclash/nonclash/internal/testkit/testclass"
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
